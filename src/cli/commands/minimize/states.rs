//! `dsamin minimize --objective states`.

use dsamin::{Result, fewest_states};

use super::review::review;
use crate::cli::common::{Exit, Language, Output, Report, SearchArgs};

pub(super) fn run(language: &Language, search: &SearchArgs, output: &Output) -> Result<Exit> {
    let dfa = language.dfa()?;
    let fewest = search.run(&language.limits, |options| fewest_states(&dfa, options))?;
    let report = review(Report::from(&fewest).titled(&language.source), language, None);
    output.write(search.with_stats(report, &fewest.statistics))?;
    Ok(Exit::proved(fewest.is_optimal()))
}
