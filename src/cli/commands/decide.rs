//! `dsamin decide`.

use dsamin::{Answer, Result, decide};

use crate::cli::common::{Exit, LanguageArgs, OutputArgs, Report, SearchArgs, trust_caveat};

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
        let language = self.language.read()?;
        let (dfa, limit) = (language.dfa()?, self.size);
        let decision = self.search.run(&language.limits, |options| decide(&dfa, limit, options))?;
        let (size, lower) = (decision.best.dsa.size(), decision.best.lower_bound);
        let (exit, answer, reason) = match decision.answer {
            Answer::Yes => (Exit::Yes, "yes", format!("there is a DSA of size {size}, which is at most {limit}")),
            Answer::No => (Exit::No, "no", format!("every DSA has size {lower} or more, which is above {limit}")),
            Answer::Unknown => {
                (Exit::Stopped, "unknown", format!("stopped with the minimum between {lower} and {size}"))
            }
        };
        let report = Report::default()
            .line(format!("{answer}: {reason}"))
            .key("answer", answer)
            .key("size", size)
            .key("lower_bound", lower);
        output.write(match decision.answer {
            Answer::No => trust_caveat().into_iter().fold(report, Report::line).key("dsa", ()),
            _ => report.automaton("dsa", decision.best.dsa),
        })?;
        Ok(exit)
    }
}
