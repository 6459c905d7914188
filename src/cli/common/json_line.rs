//! A JSON object that ends in an automaton, on one line.
//!
//! A tree of values for each transition would cost a batch of easy files as much as its searches.
//! So a DSA's transitions are pieced together from its letters and states, each rendered once.

use dsamin::output::to_json;
use dsamin::{Automaton, Dsa, Result};
use serde_json::{Map, Value};

pub(super) fn json_line(mut keys: Map<String, Value>, automaton: Option<&(&str, Automaton)>) -> Result<String> {
    let Some((key, Automaton::Dsa(dsa))) = automaton else {
        keys.extend(automaton.map(|(key, automaton)| ((*key).to_owned(), to_json(automaton))));
        return Ok(format!("{}\n", Value::from(keys)));
    };
    let outline = to_json(&without_transitions(dsa)?.into());
    let rendered = |key| outline[key].as_array().into_iter().flatten().map(Value::to_string).collect::<Vec<_>>();
    let (letters, states) = (rendered("alphabet"), rendered("states"));
    keys.shift_remove(*key);
    keys.insert((*key).to_owned(), outline);

    // The empty list of transitions comes last.
    const END: &str = "]}}";
    let mut line = Value::from(keys).to_string();
    line.truncate(line.len() - END.len());
    let mut before = "[";
    for transition in dsa.transitions() {
        line.extend([before, &states[transition.source.index()]]);
        let mut gap = ",[";
        for letter in transition.label {
            line.extend([gap, &letters[letter.index()]]);
            gap = ",";
        }
        line.extend(["],", &states[transition.target.index()], "]"]);
        before = ",[";
    }
    line.extend([END, "\n"]);
    Ok(line)
}

fn without_transitions(dsa: &Dsa) -> Result<Dsa> {
    let accepting = dsa.states().map(|state| dsa.is_accepting(state)).collect();
    let names = dsa.states().map(|state| dsa.name(state).into_owned()).collect();
    Dsa::new(dsa.alphabet().clone(), dsa.initial(), accepting)?.with_names(names)
}
