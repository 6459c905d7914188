//! `dsamin minimize --all` and `--count`.

use std::num::NonZeroUsize;

use dsamin::output::to_json;
use dsamin::{Automaton, Minima, Result, all_minimal, count_minimal};

use super::review::review;
use crate::cli::common::{Exit, Language, Output, Report, SearchArgs, counted};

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
        let minima = search.run(&language.limits, |options| match self.count {
            true => count_minimal(&dfa, limit.unwrap_or(usize::MAX), options),
            false => all_minimal(&dfa, limit.unwrap_or(MOST_LISTED), options),
        })?;
        let (tally, size) = (tally(&minima), minima.minimum.dsa.size());
        let report = review(Report::minimum(minima.minimum), language, Some(size)).line(tally);
        let mut report = report.key("count", minima.count).key("complete", minima.is_complete);
        let listed: Vec<Automaton> = minima.dsas.into_iter().map(Automaton::from).collect();
        if !self.count && output.is_json() {
            report = report.key("dsas", listed.iter().map(to_json).collect::<Vec<_>>());
        }
        if listed.is_empty() { output.write(report) } else { output.write_several(report, listed, "minimal DSA") }?;
        Ok(Exit::proved(minima.is_complete))
    }
}

fn tally(minima: &Minima) -> String {
    let found = counted(minima.count, "minimal DSA");
    if minima.is_complete {
        format!("exactly {found}, up to the names of states")
    } else if minima.exceeds_limit {
        format!("more than {found}; --limit allows more")
    } else if minima.count > 0 {
        format!("at least {found}; the search was stopped")
    } else {
        "no DSA is counted until the minimum is proved".to_owned()
    }
}
