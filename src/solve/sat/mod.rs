//! SAT solvers behind one small trait.

#[cfg(feature = "cadical")]
mod cadical;
#[cfg(test)]
mod conformance;
mod solver;
mod varisat;

pub(crate) use self::solver::{Solver, Verdict};
use crate::base::error::{Error, Result};
use crate::base::message::{Setting, message};
use crate::base::stop::Stop;

const BACKEND: Setting = Setting::new("backend", "Options::backend");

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
            return Err(Error::input(message![
                "this build has no CaDiCaL (Cargo feature `cadical`); use ",
                BACKEND.to("varisat")
            ]));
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
