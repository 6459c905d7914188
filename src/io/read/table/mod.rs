//! Tables of transitions, as spreadsheets save them: states down and letters across, or one row for
//! each transition.

mod cells;
mod fill;
mod layout;
mod marks;
mod tidy;
mod words;

use itertools::Itertools;

use super::draft::{Draft, Kind};
use super::labels::is_plain_letter;
use super::{Input, InputFormat, ReadOptions};
use crate::base::error::Result;
use cells::{Row, SAMPLE, SPACE, Sheet, filled};
use layout::{Layout, transition_headings};
use marks::Marked;
use words::{Heading, is_nothing};

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let mut sheet = Sheet::read(text, &options.limits)?;
    let declarations = sheet.take_declarations();
    sheet.restore_corner();
    sheet.put_states_down(&options.limits)?;
    let mut draft = Draft::new(text, Kind::Nfa, options);
    let layout = Layout::of(&sheet.rows, &mut draft)?;
    fill::fill(&layout, &declarations, &mut draft)?;
    draft.finish(InputFormat::Table)
}

/// How much a text looks like a table.
pub(super) enum Likeness {
    None,
    /// It has columns, and what starts a row recurs in another column.
    Weak,
    /// It has marked states or known headings.
    Strong,
}

pub(super) fn likeness(text: &str) -> Likeness {
    let Sheet { rows, separator } = Sheet::sample(text);
    let wide = rows.iter().filter(|row| row.len() > 1 || Marked::of(&row[0]).initial).collect_vec();
    let first = |row: &'_ Row| filled(row).next().map_or(String::new(), |(_, cell)| cell.to_owned());
    let recurs = || {
        let firsts = wide.iter().map(|row| Marked::of(&first(row)).text.to_owned()).collect_vec();
        wide.iter()
            .flat_map(|row| filled(row).skip(1))
            .any(|(_, cell)| firsts.iter().any(|name| name == Marked::of(cell).text))
    };
    let has_heading = |row: &&Row| {
        row.iter().take(SAMPLE).any(|cell| matches!(Heading::of(cell), Some(Heading::State | Heading::Accepting)))
            || transition_headings(row).is_some()
    };
    let has_marks = || wide.iter().any(|row| Marked::of(&first(row)).is_marked());
    // In this crate's plain text, an arrow stands before the last word of a line.
    let has_arrows =
        || separator == SPACE && wide.iter().any(|row| row.iter().skip(2).any(|cell| cell.starts_with("->")));
    let is_spaced =
        separator == SPACE || rows.iter().any(|row| row.iter().any(|cell| cell.contains(" -> ")) && !has_marks());
    if wide.len() < 2 - usize::from(has_marks()) || has_arrows() {
        Likeness::None
    } else if has_marks() && (separator != SPACE || recurs())
        || !is_spaced && (wide.iter().any(has_heading) || has_empty_corner(text))
    {
        Likeness::Strong
    } else if recurs() && (!is_spaced || wide.iter().any(has_heading)) {
        Likeness::Weak
    } else {
        Likeness::None
    }
}

/// Whether the first line has a tab before its first field, and the next one none.
pub(super) fn has_empty_corner(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).next_tuple();
    lines.is_some_and(|(first, second)| first.starts_with('\t') && !second.starts_with(char::is_whitespace))
}

/// Whether a state or a letter is read back as it stands. Any other is written as a JSON string.
pub(crate) fn is_plain_name(name: &str) -> bool {
    let is_word = name.trim() == name
        && is_plain_letter(name)
        && !name.contains(|c: char| c.is_control() || c == '\u{200b}' || c == '\u{feff}');
    let is_sign = name.starts_with(['=', '+', '-', '@', '#', '"', '\'', '{', '(']);
    is_word
        && !is_sign
        && !is_nothing(name)
        && !Marked::of(name).is_marked()
        && Heading::of(name).is_none()
        && name != "end"
}
