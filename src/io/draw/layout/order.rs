//! The order within each column, chosen for few crossings: barycentre sweeps from seeded starts, then sifting.

use itertools::Itertools;

use super::layers::Layers;
use super::sifting::Stack;
use crate::base::ordering::{Order, Ordered};
use crate::base::random::Random;

const SWEEPS: usize = 4;
/// Starts × states and links: a small picture gets many starts, a large one a few.
const EFFORT: usize = 300;
/// Sifting ends after so many rounds in a row that save nothing, or so many in all.
const IDLE_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 16;

/// Returns how many crossings are left.
pub fn reduce_crossings(layers: &mut Layers) -> usize {
    let mut best = (crossings(layers), layers.columns.clone());
    let mut random = Random::new(1);
    let mut keep_if_better = |layers: &Layers| {
        let count = crossings(layers);
        if count < best.0 {
            best = (count, layers.columns.clone());
        }
        best.0
    };
    for _ in 0..(EFFORT / (layers.states + layers.links.len())).clamp(1, 12) {
        (0..SWEEPS).for_each(|sweep| sweep_columns(layers, sweep % 2));
        if keep_if_better(layers) == 0 {
            break;
        }
        sift(layers, &mut random);
        keep_if_better(layers);
        shuffle(layers, &mut random);
    }
    layers.columns = best.1;
    best.0
}

fn sift(layers: &mut Layers, random: &mut Random) {
    let (mut stack, mut idle) = (Stack::of(layers), 0);
    for _ in 0..MOST_ROUNDS {
        idle = if stack.sift(random) == 0 { idle + 1 } else { 0 };
        if idle == IDLE_ROUNDS {
            break;
        }
    }
    stack.apply(layers);
}

/// A random order in which each link keeps one height.
fn shuffle(layers: &mut Layers, random: &mut Random) {
    let mut keys: Vec<u64> = layers.slots.iter().map(|_| random.next()).collect();
    for link in &layers.links {
        let key = random.next();
        link.inner().iter().for_each(|&slot| keys[slot] = key);
    }
    layers.columns.iter_mut().for_each(|column| column.order_by_key(|&slot| keys[slot]));
}

/// Sorts each column by the one on its `side`, then swaps neighbours while that helps.
fn sweep_columns(layers: &mut Layers, side: usize) {
    let mut positions = layers.positions();
    let (slots, count) = (&layers.slots, layers.columns.len());
    for step in 0..count {
        let column = &mut layers.columns[if side == 0 { step } else { count - 1 - step }];
        let centre = |&slot: &usize| {
            let neighbours = &slots[slot].neighbours[side];
            neighbours.iter().map(|&other| positions[other] as f64).sum::<f64>() / neighbours.len() as f64
        };
        // A slot with nothing on that side stays where it is.
        let places = column.iter().positions(|&slot| !slots[slot].neighbours[side].is_empty()).collect_vec();
        let sorted = places.iter().map(|&place| column[place]).ordered_by(|a, b| centre(a).total_cmp(&centre(b)));
        places.iter().zip(sorted).for_each(|(&place, slot)| column[place] = slot);
        column.iter().enumerate().for_each(|(position, &slot)| positions[slot] = position);
    }
    for column in &mut layers.columns {
        for lower in (1..column.len()).chain((1..column.len()).rev()) {
            let crossed = |upper: usize, lower: usize| -> usize {
                let pairs = |side: usize| {
                    slots[upper].neighbours[side].iter().cartesian_product(&slots[lower].neighbours[side])
                };
                pairs(0).chain(pairs(1)).filter(|&(&a, &b)| positions[a] > positions[b]).count()
            };
            let (a, b) = (column[lower - 1], column[lower]);
            if crossed(b, a) < crossed(a, b) {
                column.swap(lower - 1, lower);
                positions.swap(a, b);
            }
        }
    }
}

fn crossings(layers: &Layers) -> usize {
    let positions = layers.positions();
    let mut count = 0;
    for column in &layers.columns {
        let mut ends: Vec<usize> = Vec::new();
        for &slot in column {
            for end in layers.slots[slot].neighbours[1].iter().map(|&other| positions[other]).sorted_unstable() {
                let place = ends.partition_point(|&earlier| earlier <= end);
                count += ends.len() - place;
                ends.insert(place, end);
            }
        }
    }
    count
}
