//! FAdo's `.fa`: a line `@DFA accepting… [* initial…] [$ letters…]`, then `source letter target`.

use std::borrow::Cow;

use itertools::Itertools;

use super::draft::{Draft, Kind};
use super::scan::quoted_length;
use super::sections::{Section, opened_by};
use super::{Input, InputFormat, ReadOptions};
use crate::base::error::Result;

pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    opened_by(text, |line| line.starts_with('@')).map(|part| Section::of(text, part))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let mut draft = Draft::new(text, Kind::Nfa, options);
    let mut lines = text.lines().filter(|line| tokens(line).next().is_some());
    let mut heading = tokens(lines.next().unwrap_or(""));
    let kind = heading.next().unwrap_or(text);
    match kind.to_ascii_lowercase().as_str() {
        "@dfa" | "@nfa" => {}
        "@transducer" | "@sst" => return Err(draft.at(kind).error("a transducer is not a language")),
        _ => return Err(draft.at(kind).error("expected a line that starts with @DFA or @NFA")),
    }
    let mut first = None;
    for line in lines {
        draft.at(line.trim_start());
        let source = match tokens(line).take(4).collect_vec()[..] {
            [state] => draft.state(name(state))?,
            [source, letter, target] => {
                let (source, target) = (draft.state(name(source))?, draft.state(name(target))?);
                let is_letter = !letter.eq_ignore_ascii_case("@epsilon");
                let letter = is_letter.then(|| draft.at(letter).letter(name(letter))).transpose()?;
                draft.transition(source, letter.as_slice(), target)?;
                source
            }
            _ => return Err(draft.error("expected `source letter target`, or a state alone")),
        };
        first.get_or_insert(source);
    }
    let (mut part, mut lists_initial) = ("", false);
    for token in heading {
        draft.at(token);
        match (token, part) {
            ("*", "") => (part, lists_initial) = (token, true),
            ("$", "" | "*") => part = token,
            (_, "$") => draft.admit_letter(name(token))?,
            (_, "*") => draft.state(name(token)).map(|state| draft.initial.push(state))?,
            _ => draft.state(name(token)).map(|state| draft.set_accepting(state, true))?,
        }
    }
    draft.initial.extend(first.filter(|_| !lists_initial));
    draft.allow_no_initial()?;
    draft.finish(InputFormat::Fado)
}

/// A letter is written bare even if it is `#` or `"`, so these are special only where a state can stand.
fn tokens(line: &str) -> impl Iterator<Item = &str> {
    let (mut rest, mut count) = (line, 0);
    let is_transition = line.split_whitespace().count() == 3 && !line.trim_start().starts_with('@');
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        count += 1;
        let bare = rest.find(char::is_whitespace).unwrap_or(rest.len());
        let length = match rest.as_bytes().first()? {
            _ if is_transition && count == 2 && bare == 1 => bare,
            b'#' => return None,
            b'"' => quoted_length(rest).unwrap_or(rest.len()),
            _ => bare,
        };
        let token;
        (token, rest) = rest.split_at(length);
        Some(token)
    })
}

fn name(token: &str) -> Cow<'_, str> {
    token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(token).into()
}
