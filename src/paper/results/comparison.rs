//! A comparison as a table.

use serde_json::json;

use crate::paper::comparison::Comparison;
use crate::solve::results::{Report, shown_as_reports};

/// The lines are a table with a row for each model.
impl From<&Comparison> for Report {
    fn from(found: &Comparison) -> Self {
        let rows = [
            ("complete_dfa", "complete DFA", found.complete_dfa, "states and size, among complete DFAs"),
            ("trim_dfa", "trim DFA", found.trim_dfa, "states and size, among all DFAs"),
            ("dga", "DGA, fewest states", found.fewest_states_dga, "states, among all DGAs"),
            ("smallest_dga", "DGA, smallest", found.smallest_dga, "size, among all DGAs"),
            ("derived_dsa", "best derived DSA", found.derived_dsa, "size, among DSAs derived from the canonical DFA"),
            ("minimal_dsa", "minimal DSA", found.minimal_dsa, "size, among all DSAs"),
        ];
        let shown = |size: u64| if size == u64::MAX { "over 10^19".to_owned() } else { size.to_string() };
        let width = rows.iter().map(|(_, _, figure, _)| shown(figure.size).len()).fold(4, usize::max);
        let mut report = Self::default().key("status", Self::status(found.is_proved())).key("letters", found.letters);
        report = report.line(format!("{:18}  {:>7}  {:>width$}  proved minimal in", "model", "states", "size"));
        for (key, name, figure, sense) in rows {
            let size = Some(figure.size).filter(|&size| size < u64::MAX);
            let mut entry =
                json!({"states": figure.states, "size": size, "proved": figure.proved, "minimal_in": sense});
            if key == "minimal_dsa" {
                entry["lower_bound"] = found.lower_bound.into();
            }
            let verdict = if figure.proved { sense } else { "nothing: the best found before the search stopped" };
            let line = format!("{name:18}  {:>7}  {:>width$}  {verdict}", figure.states, shown(figure.size));
            report = report.key(key, entry).line(line);
        }
        if !found.minimal_dsa.proved {
            report = report.line(format!("no DSA is smaller than {}", found.lower_bound));
        }
        if found.lower_bound_on_trust { report.line(Self::TRUST_CAVEAT).on_trust() } else { report }
    }
}

shown_as_reports!(Comparison);
