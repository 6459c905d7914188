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
mod certificate_format;
mod choices;
mod encoding;
mod error;
mod exchange;
mod limits;
mod random;
mod sat;
mod search;
mod stop;
mod verifier;

pub mod certificate;
pub mod checker;
pub mod combine;
pub mod comparison;
pub mod derivation;
pub mod dga;
pub mod diagnosis;
pub mod export;
pub mod families;
pub mod formats;
pub mod output;
pub mod reduction;

pub use automata::{Alphabet, Automaton, Dfa, Dsa, Letter, Move, Run, Runner, State, Symbol, Transition};
pub use error::{Error, ErrorKind, Result};
pub use limits::Limits;
pub use sat::Backend;
pub use search::{
    Answer, Bounds, Decision, Encoding, External, FewestStates, Minima, Minimum, Options, Technique, all_minimal,
    count_minimal, decide, fewest_states, minimize,
};
pub use stop::Interrupt;
pub use verifier::distinguish;
