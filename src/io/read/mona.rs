//! MONA's automata: as `mona -w` prints them, and as `mona -xw` exports them.

use itertools::Itertools;

use super::draft::{Draft, Kind};
use super::labels::{Guarded, cube};
use super::scan::{after_keyword, offset_in};
use super::sections::{Section, opened_by};
use super::{Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::Result;

const PRINTED: &str = "DFA for formula with free variables:";
const EXPORTED: &str = "MONA DFA";

/// Whether a file that starts with this line is from MONA.
pub(super) fn opens(line: &str) -> bool {
    [PRINTED, EXPORTED, "MONA v"].iter().any(|start| after_keyword(line, start).is_some())
}

pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    let opens = |line: &str| after_keyword(line, PRINTED).or(after_keyword(line, EXPORTED)).is_some();
    opened_by(text, opens).map(|part| Section::of(text, part))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let mut draft = Draft::new(text, Kind::Nfa, options);
    let guarded = match value(text, PRINTED) {
        Some(variables) => printed(text, variables, &mut draft),
        None if value(text, EXPORTED).is_some() => exported(text, &mut draft),
        None => Err(draft.error("this holds no DFA; for one, run MONA with -w")),
    }?;
    draft.note(explanation(&guarded));
    guarded.interpret(&mut draft)?;
    draft.finish(InputFormat::Mona)
}

pub(super) fn explanation(guarded: &Guarded) -> String {
    let letters = guarded.explain();
    format!(
        "{letters}; the automaton was read as written, with MONA's extra first letter, and don't-care states reject"
    )
}

/// The rest of the first line with this key.
fn value<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    text.lines().find_map(|line| after_keyword(line.trim(), key)).map(str::trim)
}

fn needed<'a>(text: &'a str, key: &str, draft: &mut Draft) -> Result<&'a str> {
    value(text, key)
        .ok_or_else(|| draft.at(&text[text.trim_end().len()..]).error(format!("the line `{key}` is missing")))
}

fn number<T: std::str::FromStr>(field: &str, draft: &mut Draft) -> Result<T> {
    field.parse().map_err(|_| draft.at(field).error("expected a number"))
}

fn state<'a>(field: &'a str, draft: &mut Draft<'a>) -> Result<State> {
    number::<u32>(field, draft)?;
    draft.at(field).state(field)
}

fn printed<'a>(text: &'a str, variables: &str, draft: &mut Draft<'a>) -> Result<Guarded<'a>> {
    let mut guarded = Guarded::over_bits(variables.split_whitespace().count(), &draft.options.limits)?;
    let mut sources = 0;
    for line in text.lines().map(str::trim) {
        let Some(transition) = after_keyword(line, "State ") else { continue };
        let parts = transition.split_once(':').and_then(|(source, rest)| {
            let (bits, target) = rest.split_once("->")?;
            Some((source.trim(), bits.trim(), after_keyword(target.trim(), "state")?.trim()))
        });
        let (source, bits, target) = parts.ok_or_else(|| draft.at(line).error("expected `State 0: 01X -> state 1`"))?;
        let guard = guarded.pattern(bits).map_err(|error| draft.at(bits).locate(error))?;
        let source = state(source, draft)?;
        sources += usize::from(draft.admit_state(source));
        guarded.push(source, guard, state(target, draft)?)?;
    }
    let initial = state(needed(text, "Initial state:", draft)?, draft)?;
    draft.initial.push(initial);
    for field in needed(text, "Accepting states:", draft)?.split_whitespace() {
        state(field, draft).map(|state| draft.set_accepting(state, true))?;
    }
    if sources < draft.states().count() {
        return Err(draft.at(&text[text.trim_end().len()..]).error("the file ends early: a state has no transitions"));
    }
    Ok(guarded)
}

/// Each state has a node of one BDD. A node is a variable with two children, or -1 with a target.
fn exported<'a>(text: &'a str, draft: &mut Draft<'a>) -> Result<Guarded<'a>> {
    let width = number(needed(text, "number of variables:", draft)?, draft)?;
    let mut guarded = Guarded::over_bits(width, &draft.options.limits)?;
    let mut states = Vec::new();
    for status in needed(text, "final:", draft)?.split_whitespace() {
        let (state, status) = (draft.state(states.len().to_string())?, number::<i8>(status, draft)?);
        draft.set_accepting(state, status == 1);
        states.push(state);
    }
    let find = |field: &str, draft: &mut Draft| {
        let number: usize = number(field, draft)?;
        states.get(number).copied().ok_or_else(|| draft.at(field).error("unknown state"))
    };
    let initial = find(needed(text, "initial:", draft)?, draft)?;
    draft.initial.push(initial);
    let table = &text[offset_in(text, needed(text, "bdd:", draft)?)..];
    let mut nodes: Vec<(&str, &str, &str)> = Vec::new();
    for node in table.split_whitespace().take_while(|field| !field.eq_ignore_ascii_case("end")).tuples() {
        draft.options.limits.check_transitions(3 * nodes.len())?;
        nodes.push(node);
    }
    let roots = needed(text, "behaviour:", draft)?;
    if roots.split_whitespace().count() != states.len() {
        return Err(draft.at(roots).error("expected one node for each state"));
    }
    for (&source, root) in states.iter().zip(roots.split_whitespace()) {
        let mut paths = vec![(root, Vec::<(usize, bool)>::new())];
        while let Some((field, path)) = paths.pop() {
            let node = nodes.get(number::<usize>(field, draft)?);
            let &(variable, low, high) = node.ok_or_else(|| draft.at(field).error("the BDD has no such node"))?;
            if variable == "-1" {
                let guard = guarded.add(cube(path.into_iter()))?;
                guarded.push(source, guard, find(low, draft)?)?;
                continue;
            }
            let index = number(variable, draft)?;
            if index >= width || path.last().is_some_and(|&(above, _)| above >= index) {
                return Err(draft.at(variable).error("the variables of the BDD must rise, and be declared"));
            }
            paths.extend(
                [(low, false), (high, true)].map(|(child, value)| (child, [&path[..], &[(index, value)]].concat())),
            );
        }
    }
    Ok(guarded)
}
