//! Patterns between delimiters, as in Perl, PHP and JavaScript.

use super::parser::Flags;
use crate::io::read::regex::parse::cursor::Cursor;
use crate::io::read::regex::parse::findings::{Fault, Parsed};

pub struct Undelimited<'p> {
    /// At the start of the pattern proper, in a text that ends with it.
    pub body: Cursor<'p>,
    pub flags: Flags,
    pub anchored: bool,
}

pub fn looks_delimited(pattern: &str) -> bool {
    let parts = pattern.strip_prefix('/').and_then(|rest| rest.rsplit_once('/'));
    parts.is_some_and(|(body, flags)| !body.is_empty() && flags.chars().all(|flag| "gimsuxyU".contains(flag)))
}

pub fn undelimited(pattern: &str) -> Parsed<Undelimited<'_>> {
    let mut at = Cursor::new(pattern.trim_end());
    at.take_while(char::is_whitespace);
    let start = at.offset;
    let has_operator = at.eat("m") || at.eat("qr");
    let closer = match at.take() {
        Some('{') => Some('}'),
        Some('(') if has_operator => Some(')'),
        Some('[') if has_operator => Some(']'),
        Some('<') if has_operator => Some('>'),
        opener => opener.filter(|&sign| "/#~!@%|,;:=`'\"".contains(sign)),
    };
    let closer = closer.ok_or_else(|| Fault::at(start, "a delimited pattern is written /abc/ or /abc/i"))?;
    let length = at.rest().rfind(closer).ok_or_else(|| Fault::at(start, format!("the closing {closer} is missing")))?;
    let end = at.offset + length;
    let mut result =
        Undelimited { body: Cursor { pattern: &pattern[..end], ..at }, flags: Flags::default(), anchored: false };
    let mut previous = closer;
    for (place, flag) in at.pattern[end + 1..].char_indices() {
        match flag {
            'x' if previous == 'x' => result.flags.verbose_classes = true,
            'A' | 'y' => result.anchored = true,
            'D' => result.flags.dollar_is_end = true,
            // These bear only on how matches are sought and reported.
            'g' | 'd' | 'o' | 'S' => {}
            _ if result.flags.set(flag, true) => {}
            _ => return Err(Fault::at(end + 1 + place, format!("unknown flag {flag:?}"))),
        }
        previous = flag;
    }
    Ok(result)
}
