//! What a command has found, for people and for scripts at once.

use dsamin::{Automaton, Dfa, Minimum, Result};
use serde_json::{Map, Value, json};

use super::counted;
use super::json_line::json_line;
use super::search::{TRUST_KEY, trust_caveat};

/// Lines of summary, the keys of `--json`, and perhaps an automaton.
#[derive(Default)]
pub struct Report {
    pub(super) lines: Vec<String>,
    keys: Map<String, Value>,
    pub(super) automaton: Option<(&'static str, Automaton)>,
}

/// The value of the key `status`.
pub fn status(is_proved: bool) -> &'static str {
    if is_proved { "optimal" } else { "bounded" }
}

impl Report {
    /// The result of a search, as `minimize` gives it. More lines and keys may be added.
    pub fn minimum(minimum: Minimum) -> Self {
        Self::default().with_minimum(minimum)
    }

    /// Adds the result of a search after what is here.
    pub fn with_minimum(self, minimum: Minimum) -> Self {
        let (dsa, dfa, lower) = (&minimum.dsa, &minimum.canonical, minimum.lower_bound);
        let (size, states) = (dsa.size(), dsa.state_count() as u64);
        let verdict = if minimum.is_optimal() && trust_caveat().is_some() {
            format!("optimal: size {size}, minimal by the external solver's lower bound, which is taken on trust")
        } else if minimum.is_optimal() {
            format!("optimal: size {size}, proved minimal")
        } else {
            format!("bounded: size {size}, not proved minimal; the minimum is between {lower} and {size}")
        };
        let spellings = |label: &[_]| {
            label.iter().fold(1, |product: u64, &letter| product.saturating_mul(dsa.alphabet().symbol(letter).weight()))
        };
        let transitions = dsa.transitions().map(|transition| spellings(transition.label)).fold(0, u64::saturating_add);
        let length = size.saturating_sub(states).saturating_sub(transitions);
        self.line(verdict)
            .line(format!(
                "{} + {} + total label length {length}",
                counted(states, "state"),
                counted(transitions, "transition")
            ))
            .key("status", status(minimum.is_optimal()))
            .key("size", size)
            .key("lower_bound", lower)
            .with_canonical(dfa)
            .automaton("dsa", minimum.dsa)
    }

    /// Adds the figures of the canonical DFA.
    pub fn with_canonical(self, dfa: &Dfa) -> Self {
        let (letters, states) = (counted(dfa.alphabet().size(), "letter"), counted(dfa.state_count(), "state"));
        self.line(format!("the canonical DFA over {letters} has {states} and size {}", dfa.size()))
            .key("dfa", json!({"states": dfa.state_count(), "size": dfa.size()}))
    }

    /// Adds a line to the summary.
    pub fn line(mut self, line: impl Into<String>) -> Self {
        self.lines.push(line.into());
        self
    }

    /// Adds a key to the JSON object, or replaces its value.
    pub fn key(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.keys.insert(key.to_owned(), value.into());
        self
    }

    /// Tells scripts that the lower bound may rest on another program's word.
    pub fn on_trust(self) -> Self {
        self.key(TRUST_KEY, true)
    }

    /// Sets the automaton that `-o` and `--to` write, and that JSON has under `key`, last.
    pub fn automaton(mut self, key: &'static str, automaton: impl Into<Automaton>) -> Self {
        self.automaton = Some((key, automaton.into()));
        self
    }

    /// The JSON object, as one line.
    pub fn into_json_line(self) -> Result<String> {
        let report =
            if trust_caveat().is_some() && self.keys.contains_key("lower_bound") { self.on_trust() } else { self };
        json_line(report.keys, report.automaton.as_ref())
    }
}
