//! That no node of a cover's class and last group costs less than its price, whether it has been made or not.
//!
//! The cost of a node depends on its class, its shadow, its length and its spellings, and grows with
//! the last two. So pairs of class and shadow are explored, shortest words first, and a pair is
//! followed again only for a word with fewer spellings than all before it.

use rustc_hash::FxHashMap;

use super::classes::{Classes, node_cost};
use super::failure::{Failure, go_on, require};
use crate::base::error::Error;
use crate::base::limits::{Limits, MAX_MEMORY};
use crate::base::stop::Stop;
use crate::proof::format::PricedCover;

const BYTES_PER_PAIR: u64 = 48;

/// What is known of a class and a shadow.
struct Pair {
    continuations: u64,
    fewest_spellings: u64,
}

/// The classes and groups of the covers exist, and no two covers have the same.
pub(super) fn check(classes: &Classes, covers: &[&PricedCover], limits: &Limits, stop: &Stop) -> Result<(), Failure> {
    let Some(highest) = covers.iter().map(|&&PricedCover(_, _, price, _)| price).max() else { return Ok(()) };
    let mut prices = vec![vec![0; classes.weights.len()]; classes.count()];
    covers.iter().for_each(|&&PricedCover(class, group, price, _)| prices[class][group] = price);

    let mut pairs: FxHashMap<(usize, usize), Pair> = FxHashMap::default();
    // The words one letter shorter than `length`, each as its class and shadow, and its spellings.
    let mut words: Vec<((usize, usize), u64)> = (0..classes.count()).map(|root| ((root, root), 1)).collect();
    let mut groups: Vec<(u64, usize)> = classes.weights.iter().copied().zip(0..=usize::MAX).collect();
    groups.sort_unstable();
    let mut length = 1;
    while !words.is_empty() {
        let mut longer = Vec::new();
        for (before, spellings) in words {
            go_on(stop)?;
            // Most groups lead to one pair, which is then looked up once.
            let mut latest = None;
            for &(weight, group) in &groups {
                let Some((class, shadow)) = classes.extension(length == 1, before, group) else { continue };
                let spellings = spellings.saturating_mul(weight);
                let is_barred = classes.accepts[class] || (length > 1 && classes.accepts[shadow]);
                if is_barred || spellings >= highest {
                    continue;
                }
                let continuations = match latest {
                    // That group has no more letters than this one.
                    Some((pair, continuations)) if pair == (class, shadow) => continuations,
                    _ => {
                        let pair = pairs.entry((class, shadow)).or_insert_with(|| Pair {
                            continuations: classes.continuations(false, (class, shadow)),
                            fewest_spellings: u64::MAX,
                        });
                        longer.extend((spellings < pair.fewest_spellings).then_some(((class, shadow), spellings)));
                        pair.fewest_spellings = pair.fewest_spellings.min(spellings);
                        pair.continuations
                    }
                };
                latest = Some(((class, shadow), continuations));
                let (cost, price) = (node_cost(continuations, length, spellings), prices[class][group]);
                require!(
                    cost >= price,
                    "class {class} and group {group} have a node of cost {cost}, below their price"
                );
            }
            if pairs.len().max(longer.len()).saturating_sub(classes.count()) as u64
                > limits.solver_bytes / BYTES_PER_PAIR
            {
                return Err(Error::past(MAX_MEMORY, "the prices take too many pairs of classes to check").into());
            }
        }
        longer.sort_unstable();
        longer.dedup_by_key(|&mut (pair, _)| pair);
        (words, length) = (longer, length.saturating_add(1));
    }
    Ok(())
}
