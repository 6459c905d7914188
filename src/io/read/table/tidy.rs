//! Bringing a sheet into the usual shape, and taking out the rows that stand beside the table.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cells::{Row, SAMPLE, SPACE, Sheet, cell, filled, is_wide};
use super::marks::Marked;
use super::words::Heading;
use crate::base::error::Result;
use crate::base::limits::Limits;

/// A row such as `accepting: q1, q2`.
pub struct Declaration {
    pub key: Heading,
    pub values: Vec<String>,
}

impl Declaration {
    /// Also says whether a colon follows the key.
    fn of(row: &Row) -> Option<(Self, bool)> {
        let mut cells = filled(row).map(|(_, cell)| cell);
        let first = cells.next().filter(|first| first.len() > 3)?;
        let parts = first.split_once([':', '=']);
        let (key, rest) = parts.unwrap_or((first, ""));
        let key =
            Heading::of(key).filter(|key| matches!(key, Heading::Initial | Heading::Accepting | Heading::Alphabet))?;
        let values = [rest].into_iter().chain(cells).flat_map(|cell| cell.split([',', ';', ' ', '{', '}']));
        let values = values.filter(|value| !value.is_empty()).map(str::to_owned).collect();
        Some((Self { key, values }, parts.is_some()))
    }
}

impl Sheet<'_> {
    /// Takes out the rows above and below the table that name its initial or accepting states, or its
    /// letters. A state may be called `start`, so a row counts only if it can be nothing else.
    pub fn take_declarations(&mut self) -> Vec<Declaration> {
        let is_body = |row: &Row| is_wide(row) && Declaration::of(row).is_none();
        let first = self.rows.iter().position(is_body).unwrap_or(0);
        let last = self.rows.iter().rposition(is_body).unwrap_or(0);
        let outside = (0..first).chain(last + 1..self.rows.len());
        let found = outside.filter_map(|number| Some((number, Declaration::of(&self.rows[number])?))).collect_vec();
        if found.is_empty() {
            return Vec::new();
        }
        let (mut mentions, mut arrows, mut stars) = (FxHashMap::<Cow<str>, usize>::default(), false, false);
        for (_, cell) in self.rows.iter().flat_map(filled) {
            let marked = Marked::of(cell);
            (arrows, stars) = (arrows || marked.initial, stars || marked.accepting);
            *mentions.entry(marked.name()).or_default() += 1;
        }
        let count = |name: &str| mentions.get(name).copied().unwrap_or(0);
        let counts = |(number, (Declaration { key, values }, colon)): &(usize, (Declaration, bool))| {
            let is_name = filled(&self.rows[*number]).next().is_some_and(|(_, first)| count(first) > 1);
            let could_be_row = match key {
                Heading::Initial => arrows || values.len() != 1,
                Heading::Accepting => stars || values.is_empty(),
                _ => *number > last,
            };
            let own = |value: &str| usize::from(self.rows[*number].iter().take(SAMPLE).any(|cell| cell == value));
            let names_states = *key == Heading::Alphabet || values.iter().all(|value| count(value) > own(value));
            (*colon || !is_name && !could_be_row) && names_states
        };
        let (numbers, declarations): (Vec<usize>, Vec<Declaration>) =
            found.into_iter().filter(counts).map(|(number, (declaration, _))| (number, declaration)).unzip();
        numbers.into_iter().for_each(|number| self.rows[number].clear());
        self.rows.retain(|row| !row.is_empty());
        declarations
    }

    /// Aligned columns, and R's tables, have no cell in the corner.
    pub fn restore_corner(&mut self) {
        let widest = self.rows.iter().rev().take(SAMPLE).map(Vec::len).max().unwrap_or(0);
        let is_marked = |row: &Row| Marked::of(cell(row, 0)).is_marked();
        let above = self.rows.iter().position(is_marked).unwrap_or(1).min(SAMPLE);
        let lacks_corner = |row: &Row| {
            let first = cell(row, 0);
            let is_title = self.separator != SPACE && row.len() == 1;
            row.len() + 1 == widest && !first.is_empty() && Heading::of(first) != Some(Heading::State) && !is_title
        };
        let full = self.rows.iter().take(above).position(|row| row.len() >= widest).unwrap_or(above);
        let has_header =
            |row: &Row| cell(row, 0).is_empty() || row.iter().any(|cell| Heading::of(cell) == Some(Heading::State));
        let Some(header) = self.rows.iter().take(full).rposition(lacks_corner) else { return };
        // Below a header, every cell is a state that has a row.
        let below = &self.rows[header + 1..];
        let has_row = |name: &str| below.iter().any(|row| Marked::of(cell(row, 0)).text == Marked::of(name).text);
        let is_body = |row: &Row| (1..row.len().min(SAMPLE)).any(|column| has_row(cell(row, column)));
        if below.first().is_some_and(|row| !has_header(row) && (is_body(row) || is_marked(row) && widest != 3)) {
            self.rows[header].insert(0, "".into());
        }
    }

    /// Turns a table that has its states across, as the arrow among them shows.
    pub fn put_states_down(&mut self, limits: &Limits) -> Result<()> {
        let Some(top) = self.rows.iter().position(is_wide) else { return Ok(()) };
        let (rows, left) = (
            &self.rows[top..],
            self.rows.iter().skip(top + 1).filter_map(|row| filled(row).next()).map(|first| first.0).min().unwrap_or(0),
        );
        let has_arrow = rows[0]
            .iter()
            .skip(left + 1)
            .map(|cell| Marked::of(cell))
            .any(|cell| cell.initial && cell.is_marked_name());
        let corner = cell(&rows[0], left);
        let is_corner = corner.is_empty() || Heading::of(corner).is_some();
        let is_header =
            rows.iter().skip(1).any(is_wide) && self.rows[..top].iter().all(|row| row.len() < rows[0].len());
        if has_arrow && is_corner && is_header && !rows.iter().any(|row| Marked::of(cell(row, left)).is_marked_name()) {
            let width = rows.iter().map(Vec::len).max().unwrap_or(0);
            limits.check_transitions(width.saturating_mul(2 * rows.len()))?;
            let turned = |column| rows.iter().map(|row| row.get(column).cloned().unwrap_or_default()).collect();
            self.rows = (left..width).map(turned).collect();
            self.rows[0][0] = "".into();
        }
        Ok(())
    }
}
