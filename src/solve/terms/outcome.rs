//! What a search returns.

use super::statistics::EngineStatistics;
use crate::automata::{Dfa, Dsa, State};

/// What is known of the minimum size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// No DSA for the language is smaller.
    pub lower: u64,
    /// The size of the best DSA found.
    pub upper: u64,
}

/// The best DSA that a search found, verified, and how far it can be from the minimum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minimum {
    /// A DSA for the language.
    pub dsa: Dsa,
    /// No DSA for the language is smaller.
    pub lower_bound: u64,
    /// The canonical complete DFA of the language.
    pub canonical: Dfa,
    /// Whether the lower bound rests on the word of an [outside solver](crate::Options::external).
    pub lower_bound_on_trust: bool,
    /// What each engine did.
    pub statistics: Vec<EngineStatistics>,
    /// For each state of the DSA, the state of the canonical DFA with the same language.
    pub(crate) kept: Vec<State>,
}

impl Minimum {
    /// Whether the bounds meet, which proves the DSA minimal.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound == self.dsa.size()
    }
}

/// Whether some DSA is within a given size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The DSA found is.
    Yes,
    /// The lower bound is larger.
    No,
    /// The search was stopped with the size between its bounds.
    Unknown,
}

/// The answer of [`decide`](crate::decide), with its evidence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decision {
    /// Whether some DSA is within the size.
    pub answer: Answer,
    /// The best DSA and the lower bound at the moment of the answer.
    pub best: Minimum,
}

/// When a search has done enough.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Goal {
    /// The bounds meet.
    Optimum,
    /// Either bound has passed this size.
    Threshold(u64),
    /// Both bounds have the same quotient by this width.
    Band(u64),
    /// Every solution up to this size has been seen.
    Every(u64),
}

impl Goal {
    /// The lower bound that settles the goal, given a DSA of size `upper`.
    pub fn target(self, upper: u64) -> u64 {
        match self {
            Self::Optimum => upper,
            Self::Threshold(size) if upper <= size => 0,
            Self::Threshold(size) | Self::Every(size) => size + 1,
            Self::Band(width) => upper - upper % width.max(1),
        }
    }
}
