//! Dual ascent: each node that is read past hands its spare cost towards its root. The bound cannot fall.
//!
//! A chain takes a few passes this way, and a number of sweeps quadratic in its length otherwise.

use super::balance::Column;
use super::programme::Programme;
use super::round::{Origin, Round};

/// The ascent follows the nodes with a value above this, along clauses with less slack than that.
const NEARLY_TRUE: f64 = 0.9;
const NEARLY_TIGHT: f64 = 0.01;

pub(super) fn ascend(round: &mut Round) {
    let mut spare = round.programme.reduced_costs();
    spare[..Programme::FIRST as usize].fill(f64::INFINITY);
    round.programme.work += 6 * round.short_origins.len() as u64;
    hand_up(round, &mut spare);
    if hand_to_extensions(round, &mut spare) {
        hand_up(round, &mut spare);
    }
}

/// Lets each node whose parent is true hand all its spare cost to its class, if that is kept. The bound
/// stays, but the class's reduced cost now shows what dropping it would cost, so that it can be fixed.
pub(super) fn charge_kept_classes(Round { programme, short_origins, .. }: &mut Round) {
    let mut spare = programme.reduced_costs();
    programme.work += 4 * short_origins.len() as u64;
    for (place, origin) in short_origins.iter().enumerate() {
        let (parent, [kept, child]) = (programme.short_rows[place].negative, programme.short_rows[place].positives);
        if matches!(origin, Origin::Demand(_))
            && parent < Programme::FIRST
            && child >= Programme::FIRST
            && programme.value(kept) > 0.5
        {
            programme.short_rows[place].multiplier += std::mem::take(&mut spare[child as usize]).max(0.0);
        }
    }
}

/// From each node to its parent, deepest first, as far as keeping its class would cost more.
fn hand_up(Round { programme, short_origins, .. }: &mut Round, spare: &mut [f64]) {
    for (place, origin) in short_origins.iter().enumerate().rev() {
        let (parent, [kept, child]) = (programme.short_rows[place].negative, programme.short_rows[place].positives);
        let asked = if parent < Programme::FIRST { 1.0 } else { programme.value(parent) };
        if matches!(origin, Origin::Demand(_))
            && programme.value(child) > NEARLY_TRUE
            && programme.value(kept) + programme.value(child) < asked + NEARLY_TIGHT
        {
            let handed = spare[kept as usize].min(spare[child as usize]).max(0.0);
            programme.short_rows[place].multiplier += handed;
            move_spare(spare, &[kept, child], parent, handed);
        }
    }
}

/// From each node to the first that needs it as a suffix. Returns whether any had something to hand.
fn hand_to_extensions(Round { programme, short_origins, .. }: &mut Round, spare: &mut [f64]) -> bool {
    let is_suffix = |&place: &usize| matches!(short_origins[place], Origin::Suffix(_));
    let mut places: Vec<usize> = (0..short_origins.len()).filter(is_suffix).collect();
    places.retain(|&place| programme.value(programme.short_rows[place].negative) > NEARLY_TRUE);
    places.sort_by_key(|&place| if let Origin::Suffix(node) = short_origins[place] { node } else { 0 });
    let mut has_handed = false;
    for place in places {
        let (node, [suffix, _]) = (programme.short_rows[place].negative, programme.short_rows[place].positives);
        let handed = spare[suffix as usize];
        if handed > NEARLY_TIGHT && programme.value(suffix) < programme.value(node) + NEARLY_TIGHT {
            programme.short_rows[place].multiplier += handed;
            move_spare(spare, &[suffix], node, handed);
            has_handed = true;
        }
    }
    has_handed
}

fn move_spare(spare: &mut [f64], from: &[Column], to: Column, amount: f64) {
    from.iter().for_each(|&column| spare[column as usize] -= amount);
    spare[to as usize] += amount;
}
