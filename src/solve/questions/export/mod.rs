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

mod bound;
mod constraints;
mod decode;
mod encode;
mod formula;
mod header;

pub use decode::{Decoded, Finding, decode, decode_files};
pub use encode::encode;
pub use formula::Export;

pub use crate::solve::exchange::FormulaFormat;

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
