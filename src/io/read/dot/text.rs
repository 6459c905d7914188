//! The text that a DOT label shows.

use std::borrow::Cow;

use super::lexer::{Sort, Token};

const ENTITIES: [(&str, char); 9] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
];

/// The label without its padding, and with escapes and entities resolved.
pub fn shown<'a>(label: &Token<'a>) -> Result<Cow<'a, str>, &'static str> {
    let is_html = label.sort == Sort::Html;
    let padded = label.text.trim();
    let mut rest = if padded.is_empty() && !label.text.is_empty() {
        crate::io::read::characters(&label.text).next().unwrap_or("")
    } else {
        padded
    };
    if rest.len() == label.text.len() && !rest.contains(['\\', '&', '<']) {
        return Ok(label.text.clone());
    }
    let mut text = String::new();
    while let Some(first) = rest.chars().next() {
        let resolved = match first {
            '&' => entity(rest),
            '\\' if !is_html => escape(rest),
            '<' if is_html => Some(
                line_break(rest).ok_or("a label with HTML markup, as in a Mealy machine's table, is not a letter")?,
            ),
            _ => None,
        };
        let (character, length) = resolved.unwrap_or((first, first.len_utf8()));
        text.push(character);
        rest = &rest[length..];
    }
    // `\l` ends a line rather than parting two.
    if text.len() > 1 && text.ends_with('\n') {
        text.pop();
    }
    Ok(text.into())
}

fn entity(rest: &str) -> Option<(char, usize)> {
    let end = rest.bytes().take(12).position(|byte| byte == b';')?;
    let name = &rest[1..end];
    let character = match name.strip_prefix('#') {
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(digits) => char::from_u32(u32::from_str_radix(digits, 16).ok()?)?,
            None => char::from_u32(number.parse().ok()?)?,
        },
        None => ENTITIES.iter().find(|(known, _)| *known == name)?.1,
    };
    Some((character, end + 1))
}

fn escape(rest: &str) -> Option<(char, usize)> {
    match rest.as_bytes().get(1)? {
        b'\\' => Some(('\\', 2)),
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

fn line_break(rest: &str) -> Option<(char, usize)> {
    let end = rest.find('>')?;
    rest[1..end].trim_end_matches(['/', ' ']).eq_ignore_ascii_case("br").then_some(('\n', end + 1))
}
