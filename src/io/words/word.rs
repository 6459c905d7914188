//! A whole word, from its text or from the names of its letters.

use super::reader::WordReader;
use crate::automata::{Alphabet, Letter};
use crate::base::error::{Error, Result};

impl Alphabet {
    /// The word that `text` spells, which undoes [`spell`](Self::spell).
    ///
    /// If each letter is one character they stand together, and white space that is no letter is skipped.
    /// Otherwise white space and commas part them. For a word of any length, see [`WordReader`].
    pub fn parse_word(&self, text: &str) -> Result<Vec<Letter>> {
        let mut word = Vec::new();
        WordReader::new(self).read(text.as_bytes(), &mut word)?;
        Ok(word)
    }

    /// The word whose letters have these names, whatever characters they hold.
    pub fn word(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<Letter>> {
        let find = |name: &str, number: usize| {
            let unknown = || Error::input(format!("item {number}, {name:?}, is not a letter of the automaton"));
            self.find(name).ok_or_else(unknown)
        };
        names.into_iter().zip(1..).map(|(name, number)| find(name.as_ref(), number)).collect()
    }
}
