//! The steps of a DSA as a table, for work that reads millions of letters.

use super::alphabet::Letter;
use super::dsa::Dsa;
use super::matcher::{Matcher, Node};
use super::state::State;

/// The most entries of a table. Past it, each step searches the labels instead.
const MOST_ENTRIES: usize = 1 << 24;

/// Where a letter leaves a DSA once the move that it completes, if any, is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Arrival {
    pub node: Node,
    pub moved: bool,
    /// Whether the word that ends with this letter is accepted.
    pub accepted: bool,
}

impl Arrival {
    pub fn entering(dsa: &Dsa, state: State) -> Self {
        Self { node: state.0, moved: true, accepted: dsa.is_accepting(state) }
    }

    pub fn waiting(node: Node) -> Self {
        Self { node, moved: false, accepted: false }
    }
}

#[derive(Debug)]
pub(super) struct Steps<'a> {
    pub matcher: Matcher<'a>,
    /// By letter. Those that are in no label share column 0.
    columns: Vec<u32>,
    width: usize,
    table: Vec<Node>,
    arrivals: Vec<Arrival>,
}

impl<'a> Steps<'a> {
    pub fn new(dsa: &'a Dsa) -> Self {
        let matcher = Matcher::new(dsa);
        let nodes = matcher.nodes();
        let (mut columns, mut width) = (vec![0; dsa.alphabet().len()], 1);
        for letter in nodes.iter().filter_map(|prefix| prefix.word.last()) {
            if columns[letter.index()] == 0 {
                columns[letter.index()] = width as u32;
                width += 1;
            }
        }
        let mut table = Vec::new();
        if nodes.len().saturating_mul(width) <= MOST_ENTRIES {
            table.reserve_exact(nodes.len() * width);
            // A row is that of the longest proper suffix, which comes earlier, but for the node's own children.
            for (node, prefix) in nodes.iter().enumerate() {
                match prefix.fallback as usize {
                    same if same == node => table.resize(table.len() + width, node as Node),
                    shorter => table.extend_from_within(shorter * width..(shorter + 1) * width),
                }
                for child in matcher.children(node) {
                    let letter = nodes[child].word[prefix.word.len()];
                    table[node * width + columns[letter.index()] as usize] = child as Node;
                }
            }
        }
        let arrivals = (0..).zip(nodes).map(|(node, prefix)| match prefix.fires {
            Some(transition) => Arrival::entering(dsa, transition.target),
            None => Arrival::waiting(node),
        });
        let arrivals = arrivals.collect();
        Self { matcher, columns, width, table, arrivals }
    }

    /// The longest suffix of the node's word and `letter` that starts a label. No move is made yet.
    #[inline]
    pub fn extend(&self, node: Node, letter: Letter) -> Node {
        match self.table.get(node as usize * self.width + self.columns[letter.0 as usize] as usize) {
            Some(&next) => next,
            None => self.matcher.step(node, letter),
        }
    }

    /// Makes the move of the longest label that ends at this node, if there is one.
    #[inline]
    pub fn arrive(&self, node: Node) -> Arrival {
        self.arrivals[node as usize]
    }
}
