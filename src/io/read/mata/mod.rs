//! Mata's NFAs, over letters or bit vectors, and those of VTF, from which its format grew.

mod sets;
mod tokens;

use super::draft::{Draft, Kind, Label};
use super::labels::Guarded;
use super::scan::offset_in;
use super::sections::{Section, opened_by};
use super::{Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::Result;
use sets::StateSet;
use tokens::{is_formula, name, tokenize};

pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    opened_by(text, |line| line.starts_with('@')).map(|part| {
        let keys = part.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with(['@', '%', '#']));
        let mut pairs = keys.filter_map(|line| line.split_once([' ', '\t']));
        let value = pairs.find(|(key, _)| key.eq_ignore_ascii_case("%name")).map(|(_, value)| value);
        Section::of(text, part).named(value.map(|value| name(value.split(" #").next().unwrap_or(value).trim())))
    })
}

struct Reader<'a> {
    text: &'a str,
    draft: Draft<'a>,
    initial: StateSet,
    accepting: StateSet,
    empty_words: Vec<Label>,
    /// The transitions, if the letters are valuations.
    guarded: Option<Guarded<'a>>,
    /// Whether guards are formulas, as in `@NFA-bits`, rather than patterns of bits.
    formulas: bool,
    /// In VTF with a line `%Transitions`, the key whose values go on in the next lines.
    open_key: Option<&'a str>,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let (draft, (initial, accepting, empty_words)) = (Draft::new(text, Kind::Nfa, options), Default::default());
    let mut reader =
        Reader { text, draft, initial, accepting, empty_words, guarded: None, formulas: false, open_key: None };
    let is_heading = |key: &str| key.eq_ignore_ascii_case("%transitions");
    let mut keys_go_on = text.match_indices('%').any(|(at, _)| text.get(at..at + 12).is_some_and(is_heading));
    let (mut tokens, mut opened) = (Vec::new(), false);
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).peekable();
    while let Some(line) = lines.next() {
        if tokenize(line, &mut tokens, &mut reader.draft)? && lines.peek().is_some() {
            continue;
        }
        match (&tokens[..], reader.open_key) {
            ([], _) => {}
            (&[kind, ..], _) if !opened => {
                reader.open(kind, tokens.get(1))?;
                opened = true;
            }
            (&[key], _) if is_heading(key) => (keys_go_on, reader.open_key) = (false, None),
            (&[key, ref values @ ..], _) if key.starts_with('%') => {
                reader.open_key = keys_go_on.then_some(key);
                reader.declaration(key, values)?;
            }
            (values, Some(key)) => reader.declaration(key, values)?,
            (tokens, None) => reader.transition(tokens)?,
        }
        tokens.clear();
    }
    if !opened {
        return Err(reader.draft.error("expected a line @NFA-explicit"));
    }
    let Reader { mut draft, initial, accepting, empty_words, guarded, .. } = reader;
    draft.initial = initial.members(&draft);
    accepting.members(&draft).into_iter().for_each(|state| draft.set_accepting(state, true));
    draft.allow_no_initial()?;
    draft.make_empty(&empty_words);
    if let Some(guarded) = guarded {
        draft.note(guarded.explain());
        guarded.interpret(&mut draft)?;
    }
    draft.finish(InputFormat::Mata)
}

impl<'a> Reader<'a> {
    fn state(&mut self, token: &'a str) -> Result<State> {
        self.draft.at(token).state(name(token))
    }

    fn letter(&mut self, token: &'a str) -> Result<Label> {
        self.draft.at(token).letter(name(token))
    }

    fn open(&mut self, kind: &str, more: Option<&&str>) -> Result<()> {
        let cause = match kind.to_ascii_lowercase().as_str() {
            "@nfa" | "@dfa" | "@nfa-explicit" | "@dfa-explicit" | "@nfa-bdd" if more.is_none() => return Ok(()),
            "@nfa-bits" | "@dfa-bits" if more.is_none() => {
                (self.guarded, self.formulas) = (Some(Guarded::new(&self.draft.options.limits)), true);
                return Ok(());
            }
            other if other.starts_with("@nft") => "a transducer is not a language",
            other if other.starts_with("@afa") => "alternating automata are not supported",
            other if other.starts_with("@nta") => "a tree automaton is not a language of words",
            other if other.ends_with("-intervals") => "a symbolic alphabet of intervals is not supported",
            _ => "expected a line @NFA-explicit or @NFA-bits",
        };
        Err(self.draft.at(kind).error(cause))
    }

    fn transition(&mut self, tokens: &[&'a str]) -> Result<()> {
        let (source, first, last, target) = match *tokens {
            [source, symbol, target] if self.formulas || !is_formula(symbol) => (source, symbol, symbol, target),
            [source, first, .., last, target] if self.formulas => (source, first, last, target),
            _ => return Err(self.draft.at(tokens[0]).error("expected `source symbol target`, with no formula")),
        };
        if let Some(state) = [source, target].into_iter().find(|state| is_formula(state)) {
            return Err(self.draft.at(state).error("expected a state, with no formula"));
        }
        let (source, target) = (self.state(source)?, self.state(target)?);
        let Some(guarded) = self.guarded.as_mut().filter(|_| first != "()") else {
            let letter = (first != "()").then(|| self.letter(first)).transpose()?;
            return self.draft.transition(source, letter.as_slice(), target);
        };
        let label = &self.text[offset_in(self.text, first)..offset_in(self.text, last) + last.len()];
        let guard = if self.formulas { guarded.formula(label) } else { guarded.pattern(label.trim_matches('"')) };
        guarded.push(source, guard.map_err(|error| self.draft.at(label).locate(error))?, target)
    }

    fn declaration(&mut self, key: &'a str, values: &[&'a str]) -> Result<()> {
        match (key.to_ascii_lowercase().as_str(), &mut self.guarded) {
            ("%alphabet" | "%alphabet-enum", Some(guarded)) if self.formulas => {
                values.iter().try_for_each(|name| guarded.proposition(name).map(drop))
            }
            ("%alphabet" | "%alphabet-enum", _) => {
                self.draft.closed_alphabet = true;
                values.iter().try_for_each(|token| self.draft.at(token).admit_letter(name(token)))
            }
            ("%symbol-vars", None) if self.draft.edges().next().is_none() => {
                let width = values.first().and_then(|width| width.parse().ok());
                let width = width.ok_or_else(|| self.draft.at(key).error("expected the number of bits"))?;
                self.guarded = Some(Guarded::over_bits(width, &self.draft.options.limits)?);
                Ok(())
            }
            ("%symbol-vars", _) => Err(self.draft.at(key).error("this key must come once, before the transitions")),
            ("%states" | "%states-enum", _) => {
                self.draft.closed_states = true;
                values.iter().try_for_each(|token| self.state(token).map(|state| _ = self.draft.admit_state(state)))
            }
            ("%epsilon", None) => {
                values.iter().try_for_each(|token| self.letter(token).map(|label| self.empty_words.push(label)))
            }
            ("%initial", _) => self.initial.add(key, values, &mut self.draft),
            ("%final", _) => self.accepting.add(key, values, &mut self.draft),
            ("%alphabet-auto" | "%alphabet-marked" | "%states-auto" | "%states-marked" | "%name", _) => Ok(()),
            ("%alphabet-numbers" | "%alphabet-chars" | "%alphabet-utf", _) => {
                Err(self.draft.at(key).error("an open alphabet is not supported: use %Alphabet-auto or %Alphabet-enum"))
            }
            _ => Err(self.draft.at(key).error("this key is not known; if it does not bear on the language, remove it")),
        }
    }
}
