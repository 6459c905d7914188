//! Covers: if a class is not kept, then for each group that leads to it some state reads past a word of
//! that class which ends in that group. `encodings/bounds.md` has the argument.

use crate::solve::encoding::{Class, Classes, NodeId, Pricing, Tries};

const NO_ROW: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cover {
    pub class: Class,
    pub group: usize,
    /// No node of the cover costs less. The multiplier stays within it, so that a node which is in no
    /// other row, or not made yet, has no reduced cost below 0 and can be left out.
    pub price: u64,
}

/// In the order of class, then group.
#[derive(Clone, Debug, Default)]
pub(super) struct Covers {
    pub rows: Vec<Cover>,
    /// By class, then group.
    row_of: Vec<u32>,
}

impl Covers {
    /// At the prices that take no search: a node costs at least its spellings.
    pub fn new(classes: &Classes) -> Self {
        let (groups, needs_cover) = (classes.groups().len(), classes.needing_cover());
        let mut row_of = vec![NO_ROW; classes.count() * groups];
        let steps = classes.all().flat_map(|class| classes.steps(class));
        steps.filter(|&(_, to)| needs_cover[to]).for_each(|(group, to)| row_of[to * groups + group] = 0);
        let mut rows = Vec::new();
        for (place, row) in row_of.iter_mut().enumerate().filter(|(_, row)| **row != NO_ROW) {
            *row = rows.len() as u32;
            rows.push(Cover { class: place / groups, group: place % groups, price: classes.weight(place % groups) });
        }
        Self { rows, row_of }
    }

    /// The cover that a node other than a root is in.
    pub fn row_of(&self, tries: &Tries, node: NodeId) -> Option<usize> {
        let place = tries[node].class() * tries.classes().groups().len() + tries[node].group();
        self.row_of.get(place).filter(|&&row| row != NO_ROW).map(|&row| row as usize)
    }

    pub fn repriced(&self, pricing: &Pricing) -> Vec<Cover> {
        self.rows
            .iter()
            .map(|row| Cover { price: row.price.max(pricing.price(row.class, row.group)), ..*row })
            .collect()
    }
}

/// The multipliers with which each class pays for its state or for its cheapest nodes, whichever is less.
pub(super) fn floor_multipliers(rows: &[Cover], classes: &Classes) -> Vec<f64> {
    let mut multipliers = Vec::with_capacity(rows.len());
    for rows in rows.chunk_by(|a, b| a.class == b.class) {
        let nodes: f64 = rows.iter().map(|row| row.price as f64).sum();
        let share = (classes.root_cost(rows[0].class) as f64 / nodes).min(1.0);
        multipliers.extend(rows.iter().map(|row| row.price as f64 * share));
    }
    multipliers
}
