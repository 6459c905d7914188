//! Which row is the header, and what each column holds.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cells::{Row, SAMPLE, cell, filled, is_wide};
use super::marks::Marked;
use super::words::{Heading, is_nothing, truth};
use crate::base::error::Result;
use crate::io::read::draft::Draft;
use crate::io::read::scan::{brief, is_number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Column<'a> {
    State,
    /// The targets for the letter in this heading.
    Targets(&'a str),
    /// With a row for each transition: its letter, and its target.
    Letter,
    Target,
    /// Yes or no.
    Flag(Heading),
    /// Arrows, stars, or words for them.
    Marks,
    Ignored,
}

pub struct Layout<'a> {
    pub columns: Vec<Column<'a>>,
    pub body: Vec<&'a Row<'a>>,
}

/// The columns of source, letter and target, if a row names all three.
pub fn transition_headings(row: &Row) -> Option<[usize; 3]> {
    let find = |wanted| row.iter().take(SAMPLE).position(|cell| Heading::of(cell) == Some(wanted));
    // In `start, symbol, end` the first is no mark.
    let source = find(Heading::State).or(find(Heading::Initial).filter(|_| row.len() == 3))?;
    let target = find(Heading::Target)
        .or(row.iter().position(|cell| cell.eq_ignore_ascii_case("end")).filter(|_| row.len() == 3))?;
    Some([source, find(Heading::Letter)?, target])
}

/// The cells of a row that are more than marks.
fn names<'a>(row: &'a Row) -> impl DoubleEndedIterator<Item = (usize, &'a str)> {
    filled(row).filter(|(_, cell)| Marked::only(cell).is_none())
}

fn name(cell: &str) -> Cow<'_, str> {
    Marked::of(cell).name()
}

/// A heading that fits an event as well as a column of yes and no.
fn is_verb(heading: &str) -> bool {
    ["start", "init", "accept"].iter().any(|verb| heading.eq_ignore_ascii_case(verb))
}

fn is_numbering(heading: &str) -> bool {
    ["", "#", "id", "no", "nr", "index", "row", "unnamed: 0"].contains(&&*heading.trim_end_matches('.').to_lowercase())
}

/// The column in which most rows start.
fn first_column(rows: &[Row]) -> usize {
    let starts = rows.iter().filter(|row| is_wide(row)).take(SAMPLE).filter_map(|row| names(row).next());
    let counts = starts.counts_by(|(column, _)| column);
    counts.into_iter().min_by_key(|&(column, count)| (std::cmp::Reverse(count), column)).map_or(0, |(column, _)| column)
}

