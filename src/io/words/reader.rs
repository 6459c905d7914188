//! Cutting text into the letters of an alphabet, piece by piece.

use std::io::{ErrorKind::Interrupted, Read};

use encoding_rs::{DecoderResult, UTF_8};
use itertools::Itertools;

use crate::automata::{Alphabet, Letter, Symbol};
use crate::base::error::{Error, Result};
use crate::base::message::{Message, Setting, message};
use crate::io::letters::ALPHABET;
use crate::io::read::MergedLetters;

const SEPARATOR: Setting = Setting::new("separator", "WordReader::with_separator");
const LIST: Setting = Setting::new("list", "Alphabet::word");
const SKIP_UNKNOWN: Setting = Setting::new("skip_unknown", "WordReader::skipping_unknown");

const CHUNK: usize = 1 << 16;
/// How much longer than any letter a name may grow before it is known to be none; a class's numbers fit in it.
const SLACK: usize = 40;

/// Where a letter starts in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// Counted from 1.
    pub line: u64,
    /// Counted from 1, in characters.
    pub column: u64,
}

impl Place {
    /// This place, which then moves past `character`.
    #[inline]
    fn pass(&mut self, character: char) -> Self {
        let before = *self;
        (self.line, self.column) = if character == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        before
    }

    fn refusal(self, cause: impl Into<Message>) -> Error {
        Error::input(message![format!("line {}, column {}: ", self.line, self.column), cause])
    }
}

/// What a [`WordReader`] gives its letters to. An error ends the reading.
pub trait Listener {
    /// Takes the next letter.
    fn letter(&mut self, letter: Letter, place: Place) -> Result<()>;

    /// Called before the reader may have to wait for more text: the time to flush output.
    fn pause(&mut self) -> Result<()> {
        Ok(())
    }
}

impl Listener for Vec<Letter> {
    fn letter(&mut self, letter: Letter, _: Place) -> Result<()> {
        self.push(letter);
        Ok(())
    }
}

enum Cut {
    /// Each character is a letter.
    Characters,
    /// Letters end at white space and commas, but for these, which occur in letters.
    Blanks { except: Vec<char> },
    /// The letters are characters and merged classes of them. The first text shows whether it names the classes.
    Either { except: Vec<char> },
    /// Letters end at this character and at the end of a line.
    At(char),
}

/// Reads a word of any length in constant memory. A letter that was merged into another stands for that one.
pub struct WordReader<'a> {
    alphabet: &'a Alphabet,
    merged: Option<MergedLetters>,
    cut: Cut,
    skips_unknown: bool,
    longest: usize,
    /// The name being read, where it starts, and whether it is already known to be no letter.
    name: String,
    start: Place,
    is_spoilt: bool,
    /// The place of the next character.
    here: Place,
    has_letters: bool,
    has_skipped: bool,
    has_skipped_before_letter: bool,
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == ','
}

/// Whether this could be the name of merged characters, which lists them in order, unlike `[start]`.
fn is_class(name: &str) -> bool {
    let inside = name.trim_end_matches('′').strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inside.is_some_and(|inside| {
        inside.len() > 1 && (inside.contains('\\') || inside.chars().filter(|&c| c != '-').is_sorted_by(|a, b| a < b))
    })
}

