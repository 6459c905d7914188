//! An NFA over groups of letters, indexed for the subset constructions.

use std::collections::VecDeque;

use itertools::Itertools;

use super::graph::{EMPTY, EVERY_LETTER, Graph};
use super::interner::Interner;
use crate::base::buckets::Buckets;

const NEVER: u32 = u32::MAX;

pub(super) struct Reduced {
    pub initial: Vec<u32>,
    /// A state that accepts every word.
    pub universal: Option<u32>,
    labels: Interner,
    moves: Buckets<(u32, u32)>,
    empty_moves: Buckets<u32>,
    /// For each state, the length of the shortest word that it accepts.
    distances: Vec<u32>,
}

impl Reduced {
    pub fn new(graph: Graph, labels: Interner) -> Self {
        let reading = graph.moves.iter().filter(|m| m.label != EMPTY);
        let empty = graph.moves.iter().filter(|m| m.label == EMPTY);
        let mut full_loops = reading.clone().filter(|m| m.label == EVERY_LETTER && m.source == m.target);
        Self {
            initial: graph.initial.iter().positions(|&is_initial| is_initial).map(|state| state as u32).collect(),
            universal: full_loops.find(|m| graph.accepting[m.source as usize]).map(|m| m.source),
            labels,
            distances: distances(&graph),
            moves: Buckets::new(graph.len(), reading.map(|m| (m.source as usize, (m.label, m.target)))),
            empty_moves: Buckets::new(graph.len(), empty.map(|m| (m.source as usize, m.target))),
        }
    }

    pub fn len(&self) -> usize {
        self.distances.len()
    }

    pub fn groups(&self) -> usize {
        self.labels.get(EVERY_LETTER).len()
    }

    /// The state's own moves that read a letter, each as groups and target.
    pub fn moves(&self, state: u32) -> impl ExactSizeIterator<Item = (&[u32], u32)> {
        self.moves.of(state as usize).iter().map(|&(label, target)| (self.labels.get(label), target))
    }

    /// The length of the shortest word that the state accepts; very large if there is none.
    pub fn distance(&self, state: u32) -> u32 {
        self.distances[state as usize]
    }

    /// Whether the state accepts the empty word, perhaps after empty-word moves.
    pub fn accepts(&self, state: u32) -> bool {
        self.distance(state) == 0
    }

    pub fn shortest_word(&self) -> Option<usize> {
        self.initial.iter().map(|&state| self.distance(state)).min().filter(|&d| d != NEVER).map(|d| d as usize)
    }
}

fn distances(graph: &Graph) -> Vec<u32> {
    let (incoming, mut distances) = (graph.incoming(), vec![NEVER; graph.len()]);
    let mut queue: VecDeque<_> = graph.accepting.iter().positions(|&accepts| accepts).map(|state| (state, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state] == NEVER {
            distances[state] = distance;
            for &(label, source) in incoming.of(state) {
                match label {
                    EMPTY => queue.push_front((source as usize, distance)),
                    _ => queue.push_back((source as usize, distance + 1)),
                }
            }
        }
    }
    distances
}

/// Follows empty-word moves.
pub(super) struct Closure<'a> {
    nfa: &'a Reduced,
    seen: Vec<bool>,
    reached: Vec<u32>,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Reduced) -> Self {
        Self { nfa, seen: vec![false; nfa.len()], reached: Vec::new() }
    }

    /// The states that `states` reach, sorted, but for those that neither accept nor read a letter.
    /// Adds its work to `steps`.
    pub fn of(&mut self, states: &[u32], steps: &mut usize) -> &[u32] {
        let Self { nfa, seen, reached } = self;
        reached.clear();
        let (mut next, mut done) = (states, 0);
        loop {
            *steps = steps.saturating_add(1 + next.len());
            reached.extend(next.iter().filter(|&&state| !std::mem::replace(&mut seen[state as usize], true)));
            let Some(&state) = reached.get(done) else { break };
            next = nfa.empty_moves.of(state as usize);
            done += 1;
        }
        let universal = nfa.universal.filter(|&state| seen[state as usize]);
        reached.retain(|&state| {
            seen[state as usize] = false;
            universal.map_or(nfa.moves(state).len() > 0 || nfa.accepts(state), |only| state == only)
        });
        reached.sort_unstable();
        reached
    }
}
