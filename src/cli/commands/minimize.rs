//! `dsamin minimize`.

use dsamin::{Result, minimize};

use crate::cli::common::{Exit, LanguageArgs, OutputArgs, Report, SearchArgs};

const EXAMPLES: &str = "\
Examples:
  dsamin minimize --regex '(a|b)*aab'
  dsamin minimize machine.jff -o machine.svg
  dsamin minimize hard.json --time-limit 60 --threads 2 --json";

/// Find a smallest DSA for a language, and prove it minimal
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Minimize {
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Minimize {
    pub fn run(self) -> Result<Exit> {
        let output = self.output.open_for_dsa()?;
        let language = self.language.read()?;
        let dfa = language.dfa()?;
        let minimum = self.search.run(&language.limits, |options| minimize(&dfa, options))?;
        let exit = Exit::proved(minimum.is_optimal());
        output.write(Report::minimum(minimum))?;
        Ok(exit)
    }
}
