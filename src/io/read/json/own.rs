//! This crate's JSON.

use itertools::Itertools;

use super::values::{list, name, parts, state, unquote, values_of};
use crate::base::error::Result;
use crate::io::read::draft::{Draft, Kind, Label};

const KEYS: [&str; 7] = ["version", "kind", "alphabet", "states", "initial", "accepting", "transitions"];

pub fn read<'a>(object: &'a str, draft: &mut Draft<'a>) -> Result<()> {
    let [version, kind, alphabet, states, initial, accepting, transitions] = values_of(KEYS, object, draft)?;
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
    declare_alphabet(alphabet, draft)?;
    if let Some(states) = states {
        draft.closed_states = true;
        for value in list(states, draft)? {
            name(value, draft).and_then(|name| draft.declare_state(name))?;
        }
    }
    let several = draft.kind == Kind::Nfa && initial.starts_with('[');
    for value in if several { parts(initial).collect() } else { vec![initial] } {
        let state = state(value, draft)?;
        draft.initial.push(state);
    }
    let mut word = Vec::new();
    for transition in list(transitions, draft)? {
        let Some((source, label, target)) = list(transition, draft)?.collect_tuple() else {
            return Err(draft.at(transition).error("a transition is [source, label, target]"));
        };
        let (source, target) = (state(source, draft)?, state(target, draft)?);
        spell(label, &mut word, draft)?;
        draft.at(label).transition(source, &word, target)?;
    }
    for value in list(accepting, draft)? {
        let state = state(value, draft)?;
        draft.set_accepting(state, true);
    }
    draft.note_stray_states();
    Ok(())
}

/// Declares the letters of a JSON list.
pub fn declare_alphabet<'a>(alphabet: &'a str, draft: &mut Draft<'a>) -> Result<()> {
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
pub fn spell<'a>(label: &'a str, word: &mut Vec<Label>, draft: &mut Draft<'a>) -> Result<()> {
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
