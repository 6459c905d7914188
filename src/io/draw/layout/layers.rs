//! Columns from left to right: states in the even ones, labels in the odd ones.
//!
//! An edge takes a slot in every column that it crosses, so that nothing else is put in its way.

use std::collections::BTreeMap;

use crate::base::ordering::Ordered;

/// The one or two edges between two different states, which run side by side.
pub struct Link {
    /// The edge that runs to the right.
    pub forward: Option<usize>,
    /// The edge that runs to the left.
    pub backward: Option<usize>,
    /// From the left state to the right one.
    pub slots: Vec<usize>,
    /// The position in `slots` of the labels, which is odd.
    pub labelled: usize,
}

impl Link {
    /// The slots between the states.
    pub fn inner(&self) -> &[usize] {
        &self.slots[1..self.slots.len() - 1]
    }

    pub fn ends(&self) -> [usize; 2] {
        [self.slots[0], self.slots[self.slots.len() - 1]]
    }
}

#[derive(Clone, Default)]
pub struct Slot {
    pub column: usize,
    /// The slots joined to this one in the column to its left, and in that to its right.
    pub neighbours: [Vec<usize>; 2],
}

/// Slot `i` is state `i`; the slots of links follow.
pub struct Layers {
    pub states: usize,
    pub slots: Vec<Slot>,
    pub links: Vec<Link>,
    /// Each from top to bottom.
    pub columns: Vec<Vec<usize>>,
}

impl Layers {
    pub fn new(ranks: &[usize], edges: &[(usize, usize)]) -> Self {
        let mut slots: Vec<Slot> = ranks.iter().map(|rank| Slot { column: 2 * rank, ..Slot::default() }).collect();
        let mut links = BTreeMap::new();
        for (edge, &(source, target)) in edges.iter().enumerate().filter(|(_, (source, target))| source != target) {
            let forward = ranks[source] < ranks[target];
            let (left, right) = if forward { (source, target) } else { (target, source) };
            let link = links.entry((left, right)).or_insert_with(|| {
                let first = slots.len();
                slots.extend((2 * ranks[left] + 1..2 * ranks[right]).map(|column| Slot { column, ..Slot::default() }));
                let chain = [left].into_iter().chain(first..slots.len()).chain([right]).collect();
                Link { forward: None, backward: None, slots: chain, labelled: 1 }
            });
            *(if forward { &mut link.forward } else { &mut link.backward }) = Some(edge);
        }
        let links: Vec<Link> = links.into_values().collect();
        for pair in links.iter().flat_map(|link| link.slots.windows(2)) {
            slots[pair[0]].neighbours[1].push(pair[1]);
            slots[pair[1]].neighbours[0].push(pair[0]);
        }
        let mut columns = vec![Vec::new(); slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0)];
        slots.iter().enumerate().for_each(|(index, slot)| columns[slot.column].push(index));
        Self { states: ranks.len(), slots, links, columns }
    }

    /// Puts the labels of each link, given the width of each edge's, where they widen a column least, and of such
    /// columns in the one nearest its middle.
    pub fn place_labels(&mut self, widths: &[f64]) {
        let width =
            |link: &Link| link.forward.iter().chain(&link.backward).map(|&edge| widths[edge]).fold(0.0, f64::max);
        let mut room = vec![0.0; self.columns.len()];
        // Short links have no choice; then the widest go first.
        let is_long = |link: &Link| link.slots.len() > 3;
        for link in
            self.links.iter_mut().ordered_by(|a, b| is_long(a).cmp(&is_long(b)).then(width(b).total_cmp(&width(a))))
        {
            let column = |position: usize| self.slots[link.slots[position]].column;
            let cost = |&position: &usize| {
                (
                    (width(link) - room[column(position)]).max(0.0) as usize,
                    (2 * position + 1).abs_diff(link.slots.len()),
                )
            };
            let best = (1..link.slots.len() - 1).step_by(2).min_by_key(cost).unwrap_or(1);
            room[column(best)] = width(link).max(room[column(best)]);
            link.labelled = best;
        }
    }

    /// For each slot, how many lie above it.
    pub fn positions(&self) -> Vec<usize> {
        let mut positions = vec![0; self.slots.len()];
        for column in &self.columns {
            column.iter().enumerate().for_each(|(position, &slot)| positions[slot] = position);
        }
        positions
    }
}
