//! AT&T text, as OpenFst, foma and HFST write it: `source target input [output] [weight]` and
//! `state [weight]`.

use itertools::Itertools;

use super::draft::{Draft, Kind};
use super::labels::symbols::{Symbols, TRANSDUCER, WEIGHTS, are_same};
use super::scan::offset_in;
use super::sections::Section;
use super::settings::{FORMAT, FOURTH_COLUMN, INITIAL, KEYWORDS};
use super::{FourthColumn, Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::{ErrorKind, Result};
use crate::base::message::{Message, message};

/// What the lines show of the file's producer and kind.
#[derive(Default)]
struct Evidence<'a> {
    arcs: usize,
    lone_states: bool,
    weighted: bool,
    /// Arcs with a weight as HFST and pyfoma write it, to whom the label 0 is a letter.
    padded_weights: usize,
    three_fields: bool,
    five_fields: bool,
    /// The first fourth field that differs from the third.
    differing: Option<&'a str>,
    fractional_fourth: bool,
    textual_fourth: bool,
}

struct Reader<'a> {
    draft: Draft<'a>,
    symbols: Symbols,
    evidence: Evidence<'a>,
    /// Arcs come in runs with one source.
    last_source: Option<(&'a str, State)>,
    /// The last state to read the empty word. This crate's writer marks its spare states so.
    last_idle: Option<State>,
}

/// HFST parts automata by a line `--`.
pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    let rules = text.contains("--").then(|| text.lines().filter(|line| line.trim() == "--")).into_iter().flatten();
    let ends = rules.map(|rule| (offset_in(text, rule), rule.len())).chain([(text.len(), 0)]);
    let parts = ends.scan(0, |start, (end, rule)| Some(&text[std::mem::replace(start, end + rule)..end]));
    parts.filter(|part| !part.trim().is_empty()).map(|part| Section::of(text, part.trim_start_matches('\n')))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let draft = Draft::new(text, Kind::Nfa, options);
    let (symbols, evidence) = Default::default();
    let mut reader = Reader { draft, symbols, evidence, last_source: None, last_idle: None };
    let is_guess = options.format.is_none();
    reader.lines(text).map_err(|error| match error.kind() {
        ErrorKind::Input if is_guess && is_all_numbers(text) => {
            reader.draft.error(message![error.message().clone(), table_hint()])
        }
        _ => error,
    })?;
    if is_guess {
        reader.doubt_format(text)?;
    }
    reader.settle_initial();
    if let Some(spare) = reader.last_idle.filter(|_| options.initial.is_none()) {
        reader.draft.drop_spare(spare);
    }
    reader.symbols.xerox |= reader.evidence.padded_weights == reader.evidence.arcs;
    reader.symbols.settle(&mut reader.draft)?;
    if reader.evidence.weighted {
        reader.draft.note(WEIGHTS);
    }
    reader.draft.finish(InputFormat::Att)
}

/// Takes one line off `rest`, and counts its fields up to the room in `fields`.
fn split_line<'a>(rest: &mut &'a str, fields: &mut [&'a str; 6]) -> usize {
    let (mut count, mut start, mut end, mut spaces) = (0, 0, 0, false);
    loop {
        let byte = rest.as_bytes().get(end).copied().unwrap_or(b'\n');
        if matches!(byte, b' ' | b'\t' | b'\n') {
            if start < end && count < fields.len() {
                fields[count] = &rest[start..end];
                count += 1;
            }
            if byte == b'\n' {
                break;
            }
            spaces |= byte == b' ';
            start = end + 1;
        }
        end += 1;
    }
    let line = &rest[..end];
    *rest = rest.get(end + 1..).unwrap_or("");
    if spaces && let Some(arc) = foma_arc(line) {
        fields[..4].copy_from_slice(&arc);
        return 4;
    }
    count
}

