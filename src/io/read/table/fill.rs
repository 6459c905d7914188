//! From the cells of a table to states and transitions.

use std::borrow::Cow;
use std::cell::LazyCell;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cells::{Row, cell, filled, is_wide};
use super::layout::{Column, Layout};
use super::marks::Marked;
use super::tidy::Declaration;
use super::words::{Heading, is_nothing, truth};
use crate::automata::State;
use crate::base::error::Result;
use crate::base::message::message;
use crate::io::read::EmptySign;
use crate::io::read::draft::Draft;
use crate::io::read::json::unquote;
use crate::io::read::labels::{Arrows, Producer};
use crate::io::read::scan::{brief, is_number};
use crate::io::read::settings::{INITIAL, LAMBDA};

struct Filler<'a, 'b> {
    layout: &'b Layout<'a>,
    draft: &'b mut Draft<'a>,
    arrows: Arrows<'a>,
    is_matrix: bool,
    /// Whether a letter such as 1.5 shows that 1.0 is meant as it stands.
    has_fractions: bool,
}

pub fn fill<'a>(layout: &Layout<'a>, declarations: &'a [Declaration], draft: &mut Draft<'a>) -> Result<()> {
    let is_matrix = layout.position(Column::Letter).is_none();
    let is_fraction = |letter: &str| whole(letter).split_once('.').is_some_and(|(a, b)| is_number(a) && is_number(b));
    let has_fractions = layout.columns.iter().enumerate().any(|(column, &kind)| match kind {
        Column::Targets(letter) => is_fraction(letter),
        _ => kind == Column::Letter && layout.body.iter().any(|row| is_fraction(cell(row, column))),
    });
    let mut filler = Filler { layout, draft, arrows: Arrows::default(), is_matrix, has_fractions };
    let rows = filler.sources()?;
    if is_matrix { filler.matrix(&rows) } else { filler.list(&rows) }?;
    let Filler { mut arrows, .. } = filler;
    for Declaration { key, values } in declarations {
        for value in values {
            match key {
                Heading::Alphabet => _ = arrows.label(value.into(), value),
                Heading::Initial => draft.state(&**value).map(|state| draft.initial.push(state))?,
                _ => draft.state(&**value).map(|state| draft.set_accepting(state, true))?,
            }
        }
    }
    let Some(&(top, first)) = rows.first() else { return Err(draft.error("the table has no row for a state")) };
    let place = filled(top).next().map_or("", |(_, cell)| cell);
    if !draft.some_state_accepts() {
        const HOW: &str = "put * before each accepting state, or add a column `accepting`";
        let has_column = layout.position(Column::Flag(Heading::Accepting)).is_some();
        if draft.initial.is_empty() && !has_column {
            return Err(draft
                .at(place)
                .error(format!("this table marks no state: {HOW}, and put -> before the initial one")));
        }
        draft.note(format!("no state accepts, so the language is empty; {HOW}"));
    }
    if draft.options.initial.is_none() {
        if draft.initial.is_empty() {
            draft.initial.push(first);
            draft.note(message!["no state is marked with ->, so the first is initial; name another with ", INITIAL]);
        } else if !draft.initial.iter().all_equal() {
            draft.note("several states are initial, so the table was read as an NFA");
        }
    }
    arrows.interpret(Producer::Table, &[], draft)?;
    if !is_matrix {
        draft.note_loose_ends();
    }
    Ok(())
}

/// Spreadsheets and pandas turn 1 into 1.0.
fn whole(text: &str) -> &str {
    let parts = text
        .split_once('.')
        .filter(|(digits, zeros)| is_number(digits) && is_number(zeros) && zeros.trim_matches('0').is_empty());
    parts.map_or(text, |(digits, _)| digits)
}

