//! A DFA's transitions over groups of letters with equal columns, and the choice made for each state.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::automata::{Dfa, Letter, State};

/// What has been decided about a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Choice {
    Kept,
    Suppressed,
    Open,
}

pub(crate) struct Table {
    /// Letters of a group can stand for each other at any place of any label.
    groups: Vec<Vec<Letter>>,
    weights: Vec<u64>,
    targets: Vec<u32>,
    accepting: Vec<bool>,
    initial: u32,
    /// Two states with different numbers differ on some word that is not empty.
    futures: Vec<u32>,
    /// In the table for a DGA, an extra state that stands for a missing transition.
    nowhere: Option<u32>,
}

impl Table {
    /// For deriving DSAs from a complete DFA.
    pub fn for_dsa(dfa: &Dfa) -> Self {
        let mut table = Self::new(dfa);
        let classes = dfa.canonical_with_classes().1;
        let mut numbers = FxHashMap::default();
        let future = |state| {
            let row: Vec<_> = table.row(state).iter().map(|&target| classes[target as usize]).collect();
            *numbers.entry(row).or_insert(state)
        };
        table.futures = table.states().map(future).collect();
        table
    }

    /// For suppressing states of a trim DFA. A DGA forgets nothing that it has read, so it is the
    /// special case in which every suffix of a word leads nowhere.
    pub fn for_dga(trim: &Dfa) -> Self {
        let mut table = Self::new(trim);
        let nowhere = trim.state_count() as u32;
        table.targets.extend(table.groups.iter().map(|_| nowhere));
        table.accepting.push(false);
        table.futures = table.states().collect();
        table.nowhere = Some(nowhere);
        table
    }

    fn new(dfa: &Dfa) -> Self {
        let groups = dfa.letter_groups();
        let weight = |group: &Vec<Letter>| group.iter().map(|&a| dfa.alphabet().symbol(a).weight()).sum();
        let target = |state, letter| dfa.target(state, letter).map_or(dfa.state_count() as u32, |target| target.0);
        Self {
            weights: groups.iter().map(weight).collect(),
            targets: dfa.states().flat_map(|q| groups.iter().map(move |group| target(q, group[0]))).collect(),
            accepting: dfa.states().map(|state| dfa.is_accepting(state)).collect(),
            initial: dfa.initial().0,
            futures: Vec::new(),
            nowhere: None,
            groups,
        }
    }

    pub(super) fn states(&self) -> std::ops::Range<u32> {
        0..self.accepting.len() as u32
    }

    /// The targets of a state, by group.
    pub(super) fn row(&self, state: u32) -> &[u32] {
        &self.targets[state as usize * self.groups.len()..][..self.groups.len()]
    }

    /// How many letters each group stands for.
    pub(super) fn weights(&self) -> &[u64] {
        &self.weights
    }

    pub(super) fn accepts(&self, state: u32) -> bool {
        self.accepting[state as usize]
    }

    pub(super) fn differ_later(&self, left: u32, right: u32) -> bool {
        self.futures[left as usize] != self.futures[right as usize]
    }

    pub(super) fn nowhere(&self) -> Option<u32> {
        self.nowhere
    }

    /// Only what every set must do: keep the initial and the accepting states.
    pub(super) fn forced_choices(&self) -> Vec<Choice> {
        let choice = |state| match state {
            _ if state == self.initial || self.accepts(state) => Choice::Kept,
            _ if Some(state) == self.nowhere => Choice::Suppressed,
            _ => Choice::Open,
        };
        self.states().map(choice).collect()
    }

    /// An initial or accepting state that is not kept.
    pub(super) fn first_missing(&self, choices: &[Choice]) -> Option<State> {
        kept_states(&self.forced_choices()).find(|state| choices[state.index()] != Choice::Kept)
    }

    /// Keeps exactly these states.
    pub(super) fn choices(&self, kept: &[State]) -> Vec<Choice> {
        let mut choices = vec![Choice::Suppressed; self.accepting.len()];
        kept.iter().for_each(|state| choices[state.index()] = Choice::Kept);
        choices
    }

    /// The first letter of a group.
    pub(super) fn letter(&self, group: Letter) -> Letter {
        self.groups[group.index()][0]
    }

    /// The words over the alphabet that a word over groups stands for.
    pub(super) fn spellings(&self, word: &[Letter]) -> impl Iterator<Item = Vec<Letter>> {
        word.iter().map(|group| self.groups[group.index()].iter().copied()).multi_cartesian_product()
    }

    /// How many words [`spellings`](Self::spellings) gives, saturating.
    pub(super) fn spelling_count(&self, word: &[Letter]) -> usize {
        word.iter().fold(1, |count, group| self.groups[group.index()].len().saturating_mul(count))
    }

    /// How many words of single letters a word over groups stands for, saturating.
    pub(super) fn multiplicity(&self, word: &[Letter]) -> u64 {
        word.iter().fold(1, |count, group| self.weights[group.index()].saturating_mul(count))
    }
}

pub(super) fn kept_states(choices: &[Choice]) -> impl Iterator<Item = State> + '_ {
    choices.iter().positions(|&choice| choice == Choice::Kept).map(State::new)
}
