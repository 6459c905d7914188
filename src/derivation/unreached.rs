//! What suppressing a state is sure to cost, whichever other states are kept.
//!
//! Some inner essential word leads to each suppressed state that can be reached. That word would
//! have been a label, and now its essential extensions are. The cheapest pair that the word can
//! have bounds the difference, so the search need not wait until it knows the word.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::pairs::{Arrival, Failure, Walk};
use super::table::{Choice, Table, kept_states};
use crate::limits::Limits;

/// Past this many pairs × groups of letters, the bound is not worth its time.
const MOST_WORK: usize = 4_000_000;

/// For each state a lower bound on what its suppression adds; `u64::MAX` if it must be kept.
pub(super) fn suppression_costs(table: &Table, limits: &Limits) -> Vec<u64> {
    let mut choices = table.forced_choices();
    let mut costs = vec![None; choices.len()];
    let mut walk = Walk::default();
    for arrival in possible_arrivals(table, &choices).unwrap_or_default() {
        let (state, before) = (arrival.state as usize, arrival.least_cost(table, &choices));
        choices[state] = Choice::Suppressed;
        let added = match walk.run(table, &choices, [arrival].into_iter(), limits) {
            Ok(()) => walk.cost.saturating_sub(before),
            Err(Failure::Obstacle) => u64::MAX,
            Err(Failure::TooLarge(_)) => 0,
        };
        choices[state] = Choice::Open;
        costs[state] = Some(costs[state].map_or(added, |least: u64| least.min(added)));
    }
    let reachable = reachable(table, &choices);
    costs.into_iter().zip(reachable).map(|(cost, reachable)| cost.filter(|_| reachable).unwrap_or(0)).collect()
}

/// For each pair that an inner word can have, no more words than must arrive there together.
fn possible_arrivals(table: &Table, choices: &[Choice]) -> Option<Vec<Arrival>> {
    let is_open = |arrival: &Arrival| choices[arrival.state as usize] == Choice::Open;
    let sources = table.states().filter(|&state| Some(state) != table.nowhere());
    let first = sources.flat_map(|source| Arrival::leaving(table, source)).map(|(_, arrival)| arrival);
    let mut arrivals: Vec<Arrival> =
        first.filter(|arrival| is_open(arrival) && arrival.state != arrival.shadow).collect();
    let mut pending = VecDeque::from(arrivals.clone());
    let mut longer: FxHashMap<(u32, u32), Arrival> = FxHashMap::default();
    while let Some(arrival) = pending.pop_front() {
        if (arrivals.len() + longer.len()) * table.weights().len() > MOST_WORK {
            return None;
        }
        let inner = |next: &Arrival| is_open(next) && choices[next.shadow as usize] != Choice::Kept;
        for next in arrival.shortened().next(table).map(|(_, next)| next).filter(inner) {
            let known = longer.entry((next.state, next.shadow)).or_insert_with(|| {
                pending.push_back(next);
                next
            });
            *known = known.or_fewer(next);
        }
    }
    arrivals.extend(longer.into_values());
    Some(arrivals)
}

/// The states that can be reached from those that every set keeps.
fn reachable(table: &Table, choices: &[Choice]) -> Vec<bool> {
    let mut seen = vec![false; choices.len()];
    let mut pending: Vec<u32> = kept_states(choices).map(|state| state.0).collect();
    while let Some(state) = pending.pop() {
        pending.extend(table.row(state).iter().filter(|&&next| !std::mem::replace(&mut seen[next as usize], true)));
    }
    seen
}
