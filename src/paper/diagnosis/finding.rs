//! What can be wrong with a DSA, in words and as JSON.

use std::fmt;

use itertools::Itertools;
use serde::Serialize;

/// A part of a DSA that can go without changing the language. As JSON it is an object with these
/// fields and a `kind`, the variant's name in snake case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Finding {
    /// No word leads to this state.
    #[non_exhaustive]
    UnreachableState {
        /// Its name.
        state: String,
    },
    /// Another label of the same state always fires before this one is complete.
    #[non_exhaustive]
    BlockedLabel {
        /// The transition that never fires.
        #[serde(flatten)]
        transition: NamedTransition,
        /// The label that fires first.
        by: Vec<String>,
    },
    /// A useless bigger-suffix transition: without it, a shorter label makes the same move.
    #[non_exhaustive]
    UselessBiggerSuffix {
        /// The transition that can go.
        #[serde(flatten)]
        transition: NamedTransition,
        /// The longest label that is a proper suffix of its label.
        by: Vec<String>,
    },
    /// A self-loop at a state that does not accept, no end of whose label starts another label there.
    #[non_exhaustive]
    UselessSelfLoop {
        /// The transition that can go.
        #[serde(flatten)]
        transition: NamedTransition,
    },
    /// States that accept the same words, so that any one can stand in for the rest.
    #[non_exhaustive]
    EquivalentStates {
        /// Their names.
        states: Vec<String>,
    },
}

/// A transition by the names of its states and letters. A class of letters is named like `p1..p9`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct NamedTransition {
    /// The state that waits for the label.
    pub source: String,
    /// The letters.
    pub label: Vec<String>,
    /// The state that it moves to.
    pub target: String,
}

impl fmt::Display for NamedTransition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} from {:?} to {:?}", spell(&self.label), self.source, self.target)
    }
}

/// One line, with control characters escaped.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnreachableState { state } => write!(f, "state {state:?} is unreachable"),
            Self::BlockedLabel { transition, by } => {
                write!(f, "label {transition} can never fire: {} fires before it is complete", spell(by))
            }
            Self::UselessBiggerSuffix { transition, by } => {
                write!(f, "label {transition} is useless: its suffix {} makes the same move", spell(by))
            }
            Self::UselessSelfLoop { transition: NamedTransition { source, label, .. } } => {
                write!(f, "self-loop {} at {source:?} is useless: the state would wait there anyway", spell(label))
            }
            Self::EquivalentStates { states } => {
                let names = states.iter().format_with(", ", |name, show| show(&format_args!("{name:?}")));
                write!(f, "states {names} are equivalent: they accept the same words")
            }
        }
    }
}

/// One string if each letter is a character, and otherwise a list.
fn spell(label: &[String]) -> String {
    if label.iter().all(|letter| letter.chars().count() == 1) {
        format!("{:?}", label.concat())
    } else {
        format!("{label:?}")
    }
}
