//! How a search is run.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::external::External;
use super::outcome::Bounds;
use super::technique::Technique;
use crate::automata::Dfa;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::{Message, Setting, message};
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

pub(crate) const EXTERNAL: Setting = Setting::new("external", "Options::external");
const ENCODING: Setting = Setting::new("encoding", "Options::encoding");

type Listener<T> = dyn Fn(&T) + Send + Sync;

/// Settings for every function that searches. Start from `Options::default()`.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// After this long, the search returns what it has.
    pub time_limit: Option<Duration>,
    /// A search first needs the canonical DFA, which for millions of transitions takes seconds. If that is not built
    /// this long after the time limit, or at an interrupt, the search fails with
    /// [`Stopped`](crate::ErrorKind::Stopped). With `None` there is always a result.
    pub grace: Option<Duration>,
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
    pub on_setback: Option<Arc<Listener<str>>>,
    /// Is told in its place, with the options that the text mentions.
    pub(crate) on_setback_message: Option<Arc<Listener<Message>>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            time_limit: None,
            grace: None,
            interrupt: Interrupt::default(),
            threads: 1,
            backend: Backend::default(),
            encoding: Encoding::Lazy,
            external: None,
            disabled: Vec::new(),
            limits: Limits::default(),
            progress: None,
            on_setback: None,
            on_setback_message: None,
        }
    }
}

impl Options {
    pub(crate) fn uses(&self, technique: Technique) -> bool {
        !self.disabled.contains(&technique)
    }

    /// Refuses another encoding or an external solver, for a task that neither can do.
    pub(crate) fn require_built_in(&self, task: &str) -> Result<()> {
        let setting = match (&self.external, self.encoding) {
            (None, Encoding::Lazy) => return Ok(()),
            (None, Encoding::Direct) => ENCODING.to("direct"),
            (Some(_), _) => EXTERNAL,
        };
        let cause = "only the built-in search on the lazy encoding does that";
        Err(Error::input(message![setting, format!(" cannot be used for {task}: {cause}")]))
    }

    pub(crate) fn report(&self, setback: impl Into<Message>) {
        let setback = setback.into();
        match (&self.on_setback_message, &self.on_setback) {
            (Some(listener), _) => listener(&setback),
            (None, Some(listener)) => listener(setback.as_str()),
            (None, None) => log::warn!("{setback}"),
        }
    }

    /// Without the techniques whose bounds are not those of the formula's own clauses.
    pub(crate) fn for_the_formula_alone(&self) -> Self {
        let mut options = Self { threads: 1, ..self.clone() };
        options.disabled.extend([Technique::ClassCover, Technique::Enumeration]);
        options
    }

    /// Starts the clock.
    pub(crate) fn start(&self) -> Stop {
        Stop::new(self.time_limit, &self.interrupt)
    }

    /// The canonical DFA, for a search whose clock has just started.
    pub(crate) fn canonical(&self, dfa: &Dfa) -> Result<Dfa> {
        let Some(grace) = self.grace else { return Ok(dfa.canonical()) };
        let time = self.time_limit.map(|limit| limit.saturating_add(grace));
        dfa.canonical_in_time(&self.limits.within(time, &self.interrupt))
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
