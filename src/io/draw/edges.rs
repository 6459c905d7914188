//! Either kind of automaton as a graph with at most one edge from a state to another.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::automata::{Automaton, Letter, State};

/// A state as a picture shows it.
pub struct Vertex<'a> {
    pub state: State,
    pub name: Cow<'a, str>,
    pub accepting: bool,
}

pub fn vertices(automaton: &Automaton) -> Vec<Vertex<'_>> {
    match automaton {
        Automaton::Dfa(dfa) => dfa
            .states()
            .map(|state| Vertex { state, name: dfa.name(state), accepting: dfa.is_accepting(state) })
            .collect(),
        Automaton::Dsa(dsa) => dsa
            .states()
            .map(|state| Vertex { state, name: dsa.name(state), accepting: dsa.is_accepting(state) })
            .collect(),
    }
}

pub fn initial(automaton: &Automaton) -> State {
    match automaton {
        Automaton::Dfa(dfa) => dfa.initial(),
        Automaton::Dsa(dsa) => dsa.initial(),
    }
}

/// The labels out of a state, by target, each list in lexicographic order.
pub fn leaving(automaton: &Automaton, source: State) -> BTreeMap<State, Vec<Vec<Letter>>> {
    let mut edges = BTreeMap::<_, Vec<_>>::new();
    match automaton {
        Automaton::Dfa(dfa) => {
            for letter in dfa.alphabet().letters() {
                if let Some(target) = dfa.target(source, letter) {
                    edges.entry(target).or_default().push(vec![letter]);
                }
            }
        }
        Automaton::Dsa(dsa) => {
            dsa.outgoing(source).for_each(|t| edges.entry(t.target).or_default().push(t.label.to_vec()))
        }
    }
    edges
}
