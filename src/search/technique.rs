//! The parts of the search that can be switched off.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use crate::error::Error;

/// A part of the search that only saves time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Technique {
    /// Treating letters with the same transitions as one.
    Grouping,
    /// Clauses against labels that would grow for ever.
    Lassos,
    /// Branch and bound on the linear relaxation.
    Linear,
    /// Core-guided search on the SAT solver. It runs all the same if `Linear` is off too.
    Cores,
    /// Cuts that make every path into a class pay for it.
    PathCuts,
    /// Charging each class that is not kept for a node.
    ClassCover,
    /// Starting the linear bound from one pass over the best DSA's tries.
    DualAscent,
    /// Fixing variables that would lift the bound past the best DSA.
    Hardening,
    /// Improving the best DSA by keeping and dropping classes.
    LocalSearch,
}

impl Technique {
    /// Every technique.
    pub const ALL: &[Self] = &[
        Self::Grouping,
        Self::Lassos,
        Self::Linear,
        Self::Cores,
        Self::PathCuts,
        Self::ClassCover,
        Self::DualAscent,
        Self::Hardening,
        Self::LocalSearch,
    ];
}

impl fmt::Display for Technique {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Grouping => "grouping",
            Self::Lassos => "lassos",
            Self::Linear => "linear",
            Self::Cores => "cores",
            Self::PathCuts => "path-cuts",
            Self::ClassCover => "class-cover",
            Self::DualAscent => "dual-ascent",
            Self::Hardening => "hardening",
            Self::LocalSearch => "local-search",
        })
    }
}

impl FromStr for Technique {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::ALL.iter().find(|technique| technique.to_string().eq_ignore_ascii_case(name));
        known.copied().ok_or_else(|| {
            Error::input(format!("there is no technique {name:?}; there are {}", Self::ALL.iter().join(", ")))
        })
    }
}
