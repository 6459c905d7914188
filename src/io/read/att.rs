//! AT&T text, as OpenFst, foma and HFST write it: `source target input [output] [weight]` and
//! `state [weight]`.

use super::draft::{Draft, Kind, Label};
use super::scan::offset_in;
use super::sections::Section;
use super::settings::{FOURTH_COLUMN, INITIAL, LAMBDA, ZERO};
use super::{EmptySign, FourthColumn, Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::Result;
use crate::base::message::{Setting, message};

/// The empty word in foma and HFST, whose initial state is 0.
const XEROX_EMPTY: [&str; 2] = ["@0@", "@_EPSILON_SYMBOL_@"];
/// The usual names of the empty word in OpenFst's symbol tables.
const OPENFST_EMPTY: [&str; 2] = ["<eps>", "<epsilon>"];
/// Names that some tables give the empty word and others a letter.
const DOUBTFUL_EMPTY: [&str; 5] = ["ε", "ϵ", "eps", "epsilon", "<e>"];
/// How HFST writes the characters that would part fields.
pub(crate) const ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

/// Whether a reader takes this label for something other than a letter, whatever else the file holds.
pub(crate) fn is_reserved(label: &str) -> bool {
    is_empty_word(label) || unsupported(label).is_some() || ESCAPES.iter().any(|(escape, _)| label.contains(escape))
}

/// Whether one of these labels can be taken for the empty word, unless the file has its own name for that.
pub(crate) fn may_hold_empty_word(labels: &[&str]) -> bool {
    look_like_openfst_numbers(labels) || labels.iter().any(|label| DOUBTFUL_EMPTY.contains(label))
}

/// Numbers with 0 among them, other than the binary digits.
fn look_like_openfst_numbers(labels: &[&str]) -> bool {
    let numeric = labels.iter().all(|label| label.bytes().all(|byte| byte.is_ascii_digit()));
    numeric && labels.contains(&"0") && !matches!(labels, ["0", "1"] | ["1", "0"])
}

fn is_empty_word(label: &str) -> bool {
    XEROX_EMPTY.iter().chain(&OPENFST_EMPTY).any(|name| label.eq_ignore_ascii_case(name))
}

fn unsupported(label: &str) -> Option<&'static str> {
    let open = ["@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@", "@_DEFAULT_SYMBOL_@", "<rho>", "<sigma>", "<phi>"];
    match label.as_bytes() {
        _ if open.iter().any(|name| label.eq_ignore_ascii_case(name)) => {
            Some("stands for symbols that are not listed: an open alphabet is not supported")
        }
        [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', .., b'@'] => {
            Some("is a flag diacritic: eliminate the flags first")
        }
        _ => None,
    }
}

/// What the lines show of the file's producer and kind.
#[derive(Default)]
struct Evidence<'a> {
    xerox: bool,
    names_empty_word: bool,
    weighted: bool,
    three_fields: bool,
    five_fields: bool,
    /// The first fourth field that differs from the third.
    differing: Option<&'a str>,
    fractional_fourth: bool,
    textual_fourth: bool,
}

