//! Automata to and from strings.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use crate::automata::{Alphabet, Automaton, Dfa, Dsa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::io::read::{ReadOptions, read_bytes, read_regex};
use crate::io::write::{OutputFormat, write};

impl Automaton {
    /// The DFA itself, or the DSA's tracking DFA. Unlike [`to_dfa`](Self::to_dfa), this borrows nothing.
    pub fn into_dfa(self, limits: &Limits) -> Result<Dfa> {
        match self {
            Self::Dfa(dfa) => Ok(dfa),
            Self::Dsa(dsa) => dsa.tracking_dfa(limits),
        }
    }
}

impl Dfa {
    /// The words that `pattern` matches as a whole, over the letters that it names.
    ///
    /// This is [`read_regex`] with the default options, and without its notes.
    pub fn from_regex(pattern: &str) -> Result<Self> {
        let options = ReadOptions::default();
        read_regex(pattern, &options)?.automaton.into_dfa(&options.limits)
    }
}

/// The plain text format, which `FromStr` reads back; JSON for the rare class of letters that text cannot hold.
impl fmt::Display for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |format| {
            let mut bytes = Vec::new();
            write(self, format, &mut bytes).map(|()| bytes)
        };
        let bytes = written(OutputFormat::Text).or_else(|_| written(OutputFormat::Json)).map_err(|_| fmt::Error)?;
        f.write_str(String::from_utf8_lossy(&bytes).trim_end_matches('\n'))
    }
}

/// As for [`Automaton`].
impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Automaton::from(self.clone()).fmt(f)
    }
}

/// As for [`Automaton`].
impl fmt::Display for Dsa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Automaton::from(self.clone()).fmt(f)
    }
}

/// As a set, for people: `{a, b, p1..p9}`.
impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", self.letters().map(|letter| self.symbol(letter)).format(", "))
    }
}

/// The contents of a file in any readable format: [`read_bytes`] with the default options, and without its notes.
impl FromStr for Automaton {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(read_bytes(text.as_bytes(), &ReadOptions::default())?.automaton)
    }
}

/// As for [`Automaton`]; a DSA gives its tracking DFA.
impl FromStr for Dfa {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Automaton>()?.into_dfa(&Limits::default())
    }
}

/// As for [`Automaton`]; a DFA gives the DSA with the same transitions.
impl FromStr for Dsa {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Automaton>().map(Self::from)
    }
}

/// The DSA itself, or [the DFA read as one](Dsa::from_dfa).
impl From<Automaton> for Dsa {
    fn from(automaton: Automaton) -> Self {
        match automaton {
            Automaton::Dfa(dfa) => Self::from_dfa(&dfa),
            Automaton::Dsa(dsa) => dsa,
        }
    }
}
