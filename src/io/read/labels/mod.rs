//! What labels mean, for every format: lists, ranges, wildcards, guards and signs for the empty word.

mod arrows;
mod formula;
mod guards;
mod producer;
mod ranges;
pub(crate) mod symbols;
mod syntax;
mod wildcards;

pub(super) use arrows::Arrows;
pub(crate) use arrows::is_plain_letter;
pub(super) use formula::{Step, cube, parse as parse_formula};
pub(super) use guards::{Guard, Guarded, constant};
pub(super) use producer::Producer;
