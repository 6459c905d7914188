//! The cheapest labels for one state, given the kept classes.
//!
//! No search is needed: a word must be read past if its class is not kept or if it is a suffix of a
//! word that is read past, and reading past any other word only costs more.

use itertools::Itertools;

use super::classes::{Class, Classes};
use super::tries::{NodeId, Tries};
use crate::automata::{Dsa, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// Building visits each trie once, so it keeps few nodes.
const NODES_TO_BUILD: usize = 200_000;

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
        self.forget_beyond(self.most_nodes);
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

    /// As [`label`](Self::label), but a state whose labels all have one letter gets no nodes, and meets no classes.
    pub fn size(&mut self, root: Class, kept: &[bool], most_cost: u64) -> Result<u64, Obstacle> {
        let classes = self.tries.classes();
        if !self.tries[root].is_open() || classes.steps(root).any(|(_, to)| !kept[to] && Some(to) != classes.idle(root))
        {
            return self.label(root, kept, most_cost);
        }
        self.forget_beyond(usize::MAX);
        self.work += 4 + classes.groups().len() as u64;
        Some(classes.root_cost(root)).filter(|&cost| cost <= most_cost).ok_or(Obstacle::TooCostly)
    }

    /// Forgets the state last labelled, and the tries too if they have more nodes than this beside their roots.
    fn forget_beyond(&mut self, most_nodes: usize) {
        self.inner.drain(..).for_each(|id| self.is_inner[id] = false);
        if self.tries.len() - self.tries.classes().count() > most_nodes {
            self.tries.clear();
        }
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

    /// The same, without those that one letter leads to.
    pub fn classes_met_beyond_the_root(&self) -> impl Iterator<Item = Class> + '_ {
        self.inner.iter().skip(1).flat_map(|&id| self.tries[id].children()).map(|id| self.tries[id].class())
    }

    /// The smallest DSA whose states are the kept classes, in their order.
    pub fn build(classes: &'a Classes<'a>, kept: &[bool], limits: &Limits) -> Result<Dsa> {
        let states: Vec<Class> = kept.iter().positions(|&is_kept| is_kept).collect();
        let mut state_of = vec![State::new(0); classes.count()];
        states.iter().enumerate().for_each(|(state, &class)| state_of[class] = State::new(state));
        let accepting = states.iter().map(|&class| classes.accepts(class)).collect();
        let mut labelling = Self::new(classes, limits.table_entries.saturating_add(classes.count()));
        let (alphabet, grouping) = (classes.canonical().alphabet(), classes.grouping().clone());
        Dsa::over_groups(alphabet, grouping, State::new(0), accepting, |source, labels| {
            labelling.forget_beyond(NODES_TO_BUILD);
            let labelled = labelling.label(states[source.index()], kept, u64::MAX);
            labelled.map_err(|why| Error::internal(format!("no labels: {why:?}")))?;
            for id in labelling.present().filter(|&id| !labelling.is_inner[id]) {
                let word = labelling.tries.word(id).into_iter().map(|group| classes.groups()[group][0]);
                labels.push(word, state_of[labelling.tries[id].class()]);
            }
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::{Alphabet, Dfa};

    #[test]
    fn the_roots_do_not_count_towards_the_nodes_allowed() {
        let table = (0..100).map(|state| State::new((state + 1) % 100)).collect();
        let accepting = (0..100).map(|state| state == 0).collect();
        let dfa = Dfa::from_table(Alphabet::new(['a']).unwrap(), accepting, table).canonical();
        let classes = Classes::new(&dfa, true).unwrap();
        let mut labelling = Labelling::new(&classes, 10);
        (0..5).for_each(|root| assert_eq!(labelling.label(root, &[true; 100], u64::MAX), Ok(3)));
        assert_eq!(labelling.tries.len(), 105);
    }
}