fn name(marked: Marked<'_>) -> Cow<'_, str> {
    Marked { text: whole(marked.text), ..marked }.name()
}

impl<'a> Filler<'a, '_> {
    /// Each row with its state, marked as the row says.
    fn sources(&mut self) -> Result<Vec<(&'a Row<'a>, State)>> {
        let column = self.layout.position(Column::State).unwrap_or(0);
        let (mut rows, mut passed_over): (Vec<(&Row, State)>, _) = (Vec::new(), None);
        let body = &self.layout.body;
        // A state with no transitions may have a space in its name, as a remark has.
        let cells = || body.iter().filter(|row| is_wide(row)).flat_map(|row| filled(row));
        let mentioned = LazyCell::new(|| cells().map(|(_, cell)| Marked::of(cell).text).collect::<FxHashSet<_>>());
        for &row in body {
            let (marked, (_, place)) = (Marked::of(cell(row, column)), filled(row).next().unwrap_or_default());
            let is_prose =
                marked.text.is_empty() || marked.text.contains(' ') && !marked.text.starts_with(['"', '{', '(']);
            self.draft.at(place);
            let state = match rows.last() {
                _ if !is_wide(row) && is_prose && (marked.text.is_empty() || !mentioned.contains(marked.text)) => {
                    passed_over.get_or_insert(place);
                    continue;
                }
                // Merged cells leave the source in the first of its rows.
                Some(&(_, above)) if marked.text.is_empty() && !self.is_matrix => above,
                _ if marked.text.is_empty() => return Err(self.draft.error("this row has no state")),
                _ if self.is_matrix => self.draft.declare_state(name(marked))?,
                _ => self.draft.state(name(marked))?,
            };
            self.mark(state, marked);
            for (&kind, text) in self.layout.columns.iter().zip(row) {
                let marks = || Marked::only(text).or(Marked::in_words(text));
                match kind {
                    Column::Marks => self.mark(state, marks().unwrap_or_default()),
                    Column::Flag(flag) if is_yes(text) => {
                        let (initial, accepting) = (flag == Heading::Initial, flag == Heading::Accepting);
                        self.mark(state, Marked { text, initial, accepting });
                    }
                    _ => {}
                }
            }
            rows.push((row, state));
        }
        if let Some(text) = passed_over {
            self.draft.note(format!("the row {} was passed over as a remark", brief(text)));
        }
        Ok(rows)
    }

    fn mark(&mut self, state: State, marked: Marked) {
        self.draft.initial.extend(marked.initial.then_some(state));
        if marked.accepting {
            self.draft.set_accepting(state, true);
        }
    }

    fn label(&mut self, cell: &'a str) -> usize {
        match unquote(cell) {
            Some(letter) => self.arrows.letter(letter, cell),
            None => self.arrows.label(if self.has_fractions { cell } else { whole(cell) }.into(), cell),
        }
    }

    fn matrix(&mut self, rows: &[(&'a Row<'a>, State)]) -> Result<()> {
        let mut labels = Vec::new();
        for (column, &kind) in self.layout.columns.iter().enumerate() {
            let Column::Targets(heading) = kind else { continue };
            let label = self.label(heading);
            if label < labels.len() {
                return Err(self.draft.at(heading).error(format!("the letter {} heads two columns", brief(heading))));
            }
            labels.push((column, label));
        }
        for &(row, source) in rows {
            for &(column, label) in labels.iter().take_while(|(column, _)| *column < row.len()) {
                self.add(source, label, cell(row, column))?;
            }
        }
        Ok(())
    }

    fn list(&mut self, rows: &[(&'a Row<'a>, State)]) -> Result<()> {
        let [letter, target, flag] = [Column::Letter, Column::Target, Column::Flag(Heading::TargetAccepting)]
            .map(|kind| self.layout.position(kind).unwrap_or(usize::MAX));
        for &(row, source) in rows {
            let (letter, targets) = (cell(row, letter), cell(row, target));
            if is_nothing(targets)
                && (letter.is_empty() || letter == targets)
                && self.draft.find_state(targets).is_none()
            {
                continue;
            } else if letter.is_empty() && self.draft.options.lambda != Some(EmptySign::Empty) {
                let cause =
                    message!["this transition has no letter; for the empty word write ε or use ", LAMBDA.to("empty")];
                return Err(self.draft.at(targets).error(cause));
            }
            let (label, before) = (self.label(letter), self.arrows.all().len());
            self.add(source, label, targets)?;
            if is_yes(cell(row, flag)) {
                self.arrows.all()[before..].iter().for_each(|arrow| self.draft.set_accepting(arrow.2, true));
            }
        }
        Ok(())
    }

    /// A state that has a row.
    fn find(&self, marked: Marked) -> Option<State> {
        let name = name(marked);
        let respelt = |name: String| self.draft.find_state(&name);
        self.draft
            .find_state(&name)
            .or_else(|| respelt(name.replace(", ", ",")))
            .or_else(|| respelt(name.replace(',', ", ")))
    }

    /// Adds the transitions to one state, to none, or to a set such as `{p, q}`.
    fn add(&mut self, source: State, label: usize, targets: &'a str) -> Result<()> {
        let whole_cell = Marked::of(targets);
        let is_one = self.find(whole_cell).is_some() || unquote(whole_cell.text).is_some();
        if ["", "-"].contains(&targets) || !is_one && is_nothing(targets) {
            return Ok(());
        }
        let inner = ["{}", "[]"].iter().find_map(|pair| targets.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]));
        let list = inner.unwrap_or(targets);
        let is_spaced = || list.split_whitespace().all(|name| self.find(Marked::of(name)).is_some());
        let pieces = match () {
            _ if is_one || list.starts_with('(') && inner.is_none() => vec![targets],
            _ if list.contains([',', ';', '|']) => {
                list.split([',', ';', '|']).map(str::trim).filter(|name| !name.is_empty()).collect()
            }
            _ if inner.is_some() || is_spaced() => list.split_whitespace().collect(),
            _ => vec![targets],
        };
        for piece in pieces {
            let marked = Marked { initial: false, ..Marked::of(piece) };
            let target = match self.find(marked) {
                Some(state) => state,
                None if !self.is_matrix => self.draft.at(piece).state(name(marked))?,
                None if piece.contains('/') => {
                    return Err(self.draft.at(piece).error("outputs make this a Mealy machine, not a language"));
                }
                None => {
                    return Err(self.draft.at(piece).error(format!("unknown state {}: it has no row", brief(piece))));
                }
            };
            self.mark(target, marked);
            self.arrows.push(source, label, target);
            self.draft.options.limits.check_transitions(self.arrows.all().len())?;
        }
        Ok(())
    }
}

fn is_yes(cell: &str) -> bool {
    truth(cell).unwrap_or(true)
}
