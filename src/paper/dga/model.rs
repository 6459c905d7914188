//! The DGA itself, and the suppression of one state.

use std::borrow::Cow;
use std::fmt;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::automata::{Alphabet, Dfa, Dsa, Letter, State, Transition, check_state};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// A deterministic generalized automaton: a DFA whose labels are words, none of them a prefix of
/// another at its state. Unlike a DSA it skips nothing: a word must be the labels of a path.
#[derive(Clone, Debug)]
pub struct Dga {
    /// A DSA has the same parts, and only reads them differently.
    pub(super) parts: Dsa,
}

impl Dga {
    /// A DFA read as a DGA. No sink is added.
    pub fn from_dfa(dfa: &Dfa) -> Result<Self> {
        let accepting = dfa.states().map(|state| dfa.is_accepting(state)).collect();
        let mut parts = Dsa::new(dfa.alphabet().clone(), dfa.initial(), accepting)?;
        dfa.transitions().try_for_each(|(source, letter, target)| parts.add_transition(source, &[letter], target))?;
        Ok(Self { parts: parts.with_names(dfa.states().map(|state| dfa.name(state).into_owned()).collect())? })
    }

    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        self.parts.alphabet()
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.parts.state_count()
    }

    /// A state's name.
    pub fn name(&self, state: State) -> Cow<'_, str> {
        self.parts.name(state)
    }

    /// The initial state.
    pub fn initial(&self) -> State {
        self.parts.initial()
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: State) -> bool {
        self.parts.is_accepting(state)
    }

    /// Every edge, by source and label.
    pub fn transitions(&self) -> impl Iterator<Item = Transition<'_>> {
        self.parts.transitions()
    }

    /// States + edges + total label length, saturating.
    pub fn size(&self) -> u64 {
        self.parts.size()
    }

    /// Whether the word is the labels of a path from the initial state to an accepting one.
    pub fn accepts(&self, mut word: &[Letter]) -> bool {
        let mut state = self.initial();
        while let Some(edge) = self.parts.outgoing(state).find(|edge| word.starts_with(edge.label)) {
            (state, word) = (edge.target, &word[edge.label.len()..]);
        }
        word.is_empty() && self.is_accepting(state)
    }

    /// The DGA without `state`, in which each edge into it is joined to each edge out of it. Later
    /// states move down by one. Fails if the state is initial, accepts or has a self-loop.
    pub fn suppress(&self, state: State, limits: &Limits) -> Result<Self> {
        let old = &self.parts;
        check_state(state, old.state_count())?;
        let (is_initial, accepts) = (state == old.initial(), old.is_accepting(state));
        if is_initial || accepts || old.outgoing(state).any(|edge| edge.target == state) {
            return Err(not_suppressible(&old.name(state), is_initial, accepts));
        }
        let others = || old.states().filter(|&other| other != state);
        let number = |other: State| State(other.0 - u32::from(other > state));
        let accepting = others().map(|other| old.is_accepting(other)).collect();
        let mut parts = Dsa::new(old.alphabet().clone(), number(old.initial()), accepting)?;
        let mut letters = 0;
        for edge in others().flat_map(|source| old.outgoing(source)) {
            let joined = |next: Transition| ([edge.label, next.label].concat(), next.target);
            let edges = match edge.target == state {
                true => old.outgoing(state).map(joined).collect(),
                false => vec![(edge.label.to_vec(), edge.target)],
            };
            for (label, target) in edges {
                letters += label.len();
                limits.check_table(letters, 1)?;
                parts.add_transition(number(edge.source), &label, number(target))?;
            }
        }
        Ok(Self { parts: parts.with_names(others().map(|other| old.name(other).into_owned()).collect())? })
    }

    /// A partial DFA for the same language: the states, and the proper prefixes of their labels.
    pub fn to_dfa(&self, limits: &Limits) -> Result<Dfa> {
        let mut accepting: Vec<bool> = self.parts.states().map(|state| self.is_accepting(state)).collect();
        let mut steps = FxHashMap::default();
        for Transition { source, label, target } in self.transitions() {
            let Some((&last, prefix)) = label.split_last() else { continue };
            let before_last = prefix.iter().fold(source, |state, &letter| {
                *steps.entry((state, letter)).or_insert_with(|| {
                    accepting.push(false);
                    State::new(accepting.len() - 1)
                })
            });
            steps.insert((before_last, last), target);
            limits.check_table(accepting.len(), self.alphabet().len())?;
        }
        let mut dfa = Dfa::new(self.alphabet().clone(), self.initial(), accepting)?;
        steps.into_iter().try_for_each(|((source, letter), target)| dfa.add_transition(source, letter, target))?;
        Ok(dfa)
    }
}

pub(super) fn not_suppressible(name: &str, is_initial: bool, accepts: bool) -> Error {
    let reason = match (is_initial, accepts) {
        (true, _) => "it is initial",
        (_, true) => "it accepts",
        _ => "it lies on a cycle of suppressed states",
    };
    Error::input(format!("state {name} cannot be suppressed: {reason}"))
}

/// For people: the initial and accepting states, then one edge a line.
impl fmt::Display for Dga {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let accepting = self.parts.states().filter(|&state| self.is_accepting(state));
        writeln!(f, "initial: {}", self.name(self.initial()))?;
        writeln!(f, "accepting: {}", accepting.map(|state| self.name(state)).join(" "))?;
        self.transitions().try_for_each(|edge| {
            let label = self.alphabet().spell(edge.label);
            writeln!(f, "{} -{label:?}-> {}", self.name(edge.source), self.name(edge.target))
        })
    }
}
