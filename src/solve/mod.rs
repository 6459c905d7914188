//! From a DFA to a verified minimal DSA. Each part imports only from those before it:
//!
//! 1. `encoding`: the formulas whose optimum is the minimum;
//! 2. `sat` and `exchange`: SAT solvers, and the text that outside solvers read and write;
//! 3. `terms`: what a caller may ask for, and what comes back;
//! 4. `engines`: the ways to tighten a pair of bounds, behind one trait;
//! 5. `search`: who works when, and the verified result;
//! 6. `questions`: the public functions;
//! 7. `results`: their answers as text and JSON.

mod encoding;
mod engines;
mod exchange;
pub mod questions;
pub mod results;
pub mod sat;
pub mod search;
pub mod terms;
