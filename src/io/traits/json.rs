//! serde for automata and alphabets, in the shape of the JSON format.
//!
//! Transitions are streamed: a tree of values for each would cost a batch of easy files as much as its searches.

use std::borrow::Cow;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use crate::automata::{Alphabet, Automaton, Dfa, Dsa, Letter, Symbol};
use crate::base::limits::Limits;
use crate::io::read::{InputFormat, ReadOptions, read_bytes};

/// A list whose items are made as they are written.
struct Streamed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected the name of a letter, or a class with prefix, first and last")]
enum SymbolShape<'a> {
    Single(Cow<'a, str>),
    Class { prefix: Cow<'a, str>, first: u64, last: u64 },
}

/// A string, or for a class an object of `prefix`, `first` and `last`.
impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Single(name) => serializer.serialize_str(name),
            Self::Class { prefix, first, last } => {
                SymbolShape::Class { prefix: prefix.into(), first: *first, last: *last }.serialize(serializer)
            }
        }
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match SymbolShape::deserialize(deserializer)? {
            SymbolShape::Single(name) => Self::Single(name.into_owned()),
            SymbolShape::Class { prefix, first, last } => Self::Class { prefix: prefix.into_owned(), first, last },
        })
    }
}

/// A list of symbols.
impl Serialize for Alphabet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.letters().map(|letter| self.symbol(letter)))
    }
}

impl<'de> Deserialize<'de> for Alphabet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_symbols(Vec::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

#[derive(Serialize)]
struct Shape<'a, T> {
    kind: &'static str,
    alphabet: &'a Alphabet,
    states: &'a [Cow<'a, str>],
    initial: &'a str,
    accepting: Vec<&'a str>,
    transitions: T,
}

/// The JSON format.
impl Serialize for Dfa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (alphabet, states) = (self.alphabet(), &self.states().map(|state| self.name(state)).collect::<Vec<_>>());
        let accepting = self.states().filter(|&state| self.is_accepting(state)).map(|q| &*states[q.index()]).collect();
        let transitions = Streamed(|| {
            self.transitions().map(|(from, a, to)| (&states[from.index()], alphabet.symbol(a), &states[to.index()]))
        });
        let initial = &states[self.initial().index()];
        Shape { kind: "dfa", alphabet, states, initial, accepting, transitions }.serialize(serializer)
    }
}

fn spelt<'a>(word: &'a [Letter], alphabet: &'a Alphabet) -> impl Serialize {
    Streamed(move || word.iter().map(move |&letter| alphabet.symbol(letter)))
}

/// The JSON format.
impl Serialize for Dsa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (alphabet, states) = (self.alphabet(), &self.states().map(|state| self.name(state)).collect::<Vec<_>>());
        let accepting = self.states().filter(|&state| self.is_accepting(state)).map(|q| &*states[q.index()]).collect();
        let transitions = Streamed(|| {
            self.transitions().map(|t| (&states[t.source.index()], spelt(t.label, alphabet), &states[t.target.index()]))
        });
        let initial = &states[self.initial().index()];
        Shape { kind: "dsa", alphabet, states, initial, accepting, transitions }.serialize(serializer)
    }
}

/// The JSON format.
impl Serialize for Automaton {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Dfa(dfa) => dfa.serialize(serializer),
            Self::Dsa(dsa) => dsa.serialize(serializer),
        }
    }
}

/// The JSON format, or a result that holds an automaton, from any self-describing format. The default limits hold.
impl<'de> Deserialize<'de> for Automaton {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = Value::deserialize(deserializer)?.to_string();
        let input = read_bytes(text.as_bytes(), &ReadOptions::default().with_format(InputFormat::Json));
        // A place in `text` would mean nothing to the caller.
        input.map(|input| input.automaton).map_err(|error| D::Error::custom(error.cause()))
    }
}

/// As for [`Automaton`]; a DSA gives its tracking DFA.
impl<'de> Deserialize<'de> for Dfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Automaton::deserialize(deserializer)?.into_dfa(&Limits::default()).map_err(D::Error::custom)
    }
}

/// As for [`Automaton`]; a DFA gives the DSA with the same transitions.
impl<'de> Deserialize<'de> for Dsa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Automaton::deserialize(deserializer).map(Self::from)
    }
}
