//! What DFAs and DSAs have in common, for the text format, which holds both.

use std::borrow::Cow;

use crate::automata::{Automaton, Letter, State};

pub(super) struct View<'a> {
    automaton: &'a Automaton,
    /// Every letter, to lend a DFA's labels from.
    letters: Vec<Letter>,
    pub kind: &'static str,
    pub names: Vec<Cow<'a, str>>,
    pub initial: State,
    pub accepting: Vec<State>,
}

impl<'a> View<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        macro_rules! view {
            ($kind:literal, $inner:ident) => {
                Self {
                    automaton,
                    letters: $inner.alphabet().letters().collect(),
                    kind: $kind,
                    names: $inner.states().map(|state| $inner.name(state)).collect(),
                    initial: $inner.initial(),
                    accepting: $inner.states().filter(|&state| $inner.is_accepting(state)).collect(),
                }
            };
        }
        match automaton {
            Automaton::Dfa(dfa) => view!("dfa", dfa),
            Automaton::Dsa(dsa) => view!("dsa", dsa),
        }
    }

    pub fn states(&self) -> impl Iterator<Item = State> + use<> {
        (0..self.names.len()).map(State::new)
    }

    /// The labels of a state, with their targets.
    pub fn outgoing(&self, source: State) -> Vec<(&[Letter], State)> {
        match self.automaton {
            Automaton::Dfa(dfa) => {
                self.letters.chunks(1).filter_map(|a| Some((a, dfa.target(source, a[0])?))).collect()
            }
            Automaton::Dsa(dsa) => {
                dsa.outgoing(source).map(|transition| (transition.label, transition.target)).collect()
            }
        }
    }
}
