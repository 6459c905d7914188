//! The result for one file, as a line of text, JSON or CSV, and back.

use dsamin::{Minimum, Result};
use serde::Deserialize;

use crate::cli::common::{Report, json_line, printable, status};

const CSV_HEADER: &str = "file,status,size,lower_bound,dfa_states,dfa_size,seconds,interrupted,notes,error\n";
const CSV_COLUMNS: usize = 10;

/// What makes a spreadsheet take a cell for a formula, and the apostrophe that prevents it.
const NEEDS_APOSTROPHE: [char; 8] = ['=', '+', '-', '@', '\t', '\r', '\n', '\''];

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

pub struct Record<'a> {
    pub file: &'a str,
    pub result: Result<Minimum>,
    pub notes: Vec<String>,
    pub seconds: Option<f64>,
    pub signalled: bool,
}

/// As much of a line as resuming needs.
#[derive(Deserialize)]
struct Stored {
    file: String,
    status: Option<String>,
    error: Option<String>,
    #[serde(default)]
    interrupted: bool,
}

impl Record<'_> {
    pub fn verdict(&self) -> Verdict {
        match &self.result {
            Err(_) => Verdict::Failed,
            Ok(minimum) if minimum.is_optimal() => Verdict::Optimal,
            Ok(_) if self.signalled => Verdict::Interrupted,
            Ok(_) => Verdict::Bounded,
        }
    }

    pub fn line(self, layout: Layout) -> std::io::Result<Vec<u8>> {
        match layout {
            Layout::Table => Ok(self.table_row().into_bytes()),
            Layout::JsonLines => json_line(&self.report()),
            Layout::Csv => self.csv_row(),
        }
    }

    fn table_row(&self) -> String {
        let seconds = self.seconds.map(|seconds| format!("  ({seconds:.3} s)")).unwrap_or_default();
        match &self.result {
            Ok(minimum) => {
                let (size, lower, dfa) = (minimum.dsa.size(), minimum.lower_bound, minimum.canonical.size());
                format!(
                    "{:8}{size:>9}{lower:>9}{dfa:>10}  {}{seconds}\n",
                    status(minimum.is_optimal()),
                    printable(self.file)
                )
            }
            Err(error) => format!("{:38}{}{seconds}\n", "error", printable(&error.to_string())),
        }
    }

    fn report(self) -> Report {
        let interrupted = self.verdict() == Verdict::Interrupted;
        let mut report = Report::default().key("file", self.file);
        report = match self.result {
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

    fn csv_row(&self) -> std::io::Result<Vec<u8>> {
        let found = self.result.as_ref().ok();
        let mut row = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
        row.serialize((
            as_text(self.file),
            found.map_or("error", |minimum| status(minimum.is_optimal())),
            found.map(|minimum| minimum.dsa.size()),
            found.map(|minimum| minimum.lower_bound),
            found.map(|minimum| minimum.canonical.state_count()),
            found.map(|minimum| minimum.canonical.size()),
            self.seconds,
            (self.verdict() == Verdict::Interrupted).then_some(true),
            as_text(&self.notes.join("; ")),
            self.result.as_ref().err().map(|error| as_text(&error.to_string())),
        ))?;
        row.into_inner().map_err(csv::IntoInnerError::into_error)
    }
}

fn as_text(cell: &str) -> String {
    let is_risky = cell.trim_start_matches(' ').starts_with(NEEDS_APOSTROPHE);
    format!("{}{cell}", if is_risky { "'" } else { "" })
}

impl Layout {
    pub fn header(self) -> &'static str {
        match self {
            Self::Table => "status       size    bound  DFA size  file\n",
            Self::JsonLines => "",
            Self::Csv => CSV_HEADER,
        }
    }

    /// How every file in this layout begins.
    pub fn signature(self) -> &'static str {
        if self == Self::JsonLines { "{\"file\":" } else { self.header().trim_end() }
    }

    /// Whether these bytes are a whole record. In CSV, a line can end inside quotes.
    pub fn is_whole(self, bytes: &[u8]) -> bool {
        let quotes = || bytes.iter().filter(|&&byte| byte == b'"').count();
        bytes.ends_with(b"\n") && (self != Self::Csv || quotes().is_multiple_of(2))
    }

    /// The file and the verdict of a whole record.
    pub fn parse(self, record: &[u8]) -> Option<(String, Verdict)> {
        let stored: Stored = match self {
            Self::Table => return None,
            Self::JsonLines => serde_json::from_slice(record).ok()?,
            Self::Csv => {
                let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(record);
                let row = reader.records().next()?.ok().filter(|row| row.len() == CSV_COLUMNS)?;
                Stored {
                    file: row[0].strip_prefix('\'').unwrap_or(&row[0]).to_owned(),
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
        Some((stored.file, verdict))
    }
}
