//! The labels of all the states of a DSA, packed into a few arrays.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use std::ops::Range;

use super::alphabet::Letter;
use super::groups::Groups;
use super::state::State;

/// The labels of one state while they are collected, in any order.
#[derive(Default)]
pub(crate) struct LabelList {
    letters: Vec<Letter>,
    labels: Vec<(Range<usize>, State)>,
}

impl LabelList {
    pub fn push(&mut self, label: impl IntoIterator<Item = Letter>, target: State) {
        let start = self.letters.len();
        self.letters.extend(label);
        self.labels.push((start..self.letters.len(), target));
    }

    /// Writes each group of letters as its first one.
    pub(super) fn standardize(&mut self, groups: &Groups) {
        self.letters.iter_mut().for_each(|letter| *letter = groups.first_like(*letter));
    }
}

#[derive(Clone, Debug)]
pub(super) struct Packed {
    letters: Vec<Letter>,
    /// Label `i` lies between borders `i` and `i + 1` of `letters`.
    label_borders: Vec<usize>,
    targets: Vec<State>,
    /// The same for the labels of each state.
    state_borders: Vec<usize>,
}

impl Packed {
    pub fn new() -> Self {
        Self { letters: Vec::new(), label_borders: vec![0], targets: Vec::new(), state_borders: vec![0] }
    }

    /// Adds the next state, and leaves the list empty.
    pub fn push_state(&mut self, LabelList { letters, labels }: &mut LabelList) {
        labels.sort_by(|(a, _), (b, _)| letters[a.clone()].cmp(&letters[b.clone()]));
        for (place, target) in labels.drain(..) {
            self.letters.extend_from_slice(&letters[place]);
            self.label_borders.push(self.letters.len());
            self.targets.push(target);
        }
        letters.clear();
        self.state_borders.push(self.targets.len());
    }

    /// A state's labels and their targets, in lexicographic order.
    pub fn of(&self, state: State) -> impl ExactSizeIterator<Item = (&[Letter], State)> + Clone {
        let labels = between(&self.state_borders, state.index());
        labels.map(|label| (&self.letters[between(&self.label_borders, label)], self.targets[label]))
    }

    /// The labels that these stand for, if each letter stands for its group.
    pub fn spelt_out(&self, groups: &Groups) -> Self {
        let (mut spelt, mut list) = (Self::new(), LabelList::default());
        for state in (0..self.state_borders.len().strict_sub(1)).map(State::new) {
            for (label, target) in self.of(state) {
                match *label {
                    // Most labels; this way takes no allocation.
                    [letter] => groups.members(groups.of(letter)).iter().for_each(|&a| list.push([a], target)),
                    _ => groups.words_like(label).for_each(|word| list.push(word, target)),
                }
            }
            spelt.push_state(&mut list);
        }
        spelt
    }
}

fn between(borders: &[usize], index: usize) -> Range<usize> {
    borders[index]..borders[index.strict_add(1)]
}
