//! How a search is run.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::outcome::Bounds;
use super::technique::Technique;
use crate::limits::Limits;
use crate::sat::Backend;
use crate::stop::{Interrupt, Stop};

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
    /// Techniques to do without. The minimum stays the same; only the time changes.
    pub disabled: Vec<Technique>,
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
            disabled: Vec::new(),
            limits: Limits::default(),
            progress: None,
        }
    }
}

impl Options {
    pub(crate) fn uses(&self, technique: Technique) -> bool {
        !self.disabled.contains(&technique)
    }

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
