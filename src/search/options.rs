//! How a search is run.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::outcome::Bounds;
use crate::limits::Limits;
use crate::stop::{Interrupt, Stop};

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

/// Settings for every function that searches. Start from `Options::default()`.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// After this long, the search returns what it has.
    pub time_limit: Option<Duration>,
    /// Makes the search return what it has.
    pub interrupt: Interrupt,
    /// How many strategies may run side by side. One thread gives the same answer on every run.
    pub threads: usize,
    /// The SAT solver.
    pub backend: Backend,
    /// Bounds on memory and on the size of automata.
    pub limits: Limits,
    /// Called, perhaps from another thread, whenever a bound improves.
    pub progress: Option<Arc<dyn Fn(Bounds) + Send + Sync>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            time_limit: None,
            interrupt: Interrupt::default(),
            threads: 1,
            backend: Backend::default(),
            limits: Limits::default(),
            progress: None,
        }
    }
}

impl Options {
    /// Starts the clock.
    pub(crate) fn start(&self) -> Stop {
        Stop::new(self.time_limit, &self.interrupt)
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("time_limit", &self.time_limit)
            .field("threads", &self.threads)
            .field("backend", &self.backend)
            .finish_non_exhaustive()
    }
}
