//! The paper's constructions, against literal readings of its definitions and against brute force.

mod commands;
mod comparison;
mod derivation;
mod dga;
mod families;
mod graphs;
mod literal;
mod options;
mod prototype;
mod reduction;
mod support;
mod useless;
