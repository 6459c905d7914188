//! A place in a pattern.

use super::findings::{Fault, Parsed};
use crate::io::read::regex::expression::Count;
use crate::io::read::scan::offset_in;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'p> {
    pub pattern: &'p str,
    pub offset: usize,
}

impl<'p> Cursor<'p> {
    pub fn new(pattern: &'p str) -> Self {
        Self { pattern, offset: 0 }
    }

    pub fn rest(&self) -> &'p str {
        &self.pattern[self.offset..]
    }

    pub fn since(&self, start: usize) -> &'p str {
        &self.pattern[start..self.offset]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn take(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.offset += next.len_utf8())
    }

    pub fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        self.offset += if seen { text.len() } else { 0 };
        seen
    }

    pub fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'p str {
        let start = self.offset;
        self.offset += self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len());
        self.since(start)
    }

    /// Up to `most` digits of this base.
    pub fn digits(&mut self, radix: u32, most: usize) -> &'p str {
        let mut left = 0..most;
        self.take_while(|c| c.is_digit(radix) && left.next().is_some())
    }

    /// Takes `{2}`, `{2,}`, `{,5}` or `{2,5}` if that comes next, perhaps with spaces inside.
    pub fn count(&mut self) -> Parsed<Option<Count>> {
        let mut ahead = *self;
        if !ahead.eat("{") {
            return Ok(None);
        }
        let number = |ahead: &mut Self| {
            ahead.take_while(char::is_whitespace);
            let digits = ahead.digits(10, usize::MAX);
            ahead.take_while(char::is_whitespace);
            Some(digits).filter(|digits| !digits.is_empty())
        };
        let min = number(&mut ahead);
        let max = if ahead.eat(",") { number(&mut ahead) } else { min };
        if min.or(max).is_none() || !ahead.eat("}") {
            return Ok(None);
        }
        let value =
            |digits: Option<&str>| digits.map(|digits| times(digits, offset_in(self.pattern, digits))).transpose();
        let count = Count { min: value(min)?.unwrap_or(0), max: value(max)? };
        if count.max.is_some_and(|max| max < count.min) {
            return Err(Fault::at(self.offset, "the first number of a count must not exceed the second"));
        }
        *self = ahead;
        Ok(Some(count))
    }
}

/// The number of a repetition at `offset`.
pub(super) fn times(digits: &str, offset: usize) -> Parsed<u32> {
    digits.parse().map_err(|_| Fault::at(offset, "this count is too large"))
}
