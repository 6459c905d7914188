//! `dsamin minimize --objective states`.

use dsamin::{Result, fewest_states};

use super::review::review;
use crate::cli::common::{Exit, Language, Output, Report, SearchArgs, counted, status};

pub(super) fn run(language: &Language, search: &SearchArgs, output: &Output) -> Result<Exit> {
    let dfa = language.dfa()?;
    let fewest = search.run(&language.limits, |options| fewest_states(&dfa, options))?;
    let (states, lower, is_optimal) = (fewest.dsa.state_count(), fewest.lower_bound, fewest.is_optimal());
    let found = counted(states, "state");
    let verdict = if is_optimal {
        format!("optimal: {found}, proved the fewest")
    } else {
        format!("bounded: {found}, not proved the fewest; every DSA has at least {lower}")
    };
    let report = Report::default()
        .line(verdict)
        .line(format!("its size, {}, need not be minimal", fewest.dsa.size()))
        .key("status", status(is_optimal))
        .key("objective", "states")
        .key("states", states)
        .key("lower_bound", lower)
        .key("size", fewest.dsa.size())
        .with_canonical(&fewest.canonical)
        .automaton("dsa", fewest.dsa);
    output.write(review(report, language, None))?;
    Ok(Exit::proved(is_optimal))
}
