//! From a language to clauses and costs. `encodings/lazy.md` has the definitions and the proofs.

mod classes;
mod clauses;
mod formula;
#[cfg(test)]
mod golden;
mod labelling;
mod lassos;
mod tries;

pub(crate) use classes::{Class, Classes};
pub(crate) use clauses::{Clauses, Lit, Var};
pub(crate) use formula::{Formula, Step};
pub(crate) use labelling::{Labelling, Obstacle};
pub(crate) use tries::{NodeId, Tries};
