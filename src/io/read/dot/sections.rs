//! The graphs of a file that holds several.

use super::lexer::{Lexer, Sort};
use crate::io::read::scan::offset_in;
use crate::io::read::sections::Section;

/// Each graph ends at the brace that closes its first. What cannot be divided stays whole, for the parser to judge.
pub fn sections(text: &str) -> impl Iterator<Item = Section> {
    let keywords =
        text.as_bytes().windows(7).filter(|word| word[0] | 32 == b'd' && word.eq_ignore_ascii_case(b"digraph"));
    let mut rest = if keywords.take(2).count() == 2 { text } else { "" };
    std::iter::from_fn(move || {
        let mut lexer = Lexer::new(rest);
        let (mut depth, mut name, mut started) = (0usize, None, false);
        let end = loop {
            match lexer.next() {
                Ok(token) if token.sort == Sort::End && !started => return None,
                Ok(token) if token.is(";") => {}
                Ok(token) if token.is("}") && depth <= 1 => break offset_in(rest, token.place) + 1,
                Ok(token) if token.sort != Sort::End => {
                    started = true;
                    depth = depth + usize::from(token.is("{")) - usize::from(token.is("}"));
                    if depth == 0 && !token.is("digraph") && !token.is("strict") && !token.text.is_empty() {
                        name = Some(token.text);
                    }
                }
                _ => break rest.len(),
            }
        };
        let part;
        (part, rest) = rest.split_at(end);
        Some(Section::of(text, part.trim_start_matches(';').trim_start()).named(name))
    })
}
