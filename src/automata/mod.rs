//! Automata and their semantics. Nothing here knows of solvers or file formats.
//!
//! The files that verdicts rest on deny unchecked arithmetic and lossy casts.

mod alphabet;
mod automaton;
mod canonical;
pub(crate) mod constructions;
mod dfa;
mod dsa;
mod equivalence;
mod groups;
mod labels;
mod matcher;
mod monitor;
mod naming;
mod nfa;
mod regrouping;
mod run;
mod state;
mod steps;
mod suite;
#[cfg(test)]
mod tests;
mod tracking;
pub(crate) mod verifier;

pub(crate) use alphabet::split_number;
pub use alphabet::{Alphabet, Letter, Symbol};
pub use automaton::Automaton;
pub use dfa::Dfa;
pub use dsa::{Dsa, Transition};
pub(crate) use groups::Groups;
pub use monitor::Monitor;
pub(crate) use nfa::Nfa;
pub use run::{Move, Run, Runner};
pub use state::State;
pub(crate) use state::check_state;
pub use suite::{TestSuite, TestWord, test_suite};
