//! The ending of a cover: that it leads to the cover's class, and whether it alone shows the price to be right.
//!
//! A node that is as long as the ending has at least its spellings. The shorter ones are tried one by one.

use super::classes::{Classes, node_cost};
use super::failure::{Failure, go_on, require};
use crate::base::stop::Stop;
use crate::proof::format::PricedCover;

/// The covers whose endings do not show their prices. Their classes and groups exist.
pub(super) fn left_in_doubt<'c>(
    classes: &Classes,
    covers: &'c [PricedCover],
    stop: &Stop,
) -> Result<Vec<&'c PricedCover>, Failure> {
    // By class: the transitions into it, as group and source, in the order of the groups.
    let mut ways_in: Vec<Vec<(u32, u32)>> = vec![Vec::new(); classes.count()];
    let narrow = |number: usize| u32::try_from(number).expect("states and groups have 32 bits");
    for group in (0..classes.weights.len()).filter(|_| !covers.is_empty()) {
        (0..classes.count()).for_each(|from| ways_in[classes.step(from, group)].push((narrow(group), narrow(from))));
    }
    let sources = |class: usize, group: usize| {
        let ways = &ways_in[class];
        let later = ways[ways.partition_point(|way| (way.0 as usize) < group)..].iter();
        later.take_while(move |way| way.0 as usize == group).map(|way| way.1 as usize)
    };
    let mut in_doubt = Vec::new();
    for cover in covers {
        let (&PricedCover(class, last, price, _), ending) = (cover, cover.ending());
        let (mut roots, mut spellings, mut is_shown) = (vec![class], 1u64, true);
        for start in (0..ending.len()).rev() {
            go_on(stop)?;
            let word = &ending[start..];
            roots = roots.into_iter().flat_map(|root| sources(root, word[0])).collect();
            require!(!roots.is_empty(), "class {class} has no cover for group {last}: the ending does not lead there");
            spellings = spellings.saturating_mul(classes.weights[word[0]]);
            let is_dear = |&root: &usize| cost(classes, root, word, spellings).is_none_or(|cost| cost >= price);
            is_shown = is_shown && (spellings >= price || start > 0 && roots.iter().all(is_dear));
        }
        in_doubt.extend((!is_shown).then_some(cover));
    }
    Ok(in_doubt)
}

/// Of a word with these spellings, if it is essential at the root.
fn cost(classes: &Classes, root: usize, word: &[usize], spellings: u64) -> Option<u64> {
    let extend = |pair, (place, &group)| classes.extension(place == 0, pair, group);
    let pair = word.iter().enumerate().try_fold((root, root), extend)?;
    Some(node_cost(classes.continuations(false, pair), word.len() as u64, spellings))
}
