//! This crate's plain text: a line for the kind, lines of keywords, and `source label -> target`.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::draft::{Draft, Kind, Label};
use super::json::unquote;
use super::sections::{Section, opened_by};
use super::{Input, InputFormat, ReadOptions};
use crate::automata::split_number;
use crate::base::error::Result;

const ARROW: &str = "->";

/// Whether a name would be taken for something else, or be hard to see, without quotes.
pub(crate) fn needs_quotes(name: &str) -> bool {
    let hidden =
        |c: char| c.is_control() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{feff}');
    let is_notation = name == "ε" || name.contains("..") || range(name).is_some();
    name.is_empty() || is_notation || bare_length(name) < name.len() || name.contains(hidden)
}

/// The letters of `a-z`, `A-F` or `0-9`.
fn range(token: &str) -> Option<RangeInclusive<char>> {
    let &[first, b'-', last] = token.as_bytes() else { return None };
    let kinds = [u8::is_ascii_lowercase, u8::is_ascii_uppercase, u8::is_ascii_digit];
    (first < last && kinds.iter().any(|is| is(&first) && is(&last))).then(|| first.into()..=last.into())
}

fn bare_length(rest: &str) -> usize {
    let ends = |&(i, c): &(usize, char)| {
        c.is_whitespace() || matches!(c, ',' | '"' | '#') || (c == '-' && rest[i..].starts_with(ARROW))
    };
    rest.char_indices().find(ends).map_or(rest.len(), |(i, _)| i)
}

/// Splits a line into bare words, quoted strings with their quotes, commas and arrows.
fn tokenize<'a>(line: &'a str, tokens: &mut Vec<&'a str>, draft: &mut Draft) -> Result<()> {
    tokens.clear();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        let length = match rest.as_bytes() {
            [b',', ..] => 1,
            [b'-', b'>', ..] => 2,
            [b'"', ..] => super::quoted_length(rest).ok_or_else(|| draft.at(rest).error("this quote is not closed"))?,
            _ => bare_length(rest),
        };
        draft.options.limits.check_transitions(tokens.len())?;
        tokens.push(&rest[..length]);
        rest = &rest[length..];
        if rest.starts_with('#') {
            return Err(draft.at(rest).error("put a space before a comment, or quotes around a name with # in it"));
        }
        rest = rest.trim_start();
    }
    Ok(())
}

pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    let is_kind = |line: &str| {
        line.get(..3).and_then(Kind::named).is_some() && matches!(line[3..].trim_start().as_bytes(), [] | [b'#', ..])
    };
    opened_by(text, is_kind).map(|part| Section::of(text, part))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let mut reader = Reader { draft: Draft::new(text, Kind::Dfa, options), seen: Seen::default(), word: Vec::new() };
    let mut tokens = Vec::new();
    for line in text.lines() {
        tokenize(line, &mut tokens, &mut reader.draft)?;
        match tokens.iter().position(|&token| token == ARROW) {
            _ if tokens.is_empty() => {}
            _ if !reader.seen.kind => reader.kind(&tokens)?,
            Some(arrow) => reader.transitions(&tokens, arrow)?,
            None => reader.declaration(tokens[0], &tokens[1..])?,
        }
    }
    let Reader { mut draft, seen, .. } = reader;
    if !seen.accepting {
        let cause = "there is no `accepting` line; write one with no states for the empty language";
        return Err(draft.at(&text[text.trim_end().len()..]).error(cause));
    }
    if draft.kind == Kind::Dsa && !draft.closed_alphabet {
        return Err(draft.at(text).error(NO_ALPHABET));
    }
    draft.note_stray_states();
    draft.finish(InputFormat::Text)
}

const NO_ALPHABET: &str = "a DSA needs an `alphabet` line before its transitions: its language depends on it";

#[derive(Default)]
struct Seen {
    kind: bool,
    accepting: bool,
    transition: bool,
    /// A declared letter that is not one character, so that letters may not be run together.
    long_letter: bool,
}

struct Reader<'a> {
    draft: Draft<'a>,
    seen: Seen,
    word: Vec<Label>,
}

