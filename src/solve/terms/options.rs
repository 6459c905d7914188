//! How a search is run.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::external::External;
use super::outcome::Bounds;
use super::technique::Technique;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::stop::{Interrupt, Stop};
use crate::solve::sat::Backend;

crate::base::choices::named_choices! {
    /// How the question is put to a solver.
    Encoding {
        /// A formula that grows as far as the search needs.
        Lazy = "lazy",
        /// One static formula for each size. It is far slower, and serves as a cross-check.
        Direct = "direct",
    }
}

type Listener = dyn Fn(&str) + Send + Sync;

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
    /// The formula that is solved.
    pub encoding: Encoding,
    /// A MaxSAT solver to search in place of the built-in ones. Its lower bound is taken on trust.
    pub external: Option<External>,
    /// Techniques to do without. The minimum stays the same; only the time changes.
    pub disabled: Vec<Technique>,
    /// Bounds on memory and on the size of automata.
    pub limits: Limits,
    /// Called, perhaps from another thread, whenever a bound improves.
    pub progress: Option<Arc<dyn Fn(Bounds) + Send + Sync>>,
    /// Told why a search ends short of its goal, as when an external solver fails. Without it, that is logged.
    pub on_setback: Option<Arc<Listener>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            time_limit: None,
            interrupt: Interrupt::default(),
            threads: 1,
            backend: Backend::default(),
            encoding: Encoding::Lazy,
            external: None,
            disabled: Vec::new(),
            limits: Limits::default(),
            progress: None,
            on_setback: None,
        }
    }
}

impl Options {
    pub(crate) fn uses(&self, technique: Technique) -> bool {
        !self.disabled.contains(&technique)
    }

    /// Refuses another encoding or an external solver, for a task that neither can do.
    pub(crate) fn require_built_in(&self, task: &str) -> Result<()> {
        let flag = match (&self.external, self.encoding) {
            (None, Encoding::Lazy) => return Ok(()),
            (None, Encoding::Direct) => "--encoding direct",
            (Some(_), _) => "--external",
        };
        let cause = "only the built-in search on the lazy encoding does that";
        Err(Error::input(format!("{flag} cannot be used for {task}: {cause}")))
    }

    pub(crate) fn report(&self, setback: &str) {
        match &self.on_setback {
            Some(listener) => listener(setback),
            None => log::warn!("{setback}"),
        }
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
            .field("encoding", &self.encoding)
            .field("external", &self.external)
            .finish_non_exhaustive()
    }
}
