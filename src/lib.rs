//! Provably minimal deterministic suffix-reading automata (DSAs).
//!
//! A DSA's transitions carry words: a state waits until one of its labels is a suffix of what it
//! has read. [`minimize`] finds a DSA of the least size (states + transitions + label length) for a
//! regular language, verifies it, and proves that none is smaller.
//!
//! ```
//! use dsamin::{Dfa, Options};
//!
//! let dfa = Dfa::from_regex("(a|b)*aab")?;
//! let minimum = dsamin::minimize(&dfa, &Options::default())?;
//! println!("{minimum}");
//! # assert!(minimum.to_string().starts_with("# optimal: size 10, proved minimal"));
//! # Ok::<(), dsamin::Error>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | read a language | [`Dfa::from_regex`] or [`str::parse`]; with options and notes, [`formats`] |
//! | find a smallest DSA | [`minimize`], with [`Options`] |
//! | ask something else of it | [`decide`], [`all_minimal`], [`count_minimal`], [`fewest_states`], [`combine`] |
//! | try a word | [`Alphabet::parse_word`], then [`Dsa::accepts`] or [`Dsa::run`]; for a stream, [`Monitor`] or [`Runner`] |
//! | test an implementation | [`test_suite`] |
//! | compare two languages | [`verify`] |
//! | show or store a result | `Display` and serde; to add to it, [`Report`]; other formats and pictures, [`output`] |
//! | prove a minimum to someone else | [`certificate`], then [`checker`] |
//! | use another solver | [`Options::external`], [`export`] |
//! | repeat the paper | [`derivation`], [`dga`], [`comparison`], [`reduction`], [`families`] |
//!
//! A search that is stopped, by a time limit, a memory limit or an [`Interrupt`], is no error: it
//! returns its best DSA and a lower bound.
//!
//! | Cargo feature | default | adds | needs |
//! | --- | --- | --- | --- |
//! | `cadical` | yes | the SAT solver [`Backend::Cadical`] | a C++ compiler |
//! | `veripb` | no | VeriPB, as a second opinion on each proof that [`checker`] accepts; it links LGPL code | a C compiler |
#![warn(missing_docs)]

mod automata;
mod base;
mod io;
mod paper;
mod proof;
mod solve;

// `verify` says more.
#[doc(hidden)]
pub use automata::verifier::distinguish;
pub use automata::{Alphabet, Automaton, Dfa, Dsa, Letter, Move, Run, Runner, State, Symbol, Transition};
pub use automata::{Monitor, TestSuite, TestWord, test_suite};
pub use base::error::{Error, ErrorKind, Result};
pub use base::limits::Limits;
pub use base::message::{Message, Setting};
pub use base::stop::Interrupt;
pub use io::{read as formats, words, write as output};
pub use paper::{comparison, derivation, dga, diagnosis, families, reduction};
pub use solve::questions::minima::{Minima, all_minimal, count_minimal};
pub use solve::questions::minimum::{decide, minimize};
pub use solve::questions::states::{FewestStates, fewest_states};
pub use solve::questions::{certify as certificate, check as checker, combine, export};
pub use solve::results::{Report, Verification, verify};
pub use solve::sat::Backend;
pub use solve::terms::{Answer, Bounds, Decision, Encoding, EngineStatistics, External, Minimum, Options, Technique};

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;
