//! `dsamin minimize --all` and `--count`.

use std::num::NonZeroUsize;

use dsamin::{Automaton, Result, all_minimal, count_minimal};
use serde_json::json;

use super::review::review;
use crate::cli::common::{Exit, Language, Output, Report, SearchArgs};

/// The minima can be exponentially many, and a list is held in memory.
const MOST_LISTED: usize = 1000;

#[derive(clap::Args)]
#[command(next_help_heading = "Question")]
#[command(group = clap::ArgGroup::new("every").args(["all", "count"]).multiple(true))]
pub struct EveryArgs {
    /// List every minimal DSA, up to the names of states; -o NAME.EXT writes NAME-1.EXT, NAME-2.EXT, ...
    #[arg(long)]
    all: bool,
    /// Count the minimal DSAs, and show one
    #[arg(long)]
    count: bool,
    /// List or count at most this many; if there are more, the exit status is 3 [default: 1000 for a list]
    #[arg(long, value_name = "N", requires = "every")]
    limit: Option<NonZeroUsize>,
}

impl EveryArgs {
    pub fn is_wanted(&self) -> bool {
        self.all || self.count
    }

    pub fn check(&self, output: &Output) -> Result<()> {
        if self.all && !self.count { output.check_several() } else { Ok(()) }
    }

    pub fn run(&self, language: &Language, search: &SearchArgs, output: &Output) -> Result<Exit> {
        let (dfa, limit) = (language.dfa()?, self.limit.map(NonZeroUsize::get));
        let mut minima = search.run(&language.limits, |options| match self.count {
            true => count_minimal(&dfa, limit.unwrap_or(usize::MAX), options),
            false => all_minimal(&dfa, limit.unwrap_or(MOST_LISTED), options),
        })?;
        let listed: Vec<Automaton> = minima.dsas.drain(..).map(Automaton::from).collect();
        let mut report = Report::from(&minima).titled(&language.source);
        let advice = if minima.exceeds_limit { "; --limit allows more" } else { "" };
        let tally = report.lines.pop().unwrap_or_default() + advice;
        report = review(report, language, Some(minima.minimum.dsa.size())).line(tally);
        report = search.with_stats(report, &minima.minimum.statistics);
        if !self.count && output.is_json() {
            report = report.key("dsas", json!(listed));
        }
        if self.count { output.write(report) } else { output.write_several(report, listed, "minimal DSA") }?;
        Ok(Exit::proved(minima.is_complete))
    }
}
