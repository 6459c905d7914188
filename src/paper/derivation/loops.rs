//! Removes useless self-loops, in time linear in the length of the labels.
//!
//! Each loop waits at its longest suffix that begins another label. When the labels that begin with
//! that suffix have gone, it moves on to a shorter one. With none left, it is useless.

use std::iter::successors;

use rustc_hash::FxHashMap;

use super::table::Label;
use crate::automata::{Letter, State};

/// The number of the empty prefix.
const EMPTY: usize = 0;

/// A prefix of some labels.
#[derive(Default)]
struct Prefix {
    parent: Option<usize>,
    /// Its longest proper suffix that is a prefix too.
    suffix: Option<usize>,
    /// How many of the labels that are left begin with it.
    labels: usize,
    /// The exclusive or of their numbers, which names the last one.
    numbers: usize,
    waiting: Vec<usize>,
}

/// Removes useless self-loops until none is left. A removal can only make others useless, so the
/// order does not matter. `multiplicity` says how many labels of single letters a word stands for.
pub(super) fn remove_self_loops(labels: &mut Vec<Label>, source: State, multiplicity: impl Fn(&[Letter]) -> u64) {
    labels.retain(|(word, target)| *target != source || word.len() > 1);
    let mut pending: Vec<usize> = (0..labels.len()).filter(|&label| labels[label].1 == source).collect();
    if pending.is_empty() {
        return;
    }
    // The several labels that one word stands for are "another label" to each other.
    let copies: Vec<usize> = labels.iter().map(|(word, _)| multiplicity(word).min(2) as usize).collect();
    let (mut prefixes, ends) = prefixes(labels, &copies);
    let (mut places, mut useful) = (ends.clone(), vec![true; labels.len()]);
    pending.iter().for_each(|&label| places[label] = prefixes[ends[label]].suffix.unwrap_or(EMPTY));
    while let Some(label) = pending.pop() {
        let begins_another = |prefix: &Prefix| prefix.labels > usize::from(prefix.numbers == label);
        let mut suffixes = successors(Some(places[label]), |&place| prefixes[place].suffix);
        if let Some(place) = suffixes.find(|&place| place != EMPTY && begins_another(&prefixes[place])) {
            places[label] = place;
            prefixes[place].waiting.push(label);
            continue;
        }
        useful[label] = false;
        let mut next = Some(ends[label]);
        while let Some(prefix) = next.filter(|&place| place != EMPTY).map(|place| &mut prefixes[place]) {
            prefix.labels -= copies[label];
            prefix.numbers ^= label;
            if prefix.labels <= 1 {
                pending.append(&mut prefix.waiting);
            }
            next = prefix.parent;
        }
    }
    let mut useful = useful.into_iter();
    labels.retain(|_| useful.next() == Some(true));
}

/// The prefixes of the labels, shortest first, and the number of each whole label among them.
fn prefixes(labels: &[Label], copies: &[usize]) -> (Vec<Prefix>, Vec<usize>) {
    let (mut prefixes, mut children) = (vec![Prefix::default()], FxHashMap::default());
    let mut ends = vec![EMPTY; labels.len()];
    let mut unread: Vec<_> = labels.iter().map(|(word, _)| word.iter()).enumerate().collect();
    while !unread.is_empty() {
        unread.retain_mut(|(label, letters)| {
            let Some(&letter) = letters.next() else { return false };
            let parent = ends[*label];
            let child = children.get(&(parent, letter)).copied().unwrap_or_else(|| {
                let mut shorter = successors(prefixes[parent].suffix, |&place| prefixes[place].suffix);
                let suffix = shorter.find_map(|place| children.get(&(place, letter)).copied()).or(Some(EMPTY));
                prefixes.push(Prefix { parent: Some(parent), suffix, ..Prefix::default() });
                children.insert((parent, letter), prefixes.len() - 1);
                prefixes.len() - 1
            });
            prefixes[child].labels += copies[*label];
            prefixes[child].numbers ^= *label;
            ends[*label] = child;
            true
        });
    }
    (prefixes, ends)
}
