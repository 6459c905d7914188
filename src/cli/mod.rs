//! The command line: a thin layer on the library.

mod commands;
mod common;
mod instruments;
mod paper;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Provably minimal deterministic suffix-reading automata
#[derive(Parser)]
#[command(name = "dsamin", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Main(commands::Command),
    #[command(flatten)]
    Paper(paper::Command),
    #[command(flatten)]
    Instruments(instruments::Command),
}

pub fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Main(command) => command.run(),
        Command::Paper(command) => command.run(),
        Command::Instruments(command) => command.run(),
    };
    result.map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        },
        |exit| ExitCode::from(exit as u8),
    )
}