impl<'a> Reader<'a> {
    fn kind(&mut self, tokens: &[&'a str]) -> Result<()> {
        let kind = match tokens {
            [kind] => Kind::named(kind),
            [key, kind] if key.trim_end_matches(':').eq_ignore_ascii_case("kind") => Kind::named(kind),
            _ => None,
        };
        self.draft.kind =
            kind.ok_or_else(|| self.draft.at(tokens[0]).error("the first line must be dfa, dsa or nfa"))?;
        self.seen.kind = true;
        Ok(())
    }

    fn declaration(&mut self, keyword: &'a str, values: &[&'a str]) -> Result<()> {
        let mut values = values.iter().copied().filter(|&token| token != ",");
        match keyword.trim_end_matches(':').to_ascii_lowercase().as_str() {
            "alphabet" if self.seen.transition => {
                Err(self.draft.at(keyword).error("the alphabet must precede the transitions"))
            }
            "alphabet" => {
                self.draft.closed_alphabet = true;
                values.try_for_each(|token| self.declare_letters(token))
            }
            "states" => {
                self.draft.closed_states = true;
                values.try_for_each(|token| self.name(token).and_then(|name| self.draft.declare_state(name)).map(drop))
            }
            "initial" => values.try_for_each(|token| {
                let state = self.state(token)?;
                if self.draft.kind != Kind::Nfa && self.draft.initial.first().is_some_and(|&other| other != state) {
                    return Err(self.draft.error("more than one initial state: only an NFA may have that"));
                }
                self.draft.initial.push(state);
                Ok(())
            }),
            "accepting" | "final" => {
                self.seen.accepting = true;
                values.try_for_each(|token| self.state(token).map(|state| self.draft.set_accepting(state, true)))
            }
            _ => Err(self
                .draft
                .at(keyword)
                .error("expected alphabet, states, initial, accepting, or `source label -> target`")),
        }
    }

    fn declare_letters(&mut self, token: &'a str) -> Result<()> {
        let labels = if let Some(range) = range(token) {
            range.map(|letter| self.draft.at(token).letter(letter.to_string())).collect::<Result<_>>()?
        } else {
            self.seen.long_letter |= self.name(token)?.chars().count() != 1;
            vec![self.symbol(token)?]
        };
        if labels.into_iter().all(|label| self.draft.declare(label)) {
            return Ok(());
        }
        let letter = if range(token).is_some() { "a letter of" } else { "the letter" };
        Err(self.draft.error(format!("{letter} {token} is listed twice")))
    }

    fn transitions(&mut self, tokens: &[&'a str], arrow: usize) -> Result<()> {
        let ([source, labels @ ..], [target]) = (&tokens[..arrow], &tokens[arrow + 1..]) else {
            return Err(self.draft.at(tokens[arrow]).error("expected `source label -> target`"));
        };
        if self.draft.kind == Kind::Dsa && !self.draft.closed_alphabet {
            return Err(self.draft.at(source).error(NO_ALPHABET));
        }
        self.seen.transition = true;
        let (source, target) = (self.state(source)?, self.state(target)?);
        for label in labels.split(|&token| token == ",") {
            let Some(first) = label.first() else {
                return Err(self.draft.at(tokens[arrow]).error("an empty label"));
            };
            self.word.clear();
            label.iter().try_for_each(|token| self.spell(token))?;
            self.draft.at(first).transition(source, &self.word, target)?;
        }
        Ok(())
    }

    /// Adds the letters of one token to the word.
    fn spell(&mut self, token: &'a str) -> Result<()> {
        if token == "ε" && self.draft.find_letter(token).is_none() {
            return Ok(());
        }
        if self.draft.closed_alphabet
            && !self.seen.long_letter
            && self.draft.kind != Kind::Dfa
            && !token.starts_with('"')
        {
            for letter in super::characters(token) {
                self.draft.options.limits.check_label_letters(self.word.len())?;
                self.word.push(self.draft.at(letter).letter(letter)?);
            }
        } else {
            let label = self.symbol(token)?;
            self.word.push(label);
        }
        Ok(())
    }

    fn symbol(&mut self, token: &'a str) -> Result<Label> {
        if token.starts_with('"') || !token.contains("..") {
            let name = self.name(token)?;
            return self.draft.letter(name);
        }
        match token.split_once("..").and_then(|(first, last)| split_number(first).zip(split_number(last))) {
            Some(((prefix, first), (again, last))) if prefix == again => {
                self.draft.at(token).class(prefix, first, last)
            }
            _ => Err(self
                .draft
                .at(token)
                .error("a class of letters is written like p1..p20; quote a letter with .. in it")),
        }
    }

    fn state(&mut self, token: &'a str) -> Result<crate::State> {
        let name = self.name(token)?;
        self.draft.state(name)
    }

    fn name(&mut self, token: &'a str) -> Result<Cow<'a, str>> {
        self.draft.at(token);
        match token.as_bytes() {
            [b'"', ..] => unquote(token).ok_or_else(|| self.draft.error("this is not a valid JSON string")),
            [b','] => Err(self.draft.error("expected a name")),
            _ => Ok(token.into()),
        }
    }
}
