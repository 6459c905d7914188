//! Running a search: the portfolio of engines, the direct encoding or an outside solver, and the verified result.

#[cfg(test)]
mod conformance;
mod direct;
pub mod driver;
mod external;
pub mod plain;
pub mod portfolio;

use crate::automata::Dfa;
use crate::base::error::{Error, Result};
use crate::base::message::message;
use crate::solve::terms::{EXTERNAL, Encoding, Goal, Minimum, Options};

/// Runs the search that `options` asks for.
pub(crate) fn search(dfa: &Dfa, options: &Options, goal: Goal) -> Result<Minimum> {
    match (options.encoding, &options.external) {
        (Encoding::Lazy, None) => driver::search(dfa, options, goal),
        (Encoding::Lazy, Some(solver)) => external::search(dfa, options, goal, solver),
        (Encoding::Direct, None) => direct::search(dfa, options, goal),
        (Encoding::Direct, Some(_)) => Err(Error::input(message![
            EXTERNAL,
            " refines the lazy encoding; for the direct one, run the solver on the file from `dsamin encode`",
        ])),
    }
}
