//! The result for one language, as a line of text, JSON or CSV, and back.

use dsamin::words::spreadsheet_text;
use dsamin::{ErrorKind, Minimum, Result};
use itertools::Itertools;
use serde::Deserialize;

use super::jobs::{Label, Part};
use crate::cli::common::{Report, json_line, printable, status};

const CSV_COLUMNS: &str = "status,size,lower_bound,dfa_states,dfa_size,seconds,interrupted,notes,error";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Table,
    JsonLines,
    Csv,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Optimal,
    /// Stopped by a limit, which another run would meet too.
    Bounded,
    Failed,
    /// Stopped by a signal, so still to be done.
    Interrupted,
}

/// How the results of one batch are written.
#[derive(Clone, Copy)]
pub struct Form {
    pub layout: Layout,
    pub has_patterns: bool,
}

pub struct Record<'a> {
    pub label: &'a Label,
    pub automaton_name: Option<&'a str>,
    pub result: Result<Minimum>,
    pub notes: Vec<String>,
    pub seconds: Option<f64>,
    pub stats: bool,
    pub signalled: bool,
}

/// As much of a line as resuming needs.
#[derive(Deserialize)]
struct Stored {
    #[serde(alias = "file")]
    name: String,
    automaton: Option<usize>,
    line: Option<usize>,
    status: Option<String>,
    error: Option<String>,
    #[serde(default)]
    interrupted: bool,
}

impl Record<'_> {
    pub fn verdict(&self) -> Verdict {
        match &self.result {
            Err(error) if self.signalled && error.kind() == ErrorKind::Stopped => Verdict::Interrupted,
            Err(_) => Verdict::Failed,
            Ok(minimum) if minimum.is_optimal() => Verdict::Optimal,
            Ok(_) if self.signalled => Verdict::Interrupted,
            Ok(_) => Verdict::Bounded,
        }
    }

    pub fn line(self, form: Form) -> std::io::Result<Vec<u8>> {
        match form.layout {
            Layout::Table => Ok(self.table_rows().into_bytes()),
            Layout::JsonLines => json_line(&self.report()),
            Layout::Csv => self.csv_row(),
        }
    }

    fn table_rows(&self) -> String {
        let seconds = self.seconds.map(|seconds| format!("  ({seconds:.3} s)")).unwrap_or_default();
        let minimum = match &self.result {
            Ok(minimum) => minimum,
            Err(error) => return format!("{:38}{}{seconds}\n", "error", printable(&error.to_string())),
        };
        let (size, lower, dfa) = (minimum.dsa.size(), minimum.lower_bound, minimum.canonical.size());
        let name = printable(&[self.label.to_string().as_str()].into_iter().chain(self.automaton_name).join(" "));
        let trust = if minimum.lower_bound_on_trust { "  (bound taken on trust)" } else { "" };
        let engines: String =
            minimum.statistics.iter().filter(|_| self.stats).map(|engine| format!("  {engine}\n")).collect();
        format!("{:8}{size:>9}{lower:>9}{dfa:>10}  {name}{trust}{seconds}\n{engines}", status(minimum.is_optimal()))
    }

    fn report(self) -> Report {
        let interrupted = self.verdict() == Verdict::Interrupted;
        let mut report = self.label.report();
        if let Some(name) = self.automaton_name {
            report = report.key("automaton_name", name);
        }
        report = match self.result {
            Ok(minimum) if self.stats => {
                let statistics = minimum.statistics.clone();
                report.with_minimum(minimum).with_statistics(&statistics)
            }
            Ok(minimum) => report.with_minimum(minimum),
            Err(error) => report.key("error", error.to_string()),
        };
        if !self.notes.is_empty() {
            report = report.key("notes", self.notes);
        }
        if let Some(seconds) = self.seconds {
            report = report.key("seconds", seconds);
        }
        if interrupted {
            report = report.key("interrupted", true);
        }
        report
    }

    /// What has no column goes among the notes.
    fn csv_row(&self) -> std::io::Result<Vec<u8>> {
        let found = self.result.as_ref().ok();
        let name = self.automaton_name.map(|name| format!("named {name}"));
        let trust = found.filter(|minimum| minimum.lower_bound_on_trust).map(|_| Report::TRUST_CAVEAT.to_owned());
        let line = if let Part::Line(line) = self.label.part { vec![line] } else { Vec::new() };
        let mut row = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
        row.serialize((
            spreadsheet_text(&self.label.to_string()),
            found.map_or("error", |minimum| status(minimum.is_optimal())),
            found.map(|minimum| minimum.dsa.size()),
            found.map(|minimum| minimum.lower_bound),
            found.map(|minimum| minimum.canonical.state_count()),
            found.map(|minimum| minimum.canonical.size()),
            self.seconds,
            (self.verdict() == Verdict::Interrupted).then_some(true),
            spreadsheet_text(&name.iter().chain(&self.notes).chain(&trust).join("; ")),
            self.result.as_ref().err().map(|error| spreadsheet_text(&error.to_string())),
            line,
        ))?;
        row.into_inner().map_err(csv::IntoInnerError::into_error)
    }
}

impl Form {
    fn first_key(self) -> &'static str {
        if self.has_patterns { "name" } else { "file" }
    }

    pub fn header(self) -> String {
        let first = self.first_key();
        match self.layout {
            Layout::Table => format!("status       size    bound  DFA size  {first}\n"),
            Layout::JsonLines => String::new(),
            Layout::Csv => format!("{first},{CSV_COLUMNS}{}\n", if self.has_patterns { ",line" } else { "" }),
        }
    }

    /// Whether a file in this form can begin with these bytes.
    pub fn may_start(self, bytes: &[u8]) -> bool {
        let start =
            if self.layout == Layout::JsonLines { format!("{{\"{}\":", self.first_key()) } else { self.header() };
        bytes.iter().zip(start.trim_end().as_bytes()).all(|(found, expected)| found == expected)
    }

    /// Whether these bytes are a whole record. In CSV, a line can end inside quotes.
    pub fn is_whole(self, bytes: &[u8]) -> bool {
        let quotes = || bytes.iter().filter(|&&byte| byte == b'"').count();
        bytes.ends_with(b"\n") && (self.layout != Layout::Csv || quotes().is_multiple_of(2))
    }

    /// The label and the verdict of a whole record.
    pub fn parse(self, record: &[u8]) -> Option<(Label, Verdict)> {
        let stored: Stored = match self.layout {
            Layout::Table => return None,
            Layout::JsonLines => serde_json::from_slice(record).ok()?,
            Layout::Csv => {
                let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(record);
                let row = reader.records().next()?.ok().filter(|row| row.len() == self.header().split(',').count())?;
                Stored {
                    name: row[0].strip_prefix('\'').unwrap_or(&row[0]).to_owned(),
                    automaton: None,
                    line: row.get(10).and_then(|line| line.parse().ok()),
                    status: Some(row[1].to_owned()),
                    error: (&row[1] == "error").then(String::new),
                    interrupted: !row[7].is_empty(),
                }
            }
        };
        let verdict = match stored.status.as_deref() {
            _ if stored.interrupted => Verdict::Interrupted,
            Some("optimal") => Verdict::Optimal,
            Some("bounded") => Verdict::Bounded,
            _ => stored.error.map(|_| Verdict::Failed)?,
        };
        let part = stored.automaton.map(Part::Automaton).or(stored.line.map(Part::Line)).unwrap_or(Part::Whole);
        Some((Label { name: stored.name, part }, verdict))
    }
}
