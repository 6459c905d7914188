//! Merging copies of a formula that have grown apart.

use rustc_hash::FxHashMap;

use super::formula::{Formula, Step};
use super::tries::NodeId;

/// For each node and each clause of an absorbed formula, its number in the one that absorbed it.
pub(crate) struct Renaming {
    pub nodes: Vec<NodeId>,
    pub clauses: Vec<usize>,
}

impl Formula<'_> {
    /// Repeats those steps of `other` that this formula has not taken.
    pub fn absorb(&mut self, other: &Formula) -> Renaming {
        let (mut expansions, mut lassos) = (vec![0; self.tries().len()], FxHashMap::default());
        for (number, step) in self.steps().iter().enumerate() {
            match step {
                Step::Expand(node) => expansions[*node] = number,
                Step::Lasso(lasso) => _ = lassos.insert((lasso.root, lasso.word.clone()), number),
            }
        }
        let mut renaming =
            Renaming { nodes: self.classes().all().collect(), clauses: (0..self.classes().forced().count()).collect() };
        for (number, step) in other.steps().iter().enumerate() {
            let fresh = self.steps().len();
            let ours = match step {
                Step::Expand(node) => {
                    let node = renaming.nodes[*node];
                    let ours = if self.tries()[node].is_open() { fresh } else { expansions[node] };
                    self.expand(node);
                    renaming.nodes.extend(self.tries()[node].children());
                    ours
                }
                Step::Lasso(lasso) => lassos.get(&(lasso.root, lasso.word.clone())).copied().unwrap_or_else(|| {
                    self.add_lasso(lasso.clone(), other.clauses().get(other.clauses_of(number).start));
                    fresh
                }),
            };
            renaming.clauses.extend(self.clauses_of(ours));
        }
        renaming
    }
}
