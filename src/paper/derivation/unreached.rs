//! What suppressing a state is sure to cost, whichever other states are kept.
//!
//! Some inner essential word leads to each suppressed state that can be reached. That word would
//! have been a label, and now its essential extensions are. The cheapest pair that the word can
//! have bounds the difference, so the search need not wait until it knows the word.

use rustc_hash::FxHashSet;

use super::pairs::{Arrival, Failure, Walk};
use super::table::{Choice, Table, kept_states};
use crate::base::limits::Limits;
use crate::base::ordering::Order;
use crate::base::stop::Stop;

/// Past this many steps × groups of letters, the bound is not worth its time.
const MOST_WORK: usize = 2_000_000;

/// One way in which an inner essential word can end.
struct Approach {
    /// The state before the last letter.
    before: u32,
    /// Where the word leads without its first letter, if it has more than one.
    shadow: Option<u32>,
    /// The least that such words add; `u64::MAX` if they cannot be inner.
    added: u64,
}

impl Approach {
    fn is_possible(&self, choices: &[Choice]) -> bool {
        match self.shadow {
            None => choices[self.before as usize] != Choice::Suppressed,
            Some(shadow) => [self.before, shadow].iter().all(|&state| choices[state as usize] != Choice::Kept),
        }
    }
}

/// For each state its approaches, cheapest first; none if nothing is known.
pub(super) struct Approaches(Vec<Vec<Approach>>);

impl Approaches {
    pub fn new(table: &Table, limits: &Limits, stop: &Stop) -> Self {
        let mut choices = table.forced_choices();
        let reachable = reachable(table, &choices);
        let mut lists: Vec<Vec<Approach>> = table.states().map(|_| Vec::new()).collect();
        let mut walk = Walk::default();
        for (before, one_letter, arrival) in possible_arrivals(table, &choices).unwrap_or_default() {
            // A list with an approach missing would bound too high.
            if stop.is_due() {
                lists.iter_mut().for_each(Vec::clear);
                break;
            }
            let (state, as_label) = (arrival.state as usize, arrival.least_cost(table, &choices));
            choices[state] = Choice::Suppressed;
            let added = match walk.run(table, &choices, [arrival].into_iter(), limits) {
                Ok(()) => walk.cost.saturating_sub(as_label),
                Err(Failure::Obstacle) => u64::MAX,
                Err(Failure::TooLarge(_)) => 0,
            };
            choices[state] = Choice::Open;
            if reachable[state] {
                lists[state].push(Approach { before, shadow: (!one_letter).then_some(arrival.shadow), added });
            }
        }
        lists.iter_mut().for_each(|list| list.order_by_key(|approach| approach.added));
        Self(lists)
    }

    /// A lower bound on what suppressing an open state adds; `u64::MAX` if it must be kept.
    pub fn least_added(&self, state: u32, choices: &[Choice]) -> u64 {
        self.0[state as usize]
            .iter()
            .find(|approach| approach.is_possible(choices))
            .map_or(0, |approach| approach.added)
    }
}

/// The last step of every inner essential word, with no more words than must take it together:
/// the state before it, whether it is the only step, and where it arrives.
fn possible_arrivals(table: &Table, choices: &[Choice]) -> Option<Vec<(u32, bool, Arrival)>> {
    let is_open =
        |arrival: &Arrival| choices[arrival.state as usize] == Choice::Open && arrival.state != arrival.shadow;
    let most_steps = MOST_WORK / table.weights().len().max(1);
    let sources = table.states().filter(|&state| Some(state) != table.nowhere());
    let first = sources.flat_map(|source| Arrival::leaving(table, source).map(move |(_, first)| (source, true, first)));
    let mut steps: Vec<_> = first.filter(|(_, _, arrival)| is_open(arrival)).take(most_steps + 1).collect();
    let (mut seen, mut done) = (FxHashSet::default(), 0);
    while let Some(&(_, _, arrival)) = steps.get(done) {
        done += 1;
        if steps.len() > most_steps {
            return None;
        }
        if seen.insert((arrival.state, arrival.shadow)) {
            let is_inner = |next: &Arrival| is_open(next) && choices[next.shadow as usize] != Choice::Kept;
            let longer = arrival.shortened().next(table).map(|(_, next)| next).filter(is_inner);
            steps.extend(longer.map(|next| (arrival.state, false, next)));
        }
    }
    Some(steps)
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