impl<'a> WordReader<'a> {
    /// Parts letters as [`Alphabet::parse_word`] does.
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let names = || alphabet.letters().map(|letter| alphabet.symbol(letter)).map(Symbol::example);
        let blanks = || names().flat_map(|name| name.chars().filter(|&c| is_blank(c)).collect_vec()).unique().collect();
        let start = Place { line: 1, column: 1 };
        let cut = if alphabet.is_characters() {
            Cut::Characters
        } else if names().all(|name| name.chars().count() == 1 || is_class(&name)) {
            Cut::Either { except: blanks() }
        } else {
            Cut::Blanks { except: blanks() }
        };
        Self {
            alphabet,
            merged: (!alphabet.is_characters()).then(|| MergedLetters::of(alphabet)),
            cut,
            skips_unknown: false,
            longest: names().map(|name| name.len()).max().unwrap_or(0) + SLACK,
            name: String::new(),
            start,
            is_spoilt: false,
            here: start,
            has_letters: false,
            has_skipped: false,
            has_skipped_before_letter: false,
        }
    }

    /// If there is a separator, letters are parted by it and by line ends, and by nothing else.
    #[must_use]
    pub fn with_separator(self, separator: Option<char>) -> Self {
        Self { cut: separator.map_or(self.cut, Cut::At), ..self }
    }

    /// If so, what is no letter is passed over as if it were not there, bytes that are no text included.
    #[must_use]
    pub fn skipping_unknown(self, skips_unknown: bool) -> Self {
        Self { skips_unknown, ..self }
    }

    /// What a user should know of how the text so far was understood.
    pub fn notes(&self) -> Vec<Message> {
        if self.skips_unknown && self.has_skipped && !self.has_letters {
            vec!["all of the word was skipped: nothing in it is a letter of the automaton".into()]
        } else if !self.skips_unknown && self.has_skipped_before_letter {
            let skipped = "white space in the word is skipped, as it is not in the alphabet (";
            vec![message![skipped, ALPHABET, " adds letters)"]]
        } else {
            Vec::new()
        }
    }

    /// Gives `listener` each letter of a text in UTF-8, or in UTF-16 with a byte-order mark, as soon as it has come.
    pub fn read(&mut self, mut source: impl Read, listener: &mut impl Listener) -> Result<()> {
        let ascii = std::array::from_fn(|code| self.find(char::from(code as u8)));
        let mut decoder = UTF_8.new_decoder();
        let (mut bytes, mut text) = (vec![0; CHUNK], String::with_capacity(CHUNK));
        loop {
            listener.pause()?;
            let count = match source.read(&mut bytes) {
                Err(error) if error.kind() == Interrupted => continue,
                result => result?,
            };
            let mut rest = &bytes[..count];
            loop {
                text.clear();
                let (outcome, used) = decoder.decode_to_string_without_replacement(rest, &mut text, count == 0);
                rest = &rest[used..];
                self.settle_cut(&text);
                match self.cut {
                    Cut::Characters => self.read_characters(&text, &ascii, listener)?,
                    _ => self.read_names(&text, listener)?,
                }
                match outcome {
                    DecoderResult::InputEmpty => break,
                    DecoderResult::OutputFull => {}
                    DecoderResult::Malformed(..) => self.pass_malformed()?,
                }
            }
            if count == 0 {
                return self.end_name(listener);
            }
        }
    }

    /// The word whose letters have these names, whatever characters they hold.
    pub fn read_list(&self, names: &[impl AsRef<str>]) -> Result<Vec<Letter>> {
        let found = names.iter().map(|name| self.find_name(name.as_ref()).ok_or(name.as_ref()));
        let known = found.filter(|found| found.is_ok() || !self.skips_unknown);
        self.alphabet.word(known.map(|found| found.map_or_else(str::to_owned, |a| self.alphabet.symbol(a).example())))
    }

    fn settle_cut(&mut self, text: &str) {
        if let Cut::Either { except } = &self.cut
            && !text.is_empty()
        {
            let names = || text.split(|c| is_blank(c) && !except.contains(&c)).filter(|name| !name.is_empty());
            let is_letter = |name: &str| self.alphabet.find(name).is_some();
            let has_class = names().any(|name| is_class(name) && is_letter(name));
            let is_list = names().nth(1).is_some()
                && names().all(is_letter)
                && text.chars().filter(|&c| is_blank(c)).all(|blank| self.find(blank).is_none());
            self.cut = if has_class || is_list { Cut::Blanks { except: except.clone() } } else { Cut::Characters };
        }
    }

    fn find_name(&self, name: &str) -> Option<Letter> {
        self.merged.as_ref().map_or_else(|| self.alphabet.find(name), |merged| merged.find(name))
    }

    fn find(&self, character: char) -> Option<Letter> {
        self.find_name(character.encode_utf8(&mut [0; 4]))
    }

    fn read_characters(&mut self, text: &str, ascii: &[Option<Letter>; 128], to: &mut impl Listener) -> Result<()> {
        let mut here = self.here;
        for character in text.chars() {
            let place = here.pass(character);
            match ascii.get(character as usize).copied().unwrap_or_else(|| self.find(character)) {
                Some(letter) => {
                    (self.has_letters, self.has_skipped_before_letter) = (true, self.has_skipped);
                    to.letter(letter, place)?;
                }
                None if self.skips_unknown || character.is_whitespace() => self.has_skipped = true,
                None => return Err(self.unknown(&character.to_string(), place)),
            }
        }
        self.here = here;
        Ok(())
    }

    fn read_names(&mut self, text: &str, listener: &mut impl Listener) -> Result<()> {
        for character in text.chars() {
            let place = self.here.pass(character);
            let ends_name = match &self.cut {
                Cut::Blanks { except } | Cut::Either { except } => is_blank(character) && !except.contains(&character),
                Cut::At(separator) => [*separator, '\n', '\r'].contains(&character),
                Cut::Characters => true,
            };
            if ends_name {
                self.end_name(listener)?;
            } else if !self.is_spoilt {
                if self.name.is_empty() {
                    self.start = place;
                }
                self.name.push(character);
                self.is_spoilt = self.name.len() > self.longest;
                if self.is_spoilt && !self.skips_unknown {
                    return Err(self.unknown(&self.name, self.start));
                }
            }
        }
        Ok(())
    }

    fn end_name(&mut self, listener: &mut impl Listener) -> Result<()> {
        if !std::mem::take(&mut self.is_spoilt) && !self.name.is_empty() {
            match self.find_name(&self.name) {
                Some(letter) => {
                    self.has_letters = true;
                    listener.letter(letter, self.start)?;
                }
                None if self.skips_unknown => self.has_skipped = true,
                None => return Err(self.unknown(&self.name, self.start)),
            }
        }
        self.name.clear();
        Ok(())
    }

    /// Bytes that are no text count as one character that is in no letter.
    fn pass_malformed(&mut self) -> Result<()> {
        let place = self.here.pass(char::REPLACEMENT_CHARACTER);
        if !self.skips_unknown {
            let cause = message!["the word is not text in UTF-8 or UTF-16 (", SKIP_UNKNOWN, " passes over such bytes)"];
            return Err(place.refusal(cause));
        }
        (self.has_skipped, self.is_spoilt) = (true, true);
        Ok(())
    }

    fn unknown(&self, name: &str, place: Place) -> Error {
        let parting = match self.cut {
            Cut::Blanks { .. } => message!["part letters by spaces, or see ", SEPARATOR, " and ", LIST, "; "],
            _ => Message::default(),
        };
        let cause = format!("{name:?} is not a letter of the automaton (");
        place.refusal(message![cause, parting, ALPHABET, " adds letters, and ", SKIP_UNKNOWN, " passes over them)"])
    }
}
