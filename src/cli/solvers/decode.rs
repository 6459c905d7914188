//! `dsamin decode`.

use std::path::PathBuf;

use dsamin::Result;
use dsamin::export::{Decoded, Finding, decode_files};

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
        let Decoded { finding, claimed_lower_bound: lower, .. } =
            decode_files(&self.formula, &self.solver_output, &limits)?;
        let (exit, answer, reason) = match &finding {
            Finding::Dsa(dsa) => (Exit::Yes, "yes", format!("the model gives a verified DSA of size {}", dsa.size())),
            Finding::Unsatisfiable => (Exit::No, "no", "the solver says that the formula has no model".into()),
            Finding::OpenNode(variable) => {
                let reason = format!("the model is no DSA, since it uses the open node of variable {variable}");
                (Exit::Stopped, "unknown", reason)
            }
            _ => (Exit::Stopped, "unknown", "the solver gave up".into()),
        };
        let mut report = Report::default().line(format!("{answer}: {reason}")).key("answer", answer);
        report = report.key("size", ()).key("lower_bound", lower);
        if let Some(lower) = lower {
            report = report
                .line(format!("no DSA is smaller than {lower}: this is the solver's claim, taken on trust"))
                .on_trust();
        }
        output.write(match finding {
            Finding::Dsa(dsa) => report.key("size", dsa.size()).automaton("dsa", dsa),
            _ => report.key("dsa", ()),
        })?;
        Ok(exit)
    }
}