impl<'a> Layout<'a> {
    pub fn of(rows: &'a [Row<'a>], draft: &mut Draft) -> Result<Self> {
        let first = first_column(rows);
        if let Some(layout) = Self::with_named_columns(rows, draft)? {
            return Ok(layout);
        }
        if let Some(layout) = Self::with_three_columns(rows, first, draft) {
            return Ok(layout);
        }
        Self::with_letters_across(rows, first, draft)
    }

    pub fn position(&self, wanted: Column) -> Option<usize> {
        self.columns.iter().position(|&column| column == wanted)
    }

    /// The rows below the header, less its repeats.
    fn new(rows: &'a [Row<'a>], header: Option<usize>, draft: &mut Draft) -> Self {
        let (above, below) = rows.split_at(header.map_or(0, |header| header + 1));
        let mut titles = above.iter().rev().skip(1).filter(|row| is_wide(row)).filter_map(|row| filled(row).next());
        if let Some((_, title)) = titles.find(|(_, title)| Heading::of(title) != Some(Heading::State)) {
            draft.note(format!(
                "the row that starts with {} stands above the header, and was passed over",
                brief(title)
            ));
        }
        let is_repeat = |row: &Row| {
            above.last() == Some(row) && !row.iter().all(|cell| cell.chars().count() == 1 || is_number(cell))
        };
        let body = below.iter().filter(|row| !is_repeat(row)).collect_vec();
        let width = body.iter().copied().chain(above.last()).map(|row| row.len()).max().unwrap_or(0);
        Self { columns: vec![Column::Ignored; width], body }
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.body.iter().filter(|row| is_wide(row)).map(move |&row| cell(row, column)).filter(|cell| !cell.is_empty())
    }

    fn states(&self, column: usize) -> FxHashSet<Cow<'a, str>> {
        self.body.iter().map(|&row| name(cell(row, column))).collect()
    }

    /// One row for each transition, under headings such as `from, letter, to`.
    fn with_named_columns(rows: &'a [Row<'a>], draft: &mut Draft) -> Result<Option<Self>> {
        let found =
            rows.iter().take(SAMPLE).enumerate().find_map(|(number, row)| Some((number, transition_headings(row)?)));
        let Some((header, [source, letter, target])) = found else { return Ok(None) };
        // The letters of a matrix may be called `read` and `next`.
        let body = || rows[header + 1..].iter().filter(|row| is_wide(row));
        let states: FxHashSet<_> = body().map(|row| name(cell(row, source))).collect();
        let is_state = |cell: &str| is_nothing(cell) || states.contains(&name(cell));
        let is_doubtful =
            ["read", "on", "trigger", "label", "token"].contains(&&*cell(&rows[header], letter).to_lowercase());
        if is_doubtful && states.len() == body().count() && body().all(|row| is_state(cell(row, letter))) {
            return Ok(None);
        }
        let mut layout = Self::new(rows, Some(header), draft);
        layout.check_size(draft)?;
        let mut unknown = None;
        for column in (0..layout.columns.len()).filter(|column| ![source, letter, target].contains(column)) {
            let heading = cell(&rows[header], column);
            layout.columns[column] = layout.side_column(column, heading, source, None, draft).unwrap_or_else(|| {
                if !heading.is_empty() && column > source.min(letter).min(target) {
                    unknown.get_or_insert(heading);
                }
                Column::Ignored
            });
        }
        if let Some(heading) = unknown {
            draft.note(format!("the column {} was passed over", brief(heading)));
        }
        [layout.columns[source], layout.columns[letter], layout.columns[target]] =
            [Column::State, Column::Letter, Column::Target];
        Ok(Some(layout))
    }

    /// One row for each transition, with no header or one in unknown words. In a matrix with two
    /// letters, no state has two rows and both columns hold states.
    fn with_three_columns(rows: &'a [Row<'a>], first: usize, draft: &mut Draft) -> Option<Self> {
        let top = rows.iter().position(|row| names(row).count() > 2 || row.len() > first + 2)?;
        let (head, wide) = (&rows[top], rows[top..].iter().filter(|row| is_wide(row)));
        let [_, second, third] =
            filled(head).filter(|&(column, _)| column >= first).map(|(column, _)| column).collect_array()?;
        let corner = Marked::of(cell(head, first));
        let names_states = |column| Heading::of(cell(head, column)) == Some(Heading::State);
        if corner.text.is_empty()
            || names_states(second)
            || names_states(third)
            || wide.clone().any(|row| row.len() > third + 1)
        {
            return None;
        }
        let states: FxHashSet<_> = rows[top..].iter().map(|row| name(cell(row, first))).collect();
        let values = |column| wide.clone().map(move |row| cell(row, column)).filter(|cell| !is_nothing(cell));
        let known = |column| values(column).filter(|cell| states.contains(&name(cell))).count();
        let holds_letters = |column| {
            let is_set = |cell: &str| {
                cell.split(['{', '}', ',', ';', ' ']).any(|piece| states.contains(&name(piece)) && !piece.is_empty())
            };
            values(column).nth(1).is_some() && known(column) == 0 && !values(column).any(is_set)
        };
        let elsewhere = wide.clone().skip(1).flat_map(filled).map(|(_, cell)| cell).chain([cell(head, third)]);
        let recurs = corner.text != "state" && elsewhere.map(name).contains(&corner.name());
        let names_state = |column| !is_number(cell(head, column)) && states.contains(&name(cell(head, column)));
        let is_heading = Heading::of(corner.text) == Some(Heading::State);
        let has_header = !corner.is_marked() && !recurs && (is_heading || !names_state(second) && !names_state(third));
        let repeats = wide.clone().map(|row| name(cell(row, first))).duplicates().count();
        let has_letters = holds_letters(second) || holds_letters(third);
        let is_list = match has_header {
            true => repeats > usize::from(!has_letters),
            false => has_letters || repeats > 0 || corner.is_marked(),
        };
        if !is_list {
            return None;
        }
        let mut layout = Self::new(rows, top.checked_sub(usize::from(!has_header)), draft);
        layout.columns.resize(layout.columns.len().max(third + 1), Column::Ignored);
        let is_swapped = known(second) > known(third) && holds_letters(third);
        let (letter, target) = if is_swapped { (third, second) } else { (second, third) };
        layout.columns[..first].iter_mut().zip(0..).for_each(|(kind, column)| {
            if wide.clone().all(|row| cell(row, column).is_empty() || Marked::only(cell(row, column)).is_some()) {
                *kind = Column::Marks;
            }
        });
        [layout.columns[first], layout.columns[letter], layout.columns[target]] =
            [Column::State, Column::Letter, Column::Target];
        let order = if is_swapped { "source, target, letter" } else { "source, letter, target" };
        draft.note(format!("each row was read as {order}; to say otherwise, head the columns from, letter and to"));
        Some(layout)
    }

    /// States down and letters across.
    fn with_letters_across(rows: &'a [Row<'a>], first: usize, draft: &mut Draft) -> Result<Self> {
        let Some(mut header) = find_header(rows, first) else {
            let place = rows.first().and_then(|row| filled(row).next()).map_or("", |(_, cell)| cell);
            return Err(draft.at(place).error("expected a header: the letters across, or from, letter and to"));
        };
        let mut headings = rows[header].iter().map(|cell| &**cell).collect_vec();
        // A heading such as `Next state` may span the letters, which then stand below it.
        let has_gap = headings.iter().skip(first + 1).any(|heading| heading.is_empty());
        if let Some(below) =
            rows.get(header + 1).filter(|row| has_gap && names(row).next().is_some_and(|(at, _)| at > first))
        {
            headings.resize(headings.len().max(below.len()), "");
            filled(below).for_each(|(column, cell)| headings[column] = cell);
            header += 1;
        }
        let mut layout = Self::new(rows, Some(header), draft);
        headings.resize(headings.len().max(layout.columns.len()), "");
        layout.columns.resize(headings.len(), Column::Ignored);
        layout.check_size(draft)?;
        // The states need not come first, but a letter may be called `source`.
        let is_taken = layout.values(first).any(|cell| Marked::of(cell).is_marked_name());
        let is_index = || layout.values(first).all(is_number);
        let named = headings.iter().position(|heading| Heading::of(heading) == Some(Heading::State));
        let state = named.filter(|_| !is_taken && (!headings[first].is_empty() || is_index())).unwrap_or(first);
        let states = layout.states(state);
        let flags: FxHashSet<_> =
            headings.iter().filter(|heading| !is_verb(heading)).map(|heading| Heading::of(heading)).collect();
        for (column, &heading) in headings.iter().enumerate() {
            // Beside a column `initial`, one headed `start` is a letter.
            let is_letter = is_verb(heading) && flags.contains(&Heading::of(heading));
            let side = if is_letter { None } else { layout.side_column(column, heading, state, Some(&states), draft) };
            layout.columns[column] = match side {
                _ if column == state => Column::State,
                Some(kind) => kind,
                None if column < state && is_numbering(heading) => Column::Ignored,
                None if !heading.is_empty() => Column::Targets(heading),
                None => match layout.values(column).next() {
                    Some(stray) => return Err(draft.at(stray).error("this cell has no letter above it")),
                    None => Column::Ignored,
                },
            };
        }
        Ok(layout)
    }

    /// Every column is looked through, however short most rows are.
    fn check_size(&self, draft: &Draft) -> Result<()> {
        draft.options.limits.check_transitions(self.body.len().saturating_mul(self.columns.len()))
    }

    /// What a column is that holds neither states nor letters. In a matrix, `states` has the states,
    /// for there a letter may be called `start`.
    fn side_column(
        &self,
        column: usize,
        heading: &str,
        state: usize,
        states: Option<&FxHashSet<Cow<str>>>,
        draft: &mut Draft,
    ) -> Option<Column<'a>> {
        let (values, kind) = (self.values(column), Heading::of(heading));
        let is_filled = values.clone().next().is_some();
        let is_state = |cell: &str| states.is_some_and(|states| is_nothing(cell) || states.contains(&name(cell)));
        let could_be_targets = states.is_some() && values.clone().all(is_state);
        let is_sign = |cell: &str| Marked::only(cell).is_some();
        match kind {
            Some(flag @ (Heading::Initial | Heading::Accepting | Heading::TargetAccepting))
                if values.clone().all(|cell| {
                    truth(cell).is_some() || is_sign(cell) || !could_be_targets && Marked::in_words(cell).is_some()
                }) =>
            {
                let has_mark =
                    |marked: Marked| if flag == Heading::Initial { marked.initial } else { marked.accepting };
                let beside = (state.saturating_sub(2)..=state)
                    .flat_map(|column| self.body.iter().map(move |row| cell(row, column)));
                if could_be_targets && beside.map(Marked::of).any(has_mark) {
                    return None;
                } else if could_be_targets && is_filled && is_verb(heading) {
                    draft.note(format!(
                        "the column {} was read as yes or no; for a letter, use the marks -> and *",
                        brief(heading)
                    ));
                }
                Some(Column::Flag(flag))
            }
            // Between a letter and its target, an arrow is an ornament.
            _ if is_filled
                && column > state
                && states.is_none()
                && values.clone().all(|cell| is_sign(cell) && !Marked::of(cell).accepting) =>
            {
                Some(Column::Ignored)
            }
            _ if is_filled && values.clone().all(is_sign) => Some(Column::Marks),
            _ if is_filled
                && (kind == Some(Heading::Kind) || heading.is_empty())
                && !could_be_targets
                && values.clone().any(|cell| Marked::in_words(cell).is_some()) =>
            {
                Some(Column::Marks)
            }
            Some(Heading::Remark) if !is_filled || !could_be_targets => Some(Column::Ignored),
            _ => None,
        }
    }
}

