//! Covers: if a class is not kept, then for each word that leads to it some state reads past a word of
//! that class which ends alike. `encodings/bounds.md` has the argument.

use std::cmp::Reverse;

use itertools::Itertools;

use super::classes::{Class, Classes, MOST_COST};
use super::endings::Endings;
use super::tries::{NodeId, Tries};
use crate::base::stop::Stop;

const NO_ROW: u32 = u32::MAX;

/// A price of this many times the class's state is sought. The surplus lets the class be fixed as kept.
const AMPLE: u64 = 200;

/// A class gets no more covers once their prices add up to this many times its state.
const ENOUGH: u64 = 4;

/// After this much work for each transition, endings grow no more. Else the time could be quadratic.
const WORK_PER_TRANSITION: u64 = 1000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cover {
    pub class: Class,
    /// The last group of its ending.
    pub group: usize,
    /// No node of the cover costs less. The multiplier stays within it, so that a node which is in no
    /// other row, or not made yet, has no reduced cost below 0 and can be left out.
    pub price: u64,
    /// The place and the number of the ending's other groups.
    earlier: (u32, u32),
}

/// In the order of their classes, and at most one for each class and last group.
#[derive(Clone, Debug, Default)]
pub(crate) struct Covers {
    pub rows: Vec<Cover>,
    groups: usize,
    /// By class, then group.
    row_of: Vec<u32>,
    /// Of one ending after another, each backwards.
    earlier_groups: Vec<u32>,
    is_held: Vec<bool>,
}

impl Covers {
    fn none(classes: &Classes) -> Self {
        let groups = classes.groups().len();
        let (row_of, is_held) = (vec![NO_ROW; classes.count() * groups], vec![false; classes.count()]);
        Self { groups, row_of, is_held, ..Self::default() }
    }

    /// With endings of one group, at the prices that take no search: a node costs at least its spellings.
    pub fn plain(classes: &Classes) -> Self {
        let (mut covers, needs_cover) = (Self::none(classes), classes.needing_cover());
        let mut is_entered = vec![false; covers.row_of.len()];
        let steps = classes.all().flat_map(|class| classes.steps(class));
        steps.filter(|&(_, to)| needs_cover[to]).for_each(|(group, to)| is_entered[to * covers.groups + group] = true);
        for place in is_entered.into_iter().positions(|is_entered| is_entered) {
            let (class, group) = (place / covers.groups, place % covers.groups);
            covers.push(class, &[group as u32], classes.weight(group));
        }
        covers
    }

    /// With longer endings where they raise a price.
    pub fn with_endings(classes: &Classes, stop: &Stop) -> Self {
        let mut by_size: Vec<usize> = (0..classes.groups().len()).collect();
        by_size.sort_by_key(|&group| Reverse(classes.weight(group)));
        if by_size.first().is_none_or(|&largest| classes.weight(largest) == 1) {
            return Self::plain(classes);
        }
        let (mut covers, mut endings) = (Self::none(classes), Endings::new(classes, &by_size));
        let most_work = WORK_PER_TRANSITION * covers.row_of.len() as u64;
        for class in classes.needing_cover().into_iter().positions(|needs_cover| needs_cover) {
            if class % 64 == 0 && stop.is_due() {
                break;
            }
            let (state, mut total) = (classes.root_cost(class), 0u64);
            for &group in &by_size {
                if total / ENOUGH < state && endings.enters(class, group) {
                    let sought = if endings.work < most_work { state.saturating_mul(AMPLE).min(MOST_COST) } else { 0 };
                    let (ending, price) = endings.find(class, group, sought.max(classes.weight(group)));
                    covers.push(class, ending, price);
                    total = total.saturating_add(price);
                }
            }
            covers.is_held[class] = total >= state;
        }
        covers
    }

    fn push(&mut self, class: Class, backwards: &[u32], price: u64) {
        let (group, earlier) = (backwards[0] as usize, (self.earlier_groups.len() as u32, backwards.len() as u32 - 1));
        self.earlier_groups.extend_from_slice(&backwards[1..]);
        self.row_of[class * self.groups + group] = self.rows.len() as u32;
        self.rows.push(Cover { class, group, price, earlier });
    }

    /// Whether the endings have shown the class's nodes to cost no less than its state.
    pub fn holds(&self, class: Class) -> bool {
        self.is_held.get(class) == Some(&true)
    }

    fn row(&self, class: Class, group: usize) -> Option<usize> {
        self.row_of.get(class * self.groups + group).filter(|&&row| row != NO_ROW).map(|&row| row as usize)
    }

    /// The groups of a cover's ending before its last, backwards.
    pub fn earlier_groups(&self, class: Class, group: usize) -> &[u32] {
        self.row(class, group).map_or(&[], |row| self.earlier_groups_of(row))
    }

    fn earlier_groups_of(&self, row: usize) -> &[u32] {
        let (start, count) = self.rows[row].earlier;
        &self.earlier_groups[start as usize..][..count as usize]
    }

    /// The cover that a node is in.
    pub fn row_of(&self, tries: &Tries, mut node: NodeId) -> Option<usize> {
        let (class, group, before) = (tries[node].class(), tries[node].group(), tries[node].depth().checked_sub(1)?);
        let row = self.row(class, group)?;
        let ends_alike = self.earlier_groups_of(row).iter().take(before).all(|&group| {
            node = tries[node].parent();
            tries[node].group() == group as usize
        });
        ends_alike.then_some(row)
    }

    /// The bound in which each class pays for its state or for its cheapest nodes, whichever is less.
    pub fn floor(&self, classes: &Classes, price: impl Fn(&Cover) -> u64) -> u64 {
        let of_class =
            |rows: &[Cover]| classes.root_cost(rows[0].class).min(rows.iter().map(&price).fold(0, u64::saturating_add));
        classes.forced_cost() + self.rows.chunk_by(|a, b| a.class == b.class).map(of_class).sum::<u64>()
    }

    /// Multipliers that give the floor, and show by how much it would rise if a class were dropped.
    pub fn floor_multipliers(&self) -> Vec<f64> {
        self.rows.iter().map(Cover::most_multiplier).collect()
    }
}

impl Cover {
    /// Beyond 2⁵³ the nearest float may be above the price.
    pub fn most_multiplier(&self) -> f64 {
        self.price.min(1 << 53) as f64
    }
}
