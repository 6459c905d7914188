//! A DFA with its classes of letters spelt out, for other programs' formats.

use crate::automata::{Automaton, Dfa, State, Symbol};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

pub(super) struct Spelt<'a> {
    pub dfa: &'a Dfa,
    /// For each symbol, its letters as the format writes them.
    letters: Vec<Vec<String>>,
}

impl<'a> Spelt<'a> {
    /// `escape` writes a letter, or gives `None` if the format cannot.
    pub fn new(automaton: &'a Automaton, format: &str, escape: &dyn Fn(&str) -> Option<String>) -> Result<Self> {
        let Automaton::Dfa(dfa) = automaton else {
            return Err(Error::input(format!(
                "{format} cannot hold a DSA; write it as text or JSON, or convert it to its tracking or canonical DFA"
            )));
        };
        let (alphabet, limits) = (dfa.alphabet(), Limits::default());
        let count = |n: u64| usize::try_from(n).unwrap_or(usize::MAX);
        if alphabet.size() > alphabet.len() as u64
            && limits
                .check_letters(count(alphabet.size()))
                .and(limits.check_transitions(count(dfa.size() / 2)))
                .is_err()
        {
            let size = alphabet.size();
            return Err(Error::limit(format!("{format} would have to list all {size} letters; use text or JSON")));
        }
        let write = |name: &str| {
            escape(name)
                .ok_or_else(|| Error::input(format!("{format} cannot hold the letter {name:?}; use text or JSON")))
        };
        let spell = |letter| match alphabet.symbol(letter) {
            Symbol::Single(name) => write(name).map(|name| vec![name]),
            Symbol::Class { prefix, first, last } => (*first..=*last).map(|n| write(&format!("{prefix}{n}"))).collect(),
        };
        Ok(Self { dfa, letters: alphabet.letters().map(spell).collect::<Result<_>>()? })
    }

    pub fn letters(&self) -> impl Iterator<Item = &str> {
        self.letters.iter().flatten().map(String::as_str)
    }

    /// Replaces each letter by its position.
    pub fn number_letters(&mut self) {
        self.letters.iter_mut().flatten().enumerate().for_each(|(number, letter)| *letter = number.to_string());
    }

    /// Every letter, with its target if it has one.
    pub fn row(&self, source: State) -> impl Iterator<Item = (&str, Option<State>)> {
        let targets = self.dfa.alphabet().letters().map(move |letter| self.dfa.target(source, letter));
        self.letters
            .iter()
            .zip(targets)
            .flat_map(|(names, target)| names.iter().map(move |name| (name.as_str(), target)))
    }

    pub fn outgoing(&self, source: State) -> impl Iterator<Item = (&str, State)> {
        self.row(source).filter_map(|(letter, target)| Some((letter, target?)))
    }
}
