//! SAT solvers behind one small trait.

#[cfg(feature = "cadical")]
mod cadical;
#[cfg(test)]
mod conformance;
mod varisat;

use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::solve::encoding::Lit;

/// A SAT solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// CaDiCaL. Without the Cargo feature `cadical`, choosing it is an error.
    Cadical,
    /// varisat, in pure Rust.
    Varisat,
}

impl Default for Backend {
    fn default() -> Self {
        if cfg!(feature = "cadical") { Self::Cadical } else { Self::Varisat }
    }
}

impl Backend {
    /// Fails if this build lacks the solver.
    pub(crate) fn check(self) -> Result<()> {
        if self == Self::Cadical && !cfg!(feature = "cadical") {
            return Err(crate::base::error::Error::input(
                "this build has no CaDiCaL (Cargo feature `cadical`); use --backend varisat",
            ));
        }
        Ok(())
    }

    /// An empty solver whose calls end when `stop` is due. The back end must have passed [`check`](Self::check).
    pub(crate) fn start(self, stop: &Stop) -> Box<dyn Solver> {
        match self {
            #[cfg(feature = "cadical")]
            Self::Cadical => Box::new(cadical::Cadical::new(stop)),
            _ => Box::new(varisat::Varisat::new(stop)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Satisfiable,
    /// These assumptions cannot all hold; none, if the clauses alone contradict each other.
    Core(Vec<Lit>),
    /// Stopped, or out of conflicts.
    Unknown,
}

/// An incremental solver. Variables need no declaring.
pub(crate) trait Solver {
    fn add_clause(&mut self, clause: &[Lit]);

    /// Gives up after about `conflicts`; repeating the call does come to a verdict in the end.
    fn solve(&mut self, assumptions: &[Lit], conflicts: u32) -> Verdict;

    /// The first `variables` values of the model just found.
    fn model(&mut self, variables: usize) -> Vec<bool>;

    /// The effort so far, the same on every run, in units of a few nanoseconds.
    fn work(&self) -> u64;
}
