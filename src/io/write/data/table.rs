//! A table with states down and letters across, as CSV or TSV.

use std::io::Write;

use super::spelt::Spelt;
use crate::automata::Automaton;
use crate::base::error::{Error, Result};
use crate::io::read::table::is_plain_name;

pub(in crate::io::write) fn table(automaton: &Automaton, separator: char, out: &mut dyn Write) -> Result<()> {
    // As a JSON string, no name is taken for a mark or a list, nor by a spreadsheet for a formula.
    let literal =
        |name: &str| if is_plain_name(name) { name.to_owned() } else { serde_json::Value::from(name).to_string() };
    let field = |text: String| {
        if text.contains([',', ';', '|', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
    };
    let spelt = Spelt::new(automaton, "a table", &|letter| Some(field(literal(letter))))?;
    let dfa = spelt.dfa;
    if dfa.alphabet().is_empty() {
        return Err(Error::input("a table needs at least one letter; use text or JSON"));
    }
    let names: Vec<String> = dfa.states().map(|state| field(literal(&dfa.name(state)))).collect();
    write!(out, "state")?;
    spelt.letters().try_for_each(|letter| write!(out, "{separator}{letter}"))?;
    for state in dfa.states() {
        let (arrow, star) =
            (if state == dfa.initial() { "->" } else { "" }, if dfa.is_accepting(state) { "*" } else { "" });
        write!(out, "\n{}", field(format!("{arrow}{star}{}", literal(&dfa.name(state)))))?;
        for (_, target) in spelt.row(state) {
            write!(out, "{separator}{}", target.map_or("-", |target| &names[target.index()]))?;
        }
    }
    Ok(writeln!(out)?)
}
