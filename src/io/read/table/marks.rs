//! The marks beside a state's name: `->q0`, `*q2`, `q2 (final)`.

use std::borrow::Cow;

use crate::io::read::json::unquote;
use crate::io::read::scan::after_keyword;

const INITIAL: (bool, bool) = (true, false);
const ACCEPTING: (bool, bool) = (false, true);

/// A longer sign comes before its prefix.
const SIGNS: [(&str, (bool, bool)); 19] = [
    ("<->", (true, true)),
    ("↔", (true, true)),
    ("-->", INITIAL),
    ("->", INITIAL),
    ("–>", INITIAL),
    ("=>", INITIAL),
    (">", INITIAL),
    ("→", INITIAL),
    ("⟶", INITIAL),
    ("⇒", INITIAL),
    ("➔", INITIAL),
    ("➜", INITIAL),
    ("▶", INITIAL),
    ("<-", ACCEPTING),
    ("←", ACCEPTING),
    ("*", ACCEPTING),
    ("\\*", ACCEPTING),
    ("∗", ACCEPTING),
    ("★", ACCEPTING),
];
const WORDS: [(&str, (bool, bool)); 6] = [
    ("start", INITIAL),
    ("initial", INITIAL),
    ("accepting", ACCEPTING),
    ("accepted", ACCEPTING),
    ("accept", ACCEPTING),
    ("final", ACCEPTING),
];

#[derive(Clone, Copy, Default)]
pub struct Marked<'a> {
    /// As written, perhaps in quotes.
    pub text: &'a str,
    pub initial: bool,
    pub accepting: bool,
}

impl<'a> Marked<'a> {
    pub fn of(cell: &'a str) -> Self {
        let mut marked = Self { text: cell, ..Self::default() };
        while !marked.text.starts_with(|c: char| c.is_ascii_alphanumeric())
            && let Some((rest, kind)) =
                SIGNS.iter().find_map(|(sign, kind)| Some((marked.text.strip_prefix(sign)?, kind)))
        {
            marked = marked.with(*kind, rest.trim_start());
        }
        if let Some(rest) = marked.text.strip_suffix(['*', '∗']) {
            marked = marked.with(ACCEPTING, rest.trim_end());
        }
        let remark = marked.text.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        if let Some((name, words)) = remark.and_then(|(name, words)| Some((name, Self::in_words(words)?))) {
            marked = marked.with((words.initial, words.accepting), name.trim_end());
        }
        marked
    }

    /// The marks of a cell that holds nothing else.
    pub fn only(cell: &'a str) -> Option<Self> {
        Some(Self::of(cell)).filter(|marked| marked.text.is_empty() && marked.is_marked())
    }

    /// The marks of a cell such as `start, final`.
    pub fn in_words(cell: &str) -> Option<Self> {
        let mut marked = Self::default();
        for word in cell.split([',', ';', '/', '+', '&', ' ']).filter(|word| !["", "and", "state"].contains(word)) {
            marked = marked.with(WORDS.iter().find(|(known, _)| after_keyword(word, known) == Some(""))?.1, "");
        }
        Some(marked).filter(Self::is_marked)
    }

    fn with(self, (initial, accepting): (bool, bool), text: &'a str) -> Self {
        Self { text, initial: self.initial || initial, accepting: self.accepting || accepting }
    }

    pub fn is_marked(&self) -> bool {
        self.initial || self.accepting
    }

    /// Whether this is the name of a state with a mark.
    pub fn is_marked_name(&self) -> bool {
        self.is_marked() && !self.text.is_empty()
    }

    pub fn name(&self) -> Cow<'a, str> {
        unquote(self.text).unwrap_or(self.text.into())
    }
}