/// The header stands above the first marked state, and reaches as far right as the rows below it.
fn find_header(rows: &[Row], first: usize) -> Option<usize> {
    let is_marked =
        |row: &Row| is_wide(row) && row.iter().take(first + 1).any(|cell| Marked::of(cell).is_marked_name());
    let end = rows.iter().take(SAMPLE).position(is_marked).unwrap_or(SAMPLE.min(rows.len()));
    let reach = |row: &Row| names(row).next_back().map_or(0, |(column, _)| column);
    let states: FxHashSet<_> = rows.iter().map(|row| name(cell(row, first))).collect();
    let is_known = |cell: &str| match Heading::of(cell) {
        Some(Heading::Accepting) => !states.contains(&name(cell)),
        heading => heading == Some(Heading::State),
    };
    let has_corner = |row: &Row| cell(row, first).is_empty() || row.iter().any(|cell| is_known(cell));
    let candidates = || (0..end).filter(|&number| rows[number].len() > first + 1);
    let is_full = |&number: &usize| rows[number + 1..].iter().take(SAMPLE).all(|row| reach(row) < rows[number].len());
    let names_no_state = |&number: &usize| {
        let is_letter = |cell: &str| !is_nothing(cell) && !cell.contains(['{', ',']) && !states.contains(&name(cell));
        rows[number].iter().skip(first + 1).all(|cell| is_letter(cell))
    };
    let cornered = || candidates().filter(|&number| has_corner(&rows[number]));
    (cornered().find(is_full).or(cornered().next()))
        .or_else(|| candidates().filter(|number| end < rows.len() && is_full(number)).rfind(names_no_state))
        .or_else(|| candidates().find(is_full))
        .or_else(|| candidates().next())
}
