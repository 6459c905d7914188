//! The program as a user meets it: arguments in; text, files and an exit status out.

mod batch;
mod convert;
mod help;
mod minimize;
mod program;
mod resume;
mod run;
#[cfg(unix)]
mod stopping;
mod verify;
