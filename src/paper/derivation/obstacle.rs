//! Why a set of states is not suffix-tracking, in the paper's terms.

use rustc_hash::FxHashSet;

use super::pairs::{Arrival, Walk};
use super::table::{Choice, Table, kept_states};
use crate::automata::{Dfa, Letter, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// What stops a set of states from being suffix-tracking. States are those of the completed DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The initial state or an accepting one is not in the set.
    Missing(State),
    /// A transition between two states outside the set is not suffix-compatible.
    Incompatible {
        /// A state of the set.
        from: State,
        /// A simple word from there to the source of the transition.
        word: Vec<Letter>,
        /// The letter of the transition.
        letter: Letter,
        /// The longest simple suffix of `word` and `letter`, which leads elsewhere than they do.
        suffix: Vec<Letter>,
    },
    /// The set is not well-formed.
    IllFormed {
        /// A state of the set.
        from: State,
        /// A simple word from there into the set, and a suffix of `word`.
        label: Vec<Letter>,
        /// A simple word from there to a state outside the set.
        word: Vec<Letter>,
    },
}

impl Obstacle {
    /// One sentence, with the names that `dfa` gives its states and letters.
    pub fn describe(&self, dfa: &Dfa) -> String {
        let dfa = dfa.completed();
        let end = |from: State, word: &[Letter]| word.iter().fold(from, |state, &letter| dfa.step(state, letter));
        let spell = |word: &[Letter]| format!("{:?}", dfa.alphabet().spell(word));
        match self {
            Self::Missing(state) => {
                let role = if *state == dfa.initial() { "initial" } else { "accepting" };
                format!("the {role} state {} is not kept", dfa.name(*state))
            }
            Self::Incompatible { from, word, letter, suffix } => {
                let longer = [word.as_slice(), &[*letter]].concat();
                let [source, target, other] = [word, &longer, suffix].map(|word| dfa.name(end(*from, word)));
                format!(
                    "the transition {source} -{}-> {target} is not suffix-compatible: from {}, the simple word {} \
                     leads to {source}, but the longest simple suffix of {} is {}, which leads to {other}",
                    dfa.alphabet().symbol(*letter),
                    dfa.name(*from),
                    spell(word),
                    spell(&longer),
                    spell(suffix),
                )
            }
            Self::IllFormed { from, label, word } => format!(
                "the set is not well-formed: from {}, the simple word {} to the kept state {} is a suffix of the \
                 simple word {} to {}, which is not kept",
                dfa.name(*from),
                spell(label),
                dfa.name(end(*from, label)),
                spell(word),
                dfa.name(end(*from, word)),
            ),
        }
    }
}

pub(super) fn find(dfa: &Dfa, table: &Table, choices: &[Choice], limits: &Limits) -> Result<Option<Obstacle>> {
    if let Some(state) = table.first_missing(choices) {
        return Ok(Some(Obstacle::Missing(state)));
    }
    let mut walk = Walk::default();
    if walk.passes(table, choices, limits)? {
        return Ok(None);
    }
    let twice = if walk.is_complete() { walk.state_visited_twice() } else { None };
    let obstacle = faulty_word(table, choices, twice).and_then(|(from, word)| Runs { dfa, choices, from }.blame(&word));
    obstacle.map(Some).ok_or_else(|| Error::internal("the set is not suffix-tracking, but no word shows it"))
}

/// A shortest inner essential word, with its source, that hides a label or visits `twice` twice.
fn faulty_word(table: &Table, choices: &[Choice], twice: Option<u32>) -> Option<(State, Vec<Letter>)> {
    struct Visit {
        from: State,
        before: Option<usize>,
        group: Letter,
        arrival: Arrival,
        passed: bool,
    }
    let first = |from| move |(group, arrival)| Visit { from, before: None, group, arrival, passed: false };
    let mut visits: Vec<Visit> =
        kept_states(choices).flat_map(|from| Arrival::leaving(table, from.0).map(first(from))).collect();
    let is_inner = |arrival: &Arrival| choices[arrival.state as usize] == Choice::Suppressed;
    visits.retain(|visit| is_inner(&visit.arrival));
    let mut seen = FxHashSet::default();
    for index in 0.. {
        let &Visit { from, arrival, passed, .. } = visits.get(index)?;
        let here = Some(arrival.state) == twice;
        if arrival.hides_a_label(choices) || (here && passed) {
            let path = std::iter::successors(Some(&visits[index]), |visit| visit.before.map(|before| &visits[before]));
            let mut word: Vec<Letter> = path.map(|visit| table.letter(visit.group)).collect();
            word.reverse();
            return Some((from, word));
        }
        for (group, arrival) in arrival.next(table).filter(|(_, next)| is_inner(next)) {
            if seen.insert((arrival.state, arrival.shadow, passed || here)) {
                visits.push(Visit { from, before: Some(index), group, arrival, passed: passed || here });
            }
        }
    }
    None
}

/// The runs from one kept state.
struct Runs<'a> {
    dfa: &'a Dfa,
    choices: &'a [Choice],
    from: State,
}

impl Runs<'_> {
    fn states(&self, word: &[Letter]) -> impl Iterator<Item = State> {
        word.iter().scan(self.from, |state, &letter| {
            *state = self.dfa.step(*state, letter);
            Some(*state)
        })
    }

    fn is_kept(&self, state: State) -> bool {
        self.choices[state.index()] == Choice::Kept
    }

    fn is_simple(&self, word: &[Letter]) -> bool {
        let mut seen = FxHashSet::default();
        self.states(word)
            .enumerate()
            .all(|(i, state)| seen.insert(state) && (i + 1 == word.len() || !self.is_kept(state)))
    }

    /// The shortest prefix that is inner and essential, and that repeats a state or hides a label.
    fn faulty_prefix<'w>(&self, word: &'w [Letter]) -> Option<&'w [Letter]> {
        let mut states = self.states(word).take_while(|&state| !self.is_kept(state));
        let mut seen = FxHashSet::from_iter([states.next()?]);
        let mut pairs = states.zip(self.states(&word[1..])).take_while(|(state, shadow)| state != shadow);
        pairs.position(|(state, shadow)| !seen.insert(state) || self.is_kept(shadow)).map(|i| &word[..i + 2])
    }

    /// A faulty word with no faulty proper factor breaks one of the paper's definitions directly.
    fn blame(&self, word: &[Letter]) -> Option<Obstacle> {
        let mut word = self.faulty_prefix(word)?;
        while let Some(factor) = (1..word.len()).find_map(|start| self.faulty_prefix(&word[start..])) {
            word = factor;
        }
        let from = self.from;
        let suffix = (1..word.len()).map(|start| &word[start..]).find(|suffix| self.is_simple(suffix))?.to_vec();
        if self.is_simple(word) {
            return Some(Obstacle::IllFormed { from, label: suffix, word: word.to_vec() });
        }
        let (&letter, word) = word.split_last()?;
        Some(Obstacle::Incompatible { from, word: word.to_vec(), letter, suffix })
    }
}
