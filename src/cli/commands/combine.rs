//! `dsamin combine`.

use dsamin::combine::Operation;
use dsamin::{Result, minimize};
use itertools::Itertools;

use crate::cli::common::{Exit, Operands, OutputArgs, Report, SearchArgs, one_of};

const EXAMPLES: &str = "\
Examples:
  dsamin combine complement --regex '(a|b)*aab'
  dsamin combine difference machine.jff --regex '.*error.*' -o rest.svg
  dsamin combine union first.json second.json --json";

/// Find a smallest DSA for a union, an intersection, a complement and so on
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Combine {
    /// Complement, star and reversal take one language, and the others two
    #[arg(value_parser = one_of(Operation::ALL))]
    operation: Operation,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Combine {
    pub fn run(self) -> Result<Exit> {
        let output = self.output.open_for_dsa()?;
        let languages = self.operands.read(self.operation.arity(), self.search.reading_time())?;
        let limits = &languages[0].limits;
        let dfa = self.operation.apply(&languages.iter().map(|language| &language.automaton).collect_vec(), limits)?;
        let minimum = self.search.run(limits, |options| minimize(&dfa, options))?;
        let title =
            format!("the {} of {}", self.operation, languages.iter().map(|operand| &operand.source).join(" and "));
        output.write(self.search.with_stats(Report::from(&minimum).titled(title), &minimum.statistics))?;
        Ok(Exit::proved(minimum.is_optimal()))
    }
}
