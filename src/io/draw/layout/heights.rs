//! The height of every slot: straight rows first, then the rows as close as their sizes allow.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;

use super::layers::{Layers, Link};
use crate::base::ordering::Ordered;

/// Between two slots of a column, and the more between two states.
const CLEARANCE: f64 = 13.0;
const STATE_CLEARANCE: f64 = 20.0;
const ROUNDS: usize = 600;

/// What is kept level before all else.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    /// The longest path of short links.
    Spine,
    /// The links that skip a column of states, which then need less room to climb.
    LongLinks,
}

/// Heights that keep each column in order, given how far each slot reaches up and down.
pub fn heights(layers: &Layers, rows: &[usize], reach: &[[f64; 2]]) -> Vec<f64> {
    let count = rows.iter().max().map_or(0, |last| last + 1);
    let mut gaps = BTreeMap::new();
    for (&upper, &lower) in layers.columns.iter().flat_map(|column| column.iter().tuple_windows()) {
        let clearance = if upper.max(lower) < layers.states { STATE_CLEARANCE } else { CLEARANCE };
        let gap = gaps.entry((rows[upper], rows[lower])).or_insert(0.0);
        *gap = f64::max(*gap, reach[upper][1] + clearance + reach[lower][0]);
    }
    let gaps = gaps.into_iter().map(|((upper, lower), least)| Gap { upper, lower, least }).collect_vec();
    let joins = layers.links.iter().flat_map(|link| link.slots.windows(2));
    let springs = joins.map(|pair| (rows[pair[0]], rows[pair[1]])).filter(|(a, b)| a != b).collect_vec();
    let heights = settle(count, &springs, &gaps);
    rows.iter().map(|&row| heights[row]).collect()
}

/// For each slot, the row of slots that share its height. Rows never cross, so they can be stacked.
pub fn straight_rows(layers: &Layers, level: Level) -> Vec<usize> {
    let positions = layers.positions();
    let mut chosen: Vec<Vec<(usize, usize)>> = vec![Vec::new(); layers.columns.len()];
    let mut choose = |chain: &[usize]| {
        let fits = |pair: &[usize]| {
            chosen[layers.slots[pair[0]].column].iter().all(|&(left, right)| {
                left != pair[0] && positions[left].cmp(&positions[pair[0]]) == positions[right].cmp(&positions[pair[1]])
            })
        };
        if chain.windows(2).all(fits) {
            chain.windows(2).for_each(|pair| chosen[layers.slots[pair[0]].column].push((pair[0], pair[1])));
        }
    };
    let mut ahead = vec![0; layers.states];
    let short = layers.links.iter().filter(|link| link.slots.len() == 3);
    for [left, right] in short.clone().map(Link::ends).ordered_by_key(|ends| Reverse(layers.slots[ends[0]].column)) {
        ahead[left] = ahead[left].max(ahead[right] + 1);
    }
    let off_centre = |link: &Link| {
        let siblings = &layers.slots[link.slots[0]].neighbours[1];
        let above = siblings.iter().filter(|&&other| positions[other] < positions[link.slots[1]]).count();
        (2 * above + 1).abs_diff(siblings.len())
    };
    let spine = short.ordered_by_key(|link| (Reverse(ahead[link.slots[2]]), off_centre(link)));
    spine.filter(|_| level == Level::Spine).for_each(|link| choose(&link.slots));
    for link in &layers.links {
        link.inner().windows(2).for_each(&mut choose);
    }
    for link in layers.links.iter().ordered_by_key(|link| link.slots.len()) {
        // Of many links at a state only one can be level, so there the springs decide.
        for (side, end) in [(0, &link.slots[link.slots.len() - 2..]), (1, &link.slots[..2])] {
            if level == Level::Spine || layers.slots[end[1 - side]].neighbours[side].len() == 1 {
                choose(end);
            }
        }
    }
    let mut rows: Vec<usize> = (0..layers.slots.len()).collect();
    chosen.into_iter().flatten().for_each(|(left, right)| rows[right] = rows[left]);
    let firsts = rows.iter().copied().sorted_unstable().dedup().collect_vec();
    rows.iter().map(|row| firsts.partition_point(|first| first < row)).collect()
}

/// One row must lie at least this far below another.
struct Gap {
    upper: usize,
    lower: usize,
    least: f64,
}

/// Minimises the squared lengths of the springs under the gaps, by alternating directions (ADMM).
fn settle(rows: usize, springs: &[(usize, usize)], gaps: &[Gap]) -> Vec<f64> {
    const STIFFNESS: f64 = 3.0;
    let mut heights = vec![0.0; rows];
    push_apart(&mut heights, gaps);
    let mut debts = vec![0.0; gaps.len()];
    for _ in 0..ROUNDS {
        // For each row, the sum of the forces on it and of their stiffnesses.
        let mut pulls = vec![(0.0, 1.0); rows];
        let mut pull = |upper: usize, lower: usize, stretch: f64, stiffness: f64| {
            pulls[upper] = (pulls[upper].0 + stiffness * stretch, pulls[upper].1 + stiffness);
            pulls[lower] = (pulls[lower].0 - stiffness * stretch, pulls[lower].1 + stiffness);
        };
        springs.iter().for_each(|&(a, b)| pull(a, b, heights[b] - heights[a], 1.0));
        for (gap, debt) in gaps.iter().zip(&mut debts) {
            let slack = heights[gap.lower] - heights[gap.upper] - gap.least;
            let paid = f64::min(*debt + slack, 0.0);
            pull(gap.upper, gap.lower, 2.0 * paid - *debt, STIFFNESS);
            *debt = paid;
        }
        heights.iter_mut().zip(pulls).for_each(|(height, (force, stiffness))| *height += 0.5 * force / stiffness);
    }
    push_apart(&mut heights, gaps);
    heights
}

/// Moves rows down until every gap holds, which ends because the gaps form no cycle.
fn push_apart(heights: &mut [f64], gaps: &[Gap]) {
    let mut moved = true;
    while std::mem::take(&mut moved) {
        for gap in gaps {
            if heights[gap.lower] < heights[gap.upper] + gap.least {
                heights[gap.lower] = heights[gap.upper] + gap.least;
                moved = true;
            }
        }
    }
}
