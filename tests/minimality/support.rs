//! Passing between the oracle's automata and the library's, and seeded random ones.

use std::collections::BTreeMap;
use std::time::Duration;

use dsamin::{Alphabet, Backend, Dfa, Dsa, Letter, Minimum, Options, State, minimize};

use crate::brute_force::{Model, Table};

/// Default options for each back end that is built in.
pub fn each_backend() -> impl Iterator<Item = Options> {
    let cadical = cfg!(feature = "cadical").then_some(Backend::Cadical);
    cadical.into_iter().chain([Backend::Varisat]).map(|backend| {
        let mut options = Options::default();
        options.backend = backend;
        options
    })
}

pub fn alphabet(letters: usize) -> Alphabet {
    Alphabet::new(('a'..='z').take(letters)).unwrap()
}

pub fn letters(word: &[usize]) -> Vec<Letter> {
    word.iter().map(|&letter| Letter::new(letter)).collect()
}

pub fn numbers(word: &[Letter]) -> Vec<usize> {
    word.iter().map(|letter| letter.index()).collect()
}

pub fn dfa(table: &Table) -> Dfa {
    dfa_over(alphabet(table.letters()), table)
}

pub fn dfa_over(alphabet: Alphabet, table: &Table) -> Dfa {
    let mut dfa = Dfa::new(alphabet, State::new(0), table.accepting.clone()).unwrap();
    for (source, row) in table.rows.iter().enumerate() {
        for (letter, &target) in row.iter().enumerate() {
            dfa.add_transition(State::new(source), Letter::new(letter), State::new(target)).unwrap();
        }
    }
    dfa
}

pub fn dsa(model: &Model) -> Dsa {
    let mut dsa = Dsa::new(alphabet(model.letters), State::new(0), model.accepting.clone()).unwrap();
    for (source, labels) in model.labels.iter().enumerate() {
        for (label, &target) in labels {
            dsa.add_transition(State::new(source), &letters(label), State::new(target)).unwrap();
        }
    }
    dsa
}

/// The reachable part, completed.
pub fn table(dfa: &Dfa) -> Table {
    let step = |state: &Option<State>, letter| dfa.target((*state)?, Letter::new(letter));
    Table::explore(dfa.alphabet().len(), Some(dfa.initial()), step, |state| state.is_some_and(|q| dfa.is_accepting(q)))
}

/// The initial state changes places with state 0.
pub fn model(dsa: &Dsa) -> Model {
    let mut order: Vec<State> = dsa.states().collect();
    order.swap(0, dsa.initial().index());
    let row = |&state| dsa.outgoing(state).map(|t| (numbers(t.label), order[t.target.index()].index())).collect();
    Model {
        letters: dsa.alphabet().len(),
        labels: order.iter().map(row).collect(),
        accepting: order.iter().map(|&state| dsa.is_accepting(state)).collect(),
    }
}

/// Checks by the oracle, not by the library's verifier, that the DSA has this language and its stated size.
pub fn assert_sound(found: &Minimum, language: &Table) {
    let model = model(&found.dsa);
    assert_eq!(model.language(), language.minimal(), "{model:?} is wrong for {language:?}");
    assert_eq!(model.size(), found.dsa.size(), "{model:?}");
}

/// The result of a search that must end with a proof.
pub fn proved(language: &Table, options: &Options) -> Minimum {
    // Each takes milliseconds; the limit only turns a search that never ends into a failure.
    let mut options = options.clone();
    options.time_limit = Some(Duration::from_secs(30));
    let case = || format!("{language:?} with {options:?} and without {:?}", options.disabled);
    let found = minimize(&dfa(language), &options).unwrap_or_else(|error| panic!("{error}: {}", case()));
    assert!(found.is_optimal(), "no proof for {}", case());
    assert_sound(&found, language);
    found
}

pub fn minimum(language: &Table) -> u64 {
    proved(language, &Options::default()).dsa.size()
}

/// Knuth's 64-bit linear congruential generator.
pub struct Seeded(pub u64);

impl Seeded {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// Uniform in `1..=most`.
    pub fn up_to(&mut self, most: usize) -> usize {
        1 + self.below(most)
    }

    pub fn permutation(&mut self, length: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..length).collect();
        (1..length).for_each(|last| order.swap(last, self.below(last + 1)));
        order
    }

    fn accepting(&mut self, states: usize) -> Vec<bool> {
        let sure = self.below(states);
        (0..states).map(|state| state == sure || self.below(5) == 0).collect()
    }

    pub fn table(&mut self, states: usize, letters: usize) -> Table {
        let rows = (0..states).map(|_| (0..letters).map(|_| self.below(states)).collect()).collect();
        Table { rows, accepting: self.accepting(states) }
    }

    /// Up to four states with up to three labels each. Many are not well-formed.
    pub fn model(&mut self, letters: usize) -> Model {
        let states = self.up_to(4);
        let mut labels = vec![BTreeMap::new(); states];
        for row in &mut labels {
            for _ in 0..self.up_to(3) {
                row.insert((0..self.up_to(4)).map(|_| self.below(letters)).collect(), self.below(states));
            }
        }
        Model { letters, labels, accepting: self.accepting(states) }
    }

    /// In turn the language of a DFA, of a DSA, and of either with some letters alike.
    pub fn languages(&mut self, count: usize) -> Vec<Table> {
        let language = |index: usize| {
            let (states, letters) = (2 + self.below(7), 2 + self.below(2));
            let plain =
                if index.is_multiple_of(2) { self.table(states, letters) } else { self.model(letters).language() };
            let copies: Vec<usize> = (0..letters).map(|_| if index % 4 < 2 { 1 } else { self.up_to(3) }).collect();
            with_copies(&plain, &copies)
        };
        (0..count).map(language).collect()
    }
}

/// Each letter replaced by that many that act alike.
pub fn with_copies(table: &Table, copies: &[usize]) -> Table {
    let widen = |row: &Vec<usize>| row.iter().zip(copies).flat_map(|(&target, &n)| vec![target; n]).collect();
    Table { rows: table.rows.iter().map(widen).collect(), accepting: table.accepting.clone() }
}
