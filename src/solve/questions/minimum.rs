//! The least size, and whether a size is enough.

use crate::automata::Dfa;
use crate::base::error::Result;
use crate::solve::search::search;
use crate::solve::terms::{Answer, Decision, Goal, Minimum, Options};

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
