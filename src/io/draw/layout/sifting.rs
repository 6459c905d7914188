//! Global sifting, after Bachmaier, Brandenburg, Brunner and Hübner: a state, or the whole stretch of a link between
//! its states, moves to wherever it crosses least. Sweeps column by column cannot take a long link past another.

use itertools::Itertools;

use super::layers::Layers;
use crate::base::ordering::{Order, Ordered};
use crate::base::random::Random;

/// A state, or the inner slots of a link. Block `i` is state `i`; those of the links follow.
struct Block {
    /// The first and the last.
    columns: [usize; 2],
    /// The blocks joined to its left end, and to its right end.
    neighbours: [Vec<usize>; 2],
}

/// All blocks in one order from top to bottom, which each column follows.
pub struct Stack {
    blocks: Vec<Block>,
    /// For each slot.
    block_of: Vec<usize>,
    order: Vec<usize>,
    places: Vec<usize>,
}

impl Stack {
    /// An order near that of the columns.
    pub fn of(layers: &Layers) -> Self {
        let column = |slot: usize| layers.slots[slot].column;
        let state = |slot| Block { columns: [column(slot); 2], neighbours: Default::default() };
        let mut blocks = (0..layers.states).map(state).collect_vec();
        let mut block_of = (0..layers.slots.len()).collect_vec();
        for link in &layers.links {
            let ([left, right], own) = (link.ends(), blocks.len());
            blocks[left].neighbours[1].push(own);
            blocks[right].neighbours[0].push(own);
            blocks
                .push(Block { columns: [column(left) + 1, column(right) - 1], neighbours: [vec![left], vec![right]] });
            link.inner().iter().for_each(|&slot| block_of[slot] = own);
        }
        let order = stacked(layers, &block_of, blocks.len());
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &block)| places[block] = place);
        Self { blocks, block_of, order, places }
    }

    /// Moves each block in turn to one of its best places, and returns how many crossings that saved.
    pub fn sift(&mut self, random: &mut Random) -> usize {
        let turns = (0..self.blocks.len()).map(|block| (random.next(), block)).ordered();
        turns.map(|(_, block)| self.settle(block, random)).sum()
    }

    pub fn apply(&self, layers: &mut Layers) {
        layers.columns.iter_mut().for_each(|column| column.order_by_key(|&slot| self.places[self.block_of[slot]]));
    }

    fn settle(&mut self, block: usize, random: &mut Random) -> usize {
        let start = self.places[block];
        (0..start).rev().for_each(|place| self.swap(place));
        // For each place, the crossings beyond those at the top.
        let mut costs = vec![0];
        for place in 0..self.order.len() - 1 {
            costs.push(costs[place] + self.added_by_swap(block, self.order[place + 1]));
            self.swap(place);
        }
        // Moving among equal places lets a chain of states pass a link one by one.
        let best = costs.iter().copied().enumerate().min_set_by_key(|&(_, cost)| cost);
        let (place, cost) = best[random.below(best.len())];
        (place..self.order.len() - 1).rev().for_each(|place| self.swap(place));
        costs[start].abs_diff(cost)
    }

    fn swap(&mut self, place: usize) {
        self.places.swap(self.order[place], self.order[place + 1]);
        self.order.swap(place, place + 1);
    }

    /// Two blocks that are next in the order can cross only just outside the columns that they share.
    fn added_by_swap(&self, upper: usize, lower: usize) -> isize {
        let (a, b) = (self.blocks[upper].columns, self.blocks[lower].columns);
        let shared = [a[0].max(b[0]), a[1].min(b[1])];
        if shared[0] > shared[1] {
            return 0;
        }
        let mut added = 0;
        for (side, column) in shared.into_iter().enumerate() {
            for &above in self.beyond(&upper, side, column) {
                for &below in self.beyond(&lower, side, column) {
                    added += self.places[below].cmp(&self.places[above]) as isize;
                }
            }
        }
        added
    }

    /// What a block is joined to on one side of a column: itself, unless it ends there.
    fn beyond<'a>(&'a self, block: &'a usize, side: usize, column: usize) -> &'a [usize] {
        let Block { columns, neighbours } = &self.blocks[*block];
        if columns[side] == column { &neighbours[side] } else { std::slice::from_ref(block) }
    }
}

/// The blocks, each after those above it in any column, but where links cross between their ends.
fn stacked(layers: &Layers, block_of: &[usize], count: usize) -> Vec<usize> {
    let (mut below, mut unplaced_above) = (vec![Vec::new(); count], vec![0; count]);
    for (&upper, &lower) in layers.columns.iter().flat_map(|column| column.iter().tuple_windows()) {
        below[block_of[upper]].push(block_of[lower]);
        unplaced_above[block_of[lower]] += 1;
    }
    let (mut left, mut order) = ((0..count).collect_vec(), Vec::new());
    while let Some(next) = left.iter().position_min_by_key(|&&block| unplaced_above[block]) {
        let block = left.remove(next);
        below[block].iter().for_each(|&lower| unplaced_above[lower] -= 1);
        order.push(block);
    }
    order
}
