//! The automaton as the page's script takes it: each label is a product of sets of letters.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::automata::{Automaton, Dsa, Letter, Symbol};
use crate::io::draw::graph::Graph;
use crate::io::draw::notation::Notation;
use crate::io::draw::products::factor;
use crate::io::draw::text::plain;

pub fn json(dsa: Dsa, hide_dead: bool) -> String {
    let automaton = Automaton::Dsa(dsa);
    let (graph, alphabet) = (Graph::new(&automaton, false), automaton.alphabet());
    let notation = Notation::new(alphabet, |_| true);
    let mut numbers: FxHashMap<Vec<Letter>, usize> = FxHashMap::default();
    let mut sets = Vec::new();
    let mut number = |letters: Vec<Letter>| {
        *numbers.entry(letters).or_insert_with_key(|letters| {
            sets.push(json!({"shown": notation.cell(letters), "ranges": ranges(letters)}));
            sets.len() - 1
        })
    };
    let mut states = Vec::new();
    for vertex in &graph.vertices {
        let mut labels = Vec::new();
        for (target, words) in graph.leaving(vertex.state) {
            for product in factor(&words, alphabet.len()) {
                labels.push(json!([target.index(), product.into_iter().map(&mut number).collect_vec()]));
            }
        }
        let name = notation.state_name(&vertex.name).lines.iter().map(|line| plain(line)).join("");
        states.push(json!({"name": name, "accepting": vertex.accepting, "labels": labels}));
    }
    let letter = |letter: Letter| match (alphabet.symbol(letter), notation.cell(&[letter])) {
        (Symbol::Single(name), shown) if *name == shown => json!(name),
        (Symbol::Single(name), shown) => json!({"name": name, "shown": shown}),
        // As strings, since JavaScript's numbers are too short.
        (Symbol::Class { prefix, first, last }, _) => {
            json!({"prefix": prefix, "first": first.to_string(), "last": last.to_string()})
        }
    };
    let letters: Vec<Value> = alphabet.letters().map(letter).collect();
    let parts: [(&str, Value); 5] = [
        ("letters", letters.into()),
        ("sets", sets.into()),
        ("states", states.into()),
        ("initial", graph.initial.index().into()),
        ("hideDead", hide_dead.into()),
    ];
    parts.into_iter().collect::<Value>().to_string()
}

/// The first and the last position of each run of consecutive letters.
fn ranges(letters: &[Letter]) -> Vec<[usize; 2]> {
    let runs = letters.chunk_by(|a, b| a.index() + 1 == b.index());
    runs.map(|run| [run[0].index(), run[run.len() - 1].index()]).collect()
}
