//! Either kind of automaton, as a language.

use std::borrow::Cow;

use super::alphabet::{Alphabet, Letter};
use super::dfa::Dfa;
use super::dsa::Dsa;
use crate::base::error::Result;
use crate::base::limits::Limits;

/// A regular language, as its source gave it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Automaton {
    /// A DFA, perhaps made from an NFA or a regular expression.
    Dfa(Dfa),
    /// A DSA.
    Dsa(Dsa),
}

impl Automaton {
    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Dfa(dfa) => dfa.alphabet(),
            Self::Dsa(dsa) => dsa.alphabet(),
        }
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: &[Letter]) -> bool {
        match self {
            Self::Dfa(dfa) => dfa.accepts(word),
            Self::Dsa(dsa) => dsa.accepts(word),
        }
    }

    /// The DFA itself, or the DSA's tracking DFA.
    pub fn to_dfa(&self, limits: &Limits) -> Result<Cow<'_, Dfa>> {
        match self {
            Self::Dfa(dfa) => Ok(Cow::Borrowed(dfa)),
            Self::Dsa(dsa) => dsa.tracking_dfa(limits).map(Cow::Owned),
        }
    }

    /// The same transitions over an alphabet made by [`Alphabet::union`] with this one's.
    /// A DFA rejects the new letters, and a DSA waits through them.
    pub fn widened(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Self> {
        match self {
            Self::Dfa(dfa) => dfa.widened(alphabet, limits).map(Self::Dfa),
            Self::Dsa(dsa) => dsa.widened(alphabet, limits).map(Self::Dsa),
        }
    }
}

impl From<Dfa> for Automaton {
    fn from(dfa: Dfa) -> Self {
        Self::Dfa(dfa)
    }
}

impl From<Dsa> for Automaton {
    fn from(dsa: Dsa) -> Self {
        Self::Dsa(dsa)
    }
}
