//! This crate's JSON.
//!
//! serde_json checks the syntax. The values are then walked as slices of the text, so that every
//! error has a place and a million transitions need no tree.

use std::borrow::Cow;

use itertools::Itertools;
use serde::de::IgnoredAny;

use super::draft::{Draft, Kind, Label};
use super::sections::Section;
use super::{Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::{Error, Result};

const KEYS: [&str; 7] = ["version", "kind", "alphabet", "states", "initial", "accepting", "transitions"];

/// The objects of a list, or of JSON Lines.
pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    let inner = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let mut rest = inner.unwrap_or(text);
    let is_single = inner.is_none() && check_syntax(text).is_ok();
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
    let mut draft = Draft::new(text, Kind::Dfa, options);
    let object = automaton_in(text.trim(), &mut draft)?;
    let [version, kind, alphabet, states, initial, accepting, transitions] = values_of(KEYS, object, &mut draft)?;
    if let Some(version) = version.filter(|&version| version != "1") {
        return Err(draft.at(version).error("this version of the format is unknown: this program reads version 1"));
    }
    let mut needed = |value, key: &str| match value {
        Some(value) => Ok(value),
        None => Err(draft.at(object).error(format!("the key \"{key}\" is missing"))),
    };
    let (kind, initial) = (needed(kind, "kind")?, needed(initial, "initial")?);
    let (accepting, transitions) = (needed(accepting, "accepting")?, needed(transitions, "transitions")?);
    let alphabet = needed(alphabet, "alphabet")?;
    draft.kind = unquote(kind)
        .and_then(|kind| Kind::named(&kind))
        .ok_or_else(|| draft.at(kind).error("the kind must be \"dfa\", \"dsa\" or \"nfa\""))?;
    declare_alphabet(alphabet, &mut draft)?;
    if let Some(states) = states {
        draft.closed_states = true;
        for value in list(states, &mut draft)? {
            name(value, &mut draft).and_then(|name| draft.declare_state(name))?;
        }
    }
    let several = draft.kind == Kind::Nfa && initial.starts_with('[');
    for value in if several { parts(initial).collect() } else { vec![initial] } {
        let state = state(value, &mut draft)?;
        draft.initial.push(state);
    }
    let mut word = Vec::new();
    for transition in list(transitions, &mut draft)? {
        let Some((source, label, target)) = list(transition, &mut draft)?.collect_tuple() else {
            return Err(draft.at(transition).error("a transition is [source, label, target]"));
        };
        let (source, target) = (state(source, &mut draft)?, state(target, &mut draft)?);
        spell(label, &mut word, &mut draft)?;
        draft.at(label).transition(source, &word, target)?;
    }
    for value in list(accepting, &mut draft)? {
        let state = state(value, &mut draft)?;
        draft.set_accepting(state, true);
    }
    draft.note_stray_states();
    draft.finish(InputFormat::Json)
}

pub(super) fn check_syntax(text: &str) -> Result<()> {
    serde_json::from_str::<IgnoredAny>(text).map(drop).map_err(|error| {
        let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Error::input(format!("malformed JSON: {cause}")).at(text, line + error.column().saturating_sub(1))
    })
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

/// The values of these keys. Other keys are passed over: every key that bears on the language is
/// required, so a misspelt one shows as missing.
fn values_of<'a, const N: usize>(keys: [&str; N], object: &'a str, draft: &mut Draft) -> Result<[Option<&'a str>; N]> {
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

/// Declares the letters of a JSON list.
pub(super) fn declare_alphabet<'a>(alphabet: &'a str, draft: &mut Draft<'a>) -> Result<()> {
    draft.closed_alphabet = true;
    for value in list(alphabet, draft)? {
        let label = symbol(value, draft)?;
        if !draft.declare(label) {
            return Err(draft.error(format!("the letter {value} is listed twice")));
        }
    }
    Ok(())
}

/// Makes `word` the letter or the list of letters that `label` holds.
pub(super) fn spell<'a>(label: &'a str, word: &mut Vec<Label>, draft: &mut Draft<'a>) -> Result<()> {
    word.clear();
    if label.starts_with('[') {
        parts(label).try_for_each(|value| {
            word.push(symbol(value, draft)?);
            draft.options.limits.check_label_letters(word.len())
        })
    } else if label == "\"\"" && draft.find_letter("").is_none() {
        Err(draft.at(label).error("an empty label"))
    } else {
        symbol(label, draft).map(|letter| word.push(letter))
    }
}

fn symbol<'a>(value: &'a str, draft: &mut Draft<'a>) -> Result<Label> {
    if !value.starts_with('{') {
        return name(value, draft).and_then(|name| draft.letter(name));
    }
    let [prefix, first, last] = values_of(["prefix", "first", "last"], value, draft)?;
    let number = |value: Option<&str>| value?.parse().ok();
    match (prefix.and_then(unquote), number(first), number(last)) {
        (Some(prefix), Some(first), Some(last)) => draft.at(value).class(&prefix, first, last),
        _ => Err(draft.at(value).error(r#"a class of letters is like {"prefix": "p", "first": 1, "last": 20}"#)),
    }
}

fn state<'a>(value: &'a str, draft: &mut Draft<'a>) -> Result<State> {
    name(value, draft).and_then(|name| draft.state(name))
}

/// A string, or an integer as its digits.
fn name<'a>(value: &'a str, draft: &mut Draft) -> Result<Cow<'a, str>> {
    draft.at(value);
    let integer = || value.parse::<i128>().is_ok().then_some(value.into());
    unquote(value).or_else(integer).ok_or_else(|| draft.error("expected a string"))
}

/// The content of a JSON string.
pub(super) fn unquote(value: &str) -> Option<Cow<'_, str>> {
    let inner = value.strip_prefix('"')?.strip_suffix('"')?;
    if inner.bytes().any(|byte| byte == b'\\') {
        serde_json::from_str(value).ok().map(Cow::Owned)
    } else {
        Some(inner.into())
    }
}

pub(super) fn list<'a>(value: &'a str, draft: &mut Draft) -> Result<impl Iterator<Item = &'a str> + use<'a>> {
    if value.starts_with('[') { Ok(parts(value)) } else { Err(draft.at(value).error("expected a list")) }
}

/// The elements of a valid array, or the keys and values of a valid object in turn.
fn parts(value: &str) -> impl Iterator<Item = &str> {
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
fn value_length(text: &str, deepest: &mut usize) -> usize {
    let (mut end, mut depth) = (0, 0);
    while let Some(&byte) = text.as_bytes().get(end) {
        match byte {
            b'"' => end += super::quoted_length(&text[end..]).unwrap_or(1) - 1,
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
