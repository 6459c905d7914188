//! An automaton as a reader finds it, piece by piece, with the place of each piece.
//!
//! Readers only parse. Unknown names, clashing transitions, determinisation and the limits are
//! dealt with here, alike for every format.

mod build;
mod names;

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::ReadOptions;
use super::scan::offset_in;
use crate::automata::{Alphabet, State, Symbol};
use crate::base::error::{Error, Result};
use crate::base::message::Message;
pub(super) use names::StateNames;

/// What the file claims to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Dfa,
    Dsa,
    Nfa,
}

impl Kind {
    pub fn named(name: &str) -> Option<Self> {
        let kinds = [("dfa", Self::Dfa), ("dsa", Self::Dsa), ("nfa", Self::Nfa)];
        kinds.into_iter().find(|(known, _)| name.eq_ignore_ascii_case(known)).map(|(_, kind)| kind)
    }
}

/// A letter or class of letters, numbered in the order of first mention.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Label(u32);

const EMPTY_WORD: Label = Label(u32::MAX);

struct Mention<T> {
    item: T,
    place: u32,
    declared: bool,
}

struct Edge {
    source: State,
    /// In a DSA, the position in `words` instead.
    label: Label,
    target: State,
    place: u32,
}

pub(super) struct Draft<'a> {
    pub options: &'a ReadOptions,
    pub kind: Kind,
    /// Whether every letter must be declared.
    pub closed_alphabet: bool,
    /// Whether every state must be declared.
    pub closed_states: bool,
    pub initial: Vec<State>,
    text: &'a str,
    place: u32,
    notes: Vec<Message>,
    /// A state inside a transition that reads a word has no name.
    states: Vec<Mention<Option<Cow<'a, str>>>>,
    state_numbers: StateNames<'a>,
    accepting: Vec<bool>,
    symbols: Vec<Mention<Option<Symbol>>>,
    letter_numbers: FxHashMap<Cow<'a, str>, Label>,
    class_numbers: FxHashMap<Symbol, Label>,
    edges: Vec<Edge>,
    words: Vec<Box<[Label]>>,
    word_letters: usize,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str, kind: Kind, options: &'a ReadOptions) -> Self {
        Self {
            options,
            kind,
            closed_alphabet: false,
            closed_states: false,
            initial: Vec::new(),
            text,
            place: 0,
            notes: Vec::new(),
            states: Vec::new(),
            state_numbers: StateNames::new(text.len()),
            accepting: Vec::new(),
            symbols: Vec::new(),
            letter_numbers: FxHashMap::default(),
            class_numbers: FxHashMap::default(),
            edges: Vec::new(),
            words: Vec::new(),
            word_letters: 0,
        }
    }

    /// Makes `part`, a slice of the text, the place of whatever comes next. Any other string changes nothing.
    pub fn at(&mut self, part: &str) -> &mut Self {
        if self.text.as_bytes().as_ptr_range().contains(&part.as_ptr()) || part.is_empty() {
            self.place = u32::try_from(offset_in(self.text, part)).unwrap_or(u32::MAX);
        }
        self
    }

    pub fn error(&self, cause: impl Into<Message>) -> Error {
        self.locate(Error::input(cause))
    }

    pub fn locate(&self, error: Error) -> Error {
        self.placed(error, self.place)
    }

    fn placed(&self, error: Error, place: u32) -> Error {
        error.at(self.text, place as usize)
    }

    pub fn note(&mut self, note: impl Into<Message>) {
        self.notes.push(note.into());
    }

    pub fn state(&mut self, name: impl Into<Cow<'a, str>>) -> Result<State> {
        let name = name.into();
        if let Some(state) = self.find_state(&name) {
            return Ok(state);
        }
        let state = self.new_state(Some(name.clone()))?;
        self.state_numbers.insert(name, state);
        Ok(state)
    }

    pub fn find_state(&self, name: &str) -> Option<State> {
        self.state_numbers.get(name)
    }

    /// A state that the file does not name if `name` is `None`.
    pub fn new_state(&mut self, name: Option<Cow<'a, str>>) -> Result<State> {
        self.options.limits.check_table(self.states.len() + 1, 0)?;
        self.states.push(Mention { declared: name.is_none(), item: name, place: self.place });
        self.accepting.push(false);
        Ok(State::new(self.states.len() - 1))
    }

    pub fn declare_state(&mut self, name: impl Into<Cow<'a, str>>) -> Result<State> {
        let state = self.state(name)?;
        if !self.admit_state(state) {
            return Err(self.error(format!("the state {:?} is declared twice", self.name(state))));
        }
        Ok(state)
    }

    /// Counts a state as declared, and says whether that is new.
    pub fn admit_state(&mut self, state: State) -> bool {
        !std::mem::replace(&mut self.states[state.index()].declared, true)
    }

    fn name(&self, state: State) -> &str {
        self.states[state.index()].item.as_deref().unwrap_or("")
    }

    pub fn states(&self) -> impl Iterator<Item = State> + use<> {
        (0..self.states.len()).map(State::new)
    }

    pub fn set_accepting(&mut self, state: State, accepts: bool) {
        self.accepting[state.index()] = accepts;
    }

    pub fn letter(&mut self, name: impl Into<Cow<'a, str>>) -> Result<Label> {
        let name = name.into();
        if let Some(label) = self.find_letter(&name) {
            return Ok(label);
        }
        let label = self.new_label(Symbol::Single(name.to_string()))?;
        self.letter_numbers.insert(name, label);
        Ok(label)
    }

    #[inline]
    pub fn find_letter(&self, name: &str) -> Option<Label> {
        self.letter_numbers.get(name).copied()
    }

    pub fn class(&mut self, prefix: &str, first: u64, last: u64) -> Result<Label> {
        let class = Symbol::Class { prefix: prefix.to_owned(), first, last };
        if let Some(&label) = self.class_numbers.get(&class) {
            return Ok(label);
        }
        Alphabet::from_symbols([class.clone()]).map_err(|error| self.placed(error, self.place))?;
        let label = self.new_label(class.clone())?;
        self.class_numbers.insert(class, label);
        Ok(label)
    }

    fn new_label(&mut self, symbol: Symbol) -> Result<Label> {
        self.options.limits.check_letters(self.symbols.len() + 1)?;
        self.symbols.push(Mention { item: Some(symbol), place: self.place, declared: false });
        Ok(Label(self.symbols.len() as u32 - 1))
    }

    /// Puts a label in the declared alphabet, and says whether it is new there.
    pub fn declare(&mut self, label: Label) -> bool {
        !std::mem::replace(&mut self.symbols[label.0 as usize].declared, true)
    }

    /// The single letters met so far, in no order.
    pub fn letters(&self) -> impl Iterator<Item = &str> {
        self.letter_numbers.keys().map(AsRef::as_ref)
    }

    /// Decides, once all is read, that these letters stood for the empty word.
    pub fn make_empty(&mut self, labels: &[Label]) {
        labels.iter().for_each(|label| self.symbols[label.0 as usize].item = None);
        for edge in self.edges.iter_mut().filter(|edge| edge.label != EMPTY_WORD) {
            if self.symbols[edge.label.0 as usize].item.is_none() {
                edge.label = EMPTY_WORD;
            }
        }
    }

    /// Decides, once all is read, that a letter stood for these others.
    pub fn replace(&mut self, label: Label, letters: &[Label]) -> Result<()> {
        self.symbols[label.0 as usize].item = None;
        for edge in self.edges.extract_if(.., |edge| edge.label == label).collect::<Vec<_>>() {
            letters.iter().try_for_each(|&letter| self.transition(edge.source, &[letter], edge.target))?;
        }
        Ok(())
    }

    /// For formats in which having no initial state is a way to write the empty language.
    pub fn allow_no_initial(&mut self) -> Result<()> {
        if self.initial.is_empty() && self.options.initial.is_none() {
            self.note("no state is initial, so the language is empty");
            let nowhere = self.new_state(None)?;
            self.initial.push(nowhere);
        }
        Ok(())
    }

    pub fn some_state_accepts(&self) -> bool {
        self.accepting.contains(&true)
    }

    /// Puts a letter in the declared alphabet, however often it is listed.
    pub fn admit_letter(&mut self, name: impl Into<Cow<'a, str>>) -> Result<()> {
        self.letter(name).map(|label| _ = self.declare(label))
    }

    /// Drops the newest states, from `first` on, if they are two at most and have nothing to do with the
    /// others. Their letters stay in the alphabet.
    pub fn drop_spare(&mut self, first: State) {
        let apart = self.edges.iter().all(|edge| (edge.source >= first) == (edge.target >= first));
        let marked =
            self.accepting[first.index()..].contains(&true) || self.initial.iter().any(|&state| state >= first);
        if apart && !marked && first.index() + 2 >= self.states.len() {
            self.edges.retain(|edge| edge.source < first);
            self.accepting.truncate(first.index());
            self.states
                .drain(first.index()..)
                .filter_map(|state| state.item)
                .for_each(|name| self.state_numbers.remove(name));
        }
    }

    /// Source, label and target of each transition so far. Not for DSAs.
    pub fn edges(&self) -> impl Iterator<Item = (State, Label, State)> {
        self.edges.iter().map(|edge| (edge.source, edge.label, edge.target))
    }

    /// Adds a transition that reads a word.
    pub fn transition(&mut self, mut source: State, word: &[Label], target: State) -> Result<()> {
        let last = match (self.kind, word) {
            (Kind::Nfa, []) => EMPTY_WORD,
            (_, []) => return Err(self.error(format!("state {:?} has an empty label", self.name(source)))),
            (Kind::Dsa, _) => {
                self.word_letters += word.len();
                self.options.limits.check_label_letters(self.word_letters)?;
                self.words.push(word.into());
                Label(self.words.len() as u32 - 1)
            }
            (_, &[letter]) => letter,
            (Kind::Dfa, _) => return Err(self.error("a DFA's label is one letter; a DSA's may be a word")),
            (Kind::Nfa, [before @ .., last]) => {
                for &letter in before {
                    let between = self.new_state(None)?;
                    self.transition(source, &[letter], between)?;
                    source = between;
                }
                *last
            }
        };
        self.edges.push(Edge { source, label: last, target, place: self.place });
        self.options.limits.check_transitions(self.edges.len())
    }
}
