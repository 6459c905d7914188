//! This crate's JSON.

use std::io::Write;

use itertools::Itertools;
use serde_json::{Value, json};

use super::view::View;
use crate::automata::{Automaton, Letter, State, Symbol};
use crate::base::error::Result;

/// An automaton as a JSON object, which reads back by itself or under the key `dsa` or `dfa`.
pub fn to_json(automaton: &Automaton) -> Value {
    let view = View::new(automaton);
    let mut object = heading(automaton, &view);
    object["transitions"] = transitions(automaton, &view).collect();
    object
}

/// One transition a line, without holding them all.
pub(in crate::io::write) fn json(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    let view = View::new(automaton);
    writeln!(out, "{{")?;
    for (key, value) in heading(automaton, &view).as_object().into_iter().flatten() {
        writeln!(out, "  \"{key}\": {},", spaced(value))?;
    }
    write!(out, "  \"transitions\": [")?;
    let mut separator = "";
    for transition in transitions(automaton, &view) {
        write!(out, "{separator}\n    {}", spaced(&transition))?;
        separator = ",";
    }
    Ok(writeln!(out, "{}]\n}}", if separator.is_empty() { "" } else { "\n  " })?)
}

fn spaced(value: &Value) -> String {
    match value {
        Value::Array(items) => format!("[{}]", items.iter().map(spaced).join(", ")),
        _ => value.to_string(),
    }
}

fn heading(automaton: &Automaton, view: &View) -> Value {
    let name = |state: &State| &view.names[state.index()];
    json!({
        "kind": view.kind,
        "alphabet": automaton.alphabet().letters().map(|letter| symbol(automaton, letter)).collect::<Value>(),
        "states": view.names,
        "initial": name(&view.initial),
        "accepting": view.accepting.iter().map(name).collect_vec(),
    })
}

fn transitions<'a>(automaton: &'a Automaton, view: &'a View) -> impl Iterator<Item = Value> + 'a {
    view.states().flat_map(move |source| {
        view.outgoing(source).into_iter().map(move |(word, target)| {
            let label = match automaton {
                Automaton::Dfa(_) => symbol(automaton, word[0]),
                Automaton::Dsa(_) => word.iter().map(|&letter| symbol(automaton, letter)).collect(),
            };
            Value::Array(vec![json!(view.names[source.index()]), label, json!(view.names[target.index()])])
        })
    })
}

fn symbol(automaton: &Automaton, letter: Letter) -> Value {
    match automaton.alphabet().symbol(letter) {
        Symbol::Single(name) => json!(name),
        Symbol::Class { prefix, first, last } => json!({"prefix": prefix, "first": first, "last": last}),
    }
}
