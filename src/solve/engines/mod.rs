//! The ways to tighten a pair of bounds. A new engine takes a folder here and a line in [`ENGINES`].

pub mod board;
pub mod cores;
pub mod engine;
pub mod enumeration;
pub mod journal;
pub mod linear;
pub mod local;
pub mod rounding;

/// The first that is switched on works alone until the input has proved to be hard.
pub(crate) const ENGINES: &[engine::Kind] = &[linear::KIND, cores::KIND, enumeration::KIND, local::KIND];
