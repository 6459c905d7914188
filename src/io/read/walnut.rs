//! Walnut's automata, whose letters are tuples with one digit for each track.

use itertools::Itertools;

use super::draft::{Draft, Kind, Label};
use super::{Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::Result;
use crate::base::ordering::Ordered;

const TRANSDUCER: &str = "a transducer is not a language";

/// The digits of each track, sorted.
type Tracks = Vec<Vec<i64>>;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let mut draft = Draft::new(text, Kind::Nfa, options);
    draft.closed_states = true;
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let tracks = tracks(lines.next().unwrap_or(text), &mut draft)?;
    let mut letters = Vec::new();
    for tuple in tracks.iter().multi_cartesian_product() {
        let name = if let [digit] = tuple[..] { digit.to_string() } else { format!("({})", tuple.iter().join(",")) };
        let letter = draft.letter(name)?;
        draft.declare(letter);
        letters.push(letter);
    }
    let mut source = None;
    for line in lines {
        draft.at(line);
        match (line.split_once("->"), source) {
            (None, _) => source = Some(open_state(line, &mut draft)?),
            (Some(_), None) => return Err(draft.error("a transition must follow a line `state output`")),
            (Some((_, targets)), _) if targets.contains('/') => return Err(draft.error(TRANSDUCER)),
            (Some((_, "")), _) => return Err(draft.error("this transition has no target")),
            (Some((digits, targets)), Some(source)) => {
                let matching = matching(digits, &tracks, &letters, &mut draft)?;
                for target in targets.split_whitespace() {
                    let target = number(target, &mut draft).and_then(|target| draft.state(target.to_string()))?;
                    matching.iter().try_for_each(|&letter| draft.transition(source, &[letter], target))?;
                }
            }
        }
    }
    draft.finish(InputFormat::Walnut)
}

fn number(field: &str, draft: &mut Draft) -> Result<i64> {
    draft.at(field);
    field.trim().parse().map_err(|_| draft.error("expected an integer"))
}

fn tracks(header: &str, draft: &mut Draft) -> Result<Tracks> {
    if header.eq_ignore_ascii_case("true") || header.eq_ignore_ascii_case("false") {
        return Err(draft
            .at(header)
            .error("this is a constant, true or false, with no alphabet: it is not a language"));
    }
    let (mut rest, mut tracks, mut tuples, mut restricted) = (header, Vec::new(), 1usize, None);
    while !rest.is_empty() {
        let entry;
        let digits: Vec<i64> = if let Some(set) = rest.strip_prefix('{') {
            (entry, rest) = set.split_once('}').ok_or_else(|| draft.at(set).error("this set is not closed"))?;
            let digits: Vec<i64> = entry.split(',').map(|digit| number(digit, draft)).try_collect()?;
            digits.into_iter().ordered().dedup().collect()
        } else {
            (entry, rest) = rest.split_at(rest.find(|c: char| c.is_whitespace() || c == '{').unwrap_or(rest.len()));
            let (count, named) = digit_count(entry).ok_or_else(|| {
                draft.at(entry).error("this number system is not known; write its digits as a set, such as {0, 1}")
            })?;
            restricted = restricted.or(named.then_some(entry));
            draft.options.limits.check_letters(count)?;
            (0..count as i64).collect()
        };
        tuples = tuples.saturating_mul(digits.len());
        tracks.push(digits);
        // A letter's name grows with the tracks.
        draft.options.limits.check_letters(tuples.saturating_mul(1 + tracks.len() / 16))?;
        rest = rest.trim_start();
    }
    if tracks.is_empty() {
        return Err(draft.error("expected a line with the alphabet"));
    }
    if let Some(system) = restricted {
        draft.note(format!("the automaton was read as written, also on words that are no numbers in {system}"));
    }
    Ok(tracks)
}

/// How many digits a number system has, and whether only some words are numbers in it.
fn digit_count(system: &str) -> Option<(usize, bool)> {
    let system = system.to_ascii_lowercase();
    let base = system.strip_prefix("msd_").or(system.strip_prefix("lsd_"))?;
    match base.strip_prefix("neg_").unwrap_or(base) {
        "fib" | "trib" => Some((2, true)),
        "pell" => Some((3, true)),
        base => base.parse().ok().filter(|&base| base > 0).map(|base| (base, false)),
    }
}

fn open_state(line: &str, draft: &mut Draft) -> Result<State> {
    let Some((name, output)) = line.split_whitespace().collect_tuple() else {
        let lone = line.parse::<u64>().is_ok();
        return Err(draft.error(if lone {
            "a state with no output: a transducer is not a language"
        } else {
            "expected `state output` or `digits -> targets`"
        }));
    };
    let state = number(name, draft).and_then(|name| draft.declare_state(name.to_string()))?;
    match number(output, draft)? {
        output @ (0 | 1) => draft.set_accepting(state, output == 1),
        _ => {
            return Err(
                draft.error("outputs other than 0 and 1 make this a word automaton (a Moore machine), not a language")
            );
        }
    }
    if draft.initial.is_empty() {
        draft.initial.push(state);
    }
    Ok(state)
}

/// The letters that a tuple of digits and wildcards stands for. `letters` is in lexicographic order.
fn matching(tuple: &str, tracks: &Tracks, letters: &[Label], draft: &mut Draft) -> Result<Vec<Label>> {
    if tuple.split_whitespace().count() != tracks.len() {
        return Err(draft.error(format!("expected one digit for each of the {} tracks", tracks.len())));
    }
    let mut positions = vec![0];
    for (field, digits) in tuple.split_whitespace().zip(tracks) {
        if field == "*" {
            positions =
                positions.iter().flat_map(|before| (0..digits.len()).map(move |i| before * digits.len() + i)).collect();
        } else {
            let found = digits.binary_search(&number(field, draft)?);
            let found = found.map_err(|_| draft.error("unknown letter: this digit is not in its track's alphabet"))?;
            positions.iter_mut().for_each(|position| *position = *position * digits.len() + found);
        }
    }
    Ok(positions.into_iter().map(|position| letters[position]).collect())
}
