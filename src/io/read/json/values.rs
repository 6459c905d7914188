//! Walking JSON.
//!
//! serde_json checks the syntax. The values are then walked as slices of the text, so that every
//! error has a place and a million transitions need no tree.

use std::borrow::Cow;

use itertools::Itertools;
use serde::de::IgnoredAny;

use crate::automata::State;
use crate::base::error::{Error, Result};
use crate::io::read::draft::Draft;
use crate::io::read::scan::quoted_length;

pub fn check_syntax(text: &str) -> Result<()> {
    serde_json::from_str::<IgnoredAny>(text).map(drop).map_err(|error| {
        let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Error::input(format!("malformed JSON: {cause}")).at(text, line + error.column().saturating_sub(1))
    })
}

/// The values of these keys. Other keys are passed over: every key that bears on the language is
/// required, so a misspelt one shows as missing.
pub fn values_of<'a, const N: usize>(
    keys: [&str; N],
    object: &'a str,
    draft: &mut Draft,
) -> Result<[Option<&'a str>; N]> {
    if !object.starts_with('{') {
        return Err(draft.at(object).error("expected an object"));
    }
    let mut values = [None; N];
    for (key, value) in parts(object).tuples() {
        let name = unquote(key).unwrap_or_default();
        let slot = keys.iter().position(|known| name.trim().eq_ignore_ascii_case(known));
        if slot.is_some_and(|slot| values[slot].replace(value).is_some()) {
            return Err(draft.at(key).error(format!("the key {key} is given twice")));
        }
    }
    Ok(values)
}

pub fn state<'a>(value: &'a str, draft: &mut Draft<'a>) -> Result<State> {
    name(value, draft).and_then(|name| draft.state(name))
}

/// A string, or an integer as its digits.
pub fn name<'a>(value: &'a str, draft: &mut Draft) -> Result<Cow<'a, str>> {
    draft.at(value);
    let integer = || value.parse::<i128>().is_ok().then_some(value.into());
    unquote(value).or_else(integer).ok_or_else(|| draft.error("expected a string"))
}

/// The content of a JSON string.
pub fn unquote(value: &str) -> Option<Cow<'_, str>> {
    let inner = value.strip_prefix('"')?.strip_suffix('"')?;
    if inner.bytes().any(|byte| byte == b'\\') {
        serde_json::from_str(value).ok().map(Cow::Owned)
    } else {
        Some(inner.into())
    }
}

pub fn list<'a>(value: &'a str, draft: &mut Draft) -> Result<impl Iterator<Item = &'a str> + use<'a>> {
    if value.starts_with('[') { Ok(parts(value)) } else { Err(draft.at(value).error("expected a list")) }
}

/// The elements of a valid array, or the keys and values of a valid object in turn.
pub fn parts(value: &str) -> impl Iterator<Item = &str> {
    let mut rest = &value[1..value.len() - 1];
    std::iter::from_fn(move || {
        let start = rest.bytes().position(|byte| !is_separator(byte))?;
        let part;
        (part, rest) = rest[start..].split_at(value_length(&rest[start..], &mut 0));
        Some(part)
    })
}

fn is_separator(byte: u8) -> bool {
    byte <= b' ' || byte == b',' || byte == b':'
}

/// The length of the valid value that `text` starts with.
pub fn value_length(text: &str, deepest: &mut usize) -> usize {
    let (mut end, mut depth) = (0, 0);
    while let Some(&byte) = text.as_bytes().get(end) {
        match byte {
            b'"' => end += quoted_length(&text[end..]).unwrap_or(1) - 1,
            b'[' | b'{' => {
                depth += 1;
                *deepest = depth.max(*deepest);
            }
            b']' | b'}' => depth -= 1,
            _ if depth == 0 && is_separator(byte) => break,
            _ => {}
        }
        end += 1;
    }
    end
}
