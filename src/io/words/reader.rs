//! Cutting text into the letters of an alphabet, piece by piece.

use std::io::{ErrorKind::Interrupted, Read};

use encoding_rs::{DecoderResult, UTF_8};

use super::letters::ALPHABET;
use crate::automata::{Alphabet, Letter, Symbol};
use crate::base::error::{Error, Result};
use crate::base::message::{Message, Setting, message};

const SEPARATOR: Setting = Setting::new("separator", "WordReader::with_separator");
const LIST: Setting = Setting::new("list", "Alphabet::word");

const CHUNK: usize = 1 << 16;
/// How much longer than any letter a name may grow before it is refused; a class's numbers fit in it.
const SLACK: usize = 40;

enum Cut {
    /// Each character is a letter.
    Characters { ascii: Box<[Option<Letter>; 128]> },
    /// Letters end at white space and commas, but for these, which occur in letters.
    Blanks { except: Vec<char> },
    /// Letters end at this character and at the end of a line.
    At(char),
}

/// Reads a word of any length in constant memory.
pub struct WordReader<'a> {
    alphabet: &'a Alphabet,
    cut: Cut,
    longest: usize,
    name: String,
    /// The line and the column of the next character, and of the start of `name`.
    here: (u64, u64),
    start: (u64, u64),
    skipped_blank: bool,
    noted_blank: bool,
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == ','
}

impl<'a> WordReader<'a> {
    /// Parts letters as [`Alphabet::parse_word`] does.
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let names = || alphabet.letters().map(|letter| alphabet.symbol(letter)).map(Symbol::example);
        let cut = if alphabet.is_characters() {
            let letter = |code: usize| alphabet.find(char::from(code as u8).encode_utf8(&mut [0; 4]));
            Cut::Characters { ascii: Box::new(std::array::from_fn(letter)) }
        } else {
            let except: std::collections::BTreeSet<char> =
                names().flat_map(|name| name.chars().filter(|&c| is_blank(c)).collect::<Vec<_>>()).collect();
            Cut::Blanks { except: except.into_iter().collect() }
        };
        let longest = names().map(|name| name.len()).max().unwrap_or(0) + SLACK;
        let (here, start) = ((1, 1), (1, 1));
        Self { alphabet, cut, longest, name: String::new(), here, start, skipped_blank: false, noted_blank: false }
    }

    /// If there is a separator, letters are parted by it and by line ends, and by nothing else.
    #[must_use]
    pub fn with_separator(self, separator: Option<char>) -> Self {
        Self { cut: separator.map_or(self.cut, Cut::At), ..self }
    }

    /// What a user should know of how the text so far was understood.
    pub fn notes(&self) -> Vec<Message> {
        let skipped = "white space in the word is skipped, as it is not in the alphabet (";
        self.noted_blank.then(|| message![skipped, ALPHABET, " adds letters)"]).into_iter().collect()
    }

    /// Gives `take` each letter of a text in UTF-8, or in UTF-16 with a byte-order mark, until it returns false.
    pub fn read(&mut self, mut source: impl Read, mut take: impl FnMut(Letter) -> bool) -> Result<()> {
        let mut decoder = UTF_8.new_decoder();
        let (mut bytes, mut text) = (vec![0; CHUNK], String::with_capacity(4 * CHUNK));
        loop {
            let count = match source.read(&mut bytes) {
                Err(error) if error.kind() == Interrupted => continue,
                result => result?,
            };
            text.clear();
            let (decoded, _) = decoder.decode_to_string_without_replacement(&bytes[..count], &mut text, count == 0);
            for character in text.chars() {
                if self.read_character(character)?.is_some_and(|letter| !take(letter)) {
                    return Ok(());
                }
            }
            if decoded != DecoderResult::InputEmpty {
                return Err(refusal(self.here, "the word is not text in UTF-8 or UTF-16"));
            }
            if count == 0 {
                self.end_letter()?.map(take);
                return Ok(());
            }
        }
    }

    fn read_character(&mut self, character: char) -> Result<Option<Letter>> {
        if self.name.is_empty() {
            self.start = self.here;
        }
        self.here = if character == '\n' { (self.here.0 + 1, 1) } else { (self.here.0, self.here.1 + 1) };
        let ends_letter = match &self.cut {
            Cut::Characters { ascii } => {
                let find = || self.alphabet.find(character.encode_utf8(&mut [0; 4]));
                let letter = ascii.get(character as usize).copied().unwrap_or_else(find);
                return self.whole_letter(character, letter);
            }
            Cut::Blanks { except } => is_blank(character) && !except.contains(&character),
            Cut::At(separator) => [*separator, '\n', '\r'].contains(&character),
        };
        if !ends_letter {
            self.name.push(character);
        }
        if ends_letter || self.name.len() > self.longest { self.end_letter() } else { Ok(None) }
    }

    fn whole_letter(&mut self, character: char, letter: Option<Letter>) -> Result<Option<Letter>> {
        match letter {
            None if character.is_whitespace() => self.skipped_blank = true,
            None => return Err(self.unknown(&character.to_string())),
            Some(_) => self.noted_blank = self.skipped_blank,
        }
        Ok(letter)
    }

    fn end_letter(&mut self) -> Result<Option<Letter>> {
        if self.name.is_empty() {
            return Ok(None);
        }
        let letter = self.alphabet.find(&self.name).ok_or_else(|| self.unknown(&self.name))?;
        self.name.clear();
        Ok(Some(letter))
    }

    fn unknown(&self, name: &str) -> Error {
        let parting = match self.cut {
            Cut::Blanks { .. } => message!["part letters by spaces, or see ", SEPARATOR, " and ", LIST, "; "],
            _ => Message::default(),
        };
        let cause = format!("{name:?} is not a letter of the automaton (");
        refusal(self.start, message![cause, parting, ALPHABET, " adds letters)"])
    }
}

fn refusal((line, column): (u64, u64), cause: impl Into<Message>) -> Error {
    Error::input(message![format!("line {line}, column {column}: "), cause])
}
