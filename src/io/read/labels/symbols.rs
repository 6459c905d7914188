//! The symbols of the finite-state toolkits OpenFst, foma, HFST and pyfoma, in whatever format they come.

use std::borrow::Cow;

use crate::base::error::Result;
use crate::base::message::{Setting, message};
use crate::io::read::draft::{Draft, Label};
use crate::io::read::settings::{ALPHABET, LAMBDA, WILDCARDS, ZERO};
use crate::io::read::{EmptySign, Wildcards};

/// The empty word in foma and HFST, and its usual names in OpenFst's symbol tables.
const EMPTY: [&str; 4] = ["@0@", "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>"];
/// Names that some tables give the empty word and others a letter.
const DOUBTFUL_EMPTY: [&str; 5] = ["ε", "ϵ", "eps", "epsilon", "<e>"];
/// Any symbol that the file does not name.
pub const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";
/// How HFST writes the characters that would part fields.
pub const ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];
pub const TRANSDUCER: &str = "input and output differ: a transducer is not a language";
pub const WEIGHTS: &str = "weights were ignored: the language is every word of finite weight";

/// Whether a reader takes this label for something other than a letter, whatever else the file holds.
pub fn is_reserved(label: &str) -> bool {
    is_empty_word(label) || unsupported(label).is_some() || ESCAPES.iter().any(|(escape, _)| label.contains(escape))
}

/// Whether one of these labels can be taken for the empty word, unless the file has its own name for that.
pub fn may_hold_empty_word(labels: &[&str]) -> bool {
    look_like_openfst_numbers(labels) || labels.iter().any(|label| DOUBTFUL_EMPTY.contains(label))
}

/// Numbers with 0 among them, other than the binary digits.
fn look_like_openfst_numbers(labels: &[&str]) -> bool {
    let numeric = labels.iter().all(|label| label.bytes().all(|byte| byte.is_ascii_digit()));
    numeric && labels.contains(&"0") && !matches!(labels, ["0", "1"] | ["1", "0"])
}

fn is_empty_word(label: &str) -> bool {
    EMPTY.iter().any(|name| label.eq_ignore_ascii_case(name))
}

pub fn are_same(input: &str, output: &str) -> bool {
    input == output || is_empty_word(input) && is_empty_word(output)
}

fn unsupported(label: &str) -> Option<&'static str> {
    let open = [IDENTITY, "@_UNKNOWN_SYMBOL_@", "@_DEFAULT_SYMBOL_@", "<rho>", "<sigma>", "<phi>"];
    match label.as_bytes() {
        _ if open.iter().any(|name| label.eq_ignore_ascii_case(name)) => {
            Some("stands for symbols that are not listed: an open alphabet is not supported")
        }
        [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', .., b'@'] => {
            Some("is a flag diacritic: eliminate the flags first")
        }
        _ => None,
    }
}

/// What a file has shown of its toolkit.
#[derive(Default)]
pub(in crate::io::read) struct Symbols {
    /// From foma, HFST or pyfoma, where 0 is a letter and the initial state.
    pub xerox: bool,
    pub pyfoma: bool,
    names_empty_word: bool,
}

impl Symbols {
    pub fn new(xerox: bool, pyfoma: bool) -> Self {
        Self { xerox, pyfoma, names_empty_word: false }
    }

    /// The letter, or `None` for the empty word.
    pub fn letter<'a>(&mut self, label: Cow<'a, str>, draft: &mut Draft<'a>) -> Result<Option<Label>> {
        if label.len() < 3 || !label.contains(['@', '<']) || !is_reserved(&label) {
            return draft.letter(label).map(Some);
        }
        self.xerox |= label.contains('@');
        if label == IDENTITY && draft.options.wildcards == Some(Wildcards::Expand) {
            return draft.letter(label).map(Some);
        }
        if let Some(why) = unsupported(&label) {
            let hint = message!["; to close it, name them with ", ALPHABET, " and use ", WILDCARDS.to("expand")];
            let hint = if label == IDENTITY { hint } else { "".into() };
            return Err(draft.at(&label).error(message![format!("{label} {why}"), hint]));
        }
        if is_empty_word(&label) {
            self.names_empty_word = true;
            return Ok(None);
        }
        let name = ESCAPES.iter().fold(label.into_owned(), |name, (escape, plain)| name.replace(escape, plain));
        draft.letter(name).map(Some)
    }

    /// Decides, once all transitions are there, what the doubtful symbols were.
    pub fn settle(&self, draft: &mut Draft) -> Result<()> {
        let options = draft.options;
        let mut named = self.names_empty_word || self.xerox;
        for name in DOUBTFUL_EMPTY {
            let Some(label) = draft.find_letter(name) else { continue };
            // Among other Greek letters, ε is one of them.
            let greek = |letter: &str| letter != name && letter.starts_with(|c| ('α'..='ω').contains(&c));
            let guess = !named && !draft.letters().any(greek) && !loops_on(label, draft);
            named |= settle_sign(name, label, options.lambda, guess, LAMBDA, draft);
        }
        if let Some(label) = draft.find_letter("0") {
            let numeric = look_like_openfst_numbers(&draft.letters().collect::<Vec<_>>());
            let complete = draft.edges().count() == draft.states().count() * draft.letters().count();
            let guess = numeric && !named && !complete && !loops_on(label, draft);
            settle_sign("0", label, options.zero, guess, ZERO, draft);
        }
        self.settle_others(draft)
    }

    /// A symbol for all others stands for the added letters that the file does not name.
    fn settle_others(&self, draft: &mut Draft) -> Result<()> {
        let options = draft.options;
        match (options.wildcards, draft.find_letter(IDENTITY).or(draft.find_letter("."))) {
            (None, Some(_)) if self.pyfoma => draft.note(message![
                "the label . was read as a letter, but in pyfoma it is any other symbol (an open alphabet); \
                 for that, name the others with ",
                ALPHABET,
                " and use ",
                WILDCARDS.to("expand")
            ]),
            (Some(Wildcards::Expand), Some(wildcard)) => {
                let others: Vec<_> = options.extra_letters.iter().filter(|a| draft.find_letter(a).is_none()).collect();
                let others = others.into_iter().map(|name| draft.letter(name)).collect::<Result<Vec<_>>>()?;
                draft.replace(wildcard, &others)?;
            }
            _ => {}
        }
        Ok(())
    }
}

/// A loop on the empty word is pointless, so a label on a loop is a letter.
fn loops_on(letter: Label, draft: &Draft) -> bool {
    draft.edges().any(|(source, label, target)| label == letter && source == target)
}

/// Whether the label is the empty word: as chosen, or else as guessed, with a note.
fn settle_sign(
    name: &str,
    label: Label,
    choice: Option<EmptySign>,
    guess: bool,
    setting: Setting,
    draft: &mut Draft,
) -> bool {
    if choice.is_none() {
        let (reading, other) = match guess {
            true => ("the empty word, as in OpenFst; for a letter", "letter"),
            false => ("a letter; for the empty word", "empty"),
        };
        draft.note(message![format!("the label {name} was read as {reading} use "), setting.to(other)]);
    }
    let empty = choice.map_or(guess, |choice| choice == EmptySign::Empty);
    if empty {
        draft.make_empty(&[label]);
    }
    empty
}
