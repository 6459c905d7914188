//! Groups of letters that an automaton treats alike, and so stores once.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use std::hash::Hash;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::alphabet::{Alphabet, Letter};
use crate::base::buckets::Buckets;

/// A partition of an alphabet. Groups are numbered in the order of their first letters, so a walk
/// over groups meets things in the same order as a walk over letters. Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Groups(Arc<Partition>);

#[derive(Debug)]
struct Partition {
    group_of: Vec<usize>,
    members: Buckets<Letter>,
}

impl Groups {
    /// Each letter alone.
    pub fn singletons(letters: usize) -> Self {
        Self::numbered((0..letters).collect(), letters)
    }

    /// From one key for each letter: letters with equal keys share a group.
    pub fn by_key<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Self {
        let mut numbers = FxHashMap::default();
        let group_of = keys.map(|key| {
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        });
        Self::numbered(group_of.collect(), numbers.len())
    }

    /// The fewest groups of which each of these sets is a union.
    pub fn respecting(letters: usize, sets: &[Vec<Letter>]) -> Self {
        let (mut colours, mut used) = (vec![0usize; letters], 1usize);
        for set in sets {
            let mut fresh = FxHashMap::default();
            for letter in set {
                let next = used.strict_add(fresh.len());
                colours[letter.index()] = *fresh.entry(colours[letter.index()]).or_insert(next);
            }
            used = used.strict_add(fresh.len());
        }
        Self::by_key(colours.into_iter())
    }

    fn numbered(group_of: Vec<usize>, count: usize) -> Self {
        let members = Buckets::new(count, group_of.iter().enumerate().map(|(a, &group)| (group, Letter::new(a))));
        Self(Arc::new(Partition { group_of, members }))
    }

    /// The groups of letters that are together both here and there.
    pub fn meet(&self, other: &Self) -> Self {
        if Arc::ptr_eq(&self.0, &other.0) {
            return self.clone();
        }
        Self::by_key(self.0.group_of.iter().zip(&other.0.group_of))
    }

    pub fn count(&self) -> usize {
        self.0.members.count()
    }

    /// Whether each letter is alone, so that groups have the numbers of their letters.
    pub fn are_singletons(&self) -> bool {
        self.count() == self.0.group_of.len()
    }

    /// The group that holds a letter.
    pub fn of(&self, letter: Letter) -> usize {
        self.0.group_of[letter.index()]
    }

    /// A group's letters, in order.
    pub fn members(&self, group: usize) -> &[Letter] {
        self.0.members.of(group)
    }

    /// The first letter of the group that holds this one.
    pub fn first_like(&self, letter: Letter) -> Letter {
        self.members(self.of(letter))[0]
    }

    /// Every word that has, at each place, a letter of the same group as `word`.
    pub fn words_like(&self, word: &[Letter]) -> impl Iterator<Item = Vec<Letter>> {
        word.iter().map(|&letter| self.members(self.of(letter)).iter().copied()).multi_cartesian_product()
    }

    /// How many words [`words_like`](Self::words_like) gives, saturating.
    pub fn count_words_like(&self, word: &[Letter]) -> usize {
        word.iter().fold(1, |count, &letter| self.members(self.of(letter)).len().saturating_mul(count))
    }

    /// How many letters each group stands for: a class counts in full.
    pub fn weights(&self, alphabet: &Alphabet) -> Vec<u64> {
        let weight = |group| self.members(group).iter().map(|&letter| alphabet.symbol(letter).weight());
        (0..self.count()).map(|group| weight(group).fold(0, u64::strict_add)).collect()
    }

    /// The first letter of each group.
    pub fn firsts(&self) -> impl ExactSizeIterator<Item = Letter> + Clone + '_ {
        (0..self.count()).map(|group| self.members(group)[0])
    }
}
