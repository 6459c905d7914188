//! For each class, the trie of its essential words, grown on demand.
//!
//! A word is essential at a class if dropping its first letter changes the class that it leads to.
//! Every label of a minimal DSA is essential, and so is every prefix of an essential word.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::classes::{Class, Classes, MOST_COST};

/// Node `c` is the root of class `c`; the others are numbered as they are made.
pub(crate) type NodeId = usize;

const OPEN: u32 = u32::MAX;

/// With fewer groups, comparing two rows is quicker than looking the answer up.
const GROUPS_WORTH_CACHING: usize = 32;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    root: u32,
    class: u32,
    shadow: u32,
    parent: u32,
    fallback: u32,
    group: u32,
    depth: u32,
    first_child: u32,
    child_count: u32,
    /// A bit for each of the first 64 groups that has a child.
    child_groups: u64,
    /// How many words of letters this word of groups stands for, saturating.
    spellings: u64,
    /// 0 until asked for.
    cost: u64,
    barred: bool,
}

impl Node {
    /// The class that the word leads to.
    pub fn class(&self) -> Class {
        self.class as Class
    }

    /// The class that the word without its first letter leads to.
    pub fn shadow(&self) -> Class {
        self.shadow as Class
    }

    pub fn parent(&self) -> NodeId {
        self.parent as NodeId
    }

    /// The longest essential proper suffix, or else the root.
    pub fn fallback(&self) -> NodeId {
        self.fallback as NodeId
    }

    /// The group of the last letter.
    pub fn group(&self) -> usize {
        self.group as usize
    }

    pub fn depth(&self) -> usize {
        self.depth as usize
    }

    /// Whether the children are yet to be made.
    pub fn is_open(&self) -> bool {
        self.first_child == OPEN
    }

    /// Whether a suffix leads to an accepting class, so that a state cannot read past this word.
    pub fn is_barred(&self) -> bool {
        self.barred
    }

    /// In the order of their groups; none while the node is open.
    pub fn children(&self) -> Range<NodeId> {
        self.first_child as NodeId..self.first_child as NodeId + self.child_count as NodeId
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tries<'a> {
    classes: &'a Classes<'a>,
    nodes: Vec<Node>,
    disagreements: FxHashMap<(u32, u32), u64>,
}

impl std::ops::Index<NodeId> for Tries<'_> {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }
}

impl<'a> Tries<'a> {
    pub fn new(classes: &'a Classes<'a>) -> Self {
        let root = |class: Class| Node {
            root: class as u32,
            class: class as u32,
            shadow: class as u32,
            parent: class as u32,
            fallback: class as u32,
            group: 0,
            depth: 0,
            first_child: OPEN,
            child_count: 0,
            child_groups: 0,
            spellings: 1,
            cost: classes.root_cost(class),
            barred: false,
        };
        Self { classes, nodes: classes.all().map(root).collect(), disagreements: FxHashMap::default() }
    }

    /// Leaves the roots alone, all open.
    pub fn clear(&mut self) {
        self.nodes.truncate(self.classes.count());
        self.nodes.iter_mut().for_each(|root| (root.first_child, root.child_count) = (OPEN, 0));
    }

    pub fn classes(&self) -> &'a Classes<'a> {
        self.classes
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// What the DSA grows by when this node stops being a label and its children become labels;
    /// for a root, when its class is kept. At least 1, unless the node is barred.
    #[inline]
    pub fn cost(&mut self, id: NodeId) -> u64 {
        let Node { class, shadow, depth, spellings, cost, barred, .. } = self.nodes[id];
        if cost > 0 || barred {
            return cost;
        }
        let count = || self.classes.disagreement(class as Class, shadow as Class);
        let letters = if self.classes.groups().len() < GROUPS_WORTH_CACHING {
            count()
        } else {
            *self.disagreements.entry((class, shadow)).or_insert_with(count)
        };
        let growth = letters.saturating_mul(u64::from(depth) + 2) - (u64::from(depth) + 1);
        let cost = growth.saturating_mul(spellings).min(MOST_COST);
        self.nodes[id].cost = cost;
        cost
    }

    /// The open nodes among `id` and its essential suffixes, in an order in which they can be expanded.
    pub fn open_suffixes(&self, id: NodeId) -> Vec<NodeId> {
        let suffixes = std::iter::successors(Some(id), |&id| (self[id].depth > 0).then(|| self[id].fallback()));
        let mut open: Vec<NodeId> = suffixes.take_while(|&id| self[id].is_open()).collect();
        open.reverse();
        open
    }

    /// Makes the children of an open node that is not barred and whose fallback is expanded.
    pub fn expand(&mut self, id: NodeId) -> Range<NodeId> {
        let (classes, parent, first) = (self.classes, self.nodes[id], self.nodes.len());
        let mut child_groups = 0;
        debug_assert!(parent.is_open() && !parent.barred);
        for ((group, class), (_, shadow)) in classes.steps(parent.class()).zip(classes.steps(parent.shadow())) {
            let (shadow, fallback) = if parent.depth == 0 {
                if classes.idle(id) == Some(class) {
                    continue;
                }
                (id, id)
            } else {
                if shadow == class {
                    continue;
                }
                (shadow, self.advance(parent.fallback(), group))
            };
            child_groups |= 1u64.checked_shl(group as u32).unwrap_or(0);
            self.nodes.push(Node {
                root: parent.root,
                class: class as u32,
                shadow: shadow as u32,
                parent: id as u32,
                fallback: fallback as u32,
                group: group as u32,
                depth: parent.depth + 1,
                first_child: OPEN,
                child_count: 0,
                child_groups: 0,
                spellings: parent.spellings.saturating_mul(classes.weight(group)),
                cost: 0,
                barred: classes.accepts(class) || self.nodes[fallback].barred,
            });
        }
        self.nodes[id].child_groups = child_groups;
        self.nodes[id].first_child = first as u32;
        self.nodes[id].child_count = (self.nodes.len() - first) as u32;
        first..self.nodes.len()
    }

    /// Takes back the expansion of `id`, which must be the latest that stands.
    pub fn retract(&mut self, id: NodeId) {
        debug_assert_eq!(self[id].children().end, self.len());
        self.nodes.truncate(self[id].children().start);
        (self.nodes[id].first_child, self.nodes[id].child_count) = (OPEN, 0);
    }

    /// The longest essential suffix of an expanded node's word and one more letter, or else the root.
    #[inline]
    pub fn advance(&self, mut id: NodeId, group: usize) -> NodeId {
        loop {
            let node = &self.nodes[id];
            let index = match 1u64.checked_shl(group as u32) {
                Some(bit) => {
                    (node.child_groups & bit != 0).then(|| (node.child_groups & (bit - 1)).count_ones() as usize)
                }
                None => self.nodes[node.children()].binary_search_by_key(&group, Node::group).ok(),
            };
            if let Some(index) = index {
                return node.first_child as NodeId + index;
            }
            if node.depth == 0 {
                return id;
            }
            id = node.fallback();
        }
    }

    /// The class whose trie holds a node.
    pub fn root(&self, id: NodeId) -> Class {
        self[id].root as Class
    }

    /// A node's word of groups.
    pub fn word(&self, mut id: NodeId) -> Vec<usize> {
        let mut word = vec![0; self[id].depth()];
        for group in word.iter_mut().rev() {
            *group = self[id].group();
            id = self[id].parent();
        }
        word
    }
}
