//! Derived DSAs, and the steps on the way to them.

use serde_json::{Value, json};

use crate::automata::{Dfa, Dsa, Letter};
use crate::paper::derivation::{Derived, Obstacle};
use crate::solve::results::{Report, Verification, shown_as_reports};

impl From<&Derived> for Report {
    fn from(found: &Derived) -> Self {
        let (size, lower) = (found.dsa.size(), found.lower_bound);
        let verdict = match found.is_best() {
            true => format!("optimal: size {size}, proved the smallest that can be derived from this DFA"),
            false => format!("bounded: size {size}, the best found; the best derivation is between {lower} and {size}"),
        };
        let report = Self::default().line(verdict).key("status", Self::status(found.is_best()));
        report.key("lower_bound", lower).with_derived(found.dsa.clone(), found.dfa_figures)
    }
}

shown_as_reports!(Derived);

impl Report {
    /// What [`derive`](fn@crate::derivation::derive) gave for `dfa`.
    pub fn of_derivation(outcome: Result<Dsa, Obstacle>, dfa: &Dfa) -> Self {
        let (report, dfa) = (Self::default().key("suffix_tracking", outcome.is_ok()), dfa.completed());
        match outcome {
            Ok(dsa) => report.line(format!("suffix-tracking: size {}", dsa.size())).with_derived(dsa, figures(&dfa)),
            Err(obstacle) => {
                let (reason, details) = (obstacle.describe(&dfa), details(&obstacle, &dfa));
                report.line(format!("not suffix-tracking: {reason}")).key("reason", reason).key("obstacle", details)
            }
        }
    }

    /// What [`induced`](crate::derivation::induced) gave for `dfa`, and what [`verify`](crate::verify) says of the two.
    pub fn of_induced(dsa: Dsa, dfa: &Dfa, verification: &Verification) -> Self {
        let size = dsa.size();
        let verdict = match &verification.witness {
            None => format!("induced: size {size}, with the language of the DFA"),
            Some(word) => format!("induced: size {size}, NOT the language of the DFA: they differ on {word:?}"),
        };
        let report = Self::default().line(verdict).key("equivalent", verification.is_equivalent());
        report.key("witness", verification.witness.clone()).with_derived(dsa, figures(&dfa.completed()))
    }

    fn with_derived(self, dsa: Dsa, (states, size): (usize, u64)) -> Self {
        let kept: Vec<_> = dsa.states().map(|state| dsa.name(state).into_owned()).collect();
        self.line(format!("keeps {} of the {states} states of a DFA of size {size}", kept.len()))
            .key("size", dsa.size())
            .key("kept", kept)
            .automaton("dsa", dsa)
    }
}

fn figures(dfa: &Dfa) -> (usize, u64) {
    (dfa.state_count(), dfa.size())
}

fn details(obstacle: &Obstacle, dfa: &Dfa) -> Value {
    let names = |word: &[Letter]| dfa.alphabet().symbol_names(word);
    match obstacle {
        Obstacle::Missing(state) => json!({"kind": "missing", "state": dfa.name(*state)}),
        Obstacle::Incompatible { from, word, letter, suffix } => json!({
            "kind": "incompatible", "from": dfa.name(*from), "word": names(word),
            "letter": dfa.alphabet().symbol(*letter).to_string(), "suffix": names(suffix),
        }),
        Obstacle::IllFormed { from, label, word } => {
            json!({"kind": "ill-formed", "from": dfa.name(*from), "label": names(label), "word": names(word)})
        }
    }
}
