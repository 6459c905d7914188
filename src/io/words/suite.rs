//! Test words as text, JSON and CSV.

use std::fmt;
use std::io::Write;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::json;

use crate::automata::{Alphabet, Letter, TestSuite};
use crate::base::error::Result;

/// What makes a spreadsheet take a cell for a formula, and the apostrophe that prevents it.
const NEEDS_APOSTROPHE: [char; 8] = ['=', '+', '-', '@', '\t', '\r', '\n', '\''];

/// A cell of CSV that a spreadsheet shows as text: one that could be a formula gets an apostrophe in front.
pub fn spreadsheet_text(cell: &str) -> String {
    let is_risky = cell.trim_start_matches(' ').starts_with(NEEDS_APOSTROPHE);
    format!("{}{cell}", if is_risky { "'" } else { "" })
}

impl Alphabet {
    /// The names of a word's letters, which undoes [`word`](Self::word). A class gives its first letter.
    pub fn names(&self, word: &[Letter]) -> Vec<String> {
        word.iter().map(|&letter| self.symbol(letter).example()).collect()
    }

    /// A word in JSON, for people: a string where [`parse_word`](Self::parse_word) can undo that, else a list.
    pub fn quote(&self, names: &[String]) -> String {
        self.joined(names).map_or_else(|| json!(names), |text| json!(text)).to_string()
    }

    fn joined(&self, names: &[String]) -> Option<String> {
        if self.is_characters() {
            return Some(names.concat());
        }
        let is_plain = |name: &String| !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || c == ',');
        let has_space = || self.letters().any(|letter| self.symbol(letter).example().contains(' '));
        (names.iter().all(is_plain) && (names.len() < 2 || !has_space())).then(|| names.join(" "))
    }
}

impl TestSuite {
    /// What the words amount to, in two lines.
    pub fn summary(&self) -> [String; 2] {
        let counted = |count: usize, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let (words, letters) = (counted(self.tests.len(), "word"), counted(self.letters(), "letter"));
        let (fired, caught) = (self.fired, self.caught);
        let unfired = if self.unfired > 0 { "; no word fires the others" } else { "" };
        let harmless = if self.harmless > 0 { "; the others keep the language" } else { "" };
        [
            format!("{words}, {letters} in all; transitions fired: {fired} of {}{unfired}", fired + self.unfired),
            format!("single faults caught: {caught} of {}{harmless}", caught + self.harmless),
        ]
    }

    /// The columns `word`, `accepted` and `letters`. The last is a JSON list, which no spreadsheet alters.
    pub fn write_csv(&self, out: &mut dyn Write) -> Result<()> {
        let mut rows = csv::Writer::from_writer(out);
        let mut row = |cells: [&str; 3]| rows.write_record(cells).map_err(std::io::Error::from);
        row(["word", "accepted", "letters"])?;
        for test in &self.tests {
            let names = self.alphabet.names(&test.word);
            let word = spreadsheet_text(&names.join(if self.alphabet.is_characters() { "" } else { " " }));
            row([&word, &test.accepted.to_string(), &json!(names).to_string()])?;
        }
        Ok(rows.flush()?)
    }
}

/// The summary as `#` comments, then a line for each word.
impl fmt::Display for TestSuite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.summary().iter().try_for_each(|line| writeln!(f, "# {line}"))?;
        self.tests.iter().try_for_each(|test| {
            let verdict = if test.accepted { "accept" } else { "reject" };
            writeln!(f, "{verdict} {}", self.alphabet.quote(&self.alphabet.names(&test.word)))
        })
    }
}

/// The keys `letters`, `fired`, `unfired`, `caught`, `harmless` and `tests`.
impl Serialize for TestSuite {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(Some(6))?;
        object.serialize_entry("letters", &self.letters())?;
        object.serialize_entry("fired", &self.fired)?;
        object.serialize_entry("unfired", &self.unfired)?;
        object.serialize_entry("caught", &self.caught)?;
        object.serialize_entry("harmless", &self.harmless)?;
        object.serialize_entry("tests", &Words(self))?;
        object.end()
    }
}

struct Words<'a>(&'a TestSuite);

impl Serialize for Words<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let TestSuite { alphabet, tests, .. } = self.0;
        serializer.collect_seq(
            tests.iter().map(|test| json!({"word": alphabet.names(&test.word), "accepted": test.accepted})),
        )
    }
}
