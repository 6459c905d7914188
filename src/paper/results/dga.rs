//! A generalized automaton.

use serde_json::{Value, json};

use crate::automata::State;
use crate::base::message::counted;
use crate::paper::dga::Dga;
use crate::solve::results::Report;

impl Report {
    /// A DGA, and whether it is proved to have the fewest states, if that was searched for.
    /// The DGA itself is under the key `dga`, and not in the lines.
    pub fn of_dga(dga: &Dga, is_proved: Option<bool>) -> Self {
        let (states, size) = (dga.state_count(), dga.size());
        let verdict = match is_proved {
            Some(true) => ", proved the fewest states",
            Some(false) => ", not proved the fewest states",
            None => "",
        };
        Self::default()
            .line(format!("a DGA of size {size} with {}{verdict}", counted(states as u64, "state")))
            .key("status", is_proved.map(Self::status))
            .key("states", states)
            .key("size", size)
            .key("dga", to_json(dga))
    }
}

fn to_json(dga: &Dga) -> Value {
    let (alphabet, states) = (dga.alphabet(), || (0..dga.state_count()).map(State::new));
    let edges =
        dga.transitions().map(|t| json!([dga.name(t.source), alphabet.symbol_names(t.label), dga.name(t.target)]));
    let mut object = json!({
        "kind": "dga",
        "alphabet": alphabet.symbol_names(&alphabet.letters().collect::<Vec<_>>()),
        "states": states().map(|state| dga.name(state)).collect::<Vec<_>>(),
        "initial": dga.name(dga.initial()),
        "accepting": states().filter(|&state| dga.is_accepting(state)).map(|state| dga.name(state)).collect::<Vec<_>>(),
    });
    // The macro would copy them.
    object["transitions"] = edges.collect();
    object
}
