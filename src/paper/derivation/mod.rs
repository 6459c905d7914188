//! The paper's derivation of a DSA from a DFA, by keeping a suffix-tracking set of its states.
//!
//! Everything here works on the DFA as given, canonical or not. A partial DFA is
//! [completed](Dfa::completed) first, and its sink is the state after its last.
//!
//! ```
//! use dsamin::{Options, derivation, families};
//! let options = Options::default();
//! let canonical = derivation::best(&families::m_star(10, &options.limits)?, &options)?;
//! let refined = derivation::best(&families::m_star_star(10, &options.limits)?, &options)?;
//! assert!(canonical.is_best() && refined.is_best());
//! assert_eq!((canonical.dsa.size(), refined.dsa.size()), (67, 55));
//! # Ok::<(), dsamin::Error>(())
//! ```

mod allowance;
mod floor;
mod labels;
mod listing;
mod loops;
mod obstacle;
mod pairs;
mod search;
mod simple;
mod strategy;
mod table;
mod unreached;
mod useless;

pub(crate) use labels::{check_listable, labelled};
pub use listing::SimpleWords;
pub use obstacle::Obstacle;
pub use simple::{induced, simple_words};
pub(crate) use strategy::cheapest;
pub(crate) use table::Table;
pub use useless::without_useless_transitions;

use rustc_hash::FxHashSet;

use crate::automata::verifier::verify;
use crate::automata::{Dfa, Dsa, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::stop::Stop;
use crate::solve::terms::{EngineStatistics, Options};
use floor::Floor;
use pairs::Walk;
use table::checked_choices;

/// The smallest derived DSA that a search found, verified.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derived {
    /// The DSA. Its states have their names from the DFA.
    pub dsa: Dsa,
    /// The suffix-tracking set, in the order of the DSA's states.
    pub kept: Vec<State>,
    /// No DSA derived from this DFA is smaller. Other DSAs for the language may be.
    pub lower_bound: u64,
    /// First this search, as the engine `derivation`. Then, if it asked the general minimiser for a lower bound, what
    /// the engines did the last time.
    pub statistics: Vec<EngineStatistics>,
    /// The states and the size of the completed DFA.
    pub(super) dfa_figures: (usize, u64),
}

impl Derived {
    /// Whether the bounds meet, which proves that no set derives a smaller DSA from this DFA.
    pub fn is_best(&self) -> bool {
        self.lower_bound == self.dsa.size()
    }
}

/// The DSA derived from `dfa` with the set `kept`, verified, or what stops the set from being
/// suffix-tracking. The check takes polynomial time, and only the final labels are listed.
pub fn derive(dfa: &Dfa, kept: &[State], limits: &Limits) -> Result<Result<Dsa, Obstacle>> {
    let dfa = dfa.completed();
    let (choices, table) = (checked_choices(&dfa, kept)?, Table::for_dsa(&dfa, limits)?);
    match obstacle::find(&dfa, &table, &choices, limits)? {
        Some(obstacle) => Ok(Err(obstacle)),
        None => {
            let dsa = verified(&dfa, &table, kept, limits)?;
            check_listable(&dsa, limits).map(|()| Ok(dsa))
        }
    }
}

/// The smallest DSA that can be derived from `dfa`, or the best found if stopped first.
///
/// The search is its own, so an outside solver and the direct encoding are refused. The other
/// options on solvers go to the general minimiser, which lends it lower bounds.
pub fn best(dfa: &Dfa, options: &Options) -> Result<Derived> {
    options.require_built_in("deriving a DSA")?;
    options.backend.check()?;
    let mut floor = Floor::new(dfa, options);
    let mut derived = best_with(dfa, None, || floor.raise(), options, &options.start())?;
    check_listable(&derived.dsa, &options.limits)?;
    let is_lent = !derived.statistics[0].gave_lower_bound;
    derived.statistics.extend(floor.statistics.into_iter().map(|engine| EngineStatistics {
        gave_lower_bound: engine.gave_lower_bound && is_lent,
        gave_upper_bound: false,
        ..engine
    }));
    Ok(derived)
}

/// [`best`], given a set to try first and a source of sizes that no DSA is below.
pub(crate) fn best_with(
    dfa: &Dfa,
    hint: Option<&[State]>,
    floor: impl FnMut() -> u64,
    options: &Options,
    stop: &Stop,
) -> Result<Derived> {
    let dfa = dfa.completed();
    let table = Table::for_dsa(&dfa, &options.limits.until(stop))?;
    let found = cheapest(&table, hint, floor, options, stop);
    let dsa = verified(&dfa, &table, &found.kept, &options.limits)?;
    if dsa.size() != found.cost {
        return Err(Error::internal(format!("a derived DSA of size {} was counted as {}", dsa.size(), found.cost)));
    }
    let (statistics, dfa_figures) = (vec![found.statistics], (dfa.state_count(), dfa.size()));
    Ok(Derived { dsa, kept: found.kept, lower_bound: found.lower_bound, statistics, dfa_figures })
}

/// The tracking DFA of `dsa`, and the states in it that are states of `dsa`.
///
/// If `dsa` is well-formed and has no useless transition or unreachable state, as is so for a
/// minimal one, [`derive`](fn@derive) gives it back from these two.
pub fn refinement(dsa: &Dsa, limits: &Limits) -> Result<(Dfa, Vec<State>)> {
    let tracking = dsa.tracking_dfa(limits)?;
    let names: FxHashSet<_> = dsa.states().map(|state| dsa.name(state)).collect();
    let kept = tracking.states().filter(|&state| names.contains(&tracking.name(state))).collect();
    Ok((tracking, kept))
}

fn verified(dfa: &Dfa, table: &Table, kept: &[State], limits: &Limits) -> Result<Dsa> {
    let dsa = labelled(dfa, table, kept, limits)?;
    // The limits are for inputs, and a tracking DFA has a copy of each state.
    let roomier = Limits {
        states: limits.states.saturating_mul(2),
        table_entries: limits.table_entries.saturating_mul(2),
        ..limits.clone()
    };
    verify(&dsa, dfa, &roomier)?;
    Ok(dsa)
}

/// The size of the DGA that keeps these states, or another state that cannot be suppressed.
pub(crate) fn size_of_dga(table: &Table, kept: &[State], limits: &Limits) -> Result<Result<u64, State>> {
    let (choices, mut walk) = (table.choices(kept), Walk::default());
    if let Some(state) = table.first_missing(&choices) {
        return Ok(Err(state));
    }
    if walk.passes(table, &choices, limits)? {
        return Ok(Ok(walk.cost.saturating_add(kept.len() as u64)));
    }
    let on_cycle = walk.state_visited_twice().ok_or_else(|| Error::internal("no cycle stops the suppression"))?;
    Ok(Err(State(on_cycle)))
}
