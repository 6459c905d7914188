//! The search for a minimal DSA.

mod options;
mod outcome;

pub use options::{Backend, Options};
pub(crate) use outcome::Goal;
pub use outcome::{Answer, Bounds, Decision, Minimum};

use crate::automata::{Dfa, Dsa};
use crate::error::Result;
use crate::verifier::verify;

/// A smallest DSA for the language of `dfa`, or the best one and a lower bound if stopped first.
pub fn minimize(dfa: &Dfa, options: &Options) -> Result<Minimum> {
    search(dfa, options, Goal::Optimum)
}

/// Whether the language of `dfa` has a DSA of at most this size. Stops as soon as it knows.
pub fn decide(dfa: &Dfa, size: u64, options: &Options) -> Result<Decision> {
    let best = search(dfa, options, Goal::Threshold(size))?;
    let answer = if best.dsa.size() <= size {
        Answer::Yes
    } else if best.lower_bound > size {
        Answer::No
    } else {
        Answer::Unknown
    };
    Ok(Decision { answer, best })
}

pub(crate) fn search(dfa: &Dfa, options: &Options, _goal: Goal) -> Result<Minimum> {
    let canonical = dfa.canonical();
    let dsa = Dsa::from_dfa(&canonical);
    verify(&dsa, dfa, &options.limits)?;
    Ok(Minimum { dsa, lower_bound: 1, kept: canonical.states().collect(), canonical })
}
