//! The report of each question that a search answers.

use std::fmt;

use serde_json::json;

use super::report::{Report, shown_as_reports};
use crate::automata::{Dfa, Dsa};
use crate::base::message::counted;
use crate::solve::questions::export::{Decoded, Export, Finding};
use crate::solve::questions::minima::Minima;
use crate::solve::questions::states::FewestStates;
use crate::solve::terms::{Answer, Bounds, Decision, EngineStatistics, Minimum};

/// The three terms of a DSA's size.
fn terms_of(dsa: &Dsa) -> String {
    let states = dsa.state_count() as u64;
    let transitions = dsa.transitions().map(|t| dsa.alphabet().multiplicity(t.label)).fold(0, u64::saturating_add);
    let length = dsa.size().saturating_sub(states).saturating_sub(transitions);
    format!("{} + {} + total label length {length}", counted(states, "state"), counted(transitions, "transition"))
}

impl Report {
    /// Adds a minimum after what is here.
    #[must_use]
    pub fn with_minimum(self, minimum: Minimum) -> Self {
        self.with_figures(&minimum).automaton("dsa", minimum.dsa)
    }

    /// Adds a line for each engine, and the key `statistics`. They hold times, so they are never there by default.
    #[must_use]
    pub fn with_statistics(mut self, statistics: &[EngineStatistics]) -> Self {
        self.lines.extend(statistics.iter().map(|engine| format!("engine {engine}")));
        self.key("statistics", json!(statistics))
    }

    fn answering(answer: Answer, reason: &str) -> Self {
        Self::default().line(format!("{answer}: {reason}")).key("answer", answer.to_string())
    }

    fn with_figures(self, minimum: &Minimum) -> Self {
        let (size, lower) = (minimum.dsa.size(), minimum.lower_bound);
        let verdict = match (size == lower, minimum.lower_bound_on_trust) {
            (true, false) => format!("optimal: size {size}, proved minimal"),
            (true, true) => {
                format!("optimal: size {size}, minimal by the external solver's lower bound, which is taken on trust")
            }
            (false, _) => {
                format!("bounded: size {size}, not proved minimal; the minimum is between {lower} and {size}")
            }
        };
        let report = self.line(verdict).line(terms_of(&minimum.dsa)).key("status", Self::status(size == lower));
        let report = report.with_bounds(minimum).with_canonical(&minimum.canonical);
        if minimum.lower_bound_on_trust && size != lower { report.line(Self::TRUST_CAVEAT) } else { report }
    }

    fn with_bounds(mut self, minimum: &Minimum) -> Self {
        self.drawing.lower_bound = Some(minimum.lower_bound);
        let report = self.key("size", minimum.dsa.size()).key("lower_bound", minimum.lower_bound);
        if minimum.lower_bound_on_trust { report.on_trust() } else { report }
    }

    fn with_canonical(mut self, dfa: &Dfa) -> Self {
        let (letters, states, size) = (counted(dfa.alphabet().size(), "letter"), dfa.state_count(), dfa.size());
        self.drawing.canonical = Some((states, size));
        self.line(format!("the canonical DFA over {letters} has {} and size {size}", counted(states as u64, "state")))
            .key("dfa", json!({"states": states, "size": size}))
    }
}

impl From<&Minimum> for Report {
    fn from(minimum: &Minimum) -> Self {
        Self::default().with_figures(minimum).automaton("dsa", minimum.dsa.clone())
    }
}

impl From<&Decision> for Report {
    fn from(Decision { answer, best, .. }: &Decision) -> Self {
        let (size, lower) = (best.dsa.size(), best.lower_bound);
        let reason = match answer {
            Answer::Yes => format!("there is a DSA of size {size}"),
            Answer::No => format!("every DSA has size {lower} or more"),
            Answer::Unknown => format!("stopped with the minimum between {lower} and {size}"),
        };
        let mut report = Self::answering(*answer, &reason);
        if best.lower_bound_on_trust && *answer != Answer::Yes {
            report = report.line(Self::TRUST_CAVEAT);
        }
        match answer {
            Answer::No => report.with_bounds(best).key("dsa", ()),
            _ => report.with_bounds(best).automaton("dsa", best.dsa.clone()),
        }
    }
}

