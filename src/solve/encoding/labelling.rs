//! The cheapest labels for one state, given the kept classes.
//!
//! No search is needed: a word must be read past if its class is not kept or if it is a suffix of a
//! word that is read past, and reading past any other word only costs more.

use itertools::Itertools;

use super::classes::{Class, Classes};
use super::tries::{NodeId, Tries};
use crate::automata::{Dsa, Letter, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// Why a state got no labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// There are none. Keeping this class as well removes the first reason found.
    Missing(Class),
    /// They would cost more than was allowed.
    TooCostly,
    /// They would take more nodes than were allowed.
    TooLarge,
}

#[derive(Debug)]
pub(crate) struct Labelling<'a> {
    tries: Tries<'a>,
    /// The nodes that the state last labelled reads past, its root first.
    inner: Vec<NodeId>,
    is_inner: Vec<bool>,
    stack: Vec<Descent>,
    most_nodes: usize,
    /// Nodes looked at so far.
    pub work: u64,
}

/// A node to read past, with Brent's cycle detection along the unkept classes that lead to it.
#[derive(Clone, Copy, Debug)]
struct Descent {
    node: NodeId,
    checkpoint: NodeId,
    steps: usize,
}

impl<'a> Labelling<'a> {
    pub fn new(classes: &'a Classes<'a>, most_nodes: usize) -> Self {
        let (inner, is_inner, stack) = Default::default();
        Self { tries: Tries::new(classes), inner, is_inner, stack, most_nodes, work: 0 }
    }

    pub fn allow_nodes(&mut self, most_nodes: usize) {
        self.most_nodes = self.most_nodes.max(most_nodes);
    }

    /// The size of the state for `root`, if that is at most `most_cost`.
    pub fn label(&mut self, root: Class, kept: &[bool], most_cost: u64) -> Result<u64, Obstacle> {
        self.inner.drain(..).for_each(|id| self.is_inner[id] = false);
        if self.tries.len() > self.most_nodes {
            self.tries = Tries::new(self.tries.classes());
        }
        self.is_inner.resize(self.tries.len(), false);
        self.stack.clear();
        self.stack.push(Descent { node: root, checkpoint: root, steps: 0 });
        let (mut cost, mut nodes) = (0u64, 0);
        while let Some(descent) = self.stack.pop() {
            let (id, fallback) = (descent.node, self.tries[descent.node].fallback());
            if self.is_inner[id] {
                continue;
            }
            if id != root && !self.is_inner[fallback] {
                self.stack.extend([descent, Descent { node: fallback, checkpoint: fallback, steps: 0 }]);
                continue;
            }
            cost = cost.saturating_add(self.tries.cost(id));
            if cost > most_cost {
                return Err(Obstacle::TooCostly);
            }
            if nodes > self.most_nodes {
                return Err(Obstacle::TooLarge);
            }
            nodes += self.read_past(descent, kept)?;
        }
        Ok(cost)
    }

    /// Marks the node, queues the children that cannot be labels, and counts all its children.
    fn read_past(&mut self, Descent { node, checkpoint, steps }: Descent, kept: &[bool]) -> Result<usize, Obstacle> {
        if self.tries[node].is_open() {
            self.tries.expand(node);
            self.is_inner.resize(self.tries.len(), false);
            self.work += 4 * self.tries.classes().groups().len() as u64;
        }
        self.is_inner[node] = true;
        self.inner.push(node);
        let (children, seen) = (self.tries[node].children(), self.tries[checkpoint]);
        self.work += 4 + children.len() as u64;
        for id in children.clone() {
            let child = &self.tries[id];
            if kept[child.class()] {
                continue;
            }
            let repeats = seen.depth() > 0 && (child.class(), child.shadow()) == (seen.class(), seen.shadow());
            if child.is_barred() || repeats {
                return Err(Obstacle::Missing(child.class()));
            }
            let checkpoint = if (steps + 1).is_power_of_two() { id } else { checkpoint };
            self.stack.push(Descent { node: id, checkpoint, steps: steps + 1 });
        }
        Ok(children.len())
    }

    /// The children of the nodes that the state last labelled reads past.
    fn present(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.inner.iter().flat_map(|&id| self.tries[id].children())
    }

    /// The classes on whose being kept the state last labelled depends, with repeats.
    pub fn classes_met(&self) -> impl Iterator<Item = Class> + '_ {
        self.present().map(|id| self.tries[id].class())
    }

    /// The smallest DSA whose states are the kept classes, in their order, with groups spelt out.
    pub fn build(classes: &'a Classes<'a>, kept: &[bool], limits: &Limits) -> Result<Dsa> {
        let states: Vec<Class> = kept.iter().positions(|&is_kept| is_kept).collect();
        let state_of = |class: Class| State::new(states.partition_point(|&other| other < class));
        let accepting = states.iter().map(|&class| classes.accepts(class)).collect();
        let mut dsa = Dsa::new(classes.canonical().alphabet().clone(), State::new(0), accepting)?;
        let mut labelling = Self::new(classes, limits.table_entries.saturating_add(classes.count()));
        for &root in &states {
            labelling.label(root, kept, u64::MAX).map_err(|why| Error::internal(format!("no labels: {why:?}")))?;
            for id in labelling.present().filter(|&id| !labelling.is_inner[id]) {
                let (source, target) = (state_of(root), state_of(labelling.tries[id].class()));
                let word = labelling.tries.word(id);
                for_each_spelling(classes.groups(), &word, |label| dsa.add_transition(source, label, target))?;
            }
        }
        Ok(dsa)
    }
}

fn for_each_spelling(
    groups: &[Vec<Letter>],
    word: &[usize],
    mut visit: impl FnMut(&[Letter]) -> Result<()>,
) -> Result<()> {
    let mut choices = vec![0; word.len()];
    let mut label: Vec<Letter> = word.iter().map(|&group| groups[group][0]).collect();
    'spellings: loop {
        visit(&label)?;
        for place in (0..word.len()).rev() {
            let letters = &groups[word[place]];
            choices[place] = (choices[place] + 1) % letters.len();
            label[place] = letters[choices[place]];
            if choices[place] > 0 {
                continue 'spellings;
            }
        }
        return Ok(());
    }
}
