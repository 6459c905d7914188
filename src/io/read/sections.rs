//! Where the automata of one file lie.

use std::ops::Range;

use super::scan::offset_in;

/// The bytes of one automaton, and its name if it has one.
#[derive(Clone, Debug)]
pub(super) struct Section {
    pub range: Range<usize>,
    pub name: Option<String>,
}

impl Section {
    pub fn of(text: &str, part: &str) -> Self {
        let start = offset_in(text, part);
        Self { range: start..start + part.len(), name: None }
    }

    pub fn named(self, name: Option<impl Into<String>>) -> Self {
        Self { name: name.map(Into::into), ..self }
    }
}

/// The stretches of `text` that begin with such a line. The first also holds what precedes its line.
pub(super) fn opened_by(text: &str, opens: impl Fn(&str) -> bool) -> impl Iterator<Item = &str> {
    let cuts = text.lines().filter(move |line| opens(line.trim_start())).skip(1).map(|line| offset_in(text, line));
    cuts.chain([text.len()]).scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end]))
}
