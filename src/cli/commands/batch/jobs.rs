//! What a batch works on: files, each with one automaton or several, or the lines of a file of patterns.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use dsamin::formats::{AutomataFile, Input, Pattern, PatternFile, ReadOptions};
use dsamin::{Report, Result};

use crate::cli::common::{check_match, printable};

/// What is known before anything is read, and so what shards divide.
#[derive(Clone, Copy)]
pub enum Entry<'a> {
    File(&'a Path),
    Pattern(&'a PatternFile<'a>, &'a Pattern),
}

/// What a result is called.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// The path, or the pattern's name.
    pub name: String,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Whole,
    /// Of a file that holds several, counted from 1.
    Automaton(usize),
    /// Of a file of patterns.
    Line(usize),
}

impl Label {
    /// For a message, where a regex would be too long.
    pub fn briefly(&self) -> String {
        if let Part::Line(line) = self.part { format!("line {line}") } else { printable(&self.to_string()) }
    }

    /// The keys that a result starts with.
    pub fn report(&self) -> Report {
        let (report, name) = (Report::default(), self.name.as_str());
        match self.part {
            Part::Whole => report.key("file", name),
            Part::Automaton(number) => report.key("file", name).key("automaton", number),
            Part::Line(line) => report.key("name", name).key("line", line),
        }
    }
}

/// In one cell: the second automaton of a file is `FILE#2`.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.part {
            Part::Automaton(number) => write!(f, "{}#{number}", self.name),
            Part::Whole | Part::Line(_) => f.write_str(&self.name),
        }
    }
}

/// One language.
pub struct Job<'a> {
    pub entry: Entry<'a>,
    pub label: Label,
    /// When work on it began.
    pub start: Instant,
    origin: Origin<'a>,
}

enum Origin<'a> {
    Automaton(Result<Arc<AutomataFile<'a>>>, usize),
    Pattern(&'a PatternFile<'a>, &'a Pattern),
}

impl<'a> Entry<'a> {
    pub fn all(files: &'a [PathBuf], patterns: Option<&'a PatternFile<'a>>) -> Vec<Self> {
        let lines =
            patterns.into_iter().flat_map(|file| file.patterns().iter().map(move |line| Self::Pattern(file, line)));
        files.iter().map(|file| Self::File(file)).chain(lines).collect()
    }

    pub fn label(self) -> Label {
        match self {
            Self::File(path) => Label { name: name(path), part: Part::Whole },
            Self::Pattern(_, pattern) => Label { name: pattern.name.clone(), part: Part::Line(pattern.line) },
        }
    }

    /// Loads a file, once for all its automata. One that cannot be loaded is one job, which fails.
    pub fn jobs(self, options: &'a ReadOptions) -> impl ExactSizeIterator<Item = Job<'a>> + Send {
        let mut start = Some(Instant::now());
        let origins: Vec<Origin> = match self {
            Self::Pattern(file, pattern) => vec![Origin::Pattern(file, pattern)],
            Self::File(path) => {
                let file = AutomataFile::open(path, options).map(Arc::new);
                let numbers = file.as_ref().map_or(1..=1, |file| file.numbers());
                numbers.map(|number| Origin::Automaton(file.clone(), number)).collect()
            }
        };
        origins.into_iter().map(move |origin| {
            let label = match &origin {
                Origin::Automaton(Ok(file), number) if file.count() > 1 => {
                    Label { part: Part::Automaton(*number), ..self.label() }
                }
                _ => self.label(),
            };
            Job { entry: self, label, start: start.take().unwrap_or_else(Instant::now), origin }
        })
    }
}

impl Job<'_> {
    pub fn read(&self, options: &ReadOptions) -> Result<Input> {
        let input = match &self.origin {
            Origin::Automaton(file, number) => file.clone()?.read_within(*number, &options.limits),
            Origin::Pattern(file, pattern) => file.read_within(pattern, &options.limits),
        }?;
        check_match(std::slice::from_ref(&input), options).map(|()| input)
    }

    /// What a file with several automata calls this one.
    pub fn automaton_name(&self) -> Option<&str> {
        match &self.origin {
            Origin::Automaton(Ok(file), number) if file.count() > 1 => file.name(*number),
            _ => None,
        }
    }
}

/// A path as text. Bytes that are not UTF-8 are escaped, so that such names stay distinct.
pub fn name(path: &Path) -> String {
    let mut name = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        name.push_str(chunk.valid());
        name.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}")));
    }
    name
}
