//! Some states of a DSA with some of the words that they read past, and what it must cost at least.
//!
//! It only grows, and can be cut back to what it was. `encodings/enumeration.md` has the terms.

use std::collections::BTreeSet;

use super::classes::{Classes, node_cost};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fate {
    Unmet,
    /// Undecided, but the class of a word that is read past.
    Covered,
    Kept,
    Dropped,
}

/// A word that is essential at some class, or the empty word. Node `c` is the root of class `c`.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub class: usize,
    shadow: usize,
    fallback: usize,
    length: u64,
    spellings: u64,
    pub is_barred: bool,
    /// Where its row of `suffixes` starts, if it is read past.
    pub row: Option<usize>,
}

/// A moment to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    nodes: usize,
    inner: usize,
    changes: usize,
    floor: u64,
}

pub(super) struct Partial<'a> {
    classes: &'a Classes,
    is_coverable: Vec<bool>,
    pub nodes: Vec<Node>,
    /// For each node that is read past and each group: the longest essential suffix of both, or else the root.
    suffixes: Vec<usize>,
    /// The nodes that are read past, oldest first.
    inner: Vec<usize>,
    pub fates: Vec<Fate>,
    /// Each class whose fate has changed, with the fate before.
    changes: Vec<(usize, Fate)>,
    stages: &'a [u32],
    pub stage: u32,
    /// The classes of later stages that have been met, each after its stage.
    pub ahead: BTreeSet<(u32, usize)>,
    /// What has been paid, and 1 for each unmet class that has a cover.
    pub floor: u64,
}

impl<'a> Partial<'a> {
    /// The forced classes are kept and paid for, but do not read yet.
    pub fn new(classes: &'a Classes, stages: &'a [u32]) -> Self {
        let root = |c| Node { class: c, shadow: c, fallback: c, length: 0, spellings: 1, is_barred: false, row: None };
        let (all, is_coverable) = (0..classes.count(), classes.coverable());
        let least = |c| if classes.is_forced(c) { classes.root_cost(c) } else { is_coverable[c].into() };
        let floor = all.clone().map(least).fold(0, u64::saturating_add);
        let fates = all.clone().map(|c| if classes.is_forced(c) { Fate::Kept } else { Fate::Unmet }).collect();
        let (nodes, (suffixes, inner, changes, ahead)) = (all.map(root).collect(), Default::default());
        Self { classes, is_coverable, nodes, suffixes, inner, fates, changes, stages, stage: u32::MAX, ahead, floor }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[self.classes.count()..]).saturating_add(size_of_val(&self.suffixes[..]))
    }

    pub fn set(&mut self, class: usize, fate: Fate) {
        self.changes.push((class, std::mem::replace(&mut self.fates[class], fate)));
        if self.stages[class] > self.stage {
            self.ahead.insert((self.stages[class], class));
        }
    }

    /// The first state or word of a class takes the place of the 1 that was set aside for it.
    pub fn pay(&mut self, class: usize, cost: u64) {
        self.floor = self.floor.saturating_add(cost);
        if self.fates[class] == Fate::Unmet {
            self.floor = self.floor.saturating_sub(self.is_coverable[class].into());
            self.set(class, Fate::Covered);
        }
    }

    /// The longest essential suffix of a word that is read past and one more letter, or else the root.
    pub fn after(&self, node: usize, group: usize) -> usize {
        self.suffixes[self.nodes[node].row.expect("it is read past").saturating_add(group)]
    }

    /// Reads past a word that is not barred, and its suffixes. A root has been paid for already.
    pub fn read_past(&mut self, word: usize) {
        // Each node waits at the end of `inner` for its fallback, which must get its row first.
        let (first, mut node) = (self.inner.len(), word);
        while self.nodes[node].row.is_none() && self.inner[first..].last() != Some(&node) {
            self.inner.push(node);
            node = self.nodes[node].fallback;
        }
        (first..self.inner.len()).rev().for_each(|place| self.expand(self.inner[place]));
    }

    fn expand(&mut self, parent: usize) {
        let Node { class, shadow, fallback, length, spellings, .. } = self.nodes[parent];
        let mut continuations = 0u64;
        self.nodes[parent].row = Some(self.suffixes.len());
        for (group, &weight) in self.classes.weights.iter().enumerate() {
            let fallback = if length == 0 { parent } else { self.after(fallback, group) };
            let Some((class, shadow)) = self.classes.extension(length == 0, (class, shadow), group) else {
                self.suffixes.push(fallback);
                continue;
            };
            let is_barred = self.classes.accepts[class] || self.nodes[fallback].is_barred;
            let (length, spellings) = (length.saturating_add(1), spellings.saturating_mul(weight));
            self.suffixes.push(self.nodes.len());
            self.nodes.push(Node { class, shadow, fallback, length, spellings, is_barred, row: None });
            continuations = continuations.saturating_add(weight);
        }
        if length > 0 {
            self.pay(class, node_cost(continuations, length, spellings));
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { nodes: self.nodes.len(), inner: self.inner.len(), changes: self.changes.len(), floor: self.floor }
    }

    pub fn undo(&mut self, mark: Mark) {
        self.inner.drain(mark.inner..).for_each(|node| self.nodes[node].row = None);
        self.suffixes.truncate(mark.inner.saturating_mul(self.classes.weights.len()));
        self.nodes.truncate(mark.nodes);
        for (class, before) in self.changes.drain(mark.changes..).rev() {
            self.fates[class] = before;
            if before == Fate::Unmet && self.stages[class] > self.stage {
                self.ahead.remove(&(self.stages[class], class));
            }
        }
        self.floor = mark.floor;
    }
}
