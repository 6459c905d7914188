//! Timbuk's tree automata, where the trees are words: a constant starts a word, and a symbol of
//! arity 1 adds a letter.

use std::iter::Peekable;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, Kind};
use super::scan::{after_keyword, offset_in};
use super::sections::Section;
use super::{Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::Result;

const TREE: &str = "a symbol with several arguments makes this a tree automaton, not a language of words";

/// Several automata may share one list of symbols, so each section reaches back to the last list.
pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    let mut heads =
        text.lines().map(str::trim).filter(|line| is_head(line, "Ops") || is_head(line, "Automaton")).peekable();
    let mut start = 0;
    std::iter::from_fn(move || {
        while let Some(symbols) = heads.next_if(|line| is_head(line, "Ops")) {
            start = offset_in(text, symbols);
        }
        let name = heads.next()?.split_whitespace().nth(1);
        let end = heads.peek().map_or(text.len(), |next| offset_in(text, next));
        Some(Section::of(text, &text[start..end]).named(name))
    })
}

pub(super) fn is_head(line: &str, keyword: &str) -> bool {
    after_keyword(line, keyword)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '\t']) && !rest.contains("->"))
}

/// Names, brackets, commas and arrows, without the comments.
struct Tokens<'a>(&'a str);

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.0 = self.0.trim_start();
        while let Some(end) =
            [("(*", "*)"), ("#", "\n")].iter().find(|(open, _)| self.0.starts_with(open)).map(|pair| pair.1)
        {
            // `(*)` is the argument *, and `#(q)` the letter #.
            if matches!(self.0.as_bytes(), [b'(', b'*', b')', ..] | [b'#', b'(' | b':', ..]) {
                break;
            }
            self.0 = self.0.split_once(end).map_or("", |(_, after)| after.trim_start());
        }
        let rest = self.0;
        let ends = |&(i, c): &(usize, char)| c.is_whitespace() || "(),".contains(c) || rest[i..].starts_with("->");
        let length = match rest.as_bytes() {
            [] => return None,
            [b'-', b'>', ..] => 2,
            _ => rest.char_indices().find(ends).map_or(rest.len(), |(i, _)| i.max(1)),
        };
        self.0 = &rest[length..];
        Some(&rest[..length])
    }
}

struct Reader<'a> {
    text: &'a str,
    tokens: Peekable<Tokens<'a>>,
    draft: Draft<'a>,
    arities: FxHashMap<&'a str, usize>,
    constants: FxHashSet<&'a str>,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let (draft, (arities, constants)) = (Draft::new(text, Kind::Nfa, options), Default::default());
    let mut reader = Reader { text, tokens: Tokens(text).peekable(), draft, arities, constants };
    reader.symbols()?;
    // Of the automata that share the symbols, the last is meant.
    if let Some(head) = text.lines().map(str::trim).rfind(|line| is_head(line, "Automaton")) {
        reader.tokens = Tokens(&text[offset_in(text, head)..]).peekable();
    }
    reader.states()?;
    while let Some(symbol) = reader.tokens.next() {
        reader.transition(symbol)?;
    }
    let Reader { mut draft, constants, .. } = reader;
    if constants.len() > 1 {
        draft.note("several constants start words; they were not told apart, and are no letters");
    }
    draft.allow_no_initial()?;
    draft.finish(InputFormat::Timbuk)
}

impl<'a> Reader<'a> {
    fn next(&mut self, wanted: &str) -> Result<&'a str> {
        let end = &self.text[self.text.trim_end().len()..];
        self.tokens.next().ok_or_else(|| self.draft.at(end).error(format!("the file ends early: expected {wanted}")))
    }

    fn expect(&mut self, wanted: &str) -> Result<()> {
        match self.next(wanted)? {
            token if token.eq_ignore_ascii_case(wanted) => Ok(()),
            token => Err(self.draft.at(token).error(format!("expected {wanted}"))),
        }
    }

    /// The next token, unless it is one of these keywords. A state may be called `final`.
    fn item(&mut self, keywords: &[&str]) -> Option<&'a str> {
        let text = self.text;
        let opens_line = |token: &str| text[..offset_in(text, token)].trim_end_matches([' ', '\t']).ends_with('\n');
        self.tokens.next_if(|token| {
            !keywords.iter().any(|keyword| token == keyword || token.eq_ignore_ascii_case(keyword) && opens_line(token))
        })
    }

    fn symbols(&mut self) -> Result<()> {
        self.expect("Ops")?;
        while let Some(item) = self.item(&["Automaton", "Vars", "TRS"]) {
            let parts = item.rsplit_once(':').and_then(|(name, arity)| Some((name, arity.parse().ok()?)));
            let (name, arity) = parts.ok_or_else(|| self.draft.at(item).error("expected `symbol:arity`"))?;
            self.draft.options.limits.check_letters(self.arities.len())?;
            self.arities.insert(name, arity);
            if arity == 1 {
                self.draft.at(name).admit_letter(name)?;
            }
        }
        Ok(())
    }

    fn states(&mut self) -> Result<()> {
        self.expect("Automaton")?;
        self.item(&["States"]);
        self.expect("States")?;
        while let Some(item) = self.item(&["Final"]) {
            self.state(item).map(|state| self.draft.admit_state(state))?;
            self.draft.closed_states = true;
        }
        self.expect("Final")?;
        self.expect("States")?;
        while let Some(item) = self.item(&["Transitions"]) {
            self.state(item).map(|state| self.draft.set_accepting(state, true))?;
        }
        self.expect("Transitions")
    }

    fn state(&mut self, token: &'a str) -> Result<State> {
        if ["(", ")", ",", "->"].contains(&token) {
            return Err(self.draft.at(token).error("expected a state"));
        }
        self.draft.at(token).state(token.strip_suffix(":0").unwrap_or(token))
    }

    /// `a(p) -> q`, `x -> q`, `x() -> q` or `p -> q`.
    fn transition(&mut self, symbol: &'a str) -> Result<()> {
        let mut source = None;
        if self.tokens.next_if_eq(&"(").is_some() {
            source = self.tokens.next_if(|&token| token != ")").map(|token| self.state(token)).transpose()?;
            if self.tokens.peek() == Some(&",") {
                return Err(self.draft.at(symbol).error(TREE));
            }
            self.expect(")")?;
        }
        self.expect("->")?;
        let target = self.next("a state").and_then(|token| self.state(token))?;
        let arity = self.arities.get(symbol).copied();
        self.draft.at(symbol);
        match (source, arity, self.draft.find_state(symbol)) {
            (None, None, Some(source)) => self.draft.transition(source, &[], target),
            (_, None, _) if !self.arities.is_empty() => {
                Err(self.draft.error("unknown symbol: it is not among the Ops"))
            }
            (None, None | Some(0), _) => {
                self.constants.insert(symbol);
                self.draft.initial.push(target);
                self.draft.options.limits.check_letters(self.constants.len())
            }
            (Some(source), None | Some(1), _) => {
                let letter = self.draft.letter(symbol)?;
                self.draft.transition(source, &[letter], target)
            }
            _ => Err(self.draft.error("this symbol is declared with another arity")),
        }
    }
}
