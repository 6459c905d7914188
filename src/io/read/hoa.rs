//! The Hanoi Omega-Automata format, for automata that are meant on finite words: those with
//! Büchi acceptance on states, as Spot's `to_finite` gives them.

use std::iter::Peekable;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::draft::{Draft, Kind};
use super::labels::{Guard, Guarded, Step, cube, parse_formula};
use super::scan::{offset_in, quoted_length};
use super::sections::Section;
use super::{Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::{Error, Result};

const ALTERNATING: &str = "alternating automata are not supported";

/// Words, quoted strings, whole `[…]` and `{…}`, and single signs, without the comments.
struct Tokens<'a>(&'a str);

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let mut depth = 0usize;
        loop {
            self.0 = self.0.trim_start();
            let skipped = match self.0.as_bytes() {
                [b'/', b'*', ..] => (depth + 1, 2),
                [b'*', b'/', ..] if depth > 0 => (depth - 1, 2),
                _ if depth > 0 => (depth, self.0.chars().next()?.len_utf8()),
                _ => break,
            };
            (depth, self.0) = (skipped.0, &self.0[skipped.1..]);
        }
        let (rest, first) = (self.0, self.0.chars().next()?);
        let in_word = |c: char| c.is_ascii_alphanumeric() || "_-@.".contains(c);
        let length = match first {
            '"' => quoted_length(rest),
            '[' => rest.find(']').map(|end| end + 1),
            '{' => rest.find('}').map(|end| end + 1),
            _ if in_word(first) => {
                rest.find(|c| !in_word(c)).map(|end| end + usize::from(rest[end..].starts_with(':')))
            }
            _ => Some(first.len_utf8()),
        };
        let token;
        (token, self.0) = rest.split_at(length.unwrap_or(rest.len()));
        Some(token)
    }
}

/// An automaton that its writer has given up with `--ABORT--` does not count.
pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    let (mut tokens, mut start, mut name) = (Tokens(text), None, None);
    std::iter::from_fn(move || {
        while let Some(token) = tokens.next() {
            start.get_or_insert(offset_in(text, token));
            match token {
                "name:" => name = tokens.next().map(|name| name.trim_matches('"')),
                "--ABORT--" => (start, name) = (None, None),
                "--END--" => break,
                _ => {}
            }
        }
        Some(Section::of(text, &text[start.take()?..offset_in(text, tokens.0)]).named(name.take()))
    })
}

/// Which states accept.
#[derive(Clone, Copy)]
enum Acceptance<'a> {
    Constant(bool),
    /// Those in the set with this number.
    Marked(&'a str),
}

