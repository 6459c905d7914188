//! The JSON of automata-lib, PySimpleAutomata and pyfoma, and the like written by hand.

use std::borrow::Cow;

use itertools::Itertools;

use super::values::{name, parts, unquote};
use crate::automata::State;
use crate::base::error::Result;
use crate::io::read::draft::Draft;
use crate::io::read::labels::symbols::{Symbols, TRANSDUCER, WEIGHTS};
use crate::io::read::labels::{Arrows, Producer};

/// For each part its keys, in small letters without separators. The first is this crate's own.
const PARTS: [&[&str]; 5] = [
    &["alphabet", "inputsymbols", "symbols", "sigma", "inputalphabet"],
    &["states"],
    &["initial", "initialstate", "initialstates", "start", "startstate", "startstates"],
    &["accepting", "acceptingstates", "finalstates", "finals", "final", "accept", "acceptstates"],
    &["transitions", "delta", "transitionfunction"],
];
const PARTS_OF_A_TRANSITION: [&[&str]; 3] = [
    &["from", "source", "src", "state", "fromstate"],
    &["symbol", "input", "letter", "label", "event", "on", "read", "trigger"],
    &["to", "target", "dest", "destination", "next", "nextstate", "tostate"],
];
const OTHER_MACHINES: [(&str, &str); 5] = [
    ("stacksymbols", "a pushdown automaton"),
    ("stackalphabet", "a pushdown automaton"),
    ("tapesymbols", "a Turing machine"),
    ("outputsymbols", "a machine with outputs"),
    ("outputalphabet", "a machine with outputs"),
];

/// The values of [`PARTS`].
pub struct Keys<'a>([Option<&'a str>; 5]);

fn plain(key: &str) -> String {
    key.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn find<'a, const N: usize>(names: [&[&str]; N], object: &'a str, draft: &mut Draft) -> Result<[Option<&'a str>; N]> {
    let mut values = [None; N];
    for (key, value) in parts(object).tuples() {
        let name = plain(key);
        if names.iter().position(|keys| keys.contains(&&*name)).is_some_and(|i| values[i].replace(value).is_some()) {
            return Err(draft.at(key).error(format!("the key {key} repeats an earlier one")));
        }
    }
    Ok(values)
}

impl<'a> Keys<'a> {
    /// `None` for this crate's own JSON, and for what could be that with its `kind` left out.
    pub fn of(object: &'a str, draft: &mut Draft) -> Result<Option<Self>> {
        let mut is_foreign = false;
        for (key, value) in parts(object).tuples() {
            match &*plain(key) {
                "kind" => return Ok(None),
                "transitions" => is_foreign |= value.starts_with('{') || value[1..].trim_start().starts_with('{'),
                name => is_foreign |= PARTS.iter().any(|keys| keys[1..].contains(&name)),
            }
        }
        for key in parts(object).step_by(2) {
            if let Some((_, what)) = OTHER_MACHINES.iter().find(|(known, _)| *known == plain(key)) {
                return Err(draft.at(key).error(format!("this is {what}, not a finite automaton")));
            }
        }
        is_foreign.then(|| find(PARTS, object, draft).map(Self)).transpose()
    }
}

