//! Rows of cells, from CSV, TSV, Markdown or aligned columns.
//!
//! The csv crate is not used: errors need the place of each cell, a quote may follow a space, and a
//! set such as `{p,q}` is often left unquoted.

use std::borrow::Cow;

use super::marks::Marked;
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::io::read::scan::after_keyword;

/// Without padding, and without the empty cells at its end.
pub type Row<'a> = Vec<Cow<'a, str>>;

/// Stands for any run of white space.
pub const SPACE: u8 = b' ';
/// How many rows tell the separator and the layout.
pub const SAMPLE: usize = 60;
const LONGEST_SET: usize = 1000;

pub fn cell<'a>(row: &'a Row, column: usize) -> &'a str {
    row.get(column).map_or("", |cell| cell)
}

pub fn filled<'a>(row: &'a Row) -> impl DoubleEndedIterator<Item = (usize, &'a str)> + Clone {
    row.iter().map(|cell| &**cell).enumerate().filter(|(_, cell)| !cell.is_empty())
}

/// Whether a row has several cells, as no title has.
pub fn is_wide(row: &Row) -> bool {
    filled(row).nth(1).is_some()
}

pub struct Sheet<'a> {
    /// Without the empty ones, comments and rules.
    pub rows: Vec<Row<'a>>,
    pub separator: u8,
}

impl<'a> Sheet<'a> {
    pub fn read(text: &'a str, limits: &Limits) -> Result<Self> {
        let (text, separator) = separator(text);
        let (mut splitter, mut rows) =
            (Splitter { rest: text, separator, cells: 0, most: limits.table_entries }, Vec::new());
        while let Some(row) = splitter.next() {
            limits.check_transitions(splitter.cells.saturating_mul(2))?;
            rows.push(row);
        }
        Ok(Self { rows, separator })
    }

    /// The first rows.
    pub fn sample(text: &'a str) -> Self {
        let (text, separator) = separator(text);
        Self { rows: sample(text, separator), separator }
    }
}

fn sample(text: &str, separator: u8) -> Vec<Row<'_>> {
    let rest = &text[..text.floor_char_boundary(1 << 20)];
    Splitter { rest, separator, cells: 0, most: usize::MAX }.take(SAMPLE).collect()
}

/// The separator that Excel's line `sep=;` names, or else that which divides most rows.
fn separator(text: &str) -> (&str, u8) {
    let (first, rest) = text.trim_start().split_once('\n').unwrap_or((text, ""));
    if let Some(&[named @ (b'\t' | b'!'..=b'~'), ..]) =
        after_keyword(first.trim_start_matches('"'), "sep=").map(str::as_bytes)
    {
        return (rest, named);
    }
    // The wrong separator leaves quotes in the cells, and spaces leave the right one at their ends.
    let score = |separator| {
        let is_torn = |text: &str| text.contains('"') || separator == SPACE && text.ends_with([',', ';']);
        let is_whole = |row: &Row| !row.iter().any(|cell| matches!(cell, Cow::Borrowed(text) if is_torn(text)));
        sample(text, separator).iter().filter(|row| is_wide(row) && is_whole(row)).count()
    };
    // Of equals the last wins: a comma is the likeliest to stand inside a cell.
    let best =
        [b',', b'|', b';', b'\t'].map(|separator| (score(separator), separator)).into_iter().max_by_key(|best| best.0);
    (text, best.filter(|&(rows, _)| rows > 1 || 2 * rows >= score(SPACE).max(1)).map_or(SPACE, |best| best.1))
}

struct Splitter<'a> {
    rest: &'a str,
    separator: u8,
    /// The cells so far, with two more for each row.
    cells: usize,
    /// The limit on tables, which also ends an endless row.
    most: usize,
}

impl<'a> Iterator for Splitter<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        while !self.rest.is_empty() {
            let line = self.rest.split('\n').next().unwrap_or("").trim();
            let is_rule = line.contains("---") && line.bytes().all(|byte| b"-+|: \t".contains(&byte));
            let remark = line.trim_start_matches('"').strip_prefix('#').or(line.strip_prefix("//"));
            if is_rule || remark.is_some_and(|rest| !rest.starts_with(['"', ',', ';', '\t', '|'])) {
                self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
                continue;
            }
            let row = self.row();
            if !row.is_empty() {
                self.cells += row.len() + 2;
                return Some(row);
            }
        }
        None
    }
}

