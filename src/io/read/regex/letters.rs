//! The alphabet of patterns: the letters that they name, and those that the user adds.

use std::borrow::Cow;

use itertools::Itertools;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashSet;

use super::expression::{holds, members, set_of};
use super::parse::{self, Findings};
use super::settings::{self, ALPHABET, ALPHABET_CLASS, MATCH};
use crate::automata::Alphabet;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::{Message, message};
use crate::base::ordering::Ordered;
use crate::io::read::options::ReadOptions;
use crate::io::read::pattern_options::{Match, Syntax};
use crate::io::read::scan::{brief, with_stack};

/// The letters that the user adds, by name and by class.
pub(super) fn added(options: &ReadOptions) -> Result<Cow<'_, [String]>> {
    let mut names = Cow::from(&options.extra_letters);
    let mut seen = ClassUnicode::empty();
    for text in &options.patterns.alphabet_classes {
        let mut set = class(text, &options.limits)?;
        set.difference(&seen);
        seen.union(&set);
        options.limits.check_letters(size(&seen))?;
        names.to_mut().extend(members(&set).map(String::from));
    }
    Ok(names)
}

fn size(set: &ClassUnicode) -> usize {
    set.iter().map(ClassUnicodeRange::len).sum()
}

fn class(text: &str, limits: &Limits) -> Result<ClassUnicode> {
    let range = match text.to_ascii_lowercase().as_str() {
        "ascii" => ('\0', '\x7f'),
        "printable" | "print" => (' ', '~'),
        "bytes" | "byte" | "latin1" => ('\0', '\u{ff}'),
        "unicode" => ('\0', char::MAX),
        _ => {
            let parse = || parse::class(text, limits).map_err(|fault| fault.error);
            return with_stack(parse::levels(text, limits), parse::STACK_PER_LEVEL, parse).map_err(|error| {
                Error::saying(error.kind(), message![ALPHABET_CLASS, " ", brief(text), ": ", error.message().clone()])
            });
        }
    };
    Ok(set_of([range]))
}

pub(super) struct Letters {
    pub alphabet: Alphabet,
    /// The character that stands for each letter in sets. For a letter that no set can name, it is the noncharacter
    /// U+10FFFF, which `.` and negations match.
    pub codes: Vec<char>,
    /// The letters that only the patterns name come first; this is how many.
    unlisted: usize,
}

impl Letters {
    pub fn new(findings: &Findings, options: &ReadOptions) -> Result<Self> {
        let (characters, added) = (findings.named(), added(options)?);
        options.limits.check_letters(size(&characters) + findings.events.len())?;
        let events = findings.events.iter().ordered_by_key(|(_, code)| **code).map(|(name, _)| name.clone());
        // The added letters keep their order, even where a pattern names them too.
        let listed: FxHashSet<&String> = added.iter().collect();
        let named = members(&characters).map(String::from).chain(events);
        let mut names = named.filter(|name| !listed.contains(name)).collect_vec();
        let unlisted = names.len();
        names.extend(added.iter().unique().cloned());
        let code = |name: &String| match options.patterns.syntax {
            Some(Syntax::Events) => findings.events.get(name).copied(),
            _ => name.parse().ok(),
        };
        let codes = names.iter().map(|name| code(name).unwrap_or(char::MAX)).collect();
        Ok(Self { codes, alphabet: Alphabet::new(names)?, unlisted })
    }

    /// The parsers' remarks that matter over these letters, and what may surprise about the letters themselves.
    pub fn notes(&self, findings: &Findings, patterns: &[&str], options: &ReadOptions) -> Vec<Message> {
        let has_one_of = |set: &ClassUnicode| self.codes.iter().any(|&code| holds(set, code));
        let remarks = findings.remarks.iter().filter(|remark| remark.only_with.as_ref().is_none_or(has_one_of));
        let placed = remarks.map(|remark| {
            message![remark.line.map_or(String::new(), |line| format!("line {line}: ")), remark.message.clone()]
        });
        let of_letters = if self.unlisted == self.alphabet.len() {
            self.open_note(findings, options.patterns.matching)
        } else if options.patterns.syntax == Some(Syntax::Events) {
            (self.unlisted > 0).then(|| {
                message![format!("the pattern adds {} to the letters of ", self.shown(self.unlisted)), ALPHABET]
            })
        } else {
            self.spelling_note(patterns)
        };
        placed.chain(of_letters).collect()
    }

    fn open_note(&self, findings: &Findings, matching: Match) -> Option<Message> {
        let open = match &findings.open {
            Some(construct) => format!("`{construct}`").into(),
            None if matching != Match::Whole => message!["with ", MATCH.to(matching), ", the rest of the word"],
            None => return None,
        };
        let letters = format!(" ranges only over the letters named, {}; add others with ", self.shown(self.unlisted));
        Some(message![open, letters, ALPHABET, " or ", ALPHABET_CLASS])
    }

    /// A pattern of characters over an alphabet of names has probably spelt one of them.
    fn spelling_note(&self, patterns: &[&str]) -> Option<Message> {
        const NAMES_SOUGHT: usize = 100;
        let listed =
            || self.alphabet.letters().skip(self.unlisted).map(|letter| self.alphabet.symbol(letter).example());
        let is_long = |name: &String| name.chars().nth(1).is_some();
        let is_spelt = |name: &String| patterns.iter().any(|pattern| pattern.contains(name));
        let found = match listed().filter(is_long).take(NAMES_SOUGHT).find(is_spelt) {
            Some(name) => format!("{} was read character by character, not as the letter of that name", brief(&name)),
            None if self.unlisted > 1 && listed().all(|name| is_long(&name)) => {
                format!("the pattern was read character by character, and adds {}", self.shown(self.unlisted))
            }
            None => return None,
        };
        Some(message![found, "; for names as letters use ", settings::syntax(Syntax::Events)])
    }

    /// The first `count` letters, for a note.
    fn shown(&self, count: usize) -> String {
        const SHOWN: usize = 12;
        let names = self.alphabet.letters().take(count.min(SHOWN)).map(|letter| self.alphabet.symbol(letter).example());
        let more = if count > SHOWN { format!(" … ({count} letters)") } else { String::new() };
        let visible =
            |name: &str| if name.contains(' ') { format!("{name:?}") } else { name.escape_debug().to_string() };
        format!("{{{}{more}}}", names.map(|name| visible(&name)).join(" "))
    }
}
