//! Provably minimal deterministic suffix-reading automata (DSAs).
//!
//! A DSA's transitions carry words: a state waits until one of its labels is a suffix of what it
//! has read. [`minimize`] finds a DSA of the least size (states + transitions + label length) for a
//! regular language, verifies it, and proves that none is smaller.
//!
//! ```
//! use dsamin::formats::{ReadOptions, read_regex};
//! use dsamin::output::{OutputFormat, write};
//!
//! let mut options = dsamin::Options::default();
//! options.time_limit = Some(std::time::Duration::from_secs(60));
//! let language = read_regex("(a|b)*aab", &ReadOptions::default())?.automaton;
//! let minimum = dsamin::minimize(&*language.to_dfa(&options.limits)?, &options)?;
//! assert!(minimum.is_optimal());
//! assert_eq!((minimum.dsa.size(), minimum.canonical.size()), (10, 20));
//!
//! let mut picture = Vec::new();
//! write(&minimum.dsa.into(), OutputFormat::Svg, &mut picture)?;
//! # Ok::<(), dsamin::Error>(())
//! ```
//!
//! A search that is stopped, by a time limit, a memory limit or an [`Interrupt`], is no error: it
//! returns its best DSA and a lower bound.
//!
//! | Cargo feature | default | adds | needs |
//! | --- | --- | --- | --- |
//! | `cadical` | yes | the SAT solver [`Backend::Cadical`] | a C++ compiler |
//! | `veripb` | yes | the proof checker that [`checker`] otherwise runs as a program | a C compiler |
#![warn(missing_docs)]

mod automata;
mod base;
mod io;
mod paper;
mod proof;
mod solve;

pub use automata::verifier::distinguish;
pub use automata::{Alphabet, Automaton, Dfa, Dsa, Letter, Move, Run, Runner, State, Symbol, Transition};
pub use base::error::{Error, ErrorKind, Result};
pub use base::limits::Limits;
pub use base::message::{Message, Setting};
pub use base::stop::Interrupt;
pub use io::{read as formats, write as output};
pub use paper::{comparison, derivation, dga, diagnosis, families, reduction};
pub use proof::checker;
pub use solve::questions::minima::{Minima, all_minimal, count_minimal};
pub use solve::questions::minimum::{decide, minimize};
pub use solve::questions::states::{FewestStates, fewest_states};
pub use solve::questions::{certify as certificate, combine, export};
pub use solve::sat::Backend;
pub use solve::terms::{Answer, Bounds, Decision, Encoding, EngineStatistics, External, Minimum, Options, Technique};