struct Reader<'a> {
    draft: Draft<'a>,
    evidence: Evidence<'a>,
    /// Arcs come in runs with one source.
    last_source: Option<(&'a str, State)>,
    /// The last state with a loop on the empty word. This crate's writer marks its spare state so.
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
    let mut reader = Reader { draft, evidence: Evidence::default(), last_source: None, last_idle: None };
    let mut rest = text;
    while !rest.is_empty() {
        let mut fields = [""; 6];
        let count = split_line(&mut rest, &mut fields);
        reader.line(&fields[..count])?;
    }
    reader.settle_columns()?;
    reader.settle_initial();
    reader.settle_empty_word();
    if let Some(spare) = reader.last_idle.filter(|_| options.initial.is_none()) {
        reader.draft.drop_spare(spare);
    }
    if reader.evidence.weighted {
        reader.draft.note("weights were ignored: the language is every word of finite weight");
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
    fn line(&mut self, fields: &[&'a str]) -> Result<()> {
        match *fields {
            [] => Ok(()),
            [state] | [state, _] => {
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
                if !same_label(input, output) {
                    return Err(self.draft.at(output).error("input and output differ: a transducer is not a language"));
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
        if same_label(input, fourth) {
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
        let letter = self.letter(label)?;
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
        if letter.is_none() && source == target {
            self.last_idle = Some(source);
        } else if finite {
            self.draft.transition(source, letter.as_slice(), target)?;
        }
        Ok(())
    }

    fn letter(&mut self, label: &'a str) -> Result<Option<Label>> {
        if label.len() < 3 || !label.contains(['@', '<']) || !is_reserved(label) {
            return self.draft.letter(label).map(Some);
        }
        if let Some(why) = unsupported(label) {
            return Err(self.draft.at(label).error(format!("{label} {why}")));
        }
        self.evidence.xerox |= label.contains('@');
        if is_empty_word(label) {
            self.evidence.names_empty_word = true;
            return Ok(None);
        }
        let name = ESCAPES.iter().fold(label.to_owned(), |name, (escape, plain)| name.replace(escape, plain));
        self.draft.letter(name).map(Some)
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
        Err(self.draft.at(place).error(message!["input and output differ: a transducer is not a language", hint]))
    }

    /// OpenFst starts where the first line does; foma and HFST start at 0.
    fn settle_initial(&mut self) {
        let Some(first) = self.draft.states().next() else { return };
        let zero = self.draft.find_state("0").unwrap_or(first);
        self.draft.initial.push(if self.evidence.xerox { zero } else { first });
        if zero != first && self.draft.options.initial.is_none() {
            self.draft.note(if self.evidence.xerox {
                message!["the initial state is 0, as in foma and HFST; for the first line's, name it with ", INITIAL]
            } else {
                message!["the initial state is the first line's, as in OpenFst; for state 0 use ", INITIAL.to(0)]
            });
        }
    }

    fn settle_empty_word(&mut self) {
        let options = self.draft.options;
        let mut named = self.evidence.names_empty_word;
        for name in DOUBTFUL_EMPTY {
            let Some(label) = self.draft.find_letter(name) else { continue };
            // Among other Greek letters, ε is one of them.
            let greek = |letter: &str| letter != name && letter.starts_with(|c| ('α'..='ω').contains(&c));
            let guess = !named && !self.evidence.xerox && !self.draft.letters().any(greek) && !self.loops_on(label);
            named |= self.settle(name, label, options.lambda, guess, LAMBDA);
        }
        if let Some(label) = self.draft.find_letter("0") {
            let numeric = look_like_openfst_numbers(&self.draft.letters().collect::<Vec<_>>());
            let entries = self.draft.states().count() * self.draft.letters().count();
            let complete = self.draft.edges().count() == entries;
            let guess = numeric && !named && !complete && !self.loops_on(label);
            self.settle("0", label, options.zero, guess, ZERO);
        }
    }

    /// A loop on the empty word is pointless, so a label on a loop is a letter.
    fn loops_on(&self, letter: Label) -> bool {
        self.draft.edges().any(|(source, label, target)| label == letter && source == target)
    }

    /// Whether the label is the empty word: as chosen, or else as guessed, with a note.
    fn settle(&mut self, name: &str, label: Label, choice: Option<EmptySign>, guess: bool, setting: Setting) -> bool {
        if choice.is_none() {
            self.draft.note(if guess {
                message![
                    format!("the label {name} was read as the empty word, as in OpenFst; for a letter use "),
                    setting.to("letter")
                ]
            } else {
                message![format!("the label {name} was read as a letter; for the empty word use "), setting.to("empty")]
            });
        }
        let empty = choice.map_or(guess, |choice| choice == EmptySign::Empty);
        if empty {
            self.draft.make_empty(&[label]);
        }
        empty
    }
}

fn same_label(input: &str, output: &str) -> bool {
    input == output || is_empty_word(input) && is_empty_word(output)
}