struct Reader<'a> {
    text: &'a str,
    tokens: Peekable<Tokens<'a>>,
    draft: Draft<'a>,
    guarded: Guarded<'a>,
    aliases: FxHashMap<&'a str, Vec<Step>>,
    alias_steps: usize,
    declared_states: Option<usize>,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let mut reader = Reader {
        text,
        tokens: Tokens(text).peekable(),
        draft: Draft::new(text, Kind::Nfa, options),
        guarded: Guarded::new(&options.limits),
        aliases: FxHashMap::default(),
        alias_steps: 0,
        declared_states: None,
    };
    let acceptance = reader.header()?;
    while reader.tokens.next_if(|token| token.eq_ignore_ascii_case("--END--")).is_none() {
        reader.state_with_edges(acceptance)?;
    }
    let Reader { mut draft, guarded, .. } = reader;
    draft.note(format!("the automaton was read on finite words, not as an ω-automaton; {}", guarded.explain()));
    if let Acceptance::Constant(accepts) = acceptance {
        draft.states().for_each(|state| draft.set_accepting(state, accepts));
    }
    draft.allow_no_initial()?;
    guarded.interpret(&mut draft)?;
    draft.finish(InputFormat::Hoa)
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> Result<&'a str> {
        let end = &self.text[self.text.trim_end().len()..];
        let token = self.tokens.next().ok_or_else(|| self.draft.at(end).error("the file ends before --END--"))?;
        self.draft.at(token);
        Ok(token)
    }

    fn header(&mut self) -> Result<Acceptance<'a>> {
        let (mut acceptance, mut aliases) = (None, Vec::new());
        loop {
            let key = self.next()?;
            if key.eq_ignore_ascii_case("--BODY--") {
                break;
            }
            let mut values = Vec::new();
            while let Some(value) = self.tokens.next_if(|token| !token.ends_with(':') && !token.starts_with("--")) {
                self.draft.options.limits.check_transitions(values.len())?;
                values.push(value);
            }
            match (key.to_ascii_lowercase().as_str(), &values[..]) {
                ("hoa:", [version]) if version.to_ascii_lowercase().starts_with("v1") => {}
                ("hoa:", _) => return Err(self.draft.error("only version v1 of HOA is known")),
                ("states:", [count]) => self.declared_states = Some(self.number(count)?),
                ("start:", [state]) => self.state(state).map(|state| self.draft.initial.push(state))?,
                ("start:", [_, "&", ..]) => return Err(self.draft.error(ALTERNATING)),
                ("ap:", [count, names @ ..]) => self.propositions(count, names)?,
                ("alias:", [name, first, ..]) => {
                    let last = values[values.len() - 1];
                    let formula = &self.text[offset_in(self.text, first)..offset_in(self.text, last) + last.len()];
                    aliases.push((*name, formula));
                }
                ("acceptance:", [_, condition @ ..]) => acceptance = Some(self.acceptance(condition)?),
                // By the format's rule, only a key with a capital may bear on the meaning.
                _ if key.ends_with(':') && !key.starts_with(char::is_uppercase) => {}
                ("acc-name:" | "name:" | "tool:" | "properties:", _) => {}
                _ => return Err(self.draft.error("this header item is malformed or not known")),
            }
        }
        for (name, text) in aliases {
            let formula = formula(text, &self.aliases, &self.guarded, self.draft.options);
            let formula = formula.map_err(|error| self.draft.at(text).locate(error))?;
            self.alias_steps += formula.len();
            self.draft.options.limits.check_transitions(self.alias_steps)?;
            self.aliases.insert(name, formula);
        }
        acceptance.ok_or_else(|| self.draft.error("the header has no Acceptance:"))
    }

    fn propositions(&mut self, count: &'a str, names: &[&'a str]) -> Result<()> {
        names.iter().try_for_each(|name| self.guarded.proposition(name).map(drop))?;
        if self.number(count)? != names.len() || self.guarded.propositions() != names.len() {
            return Err(self.draft.error(format!("expected {count} different propositions, in one list")));
        }
        Ok(())
    }

    fn acceptance(&self, mut condition: &[&'a str]) -> Result<Acceptance<'a>> {
        while let ["(", inner @ .., ")"] = condition {
            condition = inner;
        }
        match *condition {
            [constant @ ("t" | "f")] => Ok(Acceptance::Constant(constant == "t")),
            [inf, "(", set, ")"] if inf.eq_ignore_ascii_case("inf") => Ok(Acceptance::Marked(set)),
            _ => Err(self.draft.error(
                "this is an ω-automaton, not a language of finite words: only Inf(0) on states has a meaning there",
            )),
        }
    }

    fn number(&mut self, token: &str) -> Result<usize> {
        token.parse().map_err(|_| self.draft.at(token).error("expected a number"))
    }

    fn state(&mut self, token: &'a str) -> Result<State> {
        let number = self.number(token)?;
        if self.declared_states.is_some_and(|count| number >= count) {
            return Err(self.draft.at(token).error("unknown state: the header declares fewer"));
        }
        self.draft.at(token).state(number.to_string())
    }

    fn label(&mut self) -> Result<Option<Guard>> {
        let Some(token) = self.tokens.next_if(|token| token.starts_with('[')) else { return Ok(None) };
        let (aliases, options) = (&self.aliases, self.draft.options);
        let inner = token[1..].trim_end_matches(']');
        let guard = self.guarded.once(token, |guarded| formula(inner, aliases, guarded, options));
        guard.map(Some).map_err(|error| self.draft.at(token).locate(error))
    }

    fn is_marked(&mut self, acceptance: Acceptance) -> bool {
        let sets = self.tokens.next_if(|token| token.starts_with('{')).unwrap_or("");
        matches!(acceptance, Acceptance::Marked(set) if sets.trim_matches(['{', '}']).split_whitespace().any(|other| other == set))
    }

    fn state_with_edges(&mut self, acceptance: Acceptance) -> Result<()> {
        if !self.next()?.eq_ignore_ascii_case("State:") {
            return Err(self.draft.error("expected State: or --END--"));
        }
        let shared = self.label()?;
        let source = self.next().and_then(|token| self.state(token))?;
        if !self.draft.admit_state(source) {
            return Err(self.draft.error("this state is declared twice"));
        }
        self.tokens.next_if(|token| token.starts_with('"'));
        let accepts = self.is_marked(acceptance);
        self.draft.set_accepting(source, accepts);
        let (mut implicit, bits) = (0u64, self.guarded.propositions());
        while self.tokens.peek().is_some_and(|token| token.starts_with(|c: char| c == '[' || c.is_ascii_digit())) {
            let guard = match self.label()?.or(shared) {
                Some(guard) => guard,
                // Edges with no label come in the order of the valuations.
                None => {
                    implicit += 1;
                    self.guarded.add(cube((0..bits).map(|bit| (bit, (implicit - 1) >> bit & 1 == 1))))?
                }
            };
            let target = self.next().and_then(|token| self.state(token))?;
            if self.tokens.peek() == Some(&"&") {
                return Err(self.draft.error(ALTERNATING));
            }
            if self.is_marked(acceptance) && !accepts {
                return Err(self.draft.error(
                    "acceptance on an edge makes this an ω-automaton, not a language of finite words; move it to the states",
                ));
            }
            self.guarded.push(source, guard, target)?;
        }
        if implicit != 0 && implicit != 1 << bits {
            return Err(self.draft.error("a state whose edges have no labels needs one for each valuation"));
        }
        Ok(())
    }
}

fn formula(
    text: &str,
    aliases: &FxHashMap<&str, Vec<Step>>,
    guarded: &Guarded,
    options: &ReadOptions,
) -> Result<Vec<Step>> {
    let plain = text.contains("/*").then(|| Tokens(text).join(" "));
    parse_formula(plain.as_deref().unwrap_or(text), &options.limits, |name, steps| {
        match (name, name.parse::<u32>(), aliases.get(name)) {
            ("t" | "f", ..) => steps.push(Step::Constant(name == "t")),
            (_, Ok(number), _) if (number as usize) < guarded.propositions() => steps.push(Step::Variable(number)),
            (.., Some(alias)) => steps.extend(alias),
            _ => return Err(Error::input(format!("{name} is neither a declared proposition nor an alias"))),
        }
        Ok(())
    })
}