/// foma parts fields by tabs alone, so that a symbol may be a space or hold one.
fn foma_arc(line: &str) -> Option<[&str; 4]> {
    let mut fields = line.trim_start().split('\t').map(|field| match field.trim_matches(' ') {
        "" => field.get(..1).unwrap_or(""),
        trimmed => trimmed,
    });
    let arc = [fields.next()?, fields.next()?, fields.next()?, fields.next()?];
    let spaced = arc[2].contains(' ') || arc[3].contains(' ') && arc[3] != " ";
    let plain = |state: &str| !state.is_empty() && !state.contains(' ');
    (spaced && plain(arc[0]) && plain(arc[1]) && !arc[3].is_empty() && fields.all(|rest| rest.trim().is_empty()))
        .then_some(arc)
}

impl<'a> Reader<'a> {
    fn lines(&mut self, mut rest: &'a str) -> Result<()> {
        while !rest.is_empty() {
            let mut fields = [""; 6];
            let count = split_line(&mut rest, &mut fields);
            self.line(&fields[..count])?;
        }
        self.settle_columns()
    }

    fn line(&mut self, fields: &[&'a str]) -> Result<()> {
        match *fields {
            [] => Ok(()),
            [state] | [state, _] => {
                self.evidence.lone_states |= fields.len() == 1 || self.evidence.arcs > 0;
                let accepts = fields.get(1).map_or(Ok(true), |weight| self.is_finite(weight))?;
                self.state(state).map(|state| self.draft.set_accepting(state, accepts))
            }
            [source, target, input] => {
                self.evidence.three_fields = true;
                self.arc(source, target, input, true)
            }
            [source, target, input, fourth] => {
                let finite = self.fourth_field(input, fourth)?;
                self.arc(source, target, input, finite)
            }
            [source, target, input, output, weight] => {
                self.evidence.five_fields = true;
                // Python writes a whole number as 0.0.
                self.symbols.pyfoma |= weight.contains('.') && !is_hfst_weight(weight);
                self.evidence.padded_weights += usize::from(is_hfst_weight(weight) || weight == "0.0");
                if !are_same(input, output) {
                    return Err(self.draft.at(output).error(TRANSDUCER));
                }
                let finite = self.is_finite(weight)?;
                self.arc(source, target, input, finite)
            }
            _ => Err(self.draft.at(fields[5]).error("a line has at most five fields")),
        }
    }

    /// Whether the arc exists, if the field is a weight. [`Self::settle_columns`] decides whether it was.
    fn fourth_field(&mut self, input: &str, fourth: &'a str) -> Result<bool> {
        if self.draft.options.fourth_column == Some(FourthColumn::Weight) {
            return self.is_finite(fourth);
        }
        if are_same(input, fourth) {
            self.evidence.textual_fourth = self.evidence.textual_fourth || fourth.parse::<f64>().is_err();
            return Ok(true);
        }
        self.evidence.differing.get_or_insert(fourth);
        self.evidence.fractional_fourth |= fourth.contains('.');
        self.evidence.textual_fourth |= fourth.parse::<f64>().is_err();
        Ok(fourth.parse() != Ok(f64::INFINITY))
    }

    fn is_finite(&mut self, weight: &str) -> Result<bool> {
        let number = weight.parse::<f64>().ok().filter(|number| !number.is_nan());
        let number = number.ok_or_else(|| self.draft.at(weight).error("expected a weight"))?;
        self.evidence.weighted |= number != 0.0 && number != f64::INFINITY;
        Ok(number != f64::INFINITY)
    }

    fn state(&mut self, field: &'a str) -> Result<State> {
        if !field.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.draft.at(field).error("expected the number of a state"));
        }
        let zeros = field.bytes().take(field.len() - 1).take_while(|&digit| digit == b'0').count();
        self.draft.state(&field[zeros..])
    }

    /// An arc of infinite weight is no arc, but its label is still a letter.
    fn arc(&mut self, source: &'a str, target: &'a str, label: &'a str, finite: bool) -> Result<()> {
        self.evidence.arcs += 1;
        let letter = self.symbols.letter(label.into(), &mut self.draft)?;
        if !finite && self.draft.states().next().is_some() {
            return Ok(());
        }
        let source = match self.last_source {
            Some((field, state)) if field == source => state,
            _ => {
                let state = self.state(source)?;
                self.last_source.insert((source, state)).1
            }
        };
        let target = self.state(target)?;
        if letter.is_none() {
            self.last_idle = Some(source);
        }
        if finite && (letter.is_some() || source != target) {
            self.draft.transition(source, letter.as_slice(), target)?;
        }
        Ok(())
    }

    fn settle_columns(&mut self) -> Result<()> {
        let Evidence { differing: Some(place), three_fields, five_fields, fractional_fourth, textual_fourth, .. } =
            self.evidence
        else {
            return Ok(());
        };
        let could_be_weights = !textual_fourth && !five_fields;
        if could_be_weights && (three_fields || fractional_fourth) && self.draft.options.fourth_column.is_none() {
            self.draft.note(message![
                "the fourth column was read as a weight and ignored; for an output use ",
                FOURTH_COLUMN.to("output")
            ]);
            return Ok(());
        }
        let hint = if could_be_weights {
            message![" (if this is a weight, use ", FOURTH_COLUMN.to("weight"), ")"]
        } else {
            "".into()
        };
        Err(self.draft.at(place).error(message![TRANSDUCER, hint]))
    }

    /// OpenFst starts where the first line does; foma and HFST start at 0.
    fn settle_initial(&mut self) {
        let Some(first) = self.draft.states().next() else { return };
        let zero = self.draft.find_state("0").unwrap_or(first);
        self.draft.initial.push(if self.symbols.xerox { zero } else { first });
        if zero != first && self.draft.options.initial.is_none() {
            self.draft.note(if self.symbols.xerox {
                message!["the initial state is 0, as in foma and HFST; for the first line's, name it with ", INITIAL]
            } else {
                message!["the initial state is the first line's, as in OpenFst; for state 0 use ", INITIAL.to(0)]
            });
        }
    }

    /// Any lines of numbers read as AT&T, so a guess that rests on nothing more is told.
    fn doubt_format(&mut self, text: &'a str) -> Result<()> {
        let Evidence { arcs, lone_states, three_fields, five_fields, .. } = self.evidence;
        let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
        if arcs == 0 && lines().ne(["0"]) {
            let hint = message!["; for a list of words use ", KEYWORDS, ", and for AT&T ", FORMAT.to("att")];
            let is_padded = |line: &&str| matches!(line.as_bytes(), [b'0', b'0'..=b'9', ..]);
            if let Some(line) = lines().find(is_padded) {
                return Err(self.draft.at(line).error(message!["this is no automaton: it has no transitions", hint]));
            }
            self.draft.note(message!["the file was taken for AT&T text, though it has no arcs", hint]);
        } else if arcs > 0 && is_all_numbers(text) {
            // In a table, each state has one row, and what would be labels are states.
            let one_each = || self.draft.edges().map(|(source, ..)| source).all_unique();
            let all_states = || self.draft.letters().all(|label| self.draft.find_state(label).is_some());
            if !lone_states || three_fields && !five_fields && arcs > 1 && one_each() && all_states() {
                self.draft.note(message!["the file holds only numbers, and was taken for AT&T text", table_hint()]);
            }
        }
        Ok(())
    }
}

fn is_all_numbers(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace())
}

fn table_hint() -> Message {
    message!["; for a table of transitions, put * before its accepting states and use ", FORMAT.to("table")]
}

/// HFST gives every weight six decimals, where OpenFst leaves out a weight of zero.
fn is_hfst_weight(weight: &str) -> bool {
    weight.split_once('.').is_some_and(|(whole, decimals)| {
        decimals.len() == 6 && (decimals.ends_with('0') || !whole.trim_start_matches(['-', '0']).is_empty())
    })
}
