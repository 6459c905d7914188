//! Shortest ways through a DSA: from the start to each state, and from there to acceptance.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::iter::successors;

use super::mutants::Mutants;
use crate::automata::alphabet::Letter;
use crate::automata::matcher::{Node, Prefix};
use crate::automata::state::State;

pub struct Routes<'a> {
    nodes: &'a [Prefix<'a>],
    /// The states that a word reaches, nearest first.
    pub states: Vec<State>,
    /// The transitions that can fire, nearest first.
    pub transitions: Vec<Node>,
    /// By transition: the nodes at which it fires, its own first. Others lie on the way to a label that it blocks.
    pub sites: Vec<Vec<Node>>,
    /// By state: the last transition on the way there, and the first on the way to acceptance after one move or more.
    entries: Vec<Option<Node>>,
    exits: Vec<Option<Node>>,
}

impl<'a> Routes<'a> {
    pub fn new(mutants: &'a Mutants<'a>) -> Self {
        let (dsa, matcher) = (mutants.dsa, &mutants.steps.matcher);
        let mut routes = Self {
            nodes: matcher.nodes(),
            states: vec![dsa.initial()],
            transitions: Vec::new(),
            sites: vec![Vec::new(); matcher.nodes().len()],
            entries: vec![None; dsa.state_count()],
            exits: vec![None; dsa.state_count()],
        };
        let mut queue = VecDeque::from([dsa.initial().0]);
        while let Some(node) = queue.pop_front() {
            for child in matcher.children(node as usize).map(|child| child as Node) {
                let Some(transition) = mutants.fired(child) else {
                    queue.push_back(child);
                    continue;
                };
                routes.sites[transition as usize].push(child);
                routes.transitions.extend((child == transition).then_some(transition));
                let target = mutants.target(transition);
                if target != dsa.initial() && routes.entries[target.index()].is_none() {
                    routes.entries[target.index()] = Some(transition);
                    routes.states.push(target);
                    queue.push_back(target.0);
                }
            }
        }
        routes.find_exits(mutants);
        routes
    }

    /// Dijkstra's algorithm, backwards from the accepting states.
    fn find_exits(&mut self, mutants: &Mutants) {
        let mut incoming = vec![Vec::new(); self.exits.len()];
        for &transition in &self.transitions {
            incoming[mutants.target(transition).index()].push(transition);
        }
        let accepting = self.states.iter().filter(|&&state| mutants.dsa.is_accepting(state));
        let mut heap: BinaryHeap<_> = accepting.map(|&state| Reverse((0, state, None))).collect();
        let mut is_done = vec![false; self.exits.len()];
        while let Some(Reverse((distance, state, exit))) = heap.pop() {
            self.exits[state.index()] = self.exits[state.index()].or(exit);
            if !std::mem::replace(&mut is_done[state.index()], true) {
                heap.extend(incoming[state.index()].iter().map(|&transition| {
                    let label = self.nodes[transition as usize];
                    Reverse((distance + label.word.len(), label.state, Some(transition)))
                }));
            }
        }
    }

    /// A shortest word that reaches this node. It makes no move out of the node's state before its last letter.
    pub fn word_to(&self, node: Node) -> Vec<Letter> {
        let back = successors(Some(node), |&node| self.entries[self.nodes[node as usize].state.index()]);
        let mut word: Vec<Letter> =
            back.flat_map(|node| self.nodes[node as usize].word.iter().rev()).copied().collect();
        word.reverse();
        word
    }

    /// A shortest word but the empty one that a reachable state accepts; the empty word if there is none.
    pub fn word_from(&self, state: State, mutants: &Mutants) -> Vec<Letter> {
        let onward = |state: State| self.exits[state.index()].filter(|_| !mutants.dsa.is_accepting(state));
        let exits = successors(self.exits[state.index()], |&exit| onward(mutants.target(exit)));
        exits.flat_map(|exit| self.nodes[exit as usize].word).copied().collect()
    }
}
