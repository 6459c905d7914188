//! The searches that only the built-in engines on the lazy encoding can do. They refuse any other choice.

use super::{Encoding, FewestStates, Inference, Minima, Minimum, Options, driver, plain};
use crate::automata::Dfa;
use crate::encoding::Formula;
use crate::error::{Error, Result};

fn require_built_in(options: &Options, task: &str) -> Result<()> {
    let flag = match (&options.external, options.encoding) {
        (None, Encoding::Lazy) => return Ok(()),
        (None, Encoding::Direct) => "--encoding direct",
        (Some(_), _) => "--external",
    };
    Err(Error::input(format!(
        "{flag} cannot be used for {task}: only the built-in search on the lazy encoding does that"
    )))
}

/// Lists the minimal DSAs for the language of `dfa`, at most `limit` of them.
pub fn all_minimal(dfa: &Dfa, limit: usize, options: &Options) -> Result<Minima> {
    require_built_in(options, "listing the minimal DSAs")?;
    driver::all_minimal(dfa, limit, options)
}

/// A DSA with the fewest states for the language of `dfa`, or the best one and a lower bound. The bounds may stay
/// apart without a time limit too, since very large DSAs are not built.
pub fn fewest_states(dfa: &Dfa, options: &Options) -> Result<FewestStates> {
    require_built_in(options, "finding the fewest states")?;
    driver::fewest_states(dfa, options)
}

pub(crate) fn search_with_proof<T>(
    dfa: &Dfa,
    options: &Options,
    conclude: impl FnOnce(&Formula, &[Inference], u64) -> Result<T>,
) -> Result<(Minimum, T)> {
    require_built_in(options, "writing a certificate")?;
    driver::search_with_proof(dfa, options, conclude)
}

pub(crate) fn minimize_plain(
    clauses: &[Vec<i32>],
    costs: &[u64],
    options: &Options,
) -> Result<(u64, Option<Vec<bool>>)> {
    require_built_in(options, "a plain vertex cover")?;
    plain::minimize_plain(clauses, costs, options)
}
