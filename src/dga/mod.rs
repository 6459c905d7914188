//! Deterministic generalized automata.
