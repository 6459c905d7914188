//! Either kind of automaton as a graph with at most one edge from a state to another.

use std::borrow::Cow;
use std::collections::BTreeMap;

use itertools::{Either, Itertools};

use crate::automata::{Alphabet, Automaton, Letter, State};

/// A state as a picture shows it.
pub struct Vertex<'a> {
    pub state: State,
    pub name: Cow<'a, str>,
    pub accepting: bool,
    /// Left out of the picture, with the edges into it.
    pub hidden: bool,
}

pub struct Graph<'a> {
    automaton: &'a Automaton,
    /// One for each state, in order.
    pub vertices: Vec<Vertex<'a>>,
    pub initial: State,
}

impl<'a> Graph<'a> {
    pub fn new(automaton: &'a Automaton, hide_dead: bool) -> Self {
        let vertex = |state, name, accepting| Vertex { state, name, accepting, hidden: false };
        let (vertices, initial) = match automaton {
            Automaton::Dfa(dfa) => {
                (dfa.states().map(|q| vertex(q, dfa.name(q), dfa.is_accepting(q))).collect(), dfa.initial())
            }
            Automaton::Dsa(dsa) => {
                (dsa.states().map(|q| vertex(q, dsa.name(q), dsa.is_accepting(q))).collect(), dsa.initial())
            }
        };
        let mut graph = Self { automaton, vertices, initial };
        if hide_dead {
            let live = graph.live_states();
            // Of the empty language nothing would be left.
            if live[initial.index()] {
                graph.vertices.iter_mut().zip(live).for_each(|(vertex, live)| vertex.hidden = !live);
            }
        }
        graph
    }

    pub fn alphabet(&self) -> &'a Alphabet {
        self.automaton.alphabet()
    }

    pub fn is_dfa(&self) -> bool {
        matches!(self.automaton, Automaton::Dfa(_))
    }

    pub fn is_hidden(&self, state: State) -> bool {
        self.vertices[state.index()].hidden
    }

    /// The states that have an edge from `source`.
    pub fn targets(&self, source: State) -> impl Iterator<Item = State> {
        let targets = match self.automaton {
            Automaton::Dfa(dfa) => Either::Left(dfa.alphabet().letters().filter_map(move |a| dfa.target(source, a))),
            Automaton::Dsa(dsa) => Either::Right(dsa.outgoing(source).map(|transition| transition.target)),
        };
        targets.dedup().unique()
    }

    /// The labels out of a state, by target, each list in lexicographic order.
    pub fn leaving(&self, source: State) -> BTreeMap<State, Vec<Vec<Letter>>> {
        let mut edges = BTreeMap::<_, Vec<_>>::new();
        match self.automaton {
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

    /// For each state, whether edges lead from it to an accepting one.
    fn live_states(&self) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.vertices.len()];
        for source in self.vertices.iter().map(|vertex| vertex.state) {
            self.targets(source).for_each(|target| sources[target.index()].push(source.index()));
        }
        let mut live = self.vertices.iter().map(|vertex| vertex.accepting).collect_vec();
        let mut pending = live.iter().positions(|&is_live| is_live).collect_vec();
        while let Some(state) = pending.pop() {
            pending.extend(sources[state].iter().filter(|&&source| !std::mem::replace(&mut live[source], true)));
        }
        live
    }
}
