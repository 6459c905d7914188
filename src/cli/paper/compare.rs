//! `dsamin compare`.

use dsamin::Result;
use dsamin::comparison::compare;
use serde_json::json;

use crate::cli::common::{Exit, LanguageArgs, Report, SearchArgs, print, print_json, status};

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
        let rows = [
            ("complete_dfa", "complete DFA", found.complete_dfa, "states and size, among complete DFAs"),
            ("trim_dfa", "trim DFA", found.trim_dfa, "states and size, among all DFAs"),
            ("dga", "DGA, fewest states", found.fewest_states_dga, "states, among all DGAs"),
            ("smallest_dga", "DGA, smallest", found.smallest_dga, "size, among all DGAs"),
            ("derived_dsa", "best derived DSA", found.derived_dsa, "size, among DSAs derived from the canonical DFA"),
            ("minimal_dsa", "minimal DSA", found.minimal_dsa, "size, among all DSAs"),
        ];
        let proved = rows.iter().all(|(_, _, figure, _)| figure.proved);
        let shown = |size: u64| if size == u64::MAX { "over 10^19".to_owned() } else { size.to_string() };
        let width = rows.iter().map(|(_, _, figure, _)| shown(figure.size).len()).fold(4, usize::max);
        let mut report = Report::default().key("status", status(proved)).key("letters", dfa.alphabet().size());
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
        if found.lower_bound_on_trust {
            report = report.line(Report::TRUST_CAVEAT).on_trust();
        }
        let report = self.search.with_stats(report, &found.statistics);
        if self.json { print_json(&report) } else { print(report.lines.join("\n") + "\n") }?;
        Ok(Exit::proved(proved))
    }
}
