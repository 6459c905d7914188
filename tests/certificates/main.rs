//! Certificates: honest ones are accepted, forged ones are not.

mod commands;
mod enumeration;
mod forger;
mod forgeries;
mod format;
mod honest;
mod independence;
mod prices;
#[allow(dead_code)]
#[path = "../cli/program.rs"]
mod program;
mod sceptic;
mod soundness;
mod stock;
mod support;
