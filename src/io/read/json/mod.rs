//! JSON: this crate's own, and that of other libraries.

mod foreign;
mod own;
mod values;

use itertools::Itertools;
use serde::de::IgnoredAny;

use super::draft::{Draft, Kind};
use super::sections::Section;
use super::{Input, InputFormat, ReadOptions};
use crate::base::error::Result;
pub(super) use own::{declare_alphabet, spell};
pub(super) use values::{check_syntax, list, unquote};
use values::{parts, value_length, values_of};

/// The objects of a list, or of JSON Lines.
pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    let inner = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let mut rest = inner.unwrap_or(text);
    // With no brace after a closing one there is one object, which then is not parsed twice.
    let is_single = inner.is_none() && !text.split('}').skip(1).any(|after| after.trim_start().starts_with('{'));
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
        if is_single || rest.is_empty() {
            return None;
        }
        let mut values = serde_json::Deserializer::from_str(rest).into_iter::<IgnoredAny>();
        let is_valid = values.next()?.is_ok() && rest.starts_with('{');
        let part;
        (part, rest) = rest.split_at(if is_valid { values.byte_offset() } else { rest.len() });
        let mut entries = is_valid.then(|| parts(part).tuples()).into_iter().flatten();
        let name = entries.find(|(key, _)| ["\"name\"", "\"file\""].contains(key)).and_then(|(_, name)| unquote(name));
        Some(Section::of(text, part).named(name))
    })
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    check_syntax(text)?;
    let mut draft = Draft::new(text, Kind::Nfa, options);
    let object = automaton_in(text.trim(), &mut draft)?;
    match foreign::Keys::of(object, &mut draft)? {
        Some(keys) => foreign::read(object, keys, &mut draft),
        None => own::read(object, &mut draft),
    }?;
    draft.finish(InputFormat::Json)
}

/// The object itself, or the automaton inside the result of a command.
fn automaton_in<'a>(object: &'a str, draft: &mut Draft) -> Result<&'a str> {
    let mut deepest = 0;
    value_length(object, &mut deepest);
    draft.options.limits.check_nesting(deepest)?;
    let [transitions, dsa, dfa] = values_of(["transitions", "dsa", "dfa"], object, draft)?;
    if transitions.is_some() {
        return Ok(object);
    }
    for inner in [dsa, dfa].into_iter().flatten().filter(|inner| inner.starts_with('{')) {
        if values_of(["transitions", "initial"], inner, draft)? != [None, None] {
            return Ok(inner);
        }
    }
    match dsa {
        Some(dsa) => Err(draft.at(dsa).error("this result holds no automaton")),
        None => Ok(object),
    }
}
