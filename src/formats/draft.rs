//! An automaton as a reader finds it, piece by piece, with the place of each piece.
//!
//! Readers only parse. Unknown names, clashing transitions, determinisation and the limits are
//! dealt with here, alike for every format.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Input, InputFormat, ReadOptions};
use crate::automata::{Alphabet, Automaton, Dfa, Dsa, Letter, Nfa, State, Symbol};
use crate::error::{Error, Result};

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
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Label(u32);

const EMPTY_WORD: Label = Label(u32::MAX);

/// Where `part`, a slice of `text`, starts.
pub(super) fn offset_in(text: &str, part: &str) -> usize {
    (part.as_ptr() as usize).wrapping_sub(text.as_ptr() as usize).min(text.len())
}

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
    notes: Vec<String>,
    /// A state inside a transition that reads a word has no name.
    states: Vec<Mention<Option<Cow<'a, str>>>>,
    state_numbers: FxHashMap<Cow<'a, str>, State>,
    accepting: Vec<bool>,
    symbols: Vec<Mention<Option<Symbol>>>,
    letter_numbers: FxHashMap<Cow<'a, str>, Label>,
    class_numbers: FxHashMap<Symbol, Label>,
    edges: Vec<Edge>,
    words: Vec<Box<[Label]>>,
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
            state_numbers: FxHashMap::default(),
            accepting: Vec::new(),
            symbols: Vec::new(),
            letter_numbers: FxHashMap::default(),
            class_numbers: FxHashMap::default(),
            edges: Vec::new(),
            words: Vec::new(),
        }
    }

    /// Makes `part`, a slice of the text, the place of whatever comes next. Any other string changes nothing.
    pub fn at(&mut self, part: &str) -> &mut Self {
        if self.text.as_bytes().as_ptr_range().contains(&part.as_ptr()) || part.is_empty() {
            self.place = u32::try_from(offset_in(self.text, part)).unwrap_or(u32::MAX);
        }
        self
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        self.locate(Error::input(cause))
    }

    pub fn locate(&self, error: Error) -> Error {
        self.placed(error, self.place)
    }

    fn placed(&self, error: Error, place: u32) -> Error {
        error.at(self.text, place as usize)
    }

    pub fn note(&mut self, note: impl Into<String>) {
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
        self.state_numbers.get(name).copied()
    }

    fn new_state(&mut self, name: Option<Cow<'a, str>>) -> Result<State> {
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

    /// Checks the whole and builds the automaton.
    pub fn finish(mut self, format: InputFormat) -> Result<Input> {
        self.check_states()?;
        let (alphabet, pieces) = self.alphabet()?;
        let automaton = match self.kind {
            Kind::Dsa => self.dsa(alphabet, &pieces)?.into(),
            Kind::Dfa | Kind::Nfa => match self.dfa(&alphabet, &pieces)? {
                Some(dfa) => dfa.into(),
                None => Automaton::Dfa(self.nfa(pieces).determinize(&alphabet, &self.options.limits)?),
            },
        };
        Ok(Input { automaton, format, notes: self.notes })
    }

    fn check_states(&mut self) -> Result<()> {
        if let Some(state) = self.states.iter().find(|state| self.closed_states && !state.declared) {
            let cause = format!("unknown state {:?}", state.item.as_deref().unwrap_or(""));
            return Err(self.placed(Error::input(cause), state.place));
        }
        if let Some(name) = &self.options.initial {
            let unknown = || Error::input(format!("--initial names {name:?}, but there is no such state"));
            self.initial = vec![self.find_state(name).ok_or_else(unknown)?];
        }
        self.initial.sort_unstable();
        self.initial.dedup();
        match self.initial.len() {
            0 => Err(Error::input("no initial state is marked; name one with --initial")),
            2.. if self.kind != Kind::Nfa => {
                Err(Error::input("more than one initial state: only an NFA may have that"))
            }
            _ => Ok(()),
        }
    }

    /// Notes an initial or accepting state that only its own mention brought into being.
    pub fn note_stray_states(&mut self) {
        if self.closed_states || self.edges.is_empty() {
            return;
        }
        let mut touched = vec![false; self.states.len()];
        self.edges.iter().flat_map(|edge| [edge.source, edge.target]).for_each(|state| touched[state.index()] = true);
        if let Some(stray) = touched.iter().position(|&touched| !touched) {
            self.note(format!("the state {:?} is in no transition: is it misspelt?", self.name(State::new(stray))));
        }
    }

    /// The alphabet, and the letters that each label stands for. Undeclared letters are sorted, so
    /// that the order of a file's lines does not show in the result.
    fn alphabet(&self) -> Result<(Alphabet, Vec<Vec<Letter>>)> {
        let symbols = |declared| {
            self.symbols.iter().filter(move |symbol| symbol.declared == declared).filter_map(|s| s.item.as_ref())
        };
        let extra = self.options.extra_letters.iter().unique().filter(|name| !self.has_letter(name));
        let extra: Vec<Symbol> = extra.cloned().map(Symbol::Single).collect();
        let used = symbols(false).sorted_by_key(|symbol| natural_order(symbol));
        let all = symbols(true).chain(used).chain(&extra);
        let alphabet =
            if self.class_numbers.is_empty() { Alphabet::from_symbols(all.cloned()) } else { Alphabet::covering(all) }?;
        let (mut pieces, mut total) = (Vec::new(), 0);
        for symbol in &self.symbols {
            let letters = symbol.item.as_ref().map_or(Vec::new(), |symbol| alphabet.pieces_of(symbol));
            total += letters.len();
            self.options.limits.check_letters(total)?;
            pieces.push(letters);
        }
        if self.closed_alphabet {
            let mut declared = vec![false; alphabet.len()];
            let labels = || self.symbols.iter().zip(&pieces);
            labels()
                .filter(|(symbol, _)| symbol.declared)
                .flat_map(|(_, set)| set)
                .for_each(|a| declared[a.index()] = true);
            for (symbol, set) in labels() {
                if let Some(&letter) = set.iter().find(|letter| !declared[letter.index()]) {
                    let cause = format!("unknown letter {:?}: not in the alphabet", alphabet.symbol(letter).example());
                    return Err(self.placed(Error::input(cause), symbol.place));
                }
            }
        }
        Ok((alphabet, pieces))
    }

    fn has_letter(&self, name: &str) -> bool {
        self.find_letter(name).is_some_and(|label| self.symbols[label.0 as usize].item.is_some())
    }

    fn names(&self) -> Vec<String> {
        let unnamed = |number: usize| {
            let mut name = format!("·{number}");
            while self.find_state(&name).is_some() {
                name.push('\'');
            }
            name
        };
        (0..)
            .zip(&self.states)
            .map(|(i, state)| state.item.as_deref().map_or_else(|| unnamed(i), str::to_owned))
            .collect()
    }

    /// The DFA as written, or `None` for an NFA that is not one.
    fn dfa(&self, alphabet: &Alphabet, pieces: &[Vec<Letter>]) -> Result<Option<Dfa>> {
        if self.initial.len() > 1 || self.edges.iter().any(|edge| edge.label == EMPTY_WORD) {
            return Ok(None);
        }
        self.options.limits.check_table(self.states.len(), alphabet.len())?;
        let mut dfa = Dfa::new(alphabet.clone(), self.initial[0], self.accepting.clone())?.with_names(self.names())?;
        let mut steps = 0;
        for edge in &self.edges {
            let letters = &pieces[edge.label.0 as usize];
            steps += letters.len() - 1;
            self.options.limits.check_transitions(steps / 4)?;
            match letters.iter().try_for_each(|&letter| dfa.add_transition(edge.source, letter, edge.target)) {
                Ok(()) => {}
                Err(_) if self.kind == Kind::Nfa => return Ok(None),
                Err(clash) => return Err(self.placed(clash, edge.place)),
            }
        }
        Ok(Some(dfa))
    }

    fn nfa(&mut self, labels: Vec<Vec<Letter>>) -> Nfa {
        let mut nfa = Nfa { accepting: self.accepting.clone(), labels, ..Nfa::default() };
        nfa.initial = self.initial.iter().map(|state| state.0).collect();
        for Edge { source, label, target, .. } in std::mem::take(&mut self.edges) {
            match label {
                EMPTY_WORD => nfa.empty_moves.push((source.0, target.0)),
                Label(label) => nfa.moves.push((source.0, label, target.0)),
            }
        }
        nfa
    }

    fn dsa(&self, alphabet: Alphabet, pieces: &[Vec<Letter>]) -> Result<Dsa> {
        let mut dsa = Dsa::new(alphabet, self.initial[0], self.accepting.clone())?.with_names(self.names())?;
        let mut spelt = 0usize;
        for (edge, word) in self.edges.iter().zip(&self.words) {
            let choices = word.iter().map(|label| pieces[label.0 as usize].iter().copied());
            let mut add = |word: Vec<Letter>| {
                dsa.add_transition(edge.source, &word, edge.target).map_err(|clash| self.placed(clash, edge.place))
            };
            match choices.clone().fold(1, |count: usize, letters| count.saturating_mul(letters.len())) {
                1 => add(choices.flatten().collect())?,
                count => {
                    spelt = spelt.saturating_add(count.saturating_mul(word.len() + 8));
                    self.options.limits.check_transitions(spelt)?;
                    choices.multi_cartesian_product().try_for_each(add)?;
                }
            }
        }
        Ok(dsa)
    }
}

/// Numbers by value, before other letters.
fn natural_order(symbol: &Symbol) -> (bool, i64, &str) {
    let name = match symbol {
        Symbol::Single(name) => name,
        Symbol::Class { prefix, .. } => prefix,
    };
    let number = name.parse().ok();
    (number.is_none(), number.unwrap_or(0), name)
}
