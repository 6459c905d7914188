//! The search for a minimal DSA.

mod board;
mod cores;
mod driver;
mod linear;
mod local;
mod options;
mod outcome;
mod plain;
mod technique;

pub use driver::{FewestStates, Minima, all_minimal, fewest_states};
pub(crate) use driver::{search, search_with_proof};
pub(crate) use linear::{Inference, Source};
pub use options::Options;
pub(crate) use outcome::Goal;
pub use outcome::{Answer, Bounds, Decision, Minimum};
pub(crate) use plain::minimize_plain;
pub use technique::Technique;

use crate::automata::Dfa;
use crate::error::Result;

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
