//! One Aho-Corasick trie of labels for each state of a DSA.

use std::ops::Range;

use super::alphabet::Letter;
use super::dsa::{Dsa, Transition};
use super::state::State;

/// A prefix of a label. Node `i` is the empty prefix at state `i`; the rest follow by length.
pub(super) type Node = u32;

#[derive(Debug)]
pub(super) struct Matcher<'a> {
    states: usize,
    /// By node. They are consecutive and in the order of their letters, as labels come sorted.
    children: Vec<Range<Node>>,
    last_letters: Vec<Letter>,
    nodes: Vec<Prefix<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Prefix<'a> {
    pub state: State,
    pub word: &'a [Letter],
    /// The longest proper suffix that is a node.
    pub fallback: Node,
    /// The transition with the longest label that is a suffix of this prefix.
    pub fires: Option<Transition<'a>>,
}

impl<'a> Matcher<'a> {
    pub fn new(dsa: &'a Dsa) -> Self {
        Self::of(dsa, dsa.transitions())
    }

    /// Knows only the first letter of each group.
    pub fn over_groups(dsa: &'a Dsa) -> Self {
        Self::of(dsa, dsa.grouped_transitions())
    }

    fn of(dsa: &'a Dsa, transitions: impl Iterator<Item = Transition<'a>>) -> Self {
        let root = |state: State| Prefix { state, word: &[], fallback: state.0, fires: None };
        let (states, nodes) = (dsa.state_count(), dsa.states().map(root).collect());
        let mut matcher = Self { states, children: vec![0..0; states], last_letters: vec![Letter(0); states], nodes };
        let mut unfinished: Vec<(Node, Transition)> = transitions.map(|t| (t.source.0, t)).collect();
        let mut length = 0;
        while !unfinished.is_empty() {
            length += 1;
            unfinished.retain_mut(|(node, transition)| {
                *node = matcher.child(*node, &transition.label[..length]);
                if transition.label.len() == length {
                    matcher.nodes[*node as usize].fires = Some(*transition);
                }
                transition.label.len() > length
            });
        }
        matcher
    }

    /// The node of `word`, made if need be. Every shorter node must be finished.
    fn child(&mut self, parent: Node, word: &'a [Letter]) -> Node {
        let letter = word[word.len() - 1];
        let fresh = self.nodes.len() as Node;
        let siblings = &mut self.children[parent as usize];
        if Range::is_empty(siblings) {
            siblings.start = fresh;
        } else if self.last_letters[fresh as usize - 1] == letter {
            return fresh - 1;
        }
        siblings.end = fresh + 1;
        let Prefix { state, fallback, .. } = self.nodes[parent as usize];
        let fallback = if word.len() == 1 { parent } else { self.step(fallback, letter) };
        self.nodes.push(Prefix { state, word, fallback, fires: self.nodes[fallback as usize].fires });
        self.children.push(0..0);
        self.last_letters.push(letter);
        fresh
    }

    pub fn children(&self, node: usize) -> Range<usize> {
        self.children[node].start as usize..self.children[node].end as usize
    }

    pub fn nodes(&self) -> &[Prefix<'a>] {
        &self.nodes
    }

    /// The longest suffix of the node's word and `letter` that is a node.
    pub fn step(&self, mut node: Node, letter: Letter) -> Node {
        loop {
            let children = self.children(node as usize);
            if let Ok(index) = self.last_letters[children.clone()].binary_search(&letter) {
                return (children.start + index) as Node;
            }
            if (node as usize) < self.states {
                return node;
            }
            node = self.nodes[node as usize].fallback;
        }
    }

    /// Whether `state` moves anywhere in `word`.
    fn fires_within(&self, state: State, word: &[Letter]) -> bool {
        let mut node = state.0;
        word.iter().any(|&letter| {
            node = self.step(node, letter);
            self.nodes[node as usize].fires.is_some()
        })
    }

    fn blocks(&self, transition: &Transition) -> bool {
        self.fires_within(transition.source, &transition.label[..transition.label.len() - 1])
    }
}

impl Dsa {
    /// Whether every label can fire: none has another label of its state end inside it.
    pub fn is_well_formed(&self) -> bool {
        let matcher = Matcher::over_groups(self);
        !self.grouped_transitions().any(|transition| matcher.blocks(&transition))
    }

    /// The transitions that can never fire, because a label is a suffix of a proper prefix of theirs.
    pub(crate) fn blocked_transitions(&self) -> Vec<Transition<'_>> {
        let matcher = Matcher::new(self);
        self.transitions().filter(|transition| matcher.blocks(transition)).collect()
    }
}
