//! Formulas for other solvers, and their models turned back into verified DSAs.
//!
//! ```
//! use dsamin::export::{Finding, FormulaFormat, Request, decode, encode};
//! use dsamin::formats::{ReadOptions, read_regex};
//! let options = dsamin::Options::default();
//! let language = read_regex("(a|b)*aab", &ReadOptions::default())?.automaton;
//! let mut request = Request::new(FormulaFormat::Dimacs);
//! request.size = Some(9);
//! let export = encode(&*language.to_dfa(&options.limits)?, &request, &options)?;
//! assert!(export.is_exact());
//! let mut file = Vec::new();
//! export.write(&mut file)?;
//! let decoded = decode(&file, b"s UNSATISFIABLE\n", &options.limits)?;
//! assert!(matches!(decoded.finding, Finding::Unsatisfiable));
//! assert_eq!(decoded.claimed_lower_bound, Some(10));
//! # Ok::<(), dsamin::Error>(())
//! ```

mod answer;
mod bound;
mod constraints;
mod decode;
mod encode;
mod header;
mod lazy;
mod problem;

use std::path::Path;

pub(crate) use answer::{Claim, Reply};
pub use decode::{Decoded, Finding, decode, decode_files};
pub use encode::{Export, encode};
pub(crate) use lazy::Snapshot;

pub use crate::search::{Encoding, External};

crate::choices::named_choices! {
    /// A format that solvers read.
    FormulaFormat {
        /// DIMACS CNF, for SAT solvers. It needs a size.
        Dimacs = "dimacs" | "cnf",
        /// WCNF as the MaxSAT Evaluation has used it since 2022.
        Wcnf = "wcnf",
        /// OPB, for pseudo-Boolean solvers.
        Opb = "opb",
    }
}

impl FormulaFormat {
    /// The format that a file's extension stands for.
    pub fn from_extension(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    /// What a comment starts with.
    fn comment(self) -> char {
        if self == Self::Opb { '*' } else { 'c' }
    }
}

/// How much of the lazy encoding, which may be infinite, goes into a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// What the search needed to prove the minimum, with its open nodes forbidden. This is exact.
    #[default]
    Closed,
    /// The same with the open nodes allowed: a relaxation whose optimum is the minimum.
    Open,
    /// Every word up to this length, without a search: a relaxation, unless that is all there is.
    Depth(usize),
}

/// Which formula to write. The encoding is that of [`Options`](crate::Options).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// The format.
    pub format: FormulaFormat,
    /// Allows only DSAs of at most this size. OPB then has no objective.
    pub size: Option<u64>,
    /// For the lazy encoding.
    pub extent: Extent,
}

impl Request {
    /// The exact formula for the minimum.
    pub fn new(format: FormulaFormat) -> Self {
        Self { format, size: None, extent: Extent::default() }
    }
}
