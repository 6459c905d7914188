//! The paper's reduction from vertex cover to DSA minimisation.
//!
//! ```
//! use dsamin::reduction::{Graph, Reduction};
//! let options = dsamin::Options::default();
//! let path = Graph::new(3, [(1, 2), (2, 3)])?;
//! let reduction = Reduction::new(&path, None, &options.limits)?;
//! assert_eq!((reduction.delta(), reduction.threshold(1)), (625, 3749));
//! assert!(path.is_covered_by(&reduction.cover(&options)?.vertices));
//! # Ok::<(), dsamin::Error>(())
//! ```

mod automaton;
mod cover;
mod graph;
mod parse;
mod plain;

pub use automaton::Reduction;
pub use cover::Cover;
pub use graph::Graph;
pub use plain::plain_cover;
