//! The sizes of one language's automata in each of the paper's models.
//!
//! ```
//! use dsamin::{Options, comparison, families};
//! let options = Options::default();
//! let sizes = comparison::compare(&families::m_star(10, &options.limits)?, &options)?;
//! assert_eq!((sizes.complete_dfa.size, sizes.trim_dfa.size), (105, 105));
//! # Ok::<(), dsamin::Error>(())
//! ```

use std::time::Instant;

use crate::automata::{Dfa, Dsa};
use crate::base::error::{Error, Result};
use crate::paper::derivation::best_with;
use crate::paper::dga::{self, Suppression};
use crate::solve::questions::minimum::minimize;
use crate::solve::terms::{EngineStatistics, Options};

/// How large one automaton is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figure {
    /// The number of states.
    pub states: usize,
    /// States + transitions + total label length, saturating.
    pub size: u64,
    /// Whether it is proved minimal, in the sense that its field of [`Comparison`] names.
    pub proved: bool,
}

/// One language in each model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The number of letters in the alphabet.
    pub letters: u64,
    /// Minimal in states and size among complete DFAs.
    pub complete_dfa: Figure,
    /// Minimal in states and size among all DFAs.
    pub trim_dfa: Figure,
    /// Minimal in states among DGAs. Its size is not minimal in any sense.
    pub fewest_states_dga: Figure,
    /// Minimal in size among DGAs.
    pub smallest_dga: Figure,
    /// Minimal in size among the DSAs derived from the canonical DFA.
    pub derived_dsa: Figure,
    /// Minimal in size among all DSAs.
    pub minimal_dsa: Figure,
    /// No DSA for the language is smaller.
    pub lower_bound: u64,
    /// Whether that bound, and with it what is proved of the two DSAs, rests on the word of an
    /// [outside solver](crate::Options::external).
    pub lower_bound_on_trust: bool,
    /// What each engine did in the search for the minimal DSA.
    pub statistics: Vec<EngineStatistics>,
}

impl Comparison {
    /// Whether every figure is proved.
    pub fn is_proved(&self) -> bool {
        [self.fewest_states_dga, self.smallest_dga, self.derived_dsa, self.minimal_dsa].iter().all(|each| each.proved)
    }
}

/// Measures the language of `dfa` in each model. The four searches share the time limit: each gets
/// an equal part of what the earlier ones have left. The options on solvers, and the reports of
/// progress, are those of the search for the minimal DSA.
pub fn compare(dfa: &Dfa, options: &Options) -> Result<Comparison> {
    let (start, quiet) = (Instant::now(), Options { progress: None, ..options.clone() });
    let share = |searches: u32| {
        let time_limit = options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()) / searches);
        Options { time_limit, ..options.clone() }
    };
    let canonical = dfa.canonical_in_time(&options.limits.until(&options.start()))?;
    let trim = dga::trim(&canonical)?;
    let fewest = dga::fewest_states_until(trim.clone(), &quiet, &share(4).start())?;
    let smallest = dga::smallest_until(trim, Some(&fewest.kept), &quiet, &share(3).start());
    let minimum = minimize(&canonical, &share(2))?;
    if let Some(word) = canonical.difference(dfa) {
        return Err(Error::internal(format!(
            "the canonical DFA differs from its input on {:?}",
            dfa.alphabet().spell(&word)
        )));
    }
    let derived = best_with(&canonical, Some(&minimum.kept), || minimum.lower_bound, &quiet, &share(1).start())?;

    let of_dfa = |dfa: &Dfa| Figure { states: dfa.state_count(), size: dfa.size(), proved: true };
    let of_dga = |dga: &Suppression| Figure { states: dga.kept.len(), size: dga.size, proved: dga.proved };
    let of_dsa = |dsa: &Dsa, proved| Figure { states: dsa.state_count(), size: dsa.size(), proved };
    // A minimiser that was stopped may be behind the derivation.
    let least = if derived.dsa.size() < minimum.dsa.size() { &derived.dsa } else { &minimum.dsa };
    Ok(Comparison {
        letters: dfa.alphabet().size(),
        complete_dfa: of_dfa(&minimum.canonical),
        trim_dfa: of_dfa(&fewest.trim),
        fewest_states_dga: of_dga(&fewest),
        smallest_dga: of_dga(&smallest),
        derived_dsa: of_dsa(&derived.dsa, derived.is_best() || derived.dsa.size() == minimum.lower_bound),
        minimal_dsa: of_dsa(least, least.size() == minimum.lower_bound),
        lower_bound: minimum.lower_bound,
        lower_bound_on_trust: minimum.lower_bound_on_trust,
        statistics: minimum.statistics,
    })
}
