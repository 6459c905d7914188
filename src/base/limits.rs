//! Bounds on the resources that one input may take.

use std::time::Duration;

use super::error::{Error, ErrorKind, Result};
use super::message::Setting;
use super::stop::{Interrupt, Stop};

pub(crate) const MAX_FILE_SIZE: Setting = Setting::new("max_file_size", "Limits::file_bytes");
pub(crate) const MAX_NESTING: Setting = Setting::new("max_nesting", "Limits::nesting");
pub(crate) const MAX_STATES: Setting = Setting::new("max_states", "Limits::states");
pub(crate) const MAX_TABLE: Setting = Setting::new("max_table", "Limits::table_entries");
pub(crate) const MAX_MEMORY: Setting = Setting::new("max_memory", "Limits::solver_bytes");

/// How large an input may be. Past a limit the answer is a refusal, or in a search the bounds so far.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes in an input file.
    pub file_bytes: u64,
    /// Depth of brackets or elements.
    pub nesting: usize,
    /// States of any DFA that is built.
    pub states: usize,
    /// Entries (states × letters) in the table of any DFA that is built. What takes room as a table
    /// does, such as letters, transitions and sets of states, is bounded in proportion.
    pub table_entries: usize,
    /// Bytes that a search may hold, by its own estimate.
    pub solver_bytes: u64,
    pub(crate) stop: Stop,
}

/// So many letters or transitions fit whatever the limit on tables is.
const SMALL: usize = 1 << 10;

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_bytes: 256 << 20,
            nesting: 250,
            states: 2_000_000,
            table_entries: 110_000_000,
            solver_bytes: 1536 << 20,
            stop: Stop::default(),
        }
    }
}

impl Limits {
    /// These limits, and one on time, counted from now. Reading or building an automaton fails
    /// once the time is up or `interrupt` is triggered.
    ///
    /// A search has a [time limit](crate::Options::time_limit) of its own, at which it returns what it has.
    ///
    /// ```
    /// let mut options = dsamin::formats::ReadOptions::default();
    /// options.limits = options.limits.within(Some(std::time::Duration::ZERO), &Default::default());
    /// let error = dsamin::formats::read_regex("(a|b)*a(a|b){18}", &options).unwrap_err();
    /// assert_eq!(error.kind(), dsamin::ErrorKind::Stopped);
    /// ```
    #[must_use]
    pub fn within(&self, time: Option<Duration>, interrupt: &Interrupt) -> Self {
        self.until(&Stop::new(time, interrupt))
    }

    pub(crate) fn until(&self, stop: &Stop) -> Self {
        Self { stop: stop.clone(), ..self.clone() }
    }

    /// Refuses to go on after the time given to [`within`](Self::within). The checks of sizes include this one.
    pub(crate) fn check_time(&self) -> Result<()> {
        if self.stop.is_due() {
            return Err(Error::new(
                ErrorKind::Stopped,
                "stopped before the automaton was built, so there is no result",
            ));
        }
        Ok(())
    }

    /// Refuses brackets or elements of this depth if they lie too deep.
    pub(crate) fn check_nesting(&self, depth: usize) -> Result<()> {
        if depth > self.nesting {
            return Err(self.too_deep());
        }
        Ok(())
    }

    pub(crate) fn too_deep(&self) -> Error {
        Error::past(MAX_NESTING, format!("nested more than {} deep", self.nesting))
    }

    /// Refuses an alphabet whose names would take more room than the largest table.
    pub(crate) fn check_letters(&self, letters: usize) -> Result<()> {
        self.check_share(letters, 50, "letters")
    }

    /// Refuses a list of transitions that would take more room than the largest table.
    pub(crate) fn check_transitions(&self, transitions: usize) -> Result<()> {
        self.check_share(transitions, 4, "transitions")
    }

    /// Refuses labels whose prefixes, each a state of the tracking DFA, would take more room than the largest table.
    pub(crate) fn check_label_letters(&self, letters: usize) -> Result<()> {
        self.check_share(letters, 10, "letters in its labels")
    }

    fn check_share(&self, count: usize, entries_each: usize, what: &str) -> Result<()> {
        if count > SMALL && count > self.table_entries / entries_each {
            let most = SMALL.max(self.table_entries / entries_each);
            return Err(Error::past(MAX_TABLE, format!("the automaton has more than {most} {what}")));
        }
        // Readers count each item, and the clock is slower than they are.
        if count.is_multiple_of(64) { self.check_time() } else { Ok(()) }
    }

    /// Refuses a DFA of this shape if it is too large.
    pub(crate) fn check_table(&self, states: usize, letters: usize) -> Result<()> {
        if states > self.states.min(u32::MAX as usize - 1) {
            return Err(Error::past(MAX_STATES, format!("the DFA has more than {} states", self.states)));
        }
        if states.saturating_mul(letters) > self.table_entries {
            return Err(Error::past(
                MAX_TABLE,
                format!(
                    "the DFA's table ({states} states or more × {letters} letters) has more than {} entries",
                    self.table_entries
                ),
            ));
        }
        self.check_time()
    }
}