pub fn read<'a>(object: &'a str, Keys(values): Keys<'a>, draft: &mut Draft<'a>) -> Result<()> {
    let mut needed = |part: usize| {
        values[part].ok_or_else(|| draft.at(object).error(format!("a key such as {:?} is missing", PARTS[part][0])))
    };
    let (accepting, transitions) = (needed(3)?, needed(4)?);
    if accepting.starts_with('{') && transitions.starts_with('{') && values[2].is_none() {
        return pyfoma(transitions, accepting, draft);
    }
    let initial = needed(2)?;
    for value in values[1].into_iter().flat_map(elements) {
        let name = state_name(value, draft)?;
        draft.state(name).map(|state| draft.admit_state(state))?;
    }
    draft.closed_states = values[1].is_some();
    let declared: Vec<Cow<str>> = values[0].into_iter().flat_map(elements).map(|a| name(a, draft)).try_collect()?;
    declared.iter().filter(|letter| !letter.is_empty()).try_for_each(|letter| draft.admit_letter(letter.clone()))?;
    draft.closed_alphabet = values[0].is_some();
    let mut arrows = Arrows::default();
    let mut add = |source: &'a str, label: &'a str, targets: &'a str, draft: &mut Draft<'a>| {
        let text = if label == "null" { "".into() } else { name(label, draft)? };
        let is_letter = !text.is_empty() && draft.find_letter(&text).is_some();
        let label = if is_letter { arrows.letter(text, label) } else { arrows.label(text, label) };
        let source = state(source, draft)?;
        states(targets, draft)?.into_iter().for_each(|target| arrows.push(source, label, target));
        draft.options.limits.check_transitions(arrows.all().len())
    };
    if transitions.starts_with('{') {
        for (source, row) in parts(transitions).tuples() {
            entries(row, draft)?.try_for_each(|(label, targets)| add(source, label, targets, draft))?;
        }
    } else {
        for transition in elements(transitions) {
            let fields = match transition.as_bytes()[0] {
                b'{' => find(PARTS_OF_A_TRANSITION, transition, draft)?.into_iter().flatten().collect_tuple(),
                _ => elements(transition).collect_tuple(),
            };
            let cause = "a transition is [source, letter, target], or has keys such as from, symbol and to";
            let (source, label, targets) = fields.ok_or_else(|| draft.at(transition).error(cause))?;
            add(source, label, targets, draft)?;
        }
    }
    draft.initial = states(initial, draft)?;
    for value in elements(accepting) {
        state(value, draft).map(|state| draft.set_accepting(state, true))?;
    }
    arrows.interpret(Producer::Table, &[], draft)?;
    draft.note_stray_states();
    Ok(())
}

/// The elements of a list, or else the value itself.
fn elements(value: &str) -> impl Iterator<Item = &str> {
    let list = value.starts_with('[').then(|| parts(value));
    list.into_iter().flatten().chain((!value.starts_with('[') && value != "null").then_some(value))
}

fn entries<'a>(object: &'a str, draft: &mut Draft) -> Result<impl Iterator<Item = (&'a str, &'a str)> + use<'a>> {
    if object.starts_with('{') { Ok(parts(object).tuples()) } else { Err(draft.at(object).error("expected an object")) }
}

/// Python's tuples and sets, as the states of products and subsets, become lists.
fn state_name<'a>(value: &'a str, draft: &mut Draft) -> Result<Cow<'a, str>> {
    if value.starts_with('[') { Ok(value.split_whitespace().collect::<String>().into()) } else { name(value, draft) }
}

fn state<'a>(value: &'a str, draft: &mut Draft<'a>) -> Result<State> {
    state_name(value, draft).and_then(|name| draft.state(name))
}

/// One state or a list of them.
fn states<'a>(value: &'a str, draft: &mut Draft<'a>) -> Result<Vec<State>> {
    let whole = value.starts_with('[').then(|| state_name(value, draft)).transpose()?;
    match whole.and_then(|name| draft.find_state(&name)) {
        Some(state) => Ok(vec![state]),
        None => elements(value).map(|value| state(value, draft)).collect(),
    }
}

/// State 0 is initial, a label is `input|output` where these differ, and a target may be `[target, weight]`.
fn pyfoma<'a>(transitions: &'a str, finals: &'a str, draft: &mut Draft<'a>) -> Result<()> {
    let (mut symbols, mut weighted) = (Symbols::new(true, true), false);
    let initial = draft.state("0")?;
    draft.initial.push(initial);
    for (source, row) in parts(transitions).tuples() {
        let source = state(source, draft)?;
        for (label, targets) in entries(row, draft)? {
            let text = unquote(label).unwrap_or_default();
            if text.split("\\\\").any(|piece| piece.replace("\\|", "").contains('|')) {
                return Err(draft.at(label).error(TRANSDUCER));
            }
            let text = text.split("\\\\").map(|piece| piece.replace("\\|", "|")).join("\\");
            let letter = if text.is_empty() { None } else { symbols.letter(text.into(), draft.at(label))? };
            for target in elements(targets) {
                weighted |= target.starts_with('[');
                let target = state(elements(target).next().unwrap_or(target), draft)?;
                draft.transition(source, letter.as_slice(), target)?;
            }
        }
    }
    for (name, weight) in parts(finals).tuples() {
        weighted |= weight.parse() != Ok(0.0);
        state(name, draft).map(|state| draft.set_accepting(state, true))?;
    }
    if weighted {
        draft.note(WEIGHTS);
    }
    symbols.settle(draft)
}
