//! Setting [`Options`] in one expression.

use std::sync::Arc;
use std::time::Duration;

use super::external::External;
use super::options::{Encoding, Options};
use super::outcome::Bounds;
use super::technique::Technique;
use crate::base::limits::Limits;
use crate::base::message::Message;
use crate::base::stop::Interrupt;
use crate::solve::sat::Backend;

/// ```
/// use std::time::Duration;
/// let options = dsamin::Options::default().with_time_limit(Duration::from_secs(60)).with_threads(2);
/// assert_eq!(options.threads, 2);
/// ```
impl Options {
    /// Sets [`time_limit`](Self::time_limit).
    #[must_use]
    pub fn with_time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit: Some(time_limit), ..self }
    }

    /// Sets [`grace`](Self::grace).
    #[must_use]
    pub fn with_grace(self, grace: Duration) -> Self {
        Self { grace: Some(grace), ..self }
    }

    /// Sets [`interrupt`](Self::interrupt).
    #[must_use]
    pub fn with_interrupt(self, interrupt: Interrupt) -> Self {
        Self { interrupt, ..self }
    }

    /// Sets [`threads`](Self::threads).
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Sets [`backend`](Self::backend).
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// Sets [`encoding`](Self::encoding).
    #[must_use]
    pub fn with_encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// Sets [`external`](Self::external).
    #[must_use]
    pub fn with_external(self, solver: External) -> Self {
        Self { external: Some(solver), ..self }
    }

    /// Adds to [`disabled`](Self::disabled).
    #[must_use]
    pub fn without(mut self, technique: Technique) -> Self {
        self.disabled.push(technique);
        self
    }

    /// Sets [`limits`](Self::limits).
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets [`progress`](Self::progress).
    #[must_use]
    pub fn with_progress(self, listener: impl Fn(Bounds) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(listener)), ..self }
    }

    /// Has `listener` told why a search ends short of its goal, in place of [`on_setback`](Self::on_setback).
    #[must_use]
    pub fn with_setbacks(self, listener: impl Fn(&Message) + Send + Sync + 'static) -> Self {
        Self { on_setback_message: Some(Arc::new(listener)), ..self }
    }
}
