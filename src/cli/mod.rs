//! The command line: a thin layer on the library.

mod commands;
mod common;
mod overwriting;
mod paper;
mod solvers;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use dsamin::ErrorKind;

const AFTER_HELP: &str = "\
Examples:
  dsamin minimize --regex '(a|b)*aab'            a smallest DSA, proved minimal
  dsamin minimize machine.jff -o machine.svg     the same from a file, as a picture

Exit status:
  0  done, or yes
  1  no: not equivalent, rejected, no DSA that small, certificate invalid
  2  bad input or usage
  3  stopped by a limit or a signal before the proof; the best DSA and both bounds are still written";

/// Provably minimal deterministic suffix-reading automata
#[derive(Parser)]
#[command(name = "dsamin", version, after_help = AFTER_HELP, max_term_width = 120)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Log to standard error; repeat for more (RUST_LOG works too)
    #[arg(short, long, global = true, action = clap::ArgAction::Count)]
    verbose: u8,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Main(commands::Command),
    #[command(flatten)]
    Paper(paper::Command),
    #[command(flatten)]
    Solvers(solvers::Command),
    #[command(flatten)]
    Manual(commands::manual::Command),
}

pub fn main() -> ExitCode {
    run(std::env::args_os()).into()
}

/// Runs the program on these arguments, of which the first is its name, and gives its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    common::start_clock();
    let matches = Cli::command().get_matches_from(arguments);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    common::start_logging(cli.verbose);
    let checked = solvers::check_flags(&matches).and_then(|()| overwriting::check(&matches));
    let result = checked.and_then(|()| match cli.command {
        Command::Main(command) => command.run(),
        Command::Paper(command) => command.run(),
        Command::Solvers(command) => command.run(),
        Command::Manual(command) => command.run(Cli::command()),
    });
    let exit = result.unwrap_or_else(|error| {
        let exit = if error.kind() == ErrorKind::Stopped { common::Exit::Stopped } else { common::Exit::BadInput };
        common::tell(format_args!("error: {:#}", error.naming(common::flag)));
        exit
    });
    exit as u8
}
