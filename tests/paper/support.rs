//! Seeded inputs and small conveniences.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use dsamin::formats::{ReadOptions, read_bytes, read_file};
use dsamin::{Alphabet, Automaton, Dfa, Dsa, Letter, Limits, State, distinguish};
use itertools::Itertools;

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn canonical_of(path: &Path) -> Dfa {
    read_file(path, &ReadOptions::default()).unwrap().automaton.to_dfa(&Limits::default()).unwrap().canonical()
}

pub fn automaton(json: &str) -> Automaton {
    read_bytes(json.as_bytes(), &ReadOptions::default()).unwrap().automaton
}

/// The rows of a file of tab-separated values, without its heading.
pub fn rows(path: &Path) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

pub fn equivalent(left: impl Into<Automaton>, right: impl Into<Automaton>) -> bool {
    distinguish(&left.into(), &right.into(), &Limits::default()).unwrap().is_none()
}

/// Transitions, with states by name.
pub type Transitions = BTreeSet<(String, Vec<Letter>, String)>;

pub fn transitions(dsa: &Dsa) -> Transitions {
    dsa.transitions().map(|t| (dsa.name(t.source).into(), t.label.to_vec(), dsa.name(t.target).into())).collect()
}

pub fn named(dfa: &Dfa, names: &[&str]) -> Vec<State> {
    names.iter().map(|&name| dfa.states().find(|&state| dfa.name(state) == name).unwrap()).collect()
}

/// Every set of states that holds the initial and the accepting ones.
pub fn candidate_sets(dfa: &Dfa) -> impl Iterator<Item = Vec<State>> {
    let (forced, free): (Vec<_>, Vec<_>) = dfa.states().partition(|&q| q == dfa.initial() || dfa.is_accepting(q));
    free.into_iter().powerset().map(move |extra| forced.iter().copied().chain(extra).sorted().collect())
}

pub struct Seeded(pub u64);

impl Seeded {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn alphabet(&mut self) -> Alphabet {
        Alphabet::new(('a'..='c').take([1, 2, 2, 2, 3, 3][self.below(6)])).unwrap()
    }

    /// A complete DFA, often with equivalent or unreachable states and with letters that act alike.
    pub fn dfa(&mut self, most_states: usize) -> Dfa {
        let (states, alphabet) = (1 + self.below(most_states), self.alphabet());
        let accepting = (0..states).map(|_| self.below(5) == 0).collect();
        let mut dfa = Dfa::new(alphabet.clone(), State::new(0), accepting).unwrap();
        let twins = self.below(2) == 0;
        // Rows that are mostly those of an earlier state make suffixes worth tracking.
        let mut rows: Vec<Vec<usize>> = Vec::new();
        for state in 0..states {
            let model = self.below(state.max(1));
            let mut target = |letter: usize| match rows.get(model) {
                Some(row) if self.below(2) == 0 => row[letter],
                _ if self.below(2) == 0 => (state + 1) % states,
                _ => self.below(states),
            };
            let mut row: Vec<usize> = (0..alphabet.len()).map(&mut target).collect();
            if twins && row.len() == 3 {
                row[2] = row[1];
            }
            for (letter, &target) in alphabet.letters().zip(&row) {
                dfa.add_transition(State::new(state), letter, State::new(target)).unwrap();
            }
            rows.push(row);
        }
        dfa
    }

    pub fn dsa(&mut self) -> Dsa {
        let (states, alphabet) = (1 + self.below(3), self.alphabet());
        let accepting = (0..states).map(|_| self.below(3) == 0).collect();
        let mut dsa = Dsa::new(alphabet.clone(), State::new(0), accepting).unwrap();
        for source in dsa.states() {
            for _ in 0..self.below(4) {
                let label: Vec<_> = (0..=self.below(3)).map(|_| Letter::new(self.below(alphabet.len()))).collect();
                if dsa.outgoing(source).all(|t| t.label != label) {
                    dsa.add_transition(source, &label, State::new(self.below(states))).unwrap();
                }
            }
        }
        dsa
    }
}
