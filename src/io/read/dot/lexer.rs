//! The tokens of DOT.

use std::borrow::Cow;

use crate::base::error::{Error, Result};
use crate::io::read::scan::{characters, offset_in, quoted_length};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Bare,
    Quoted,
    Html,
    Punctuation,
    End,
}

#[derive(Clone)]
pub struct Token<'a> {
    pub sort: Sort,
    /// Without quotes. Of the escapes, only `\"` and a backslash before a line break are resolved.
    pub text: Cow<'a, str>,
    /// Where it starts in the file.
    pub place: &'a str,
}

impl Token<'_> {
    /// Whether this is the given punctuation, or the given keyword in any case.
    pub fn is(&self, text: &str) -> bool {
        matches!(self.sort, Sort::Bare | Sort::Punctuation) && self.text.eq_ignore_ascii_case(text)
    }
}

pub struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    pub fn locate(&self, error: Error, place: &str) -> Error {
        error.at(self.text, offset_in(self.text, place))
    }

    fn error(&self, cause: &str) -> Error {
        self.locate(Error::input(cause), self.rest)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.rest = self.rest.trim_start();
            let length = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => self.rest.find('\n').unwrap_or(self.rest.len()),
                [b'/', b'*', ..] => {
                    4 + self.rest[2..].find("*/").ok_or_else(|| self.error("this comment is not closed"))?
                }
                _ => return Ok(()),
            };
            self.take(length);
        }
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        self.skip_blanks()?;
        let place = self.rest;
        let in_name = |c: char| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && !c.is_whitespace();
        let (sort, text) = match place.as_bytes() {
            [] => (Sort::End, place.into()),
            [b'"', ..] => (Sort::Quoted, self.quoted()?),
            [b'<', ..] => (Sort::Html, self.html()?.into()),
            [b'-', b'>' | b'-', ..] => (Sort::Punctuation, self.take(2).into()),
            [b'{' | b'}' | b'[' | b']' | b'=' | b';' | b',' | b':', ..] => (Sort::Punctuation, self.take(1).into()),
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9' | b'.', ..] => {
                let length = place[1..].find(|c| !in_name(c) && c != '.').map_or(place.len(), |end| end + 1);
                (Sort::Bare, self.take(length).into())
            }
            _ => match place.find(|c| !in_name(c)).unwrap_or(place.len()) {
                0 => return Err(self.error("this character must be inside quotes")),
                length => (Sort::Bare, self.take(length).into()),
            },
        };
        Ok(Token { sort, text, place })
    }

    /// Quoted strings joined by `+`.
    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let mut text = Cow::Borrowed("");
        loop {
            let length = quoted_length(self.rest).ok_or_else(|| self.error("this quote is not closed"))?;
            let mut inner = &self.take(length)[1..length - 1];
            while let Some((before, after)) = inner.split_once('\\') {
                let escaped = characters(after).next().unwrap_or("");
                let text = text.to_mut();
                text.push_str(before);
                match escaped {
                    "\n" => {}
                    "\"" => text.push('"'),
                    _ => text.extend(["\\", escaped]),
                }
                inner = &after[escaped.len()..];
            }
            text += inner;
            self.skip_blanks()?;
            let Some(after) = self.rest.strip_prefix('+') else { return Ok(text) };
            self.rest = after;
            self.skip_blanks()?;
            if !self.rest.starts_with('"') {
                return Err(self.error("expected a quoted string after +"));
            }
        }
    }

    fn html(&mut self) -> Result<&'a str> {
        let mut depth = 0;
        let end = self.rest.bytes().position(|byte| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.error("this < is not closed"))?;
        Ok(&self.take(end + 1)[1..end])
    }
}
