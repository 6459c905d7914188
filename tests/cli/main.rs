//! The program as a user meets it: arguments in; text, files and an exit status out.

mod batch;
mod convert;
mod help;
#[cfg(unix)]
mod manual;
mod minimize;
mod program;
mod questions;
mod resume;
mod run;
#[cfg(unix)]
mod stopping;
mod verify;
