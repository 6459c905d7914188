//! The text that passes between this crate and other solvers: formulas out, and answers back.

mod answer;
mod lazy;
mod problem;

use std::path::Path;

pub(crate) use answer::{Claim, Reply};
pub(crate) use lazy::Snapshot;
pub(crate) use problem::Problem;

use crate::base::error::Error;

crate::base::choices::named_choices! {
    /// A format that solvers read.
    FormulaFormat {
        /// DIMACS CNF, for SAT solvers. It needs a size.
        Dimacs = "dimacs" | "cnf",
        /// WCNF as the MaxSAT Evaluation has used it since 2022.
        Wcnf = "wcnf",
        /// OPB, for pseudo-Boolean solvers.
        Opb = "opb",
        /// OPB without `#equal=` and `intsize=` in its first line, for solvers that refuse them, as clasp 3.3.5 does.
        ShortOpb = "opb-short",
    }
}

impl FormulaFormat {
    /// The format that a file's extension stands for.
    pub fn from_extension(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    pub(crate) fn is_opb(self) -> bool {
        matches!(self, Self::Opb | Self::ShortOpb)
    }

    /// What a comment starts with.
    pub(crate) fn comment(self) -> char {
        if self.is_opb() { '*' } else { 'c' }
    }
}

/// The error for a `part` of `text`.
pub(crate) fn fault(text: &str, part: &str, cause: impl Into<String>) -> Error {
    Error::input(cause.into()).at(text, part.as_ptr().addr() - text.as_ptr().addr())
}
