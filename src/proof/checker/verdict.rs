//! The outcome of a check, for people and as JSON.

use std::fmt;

use serde::{Serialize, Serializer};
use serde_json::json;

/// What a certificate establishes about a language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Its DSA has the language, and no smaller one has.
    Minimal {
        /// The size of the DSA.
        size: u64,
    },
    /// Its DSA has the language, but is not shown to be minimal.
    Bounded {
        /// The size of the DSA.
        size: u64,
        /// No DSA for the language is smaller than this.
        lower_bound: u64,
    },
    /// Nothing, for this reason.
    Invalid(String),
    /// Not known: the time limit or the interrupt ended the check.
    Stopped,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Minimal { size } => write!(f, "valid: size {size}, proved minimal"),
            Self::Bounded { size, lower_bound } => {
                write!(f, "valid for bounds only: the minimum is between {lower_bound} and {size}")
            }
            Self::Invalid(reason) => write!(f, "invalid: {reason}"),
            Self::Stopped => f.write_str("no verdict: the check was stopped before its end"),
        }
    }
}

/// The keys are `valid`, `status`, `size`, `lower_bound` and, if invalid, `reason`. What is not established is null.
impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (valid, status, bounds) = match *self {
            Self::Minimal { size } => (Some(true), "optimal", Some((size, size))),
            Self::Bounded { size, lower_bound } => (Some(true), "bounded", Some((size, lower_bound))),
            Self::Invalid(_) => (Some(false), "invalid", None),
            Self::Stopped => (None, "stopped", None),
        };
        let (size, lower_bound) = bounds.unzip();
        let mut object = json!({"valid": valid, "status": status, "size": size, "lower_bound": lower_bound});
        if let Self::Invalid(reason) = self {
            object["reason"] = reason.as_str().into();
        }
        object.serialize(serializer)
    }
}