/// The last line has the count. The listed DSAs, if any, are under the key `dsas`.
impl From<&Minima> for Report {
    fn from(minima: &Minima) -> Self {
        let found = counted(minima.count as u64, "minimal DSA");
        let tally = if minima.is_complete {
            format!("exactly {found}, up to the names of states")
        } else if minima.exceeds_limit {
            format!("more than {found}")
        } else if minima.count > 0 {
            format!("at least {found}; the search was stopped")
        } else {
            "no DSA is counted until the minimum is proved".to_owned()
        };
        let report = Self::from(&minima.minimum).line(tally);
        let report = report.key("count", minima.count).key("complete", minima.is_complete);
        if minima.dsas.is_empty() { report } else { report.key("dsas", json!(minima.dsas)) }
    }
}

impl From<&FewestStates> for Report {
    fn from(fewest: &FewestStates) -> Self {
        let (states, lower, size) = (fewest.dsa.state_count(), fewest.lower_bound, fewest.dsa.size());
        let found = counted(states as u64, "state");
        let verdict = match fewest.is_optimal() {
            true => format!("optimal: {found}, proved the fewest"),
            false => format!("bounded: {found}, not proved the fewest; every DSA has at least {lower}"),
        };
        let mut report = Self::default().line(verdict).line(format!("its size, {size}, need not be minimal"));
        report.drawing.lower_bound_on_states = Some(lower);
        report
            .key("status", Self::status(fewest.is_optimal()))
            .key("objective", "states")
            .key("states", states)
            .key("lower_bound", lower)
            .key("size", size)
            .with_canonical(&fewest.canonical)
            .automaton("dsa", fewest.dsa.clone())
    }
}

impl From<&Decoded> for Report {
    fn from(Decoded { finding, claimed_lower_bound: lower, .. }: &Decoded) -> Self {
        let (answer, reason) = match finding {
            Finding::Dsa(dsa) => (Answer::Yes, format!("the model gives a verified DSA of size {}", dsa.size())),
            Finding::Unsatisfiable => (Answer::No, "the solver says that the formula has no model".into()),
            Finding::OpenNode(variable) => {
                (Answer::Unknown, format!("the model is no DSA, since it uses the open node of variable {variable}"))
            }
            Finding::Unknown => (Answer::Unknown, "the solver gave up".into()),
        };
        let mut report = Self::answering(answer, &reason).key("size", ()).key("lower_bound", *lower);
        report.drawing.lower_bound = *lower;
        if let Some(lower) = lower {
            report = report
                .line(format!("no DSA is smaller than {lower}: this is the solver's claim, taken on trust"))
                .on_trust();
        }
        match finding {
            Finding::Dsa(dsa) => report.key("size", dsa.size()).automaton("dsa", dsa.clone()),
            _ => report.key("dsa", ()),
        }
    }
}

/// Describes the formula, which [`Export::write`] writes.
impl From<&Export> for Report {
    fn from(export: &Export) -> Self {
        let (format, kind) = (export.format.name(), if export.is_exact() { "exact" } else { "relaxation" });
        let (variables, constraints) = (export.variables() as u64, export.constraints() as u64);
        let size = format!("{}, {}", counted(variables, "variable"), counted(constraints, "constraint"));
        let report = Self::default().line(format!("{format}, {kind}: {size}")).key("format", format).key("kind", kind);
        report.key("variables", variables).key("constraints", constraints)
    }
}

shown_as_reports!(Minimum, Decision, Minima, FewestStates, Decoded);

/// `yes`, `no` or `unknown`.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Yes => "yes",
            Self::No => "no",
            Self::Unknown => "unknown",
        })
    }
}

/// `8 ≤ minimum ≤ 10`.
impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ≤ minimum ≤ {}", self.lower, self.upper)
    }
}
