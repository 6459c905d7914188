//! Cutting text into the letters of an alphabet, piece by piece.

use std::io::{ErrorKind::Interrupted, Read};

use dsamin::{Alphabet, Error, ErrorKind, Letter, Result, Symbol};
use encoding_rs::{DecoderResult, UTF_8};

use crate::cli::common::{is_one_character_each, note};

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

pub struct Splitter<'a> {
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

impl<'a> Splitter<'a> {
    pub fn new(alphabet: &'a Alphabet, separator: Option<char>) -> Self {
        let names = || alphabet.letters().map(|letter| alphabet.symbol(letter)).map(Symbol::example);
        let cut = match separator {
            Some(separator) => Cut::At(separator),
            None if is_one_character_each(alphabet) => {
                let letter = |code: usize| alphabet.find(char::from(code as u8).encode_utf8(&mut [0; 4]));
                Cut::Characters { ascii: Box::new(std::array::from_fn(letter)) }
            }
            None => {
                let except: std::collections::BTreeSet<char> =
                    names().flat_map(|name| name.chars().filter(|&c| is_blank(c)).collect::<Vec<_>>()).collect();
                Cut::Blanks { except: except.into_iter().collect() }
            }
        };
        let longest = names().map(|name| name.len()).max().unwrap_or(0) + SLACK;
        let (here, start) = ((1, 1), (1, 1));
        Self { alphabet, cut, longest, name: String::new(), here, start, skipped_blank: false, noted_blank: false }
    }

    /// Gives `take` each letter of a text in UTF-8, or in UTF-16 with a byte-order mark, until it returns false.
    pub fn split(mut self, mut source: impl Read, mut take: impl FnMut(Letter) -> bool) -> Result<()> {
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
                if self.read(character)?.is_some_and(|letter| !take(letter)) {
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

    fn read(&mut self, character: char) -> Result<Option<Letter>> {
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
            Some(_) if self.skipped_blank && !self.noted_blank => {
                note("white space in the word is skipped, as it is not in the alphabet (--alphabet adds letters)");
                self.noted_blank = true;
            }
            Some(_) => {}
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
        let advice = match self.cut {
            Cut::Blanks { .. } => "part letters by spaces, or see --separator and --list; --alphabet adds letters",
            _ => "--alphabet adds letters",
        };
        refusal(self.start, &format!("{name:?} is not a letter of the automaton ({advice})"))
    }
}

fn refusal((line, column): (u64, u64), cause: &str) -> Error {
    Error::new(ErrorKind::Input, format!("line {line}, column {column}: {cause}"))
}

/// The letters of a JSON list of names.
pub fn from_list(text: &str, alphabet: &Alphabet) -> Result<Vec<Letter>> {
    let refuse = |cause| Error::new(ErrorKind::Input, cause);
    let names: Vec<String> =
        serde_json::from_str(text).map_err(|error| refuse(format!("expected a JSON list of letters: {error}")))?;
    let find = |(name, number): (&String, usize)| {
        alphabet.find(name).ok_or_else(|| refuse(format!("item {number}, {name:?}, is not a letter of the automaton")))
    };
    names.iter().zip(1..).map(find).collect()
}
