//! From any set of classes to a DSA, by keeping what else it needs.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::board::Board;
use crate::solve::encoding::{Classes, Labelling, Obstacle};

const BYTES_PER_NODE: u64 = 600;

pub(crate) struct Rounding<'a> {
    classes: &'a Classes<'a>,
    board: Board<'a>,
    pub labelling: Labelling<'a>,
    proposed: FxHashSet<u64>,
}

impl<'a> Rounding<'a> {
    pub fn new(classes: &'a Classes<'a>, board: &Board<'a>) -> Self {
        let table = classes.count() * classes.groups().len();
        let most_nodes = (8 * table + 20_000).min((board.options.limits.solver_bytes / BYTES_PER_NODE) as usize);
        Self {
            classes,
            board: board.clone(),
            labelling: Labelling::new(classes, most_nodes),
            proposed: FxHashSet::default(),
        }
    }

    /// Offers the DSA on these classes, and on whichever else it needs, if it beats the best.
    pub fn propose(&mut self, kept: &[bool]) {
        if self.proposed.insert(FxBuildHasher.hash_one(kept)) {
            self.repair(kept.to_vec(), self.board.bounds().upper);
        }
    }

    /// Offers the DSA on exactly these classes, which an engine has found to take at most `nodes` nodes.
    pub fn propose_solution(&mut self, kept: &[bool], nodes: usize) {
        self.labelling.allow_nodes(nodes);
        self.repair(kept.to_vec(), self.board.bounds().upper);
    }

    /// Adds classes until there is a DSA, and returns them if its size is at most `most`.
    pub fn repair(&mut self, mut kept: Vec<bool>, most: u64) -> Option<Vec<bool>> {
        self.classes.forced().for_each(|class| kept[class] = true);
        loop {
            let (mut total, mut repaired) = (0, false);
            for root in self.classes.all() {
                while kept[root] {
                    if root % 16 == 15 && self.board.stop.is_due() {
                        return None;
                    }
                    match self.labelling.size(root, &kept, most - total) {
                        Ok(size) => total += size,
                        Err(Obstacle::Missing(class)) if !self.board.stop.is_due() => {
                            (kept[class], repaired) = (true, true);
                            continue;
                        }
                        Err(_) => return None,
                    }
                    break;
                }
            }
            if !repaired {
                self.board.offer(total, &kept);
                return Some(kept);
            }
        }
    }
}
