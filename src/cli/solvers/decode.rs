//! `dsamin decode`.

use std::path::PathBuf;

use dsamin::Result;
use dsamin::export::{Finding, decode_files};

use crate::cli::common::{Exit, LimitArgs, OutputArgs, Report, usage};

const EXAMPLES: &str = "\
Examples:
  cadical aab.cnf | dsamin decode aab.cnf -
  dsamin decode machine.wcnf solver.log -o machine.svg

The exit status is 0 with a DSA, 1 if the solver says that there is none, 2 if its output is wrong or
unreadable, and 3 if it gave up or its model of a relaxation is no DSA.";

/// Turn a solver's model of a formula from `encode` into a verified DSA
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Decode {
    /// The file that `dsamin encode` wrote, with its comments
    formula: PathBuf,
    /// What the solver printed, or - for standard input
    solver_output: PathBuf,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

impl Decode {
    pub fn run(self) -> Result<Exit> {
        if self.formula.as_os_str() == "-" && self.solver_output == self.formula {
            return Err(usage("only one of the two files can be standard input"));
        }
        let output = self.output.open_for_dsa()?;
        let limits = self.limits.limits();
        let decoded = decode_files(&self.formula, &self.solver_output, &limits)?;
        output.write(Report::from(&decoded))?;
        Ok(match decoded.finding {
            Finding::Dsa(_) => Exit::Yes,
            Finding::Unsatisfiable => Exit::No,
            _ => Exit::Stopped,
        })
    }
}
