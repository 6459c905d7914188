//! The ways to tighten a pair of bounds.

pub mod board;
pub mod cores;
pub mod enumeration;
pub mod linear;
pub mod local;
