//! The text that a DOT label shows.

use std::borrow::Cow;

use super::lexer::{Sort, Token};
use crate::io::read::entities::entity;
use crate::io::read::scan::characters;

/// Tags that change only how text looks.
const FONT_TAGS: [&str; 8] = ["b", "i", "u", "o", "s", "font", "sub", "sup"];

/// The label without its padding, and with escapes and entities resolved.
pub fn shown<'a>(label: &Token<'a>) -> Result<Cow<'a, str>, &'static str> {
    let is_html = label.sort == Sort::Html;
    let padded = if is_html { without_step(label.text.trim()) } else { label.text.trim() };
    let mut rest =
        if padded.is_empty() && !label.text.is_empty() { characters(&label.text).next().unwrap_or("") } else { padded };
    if rest.len() == label.text.len() && !rest.contains(['\\', '&', '<']) {
        return Ok(label.text.clone());
    }
    let mut text = String::new();
    while let Some(first) = rest.chars().next() {
        let resolved = match first {
            '&' => entity(rest).map(|(c, length)| (if rest.starts_with("&nbsp;") { ' ' } else { c }, length)),
            '\\' if !is_html => escape(rest),
            _ => None,
        };
        let (character, length) = match resolved.unwrap_or((first, first.len_utf8())) {
            ('<', 1) if is_html => {
                tag(rest).ok_or("a label with an HTML table, as in a Mealy machine, is not a letter")?
            }
            (character, length) => (Some(character), length),
        };
        text.extend(character);
        rest = &rest[length..];
    }
    // `\l` ends a line rather than parting two.
    if text.len() > 1 && text.ends_with('\n') && !padded.ends_with(|c: char| c.is_ascii_hexdigit()) {
        text.pop();
    }
    if is_html && label.text.contains('<') && !text.trim().is_empty() {
        text = text.trim().to_owned();
    }
    Ok(text.into())
}

fn lucene(rest: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(rest.strip_prefix("\\\\U")?.get(..8)?, 16).ok()?)
}

fn escape(rest: &str) -> Option<(char, usize)> {
    match rest.as_bytes().get(1)? {
        // Lucene doubles the backslash, so that the drawing shows the number.
        b'\\' => Some(lucene(rest).map_or(('\\', 2), |character| (character, 11))),
        b'l' if rest.starts_with("\\lambda") => None,
        b'n' | b'l' | b'r' => Some(('\n', 2)),
        b't' => Some(('\t', 2)),
        // dk.brics writes UTF-16 units, and its ranges may end among the surrogates.
        b'u' => match u32::from_str_radix(rest.get(2..6)?, 16).ok()? {
            0xd800..=0xdfff => None,
            code => Some((char::from_u32(code)?, 6)),
        },
        _ => None,
    }
}

/// What the tag at the start of `rest` shows, and its length.
fn tag(rest: &str) -> Option<(Option<char>, usize)> {
    let end = rest.find('>')?;
    let name = rest[1..end].trim_start_matches('/').split([' ', '/', '\n', '\t']).next()?.to_ascii_lowercase();
    (name == "br" || FONT_TAGS.contains(&&*name)).then_some(((name == "br").then_some('\n'), end + 1))
}

/// automata-lib numbers the steps of a run, as in `a <b>[<i>#1</i>]</b>`.
fn without_step(label: &str) -> &str {
    let parts = label.strip_suffix("</i>]</b>").and_then(|rest| rest.rsplit_once(" <b>[<i>#"));
    parts.map_or(label, |(letter, _)| letter)
}
