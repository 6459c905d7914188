//! The syntax of Perl, PCRE2 and Python.
//!
//! The crates that parse look-around keep no places and no unnamed letters apart, and hand their classes to Rust's
//! syntax, which is where PCRE differs most. So this parser is our own.

mod class;
mod delimited;
mod escape;
mod group;
mod parser;

pub(super) use delimited::{looks_delimited, undelimited};
pub(super) use parser::{Flags, Parser};
