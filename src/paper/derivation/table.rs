//! A DFA's transitions over groups of letters with equal columns, and the choice made for each state.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::automata::{Dfa, Groups, Letter, State, check_state};
use crate::base::error::Result;
use crate::base::limits::Limits;

/// A word and the state that it leads to.
pub(super) type Label = (Vec<Letter>, State);

/// What has been decided about a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Choice {
    Kept,
    Suppressed,
    Open,
}

pub(crate) struct Table {
    /// Letters of a group can stand for each other at any place of any label.
    groups: Groups,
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
    pub fn for_dsa(dfa: &Dfa, limits: &Limits) -> Result<Self> {
        let mut table = Self::new(dfa);
        let (_, classes) = dfa.canonical_with_classes_in_time(limits)?;
        // Equal rows are found by their place in one array, which spares an allocation for each.
        let rows = table
            .targets
            .iter()
            .map(|&target| classes[target as usize].map_or(u32::MAX, |class| class.0))
            .collect_vec();
        let (width, mut numbers) = (table.groups.count(), FxHashMap::default());
        let future = |state: u32| *numbers.entry(&rows[state as usize * width..][..width]).or_insert(state);
        table.futures = table.states().map(future).collect();
        Ok(table)
    }

    /// For suppressing states of a trim DFA. A DGA forgets nothing that it has read, so it is the
    /// special case in which every suffix of a word leads nowhere.
    pub fn for_dga(trim: &Dfa) -> Self {
        let mut table = Self::new(trim);
        let nowhere = trim.state_count() as u32;
        table.targets.extend(std::iter::repeat_n(nowhere, table.groups.count()));
        table.accepting.push(false);
        table.futures = table.states().collect();
        table.nowhere = Some(nowhere);
        table
    }

    fn new(dfa: &Dfa) -> Self {
        let groups = dfa.fewest_groups();
        let firsts = groups.firsts().collect_vec();
        let target = |state, letter| dfa.target(state, letter).map_or(dfa.state_count() as u32, |target| target.0);
        Self {
            weights: groups.weights(dfa.alphabet()),
            targets: dfa.states().flat_map(|q| firsts.iter().map(move |&letter| target(q, letter))).collect(),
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
        &self.targets[state as usize * self.weights.len()..][..self.weights.len()]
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
        self.groups.members(group.index())[0]
    }

    pub(super) fn groups(&self) -> &Groups {
        &self.groups
    }

    /// How many words of single letters a word over groups stands for, saturating.
    pub(super) fn multiplicity(&self, word: &[Letter]) -> u64 {
        word.iter().fold(1, |count, group| self.weights[group.index()].saturating_mul(count))
    }
}

pub(super) fn checked_choices(dfa: &Dfa, kept: &[State]) -> Result<Vec<Choice>> {
    let mut choices = vec![Choice::Suppressed; dfa.state_count()];
    for &state in kept {
        check_state(state, dfa.state_count())?;
        choices[state.index()] = Choice::Kept;
    }
    Ok(choices)
}

pub(super) fn kept_states(choices: &[Choice]) -> impl Iterator<Item = State> + '_ {
    choices.iter().positions(|&choice| choice == Choice::Kept).map(State::new)
}
