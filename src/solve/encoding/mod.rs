//! From a language to clauses and costs. `encodings/lazy.md` and `encodings/direct.md` have the proofs.

mod absorb;
mod classes;
mod clauses;
mod covers;
pub(crate) mod direct;
mod endings;
mod formula;
#[cfg(test)]
mod golden;
mod labelling;
mod lassos;
mod prices;
mod trail;
mod tries;

pub(crate) use absorb::Renaming;
pub(crate) use classes::{Class, Classes, SHORT_PATH};
pub(crate) use clauses::{Clauses, Lit, Var};
pub(crate) use covers::{Cover, Covers};
pub(crate) use formula::{Formula, Step};
pub(crate) use labelling::{Labelling, Obstacle};
pub(crate) use prices::Pricing;
pub(crate) use trail::Trail;
pub(crate) use tries::{NodeId, Tries};
