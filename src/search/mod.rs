//! The search for a minimal DSA.

mod board;
mod cores;
mod direct;
mod driver;
mod enumeration;
mod external;
mod linear;
mod local;
mod options;
mod outcome;
mod plain;
mod technique;

pub(crate) use driver::search_with_proof;
pub use driver::{FewestStates, Minima, all_minimal, count_minimal, fewest_states};
pub use external::External;
pub(crate) use linear::{Inference, Source};
pub use options::{Encoding, Options};
pub(crate) use outcome::Goal;
pub use outcome::{Answer, Bounds, Decision, Minimum};
pub(crate) use plain::minimize_plain;
pub use technique::Technique;

use crate::automata::Dfa;
use crate::error::{Error, Result};

/// Runs the search that `options` asks for.
pub(crate) fn search(dfa: &Dfa, options: &Options, goal: Goal) -> Result<Minimum> {
    match (options.encoding, &options.external) {
        (Encoding::Lazy, None) => driver::search(dfa, options, goal),
        (Encoding::Lazy, Some(solver)) => external::search(dfa, options, goal, solver),
        (Encoding::Direct, None) => direct::search(dfa, options, goal),
        (Encoding::Direct, Some(_)) => Err(Error::input(
            "--external refines the lazy encoding; for the direct one, run the solver on the file from `dsamin encode`",
        )),
    }
}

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
