//! One Aho-Corasick trie of labels for each state of a DSA.

use rustc_hash::FxHashMap;

use super::alphabet::Letter;
use super::dsa::{Dsa, Transition};
use super::state::State;

/// A prefix of a label. Node `i` is the empty prefix at state `i`; the rest follow by length.
pub(super) type Node = u32;

#[derive(Debug)]
pub(super) struct Matcher<'a> {
    states: usize,
    children: FxHashMap<(Node, Letter), Node>,
    nodes: Vec<Prefix<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Prefix<'a> {
    pub state: State,
    pub word: &'a [Letter],
    pub parent: Node,
    /// The longest proper suffix that is a node.
    pub fallback: Node,
    /// The transition with the longest label that is a suffix of this prefix.
    pub fires: Option<Transition<'a>>,
}

impl<'a> Matcher<'a> {
    pub fn new(dsa: &'a Dsa) -> Self {
        let root = |state: State| Prefix { state, word: &[], parent: state.0, fallback: state.0, fires: None };
        let nodes = dsa.states().map(root).collect();
        let mut matcher = Self { states: dsa.state_count(), children: FxHashMap::default(), nodes };
        let mut unfinished: Vec<(Node, Transition)> = dsa.transitions().map(|t| (t.source.0, t)).collect();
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
        let child = *self.children.entry((parent, letter)).or_insert(fresh);
        if child == fresh {
            let Prefix { state, fallback, .. } = self.nodes[parent as usize];
            let fallback = if word.len() == 1 { parent } else { self.step(fallback, letter) };
            self.nodes.push(Prefix { state, word, parent, fallback, fires: self.nodes[fallback as usize].fires });
        }
        child
    }

    pub fn nodes(&self) -> &[Prefix<'a>] {
        &self.nodes
    }

    /// The longest suffix of the node's word and `letter` that is a node.
    pub fn step(&self, mut node: Node, letter: Letter) -> Node {
        loop {
            if let Some(&child) = self.children.get(&(node, letter)) {
                return child;
            }
            if (node as usize) < self.states {
                return node;
            }
            node = self.nodes[node as usize].fallback;
        }
    }

    /// Whether `state` moves anywhere in `word`.
    pub fn fires_within(&self, state: State, word: &[Letter]) -> bool {
        let mut node = state.0;
        word.iter().any(|&letter| {
            node = self.step(node, letter);
            self.nodes[node as usize].fires.is_some()
        })
    }
}
