//! What each engine of a search did.

use std::fmt;

use serde::Serialize;

/// The part that one engine had in a search, summed over the threads.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct EngineStatistics {
    /// Its name. `start` stands for the bounds that take no search.
    pub engine: &'static str,
    /// Counted steps of a few nanoseconds each. On one thread they are the same on every run.
    pub work: u64,
    /// The time spent in it.
    pub seconds: f64,
    /// How often it raised the lower bound.
    pub lower_bound_moves: u64,
    /// How often it found a smaller DSA.
    pub upper_bound_moves: u64,
    /// Whether the final lower bound is its own.
    pub gave_lower_bound: bool,
    /// Whether the final DSA is its own.
    pub gave_upper_bound: bool,
}

impl fmt::Display for EngineStatistics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let last = |is_last: bool| if is_last { " (the last)" } else { "" };
        write!(f, "{}: {:.3} s, work {}, ", self.engine, self.seconds, self.work)?;
        write!(f, "lower bounds {}{}, ", self.lower_bound_moves, last(self.gave_lower_bound))?;
        write!(f, "upper bounds {}{}", self.upper_bound_moves, last(self.gave_upper_bound))
    }
}
