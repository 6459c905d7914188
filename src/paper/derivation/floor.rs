//! The general minimum as a lower bound for derivations. On most automata the two are equal.

use std::time::{Duration, Instant};

use crate::automata::Dfa;
use crate::solve::questions::minimum::minimize;
use crate::solve::terms::{EngineStatistics, Options};

/// Runs the minimiser now and then, for as long as everything before it took. It lends only its
/// bound and never a set, so that the timing cannot change which set is found.
pub(super) struct Floor<'a> {
    dfa: &'a Dfa,
    options: &'a Options,
    start: Instant,
    /// When to try again; `None` once there is no more to learn.
    next_try: Option<Duration>,
    bound: u64,
    pub statistics: Vec<EngineStatistics>,
}

impl<'a> Floor<'a> {
    pub fn new(dfa: &'a Dfa, options: &'a Options) -> Self {
        Self { dfa, options, start: Instant::now(), next_try: Some(Duration::ZERO), bound: 0, statistics: Vec::new() }
    }

    /// A size that no DSA for the language is below.
    pub fn raise(&mut self) -> u64 {
        let spent = self.start.elapsed();
        if self.next_try.is_some_and(|due| due <= spent) {
            let left = self.options.time_limit.map_or(Duration::MAX, |limit| limit.saturating_sub(spent));
            let options = Options { time_limit: Some(spent.min(left)), progress: None, ..self.options.clone() };
            self.next_try = None;
            match minimize(self.dfa, &options) {
                Ok(minimum) => {
                    self.bound = self.bound.max(minimum.lower_bound);
                    self.next_try = (!minimum.is_optimal()).then(|| 2 * self.start.elapsed());
                    self.statistics = minimum.statistics;
                }
                Err(error) => log::warn!("no bound from the minimiser: {error}"),
            }
        }
        self.bound
    }
}
