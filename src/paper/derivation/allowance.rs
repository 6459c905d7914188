//! Bounds the lists of words, which can be exponentially long.

use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_TABLE};

/// How many more words may be listed, counted in entries of a transition table.
pub(super) struct Allowance<'a> {
    what: &'static str,
    limits: &'a Limits,
    left: usize,
}

/// About what a listed word takes in memory beside its letters.
const WORD_ENTRIES: usize = 16;

impl<'a> Allowance<'a> {
    pub fn new(what: &'static str, limits: &'a Limits) -> Self {
        Self { what, limits, left: limits.table_entries }
    }

    /// Another with the full amount.
    pub fn afresh(&self) -> Self {
        Self::new(self.what, self.limits)
    }

    pub fn spend(&mut self, entries: usize) -> Result<()> {
        let left = self.left.checked_sub(entries).ok_or_else(|| past_limit(self.what, self.limits))?;
        let is_time_to_look = std::mem::replace(&mut self.left, left) >> 16 != left >> 16;
        if is_time_to_look { self.limits.check_time() } else { Ok(()) }
    }

    pub fn spend_on_words(&mut self, count: usize, length: usize) -> Result<()> {
        self.spend(count.saturating_mul(length + WORD_ENTRIES))
    }
}

pub(super) fn past_limit(what: &str, limits: &Limits) -> Error {
    Error::past(MAX_TABLE, format!("{what} are too many to list: they take more than {} entries", limits.table_entries))
}
