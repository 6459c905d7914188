//! Certificates: honest ones are accepted, forged ones are not.
//!
//! Whatever needs a verdict on a proof is left out of a build without the feature `veripb`.

#[cfg(feature = "veripb")]
mod commands;
#[cfg(feature = "veripb")]
mod forgeries;
mod format;
#[cfg(feature = "veripb")]
mod honest;
mod independence;
#[cfg(feature = "veripb")]
#[allow(dead_code)]
#[path = "../cli/program.rs"]
mod program;
#[cfg(feature = "veripb")]
mod soundness;
mod stock;
mod support;
