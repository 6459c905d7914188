//! Deterministic generalized automata (DGAs), after Giammarresi and Montalbano.
//!
//! The searches suppress states of the trim canonical DFA. A set of states can be suppressed if it
//! holds no cycle, no accepting state and not the initial one. No other DGA has fewer states or a
//! smaller size than the best such one: `docs/paper.md` has the proof.
//!
//! They use no solver, so an outside one and the direct encoding are refused.
//!
//! ```
//! use dsamin::{Options, dga, families};
//! let options = Options::default();
//! let dfa = families::ends_with_alphabet(2, &options.limits)?;
//! let fewest = dga::fewest_states(&dfa, &options)?;
//! assert!(fewest.proved);
//! assert_eq!(fewest.to_dga(&options.limits)?.state_count(), 3);
//! # Ok::<(), dsamin::Error>(())
//! ```

mod digraph;
mod feedback;
mod model;

pub use model::Dga;
use model::not_suppressible;

use crate::automata::{Dfa, State, check_state};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::stop::Stop;
use crate::paper::derivation::{Table, cheapest, check_listable, labelled, size_of_dga};
use crate::solve::terms::{Bounds, Options};

/// A DGA that a search found, measured but not written out: its labels can be exponentially many.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Suppression {
    /// The trim canonical DFA.
    pub trim: Dfa,
    /// Its states that are not suppressed, in order.
    pub kept: Vec<State>,
    /// States + edges + total label length, saturating.
    pub size: u64,
    /// Whether the search finished, so that nothing is better by its measure.
    pub proved: bool,
}

impl Suppression {
    /// The DGA, checked against the DFA.
    pub fn to_dga(&self, limits: &Limits) -> Result<Dga> {
        keeping(&self.trim, &self.kept, limits)
    }
}

/// The DGA that is left of `dfa`, as given, when all states but `kept` are suppressed at once;
/// checked against it. The error names a state that cannot be suppressed.
pub fn keeping(dfa: &Dfa, kept: &[State], limits: &Limits) -> Result<Dga> {
    kept.iter().try_for_each(|&state| check_state(state, dfa.state_count()))?;
    let table = Table::for_dga(dfa);
    if let Err(state) = size_of_dga(&table, kept, limits)? {
        return Err(not_suppressible(&dfa.name(state), state == dfa.initial(), dfa.is_accepting(state)));
    }
    let dga = Dga { parts: labelled(dfa, &table, kept, limits)? };
    check_listable(&dga.parts, limits)?;
    match dga.to_dfa(limits)?.difference(dfa) {
        None => Ok(dga),
        Some(_) => Err(Error::internal("the DGA differs from its input")),
    }
}

/// A DGA with the fewest states for the language of `dfa`, or the best found if stopped first.
/// Others with as few states may be smaller in size. Progress is told in numbers of states.
pub fn fewest_states(dfa: &Dfa, options: &Options) -> Result<Suppression> {
    let (trim, stop) = start(dfa, options)?;
    fewest_states_until(trim, options, &stop)
}

/// A DGA of the smallest size for the language of `dfa`, or the best found if stopped first.
pub fn smallest(dfa: &Dfa, options: &Options) -> Result<Suppression> {
    let (trim, stop) = start(dfa, options)?;
    Ok(smallest_until(trim, None, options, &stop))
}

fn start(dfa: &Dfa, options: &Options) -> Result<(Dfa, Stop)> {
    options.require_built_in("finding a DGA")?;
    let stop = options.start();
    Ok((trim(&dfa.canonical_in_time(&options.limits.until(&stop))?)?, stop))
}

pub(crate) fn fewest_states_until(trim: Dfa, options: &Options, stop: &Stop) -> Result<Suppression> {
    let free = |state: State| state != trim.initial() && !trim.is_accepting(state);
    let forced = trim.states().filter(|&state| !free(state)).count();
    let report = |lower: usize, upper: usize| {
        options.progress.iter().for_each(|progress| progress(Bounds { lower: lower as u64, upper: upper as u64 }));
    };
    report(forced, trim.state_count());
    let targets = |source| trim.groups().firsts().map(move |letter| (source, letter));
    let steps = trim.states().filter(|&source| free(source)).flat_map(targets);
    let arcs =
        steps.filter_map(|(source, letter)| Some((source.0, trim.target(source, letter).filter(|&q| free(q))?.0)));
    let all_free = || (trim.states().filter(|&state| free(state)).map(|state| state.0).collect(), 0);
    let (on_cycles, lower_bound) =
        feedback::feedback_set(arcs, options.limits.solver_bytes, stop).unwrap_or_else(all_free);
    let proved = on_cycles.len() == lower_bound;
    let mut kept: Vec<State> = trim.states().filter(|&q| !free(q)).chain(on_cycles.into_iter().map(State)).collect();
    kept.sort_unstable();
    report(forced + lower_bound, kept.len());
    let size = size_of_dga(&Table::for_dga(&trim), &kept, &options.limits)?;
    let size = size.map_err(|_| Error::internal("the suppressed states hold a cycle"))?;
    Ok(Suppression { trim, kept, size, proved })
}

pub(crate) fn smallest_until(trim: Dfa, hint: Option<&[State]>, options: &Options, stop: &Stop) -> Suppression {
    let found = cheapest(&Table::for_dga(&trim), hint, || 0, options, stop);
    Suppression { trim, kept: found.kept, size: found.cost, proved: found.cost == found.lower_bound }
}

/// The canonical DFA without its sink; for the empty language, one state and no transition.
/// States keep the names that they have in the canonical DFA.
pub fn trim(dfa: &Dfa) -> Result<Dfa> {
    dfa.canonical().without_sink()
}
