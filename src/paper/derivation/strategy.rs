//! Shares the time between the exact search and searches near the best set.

use std::time::{Duration, Instant};

use super::search::{Search, Tree};
use super::table::{Choice, Table};
use crate::automata::State;
use crate::base::limits::Limits;
use crate::base::random::Random;
use crate::base::stop::Stop;
use crate::solve::terms::{Bounds, EngineStatistics, Options};

/// Nodes of the exact search in one turn.
const EXACT_NODES: usize = 1000;
/// Nodes of one search near the best set.
const NEARBY_NODES: usize = 200;
/// The most states that such a search decides anew.
const NEARBY_STATES: usize = 40;
/// The most turns that the exact search gets in a row, when nothing is found nearby.
const MOST_TURNS: usize = 16;
/// The bytes that the search may come to hold for each entry that one walk is allowed: it has two walks.
const BYTES_PER_ENTRY: u64 = 12;

/// The cheapest set found, and what every set costs at least.
pub(crate) struct Cheapest {
    pub kept: Vec<State>,
    pub cost: u64,
    pub lower_bound: u64,
    pub statistics: EngineStatistics,
}

/// Searches for the cheapest set. `hint` is a set to try first, with the initial and the accepting
/// states in it. Between turns, `floor` is asked for a cost that no set is below.
pub(crate) fn cheapest(
    table: &Table,
    hint: Option<&[State]>,
    mut floor: impl FnMut() -> u64,
    options: &Options,
    stop: &Stop,
) -> Cheapest {
    let (start, mut in_floor) = (Instant::now(), Duration::ZERO);
    let room = usize::try_from(options.limits.solver_bytes / BYTES_PER_ENTRY).unwrap_or(usize::MAX);
    let limits = Limits { table_entries: options.limits.table_entries.min(room), ..options.limits.clone() };
    let in_time = limits.until(stop);
    // The first sets are tried whatever the time: they cost no more than writing an answer does.
    let mut search = Search::new(table, &limits, stop);
    if let Some(hint) = hint {
        search.offer(hint);
    }
    search.limits = &in_time;
    let (mut reported, mut lower_bound_moves) = (Bounds { lower: 0, upper: 0 }, 0);
    let mut report = |tree: &Tree, least: u64, upper: u64| {
        let bounds = Bounds { lower: tree.lower_bound().max(least).min(upper), upper };
        lower_bound_moves += u64::from(bounds.lower > reported.lower.max(least));
        if std::mem::replace(&mut reported, bounds) != bounds {
            options.progress.iter().for_each(|progress| progress(bounds));
        }
        bounds.lower
    };
    let mut tree = Tree::new(table.forced_choices());
    let (mut random, mut turns, mut least) = (Random::new(0), 1, 0);
    while search.best_cost > least && !stop.is_due() {
        search.advance(&mut tree, EXACT_NODES * turns);
        if tree.is_finished() || stop.is_due() {
            break;
        }
        let before = search.best_cost;
        for _ in (0..2 * EXACT_NODES / NEARBY_NODES).take_while(|_| !stop.is_due()) {
            let mut nearby = Tree::new(reopened(table, &search.best, &mut random));
            search.advance(&mut nearby, NEARBY_NODES);
        }
        turns = if search.best_cost < before { 1 } else { MOST_TURNS.min(turns + 1) };
        report(&tree, least, search.best_cost);
        if !stop.is_due() {
            let asked = Instant::now();
            least = floor();
            in_floor += asked.elapsed();
        }
    }
    let lower_bound = report(&tree, least, search.best_cost);
    let statistics = EngineStatistics {
        engine: "derivation",
        work: search.work(),
        seconds: start.elapsed().saturating_sub(in_floor).as_secs_f64(),
        lower_bound_moves,
        upper_bound_moves: search.improvements,
        gave_lower_bound: lower_bound > least,
        gave_upper_bound: true,
    };
    Cheapest { kept: search.best, cost: search.best_cost, lower_bound, statistics }
}

/// The choices of `kept`, with those along some short random runs open again.
fn reopened(table: &Table, kept: &[State], random: &mut Random) -> Vec<Choice> {
    let (forced, mut choices) = (table.forced_choices(), table.choices(kept));
    let free: Vec<u32> = table.states().filter(|&state| forced[state as usize] == Choice::Open).collect();
    let mut visited = vec![free[random.below(free.len())]];
    for _ in 0..2 * NEARBY_STATES {
        let row = table.row(visited[random.below(visited.len())]);
        let next = row.get(random.below(row.len())).filter(|next| !visited.contains(next));
        visited.push(next.copied().unwrap_or_else(|| free[random.below(free.len())]));
    }
    let reopenable = visited.iter().filter(|&&state| forced[state as usize] == Choice::Open);
    reopenable.take(NEARBY_STATES).for_each(|&state| choices[state as usize] = Choice::Open);
    choices
}
