//! `dsamin compare`.

use dsamin::Result;
use dsamin::comparison::compare;

use crate::cli::common::{Exit, LanguageArgs, Report, SearchArgs, print, print_json};

const EXAMPLES: &str = "\
Examples:
  dsamin compare instances/paper/m-star-10.dfa
  dsamin compare --regex '(ab)*' --json";

/// Measure a language as a DFA, a generalized automaton (DGA), a derived DSA and a minimal DSA
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Compare {
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    search: SearchArgs,
    /// Print the result as one JSON object
    #[arg(long, help_heading = "Output")]
    json: bool,
}

impl Compare {
    pub fn run(self) -> Result<Exit> {
        let language = self.language.read_within(self.search.reading_time())?;
        let dfa = language.dfa()?;
        let found = self.search.run(&language.limits, |options| compare(&dfa, options))?;
        let report = self.search.with_stats(Report::from(&found), &found.statistics);
        if self.json { print_json(&report) } else { print(report.lines.join("\n") + "\n") }?;
        Ok(Exit::proved(found.is_proved()))
    }
}
