//! A list of letters in a few characters.

use std::str::FromStr;

use itertools::Itertools;

use crate::automata::Alphabet;
use crate::base::error::{Error, Result};
use crate::base::message::{Message, Setting, message};

pub(super) const ALPHABET: Setting = Setting::new("alphabet", "ReadOptions::extra_letters");
const CLASS: Setting = Setting::new("alphabet_class", "PatternOptions::alphabet_classes");

/// Words that people give for a set of letters, and the class that they mean.
const SETS: [(&[&str], &str); 10] = [
    (&["ascii"], "ascii"),
    (&["printable", "print"], "printable"),
    (&["bytes", "byte", "latin1", "latin-1"], "bytes"),
    (&["unicode", "utf8", "utf-8"], "unicode"),
    (&["digits", "digit", "decimal"], "[0-9]"),
    (&["alpha", "letters"], "[A-Za-z]"),
    (&["alnum", "alphanumeric"], "[[:alnum:]]"),
    (&["lower", "lowercase"], "[a-z]"),
    (&["upper", "uppercase"], "[A-Z]"),
    (&["hex", "xdigit"], "[[:xdigit:]]"),
];

/// Letters as a person lists them.
///
/// | text | letters |
/// | --- | --- |
/// | `abc`, `a-z0-9` | each character, and each in a range |
/// | `open,close` or `open close` | the names; one long name needs a comma after it |
/// | `["a b", ","]` | the strings of a JSON list |
#[derive(Clone, Debug)]
pub struct LetterList {
    names: Vec<String>,
    /// The text, if it was cut into characters and might have been meant otherwise.
    split_text: Option<String>,
}

impl LetterList {
    /// The letters, in the order given.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// A warning if the text was probably meant as a class or as one letter. `alphabet` is what it was added to.
    pub fn note(&self, alphabet: &Alphabet) -> Option<Message> {
        let text = self.split_text.as_ref()?;
        let quoted = |text: &str| shell_words::quote(text).into_owned();
        let fact = message![ALPHABET.to(quoted(text)), " adds each of its characters"];
        if let Some(class) = class_meant_by(text) {
            return Some(message![fact, "; for the class write ", CLASS.to(quoted(class))]);
        }
        let as_one = ALPHABET.to(quoted(&format!("{text},")));
        (!alphabet.is_characters()).then(|| message![fact, "; for one letter write ", as_one])
    }
}

fn class_meant_by(text: &str) -> Option<&str> {
    let is_bracketed = text.len() > 2 && text.starts_with('[') && text.ends_with(']');
    let has_escape = text.chars().tuple_windows().any(|(first, next)| first == '\\' && "dswxpu".contains(next));
    let named = SETS.iter().find(|(names, _)| names.iter().any(|name| name.eq_ignore_ascii_case(text)));
    named.map(|&(_, class)| class).or((is_bracketed || has_escape).then_some(text))
}

/// The letters of a [`LetterList`], each once.
impl FromStr for Alphabet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(text.parse::<LetterList>()?.names.into_iter().unique())
    }
}

impl FromStr for LetterList {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts = |c: char| c == ',' || c.is_whitespace();
        let listed = |names| Ok(Self { names, split_text: None });
        if text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('"')) {
            let names = serde_json::from_str(text);
            return listed(names.map_err(|error| Error::input(format!("not a JSON list of letters: {error}")))?);
        }
        if !text.contains(parts) || text.chars().all(parts) {
            let names = characters(text)?;
            return Ok(Self { split_text: (names.len() > 1).then(|| text.to_owned()), names });
        }
        let mut names = Vec::new();
        for item in text.split(parts).filter(|item| !item.is_empty()) {
            match item.chars().collect::<Vec<_>>()[..] {
                [first, '-', last] if is_range(first, last) => names.extend(characters(item)?),
                _ => names.push(item.to_owned()),
            }
        }
        listed(names)
    }
}

fn is_range(first: char, last: char) -> bool {
    let kinds: [fn(char) -> bool; 3] = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    kinds.iter().any(|is_kind| is_kind(first) && is_kind(last))
}

/// Each character, with ranges such as `a-z` spelt out.
fn characters(text: &str) -> Result<Vec<String>> {
    let all: Vec<char> = text.chars().collect();
    let (mut rest, mut names) = (&all[..], Vec::new());
    loop {
        let (first, last, used) = match *rest {
            [] => return Ok(names),
            [first, '-', last, ..] if is_range(first, last) => (first, last, 3),
            [single, ..] => (single, single, 1),
        };
        if first > last {
            return Err(Error::input(format!("the range {first}-{last} runs backwards")));
        }
        names.extend((first..=last).map(String::from));
        rest = &rest[used..];
    }
}
