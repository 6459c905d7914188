//! How a turn of a subset construction ends.

use crate::automata::State;
use crate::base::error::Error;

/// A complete DFA, with one row over the groups of letters for each state.
pub(super) struct Table {
    pub accepting: Vec<bool>,
    pub rows: Vec<State>,
}

/// Why a construction has not finished.
#[derive(Debug)]
pub(super) enum Halt {
    /// It has taken its steps, and can go on.
    Paused,
    /// It holds as much as it may.
    Full,
    /// Its DFA is past the limits, or time is up.
    Refused(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

/// Counts the steps of a construction over all its turns.
#[derive(Default)]
pub(super) struct Meter {
    pub taken: usize,
    pub allowed: usize,
}

impl Meter {
    pub fn take(&mut self, steps: usize) -> Result<(), Halt> {
        self.taken = self.taken.saturating_add(steps);
        if self.taken > self.allowed { Err(Halt::Paused) } else { Ok(()) }
    }
}
