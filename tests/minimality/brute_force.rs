//! DSAs written straight from their definition, and every small one listed.
//!
//! This module uses the standard library alone. Letters and states are numbers, and state 0 is initial.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

pub type Word = Vec<usize>;

/// A complete DFA. Two results of [`Table::minimal`] are equal exactly when their languages are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Table {
    pub rows: Vec<Vec<usize>>,
    pub accepting: Vec<bool>,
}

impl Table {
    /// Everything that `step` reaches from `start`, numbered breadth first.
    pub fn explore<S: Clone + Eq + Hash>(
        letters: usize,
        start: S,
        step: impl Fn(&S, usize) -> S,
        accepts: impl Fn(&S) -> bool,
    ) -> Self {
        let mut numbers = HashMap::from([(start.clone(), 0)]);
        let (mut found, mut rows) = (vec![start], Vec::new());
        while let Some(state) = found.get(rows.len()).cloned() {
            let row = (0..letters).map(|letter| {
                *numbers.entry(step(&state, letter)).or_insert_with_key(|new| {
                    found.push(new.clone());
                    found.len() - 1
                })
            });
            rows.push(row.collect());
        }
        Self { rows, accepting: found.iter().map(accepts).collect() }
    }

    pub fn letters(&self) -> usize {
        self.rows[0].len()
    }

    pub fn accepts(&self, word: &[usize]) -> bool {
        self.accepting[word.iter().fold(0, |state, &letter| self.rows[state][letter])]
    }

    /// Moore's refinement; a block is known by its first member.
    pub fn minimal(&self) -> Self {
        let states = 0..self.rows.len();
        let mut block = vec![0; self.rows.len()];
        loop {
            let alike = |p: usize, q: usize| {
                self.accepting[p] == self.accepting[q]
                    && self.rows[p].iter().zip(&self.rows[q]).all(|(&x, &y)| block[x] == block[y])
            };
            let finer: Vec<usize> = states.clone().map(|q| (0..q).find(|&p| alike(p, q)).unwrap_or(q)).collect();
            if finer == block {
                return Self::explore(self.letters(), 0, |&q, a| block[self.rows[q][a]], |&q| self.accepting[q]);
            }
            block = finer;
        }
    }
}

/// A DSA, well-formed or not.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Model {
    pub letters: usize,
    pub labels: Vec<BTreeMap<Word, usize>>,
    pub accepting: Vec<bool>,
}

/// The stretch `start..end` of the word was read, and `label` led to `target`.
#[derive(Debug, PartialEq, Eq)]
pub struct Step {
    pub start: usize,
    pub end: usize,
    pub label: Word,
    pub target: usize,
}

impl Model {
    pub fn size(&self) -> u64 {
        let labels: usize = self.labels.iter().flat_map(BTreeMap::keys).map(|label| 1 + label.len()).sum();
        (self.labels.len() + labels) as u64
    }

    /// The longest label of `state` that is a suffix of `read`, with its target.
    fn firing(&self, state: usize, read: &[usize]) -> Option<(&Word, &usize)> {
        self.labels[state].iter().filter(|(label, _)| read.ends_with(label)).max_by_key(|(label, _)| label.len())
    }

    /// The moves on a word, and whether it is accepted.
    pub fn run(&self, word: &[usize]) -> (Vec<Step>, bool) {
        let (mut state, mut start, mut steps) = (0, 0, Vec::new());
        for end in 1..=word.len() {
            if let Some((label, &target)) = self.firing(state, &word[start..end]) {
                steps.push(Step { start, end, label: label.clone(), target });
                (state, start) = (target, end);
            }
        }
        (steps, start == word.len() && self.accepting[state])
    }

    /// The minimal DFA. Of what a state has read, only a suffix that starts some label can matter.
    pub fn language(&self) -> Table {
        let step = |(state, read, _): &(usize, Word, bool), letter| {
            let mut read = [read.as_slice(), &[letter]].concat();
            if let Some((_, &target)) = self.firing(*state, &read) {
                return (target, Word::new(), true);
            }
            while !read.is_empty() && !self.labels[*state].keys().any(|label| label.starts_with(&read)) {
                read.remove(0);
            }
            (*state, read, false)
        };
        let accepts = |&(state, _, just_moved): &(usize, Word, bool)| just_moved && self.accepting[state];
        Table::explore(self.letters, (0, Word::new(), true), step, accepts).minimal()
    }

    /// The reachable part, with states numbered as [`smallest_dsas`] numbers them.
    pub fn renumbered(&self) -> Self {
        let (mut order, mut labels) = (vec![0], Vec::new());
        while let Some(&state) = order.get(labels.len()) {
            let row = self.labels[state].iter().map(|(label, target)| {
                if !order.contains(target) {
                    order.push(*target);
                }
                (label.clone(), order.iter().position(|old| old == target).unwrap())
            });
            labels.push(row.collect());
        }
        Self { letters: self.letters, labels, accepting: order.iter().map(|&state| self.accepting[state]).collect() }
    }
}

/// Every word of at most this length, shortest first.
pub fn words(letters: usize, length: usize) -> Vec<Word> {
    let mut all = vec![Word::new()];
    let mut done = 0;
    while let Some(word) = all.get(done).filter(|word| word.len() < length).cloned() {
        all.extend((0..letters).map(|letter| [word.as_slice(), &[letter]].concat()));
        done += 1;
    }
    all
}

/// Each language that has a DSA of at most this size, with all its smallest DSAs up to the names of states.
///
/// A smallest DSA has no unreachable state, so it is met exactly once: with its states numbered in the
/// order in which they first occur as targets, by source and then by label.
pub fn smallest_dsas(letters: usize, size: u64) -> BTreeMap<Table, Vec<Model>> {
    let mut labels = words(letters, size.saturating_sub(2) as usize).split_off(1);
    labels.sort();
    let mut found: BTreeMap<Table, Vec<Model>> = BTreeMap::new();
    let mut record = |shape: &Model| {
        for set in 0..1usize << shape.labels.len() {
            let accepting = (0..shape.labels.len()).map(|state| set >> state & 1 == 1).collect();
            let model = Model { accepting, ..shape.clone() };
            let best = found.entry(model.language()).or_default();
            best.retain(|other| other.size() <= model.size());
            if best.iter().all(|other| other.size() == model.size()) {
                best.push(model);
            }
        }
    };
    let mut shape = Model { letters, labels: vec![BTreeMap::new()], accepting: Vec::new() };
    extend(&mut shape, &labels, (0, 0), size as usize - 1, &mut record);
    found
}

/// Visits `shape` and all that `budget` can add to it from this state and this label on.
fn extend(shape: &mut Model, labels: &[Word], from: (usize, usize), budget: usize, visit: &mut impl FnMut(&Model)) {
    visit(shape);
    let states = shape.labels.len();
    for source in from.0..states {
        for (index, label) in labels.iter().enumerate().skip(if source == from.0 { from.1 } else { 0 }) {
            for target in 0..=states {
                let Some(left) = budget.checked_sub(1 + label.len() + usize::from(target == states)) else { break };
                shape.labels.resize(states.max(target + 1), BTreeMap::new());
                shape.labels[source].insert(label.clone(), target);
                extend(shape, labels, (source, index + 1), left, visit);
                shape.labels[source].remove(label);
                shape.labels.truncate(states);
            }
        }
    }
}