impl<'a> Splitter<'a> {
    fn row(&mut self) -> Row<'a> {
        let (mut row, mut empty) = (Row::new(), 0);
        loop {
            let cell = tidy(self.cell());
            if cell.is_empty() {
                empty += 1;
            } else {
                let room = (self.most / 4).max(1 << 12).saturating_sub(row.len());
                row.extend(std::iter::repeat_n(Cow::Borrowed(""), std::mem::take(&mut empty)).chain([cell]).take(room));
            }
            let end = self.rest.as_bytes().first().copied();
            self.rest = &self.rest[usize::from(end.is_some())..];
            if end.is_none_or(|end| end == b'\n') {
                row.shrink_to_fit();
                return row;
            }
        }
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator || byte == b'\n' || self.separator == SPACE && byte == b'\t'
    }

    fn skip_padding(&self, text: &'a str) -> &'a str {
        text.trim_start_matches(|c: char| {
            (c == ' ' || c == '\t') && (self.separator == SPACE || c as u8 != self.separator)
        })
    }

    /// Takes one cell, and stops at what ends it.
    fn cell(&mut self) -> Cow<'a, str> {
        self.rest = self.skip_padding(self.rest);
        if let Some((content, after)) = self.quoted() {
            self.rest = after;
            return if content.contains('"') { content.replace("\"\"", "\"").into() } else { content.into() };
        }
        let (bytes, mut end) = (self.rest.as_bytes(), 0);
        while let Some(&byte) = bytes.get(end) {
            // In aligned columns, a mark belongs to the state after it.
            let joins = || {
                self.separator == SPACE
                    && byte != b'\n'
                    && end < 12
                    && Marked::only(self.rest[..end].trim_end()).is_some()
            };
            if self.ends_cell(byte) && !joins() {
                break;
            }
            end += self.set_length(&bytes[end..]).unwrap_or(1);
        }
        let content;
        (content, self.rest) = self.rest.split_at(end);
        content.into()
    }

    /// A quote that does not enclose the whole cell is a character like any other.
    fn quoted(&self) -> Option<(&'a str, &'a str)> {
        let (inner, mut end) = (self.rest.strip_prefix('"')?, 0);
        loop {
            end += inner[end..].find('"')?;
            if !inner[end + 1..].starts_with('"') {
                let after =
                    if self.separator == SPACE { &inner[end + 1..] } else { self.skip_padding(&inner[end + 1..]) };
                return after.bytes().next().is_none_or(|byte| self.ends_cell(byte)).then_some((&inner[..end], after));
            }
            end += 2;
        }
    }

    /// The length of `{p, q}` or `(p, q)` at the start. A bracket that stands alone is a letter.
    fn set_length(&self, rest: &[u8]) -> Option<usize> {
        let close = b"})"[b"{(".iter().position(|&open| open == rest[0])?];
        let stops = |&byte: &u8| byte == close || byte == rest[0] || byte == b'\n' || byte == b'"' || byte == b'\t';
        let end = 1 + rest[1..].iter().take(LONGEST_SET).position(stops)?;
        let inner = if self.separator == SPACE { &rest[1..end] } else { rest[1..end].trim_ascii() };
        let is_set = !self.ends_cell(*inner.first()?) && !self.ends_cell(*inner.last()?);
        (rest[end] == close && is_set && matches!(self.separator, b',' | SPACE)).then_some(end + 1)
    }
}

/// Without padding, and without what keeps a spreadsheet from taking it for a number or a formula.
fn tidy(cell: Cow<'_, str>) -> Cow<'_, str> {
    fn inner(cell: &str) -> &str {
        let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}' || c == '\u{feff}');
        let between =
            |open, close| cell.strip_prefix(open)?.strip_suffix(close).filter(|inner: &&str| !inner.is_empty());
        let as_text = cell.strip_prefix('\'').filter(|rest| !rest.is_empty() && !rest.ends_with('\''));
        between("=\"", "\"").or(between("`", "`")).or(between("**", "**")).or(as_text).unwrap_or(cell)
    }
    match cell {
        Cow::Borrowed(cell) => inner(cell).into(),
        Cow::Owned(cell) => inner(&cell).to_owned().into(),
    }
}
