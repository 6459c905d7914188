//! The program as a user meets it: arguments in; text, files and an exit status out.

mod alerts;
mod batch;
mod common_flags;
mod convert;
mod help;
mod library;
#[cfg(unix)]
mod manual;
mod minimize;
mod overwriting;
mod patterns;
mod program;
mod questions;
mod released;
mod resume;
mod run;
mod several;
#[cfg(unix)]
mod stopping;
mod suite;
mod verify;
