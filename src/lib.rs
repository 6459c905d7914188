//! Provably minimal deterministic suffix-reading automata (DSAs).
#![warn(missing_docs)]

mod automata;
mod error;
mod limits;
mod random;
mod search;
mod stop;
mod verifier;

pub mod combine;
pub mod comparison;
pub mod derivation;
pub mod dga;
pub mod diagnosis;
pub mod families;
pub mod formats;
pub mod output;
pub mod reduction;

pub use automata::{Alphabet, Automaton, Dfa, Dsa, Letter, Move, Run, Runner, State, Symbol, Transition};
pub use error::{Error, ErrorKind, Result};
pub use limits::Limits;
pub use search::{Answer, Backend, Bounds, Decision, Minimum, Options, decide, minimize};
pub use stop::Interrupt;
pub use verifier::distinguish;
