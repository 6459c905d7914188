//! What the paper's constructions add to the report of a minimum.

use serde_json::json;

use crate::automata::{Dfa, Dsa, State};
use crate::paper::diagnosis::Finding;
use crate::solve::results::Report;

impl Report {
    /// Adds the key `input`, for a DSA that was given and what [`diagnose`](crate::diagnosis::diagnose) found in it.
    #[must_use]
    pub fn with_review(self, given: &Dsa, findings: Option<&[Finding]>) -> Self {
        self.key("input", json!({"states": given.state_count(), "size": given.size(), "findings": findings}))
    }

    /// Shows a [`refinement`](crate::derivation::refinement) in place of the automaton, which stays under its key.
    #[must_use]
    pub fn with_refinement(mut self, dfa: Dfa, kept: &[State]) -> Self {
        if let Some((key, automaton)) = self.automaton.take() {
            self = self.key(key, json!(automaton));
        }
        // The bound is the DSA's, and a drawing shows the DFA.
        self.drawing.lower_bound = None;
        let names: Vec<_> = kept.iter().map(|&state| dfa.name(state).into_owned()).collect();
        self.key("keep", names).automaton("refinement", dfa)
    }
}
