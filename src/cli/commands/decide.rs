//! `dsamin decide`.

use dsamin::{Answer, Result, decide};

use crate::cli::common::{Exit, LanguageArgs, OutputArgs, Report, SearchArgs};

const EXAMPLES: &str = "\
Examples:
  dsamin decide --regex '(a|b)*aab' --size 10      yes, with such a DSA
  dsamin decide --regex '(a|b)*aab' --size 9       no, with exit status 1";

/// Say whether a language has a DSA of at most a given size
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Decide {
    /// The largest size allowed: states + transitions + total label length
    #[arg(short = 'k', long, value_name = "K")]
    size: u64,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Decide {
    pub fn run(self) -> Result<Exit> {
        let output = self.output.open_for_dsa()?;
        let language = self.language.read_within(self.search.reading_time())?;
        let (dfa, limit) = (language.dfa()?, self.size);
        let decision = self.search.run(&language.limits, |options| decide(&dfa, limit, options))?;
        let (exit, comparison) = match decision.answer {
            Answer::Yes => (Exit::Yes, format!(", which is at most {limit}")),
            Answer::No => (Exit::No, format!(", which is above {limit}")),
            Answer::Unknown => (Exit::Stopped, String::new()),
        };
        let mut report = Report::from(&decision).titled(&language.source);
        report.lines[0] += &comparison;
        output.write(self.search.with_stats(report, &decision.best.statistics))?;
        Ok(exit)
    }
}
