//! The one shape that every result is shown in.

use std::fmt;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

use crate::automata::Automaton;
use crate::io::write::DrawOptions;

/// A result to show: lines for people, keys for programs, and perhaps an automaton.
///
/// The results of searches implement `Display` and `Serialize` by way of this. Make one to add to them.
///
/// ```
/// use dsamin::{Dfa, Options, Report};
/// let minimum = dsamin::minimize(&Dfa::from_regex("(a|b)*aab")?, &Options::default())?;
/// let report = Report::default().key("name", "aab").with_minimum(minimum);
/// assert!(serde_json::to_string(&report)?.starts_with(r#"{"name":"aab","status":"optimal","size":10,"#));
/// assert!(report.to_string().starts_with("# optimal: size 10, proved minimal\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// The summary.
    pub lines: Vec<String>,
    /// The JSON object, but for the automaton.
    pub keys: Map<String, Value>,
    /// The automaton, and its key in the JSON object, where it comes last.
    pub automaton: Option<(&'static str, Automaton)>,
    /// What a drawing of the automaton may say of it.
    pub drawing: DrawOptions,
}

impl Report {
    /// The key that is there, and true, if a lower bound rests on the word of an outside solver.
    pub const TRUST_KEY: &str = "lower_bound_on_trust";

    /// The same for people.
    pub const TRUST_CAVEAT: &str = "the external solver's models are checked, but its lower bound is taken on trust";

    /// The value of the key `status`.
    pub fn status(is_proved: bool) -> &'static str {
        if is_proved { "optimal" } else { "bounded" }
    }

    /// Adds a line to the summary.
    #[must_use]
    #[inline(never)]
    pub fn line(mut self, line: impl Into<String>) -> Self {
        self.lines.push(line.into());
        self
    }

    /// Adds a key to the JSON object, or replaces its value.
    #[must_use]
    #[inline(never)]
    pub fn key(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.keys.insert(key.to_owned(), value.into());
        self
    }

    /// Sets the automaton.
    #[must_use]
    pub fn automaton(mut self, key: &'static str, automaton: impl Into<Automaton>) -> Self {
        self.automaton = Some((key, automaton.into()));
        self
    }

    /// Sets the heading of a page that draws the automaton.
    #[must_use]
    pub fn titled(mut self, title: impl fmt::Display) -> Self {
        self.drawing.title = Some(title.to_string());
        self
    }

    /// Marks the lower bound as an outside solver's word.
    #[must_use]
    pub fn on_trust(mut self) -> Self {
        self.drawing.lower_bound_on_trust = true;
        self.key(Self::TRUST_KEY, true)
    }

    /// The summary as comments of the text format, each with its line end. Control characters are escaped.
    pub fn comments(&self) -> String {
        let mut comments = String::new();
        for line in &self.lines {
            comments += "# ";
            line.chars()
                .for_each(|c| if c.is_control() { comments.extend(c.escape_debug()) } else { comments.push(c) });
            comments.push('\n');
        }
        comments
    }
}

/// The summary as comments, then the automaton, so that the whole reads back as that automaton.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.automaton {
            Some((_, automaton)) => write!(f, "{}{automaton}", self.comments()),
            None => f.write_str(self.comments().trim_end_matches('\n')),
        }
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let last = self.automaton.as_ref().map(|&(key, _)| key);
        let keys = || self.keys.iter().filter(|&(key, _)| Some(key.as_str()) != last);
        let mut object = serializer.serialize_map(Some(keys().count() + usize::from(last.is_some())))?;
        keys().try_for_each(|(key, value)| object.serialize_entry(key, value))?;
        self.automaton.iter().try_for_each(|(key, automaton)| object.serialize_entry(key, automaton))?;
        object.end()
    }
}

/// `Display` and `Serialize` for results that a [`Report`] can be made from.
macro_rules! shown_as_reports {
    ($($result:ty),+) => {$(
        /// A summary as comments, then any DSA as text: see [`Report`].
        impl std::fmt::Display for $result {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&Report::from(self), f)
            }
        }

        /// The JSON object of the command line: see [`Report`].
        impl serde::Serialize for $result {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                serde::Serialize::serialize(&Report::from(self), serializer)
            }
        }
    )+};
}
pub(crate) use shown_as_reports;
