//! Provably minimal deterministic suffix-reading automata (DSAs).
#![warn(missing_docs)]

mod automata;
mod encoding;
mod error;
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
    Answer, Bounds, Decision, FewestStates, Minima, Minimum, Options, Technique, all_minimal, decide, fewest_states,
    minimize,
};
pub use stop::Interrupt;
pub use verifier::distinguish;
