//! `dsamin derive --dga`.

use dsamin::dga::{Dga, fewest_states, keeping};
use dsamin::{Dfa, Limits, Result, State};
use serde_json::{Value, json};

use super::steps::letter_names;
use crate::cli::common::{Exit, SearchArgs, counted, print, print_json, printable, status};

/// With no `kept` states, searches for the fewest.
pub fn run(dfa: &Dfa, kept: &[State], search: &SearchArgs, as_json: bool, limits: &Limits) -> Result<Exit> {
    let (dga, proved) = if kept.is_empty() {
        let found = search.run(limits, |options| fewest_states(dfa, options))?;
        (found.to_dga(limits)?, Some(found.proved))
    } else {
        (keeping(dfa, kept, limits)?, None)
    };
    if as_json {
        let (states, size) = (dga.state_count(), dga.size());
        print_json(&json!({"status": proved.map(status), "states": states, "size": size, "dga": to_json(&dga)}))?;
    } else {
        let verdict = match proved {
            Some(true) => ", proved the fewest states",
            Some(false) => ", not proved the fewest states",
            None => "",
        };
        let lines: String = dga.to_string().lines().map(|line| printable(line) + "\n").collect();
        print(format!(
            "# a DGA of size {} with {}{verdict}\n{lines}",
            dga.size(),
            counted(dga.state_count(), "state")
        ))?;
    }
    Ok(Exit::proved(proved != Some(false)))
}

fn to_json(dga: &Dga) -> Value {
    let (alphabet, states) = (dga.alphabet(), || (0..dga.state_count()).map(State::new));
    let edges =
        dga.transitions().map(|t| json!([dga.name(t.source), letter_names(alphabet, t.label), dga.name(t.target)]));
    json!({
        "kind": "dga",
        "alphabet": letter_names(alphabet, &alphabet.letters().collect::<Vec<_>>()),
        "states": states().map(|state| dga.name(state)).collect::<Vec<_>>(),
        "initial": dga.name(dga.initial()),
        "accepting": states().filter(|&state| dga.is_accepting(state)).map(|state| dga.name(state)).collect::<Vec<_>>(),
        "transitions": edges.collect::<Vec<_>>(),
    })
}
