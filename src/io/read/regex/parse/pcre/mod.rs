//! The syntax of Perl, PCRE2 and Python.
//!
//! The parser is our own because of the classes, where PCRE differs most from Rust: fancy-regex hands them to Rust's
//! syntax, and its tree keeps no places for errors and notes. RE# has no lazy or atomic forms.

mod class;
mod delimited;
mod escape;
mod group;
mod parser;

pub(super) use delimited::{looks_delimited, undelimited};
pub(super) use parser::{Flags, Parser};
