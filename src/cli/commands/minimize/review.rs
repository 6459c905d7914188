//! What `minimize` says about a DSA that it was given.

use dsamin::Automaton;
use dsamin::diagnosis::diagnose;

use crate::cli::common::{Language, Report, counted, flag, note};

/// The summary stays readable; `--json` has them all.
const MOST_SHOWN: usize = 20;

/// Adds the given DSA's faults, and how it compares with a result of size `reached`.
pub(super) fn review(report: Report, language: &Language, reached: Option<u64>) -> Report {
    let Automaton::Dsa(given) = &language.automaton else { return report };
    let (size, states) = (given.size(), given.state_count());
    let saved = reached.and_then(|reached| size.checked_sub(reached));
    let comparison = match saved {
        None => String::new(),
        Some(0) => "; the result is no smaller".to_owned(),
        Some(saved) => format!("; the result is smaller by {saved} ({:.0}%)", 100.0 * saved as f64 / size as f64),
    };
    let report = report.line(format!("the given DSA has {} and size {size}{comparison}", counted(states, "state")));
    // The result of a long search is worth more than the review.
    let findings =
        diagnose(given, &language.limits).map_err(|error| note(format!("no review: {}", error.naming(flag)))).ok();
    let mut lines: Vec<String> = findings.iter().flatten().take(MOST_SHOWN).map(ToString::to_string).collect();
    match findings.as_ref().map(Vec::len) {
        Some(0) if saved.is_some_and(|saved| saved > 0) => {
            lines.push("no state or transition of it is superfluous; the gain comes from other labels".to_owned());
        }
        Some(count) if count > MOST_SHOWN => lines.push(format!("and {} more (see --json)", count - MOST_SHOWN)),
        _ => {}
    }
    let report = lines.into_iter().fold(report, |report, line| report.line(format!("  {line}")));
    report.with_review(given, findings.as_deref())
}
