//! Nondeterministic automata, and their determinisation.
//!
//! The NFA is first made smaller (`graph`). Two subset constructions then take turns until one
//! finishes: `pruned` drops the states that others simulate and shares work between sets, which
//! suits searches, gaps and keyword lists; `plain` is quicker on large sets without structure.

mod graph;
mod interner;
mod parts;
mod plain;
mod pruned;
mod reduced;
mod simulation;
#[cfg(test)]
mod tests;
mod turn;

pub(crate) use parts::Nfa;
