//! The tracking DFA of a DSA: for each state, Aho and Corasick's automaton of its labels.
//!
//! This departs from the paper in having one copy state for each DSA state, accepting or not,
//! where the paper has a single one.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::alphabet::Letter;
use super::dfa::Dfa;
use super::dsa::{Dsa, Transition};
use super::groups::Groups;
use super::state::State;
use crate::base::error::Result;
use crate::base::limits::Limits;

const UNSET: State = State(u32::MAX);
/// Spelling every prefix of a longer label in a name would take quadratic space.
const LONGEST_SPELT: usize = 32;

/// The table under construction. Its first rows are the DSA's states, so an entry below their
/// number is a move of the DSA.
struct Tracker<'a> {
    dsa: &'a Dsa,
    groups: Groups,
    limits: &'a Limits,
    table: Vec<State>,
    /// For each row, the DSA's state and what it has matched: a proper prefix of a label, or nothing.
    origins: Vec<(State, &'a [Letter])>,
}

impl<'a> Tracker<'a> {
    /// Each letter of the transitions stands for its group, and each state's come in lexicographic order.
    fn new<I>(dsa: &'a Dsa, groups: Groups, outgoing: impl Fn(State) -> I, limits: &'a Limits) -> Result<Self>
    where
        I: Iterator<Item = Transition<'a>>,
    {
        let mut tracker = Self { dsa, groups, limits, table: Vec::new(), origins: Vec::new() };
        dsa.states().try_for_each(|state| tracker.add_row(state, &[]).map(drop))?;
        for state in dsa.states() {
            outgoing(state).try_for_each(|transition| tracker.add_label(transition))?;
            tracker.add_fallbacks(state)?;
        }
        Ok(tracker)
    }

    fn add_row(&mut self, state: State, matched: &'a [Letter]) -> Result<State> {
        let row = State::new(self.origins.len());
        self.origins.push((state, matched));
        self.limits.check_table(self.origins.len(), self.groups.count())?;
        self.table.extend(std::iter::repeat_n(UNSET, self.groups.count()));
        Ok(row)
    }

    fn place(&self, row: State, group: usize) -> usize {
        row.index().strict_mul(self.groups.count()).strict_add(group)
    }

    fn is_move(&self, entry: State) -> bool {
        entry.index() < self.dsa.state_count()
    }

    /// Adds a path to the state's trie, unless a prefix is a label, which would always fire first.
    fn add_label(&mut self, Transition { source, label, target }: Transition<'a>) -> Result<()> {
        let mut row = source;
        for length in 1..=label.len() {
            let place = self.place(row, self.groups.of(label[length.strict_sub(1)]));
            if self.table[place] == UNSET {
                self.table[place] =
                    if length == label.len() { target } else { self.add_row(source, &label[..length])? };
            }
            row = self.table[place];
            if self.is_move(row) {
                break;
            }
        }
        Ok(())
    }

    /// Fills in the rows of a state's trie, each from that of its longest proper suffix in the trie.
    fn add_fallbacks(&mut self, state: State) -> Result<()> {
        let root = self.place(state, 0)..self.place(state, self.groups.count());
        if self.table[root.clone()].iter().all(|&entry| self.is_move(entry)) {
            return Ok(());
        }
        // The copy is where the state is once it has read something and matches nothing. It never accepts.
        let copy = self.add_row(state, &[])?;
        let mut queue = VecDeque::from([(state, None)]);
        while let Some((row, suffix)) = queue.pop_front() {
            for group in 0..self.groups.count() {
                let own = self.table[self.place(row, group)];
                let shorter = suffix.map_or(copy, |suffix| self.table[self.place(suffix, group)]);
                let entry = if self.is_move(own) {
                    own
                } else if own == UNSET || self.is_move(shorter) {
                    shorter
                } else {
                    queue.push_back((own, Some(shorter)));
                    own
                };
                let place = self.place(row, group);
                self.table[place] = entry;
            }
            if row == state {
                let start = self.place(copy, 0);
                self.table.copy_within(root.clone(), start);
            }
        }
        Ok(())
    }

    fn accepts(&self, row: State) -> bool {
        self.is_move(row) && self.dsa.is_accepting(row)
    }

    fn row(&self, row: State) -> &[State] {
        &self.table[self.place(row, 0)..][..self.groups.count()]
    }

    /// The rows that the initial state reaches, breadth first, with each copy before its state's prefixes.
    fn reachable(&self) -> Vec<State> {
        let mut is_listed = vec![false; self.origins.len()];
        is_listed[self.dsa.initial().index()] = true;
        let (mut order, mut done) = (vec![self.dsa.initial()], 0);
        while let Some(&row) = order.get(done) {
            let entries = self.row(row).iter().copied();
            let copy = entries.clone().find(|&entry| !self.is_move(entry) && self.origins[entry.index()].1.is_empty());
            let is_new = |entry: &State| !std::mem::replace(&mut is_listed[entry.index()], true);
            order.extend(copy.into_iter().chain(entries).filter(is_new));
            done = done.strict_add(1);
        }
        order
    }

    fn names(&self, rows: &[State]) -> Vec<String> {
        let dsa = self.dsa;
        let mut taken: FxHashSet<String> = dsa.states().map(|state| dsa.name(state).into_owned()).collect();
        let mut fresh = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
            name
        };
        let name = |(number, &row): (usize, &State)| match self.origins[row.index()] {
            _ if self.is_move(row) => dsa.name(row).into_owned(),
            (state, matched) if matched.len() > LONGEST_SPELT => fresh(format!("{}·{number}", dsa.name(state))),
            (state, matched) => fresh(format!("{}·{}", dsa.name(state), dsa.alphabet().spell(matched))),
        };
        rows.iter().enumerate().map(name).collect()
    }
}

impl Dsa {
    /// A complete DFA for the same language, whose states are the reachable ones among: the DSA's
    /// states (`q`), their copies (`q·`) and the proper prefixes of their labels (`q·ab`).
    pub fn tracking_dfa(&self, limits: &Limits) -> Result<Dfa> {
        let letters = Groups::singletons(self.alphabet().len());
        let tracker = Tracker::new(self, letters, |state| self.outgoing(state), limits)?;
        let rows = tracker.reachable();
        let mut numbers = vec![UNSET; tracker.origins.len()];
        rows.iter().enumerate().for_each(|(number, row)| numbers[row.index()] = State::new(number));
        let table = rows.iter().flat_map(|&row| tracker.row(row)).map(|entry| numbers[entry.index()]).collect();
        let accepting = rows.iter().map(|&row| tracker.accepts(row)).collect();
        Dfa::from_table(self.alphabet().clone(), accepting, table).with_names(tracker.names(&rows))
    }

    /// The tracking DFA over groups of letters, without names, and perhaps with unreachable states.
    pub(crate) fn unnamed_tracking_dfa(&self, limits: &Limits) -> Result<Dfa> {
        let mut tracker = Tracker::new(self, self.groups().clone(), |state| self.grouped_outgoing(state), limits)?;
        // Only prefixes that no word reaches are left unfinished.
        tracker.table.iter_mut().filter(|entry| **entry == UNSET).for_each(|entry| *entry = self.initial());
        let accepting = (0..tracker.origins.len()).map(|row| tracker.accepts(State::new(row))).collect();
        let dfa = Dfa::from_grouped_table(self.alphabet().clone(), tracker.groups, accepting, tracker.table);
        Ok(dfa.starting_at(self.initial()))
    }
}
