//! Flags whose values are the library's own named choices.

use std::ffi::OsStr;
use std::fmt::Display;
use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Parses by `FromStr`, which knows aliases, and lists `all` in help and completions.
pub fn one_of<T>(all: &[T]) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Clone + Display + FromStr + Send + Sync + 'static,
{
    let names = all.iter().map(|choice| &*choice.to_string().leak());
    OneOf { names: PossibleValuesParser::new(names), parse: |text| text.parse().ok() }
}

#[derive(Clone)]
struct OneOf<T> {
    names: PossibleValuesParser,
    parse: fn(&str) -> Option<T>,
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for OneOf<T> {
    type Value = T;

    fn parse_ref(&self, command: &clap::Command, arg: Option<&clap::Arg>, value: &OsStr) -> Result<T, clap::Error> {
        value.to_str().and_then(self.parse).ok_or_else(|| {
            let refusal = self.names.parse_ref(command, arg, value).err();
            refusal.unwrap_or_else(|| clap::Error::new(clap::error::ErrorKind::InvalidValue))
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.names.possible_values()
    }
}
