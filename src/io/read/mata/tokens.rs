//! The tokens of Mata and VTF.

use std::borrow::Cow;

use crate::base::error::Result;
use crate::io::read::draft::Draft;
use crate::io::read::scan::quoted_length;

/// Adds the tokens of a line, and says whether the next line continues it.
pub fn tokenize<'a>(line: &'a str, tokens: &mut Vec<&'a str>, draft: &mut Draft) -> Result<bool> {
    let mut rest = line.trim_ascii();
    while !rest.is_empty() && !rest.starts_with('#') && rest != "\\" {
        let length = if rest.starts_with('"') {
            quoted_length(rest).ok_or_else(|| draft.at(rest).error("this quote is not closed"))?
        } else {
            let end = rest.bytes().position(|byte| byte.is_ascii_whitespace() || byte == b'#');
            end.unwrap_or(rest.len() - usize::from(rest.ends_with('\\')))
        };
        draft.options.limits.check_transitions(tokens.len())?;
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_ascii_start();
    }
    Ok(rest == "\\")
}

pub fn is_formula(token: &str) -> bool {
    token.len() > 1 && !token.starts_with('"') && token.contains(['&', '|', '!'])
}

pub fn name(token: &str) -> Cow<'_, str> {
    let Some(inner) = token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else { return token.into() };
    inner.split("\\\\").map(|piece| piece.replace("\\\"", "\"")).collect::<Vec<_>>().join("\\").into()
}
