//! Mata's `@NFA-explicit`.

use std::io::Write;

use super::spelt::Spelt;
use crate::automata::Automaton;
use crate::base::error::Result;

/// Mata's `parse_from_mata` takes only numbers for letters. With `numbered`, comments say which is which.
pub(in crate::io::write) fn mata(automaton: &Automaton, numbered: bool, out: &mut dyn Write) -> Result<()> {
    let as_json = |letter: &str| Some(serde_json::Value::from(letter).to_string());
    let mut spelt = Spelt::new(automaton, "Mata", &|letter| if numbered { as_json(letter) } else { token(letter) })?;
    if numbered {
        spelt.letters().enumerate().try_for_each(|(number, letter)| writeln!(out, "# {number} is {letter}"))?;
        spelt.number_letters();
    }
    let dfa = spelt.dfa;
    let given: Option<Vec<String>> =
        dfa.states().map(|q| Some(dfa.name(q).into_owned()).filter(|name| is_plain(name))).collect();
    let names = given.unwrap_or_else(|| dfa.states().map(|state| format!("q{}", state.index())).collect());
    write!(out, "@NFA-explicit\n%Alphabet-enum")?;
    spelt.letters().try_for_each(|letter| write!(out, " {letter}"))?;
    write!(out, "\n%States-enum")?;
    names.iter().try_for_each(|name| write!(out, " {name}"))?;
    write!(out, "\n%Initial {}\n%Final", names[dfa.initial().index()])?;
    dfa.states().filter(|&q| dfa.is_accepting(q)).try_for_each(|q| write!(out, " {}", names[q.index()]))?;
    writeln!(out)?;
    for source in dfa.states() {
        for (letter, target) in spelt.outgoing(source) {
            writeln!(out, "{} {letter} {}", names[source.index()], names[target.index()])?;
        }
    }
    Ok(())
}

fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_') && name != "true" && name != "false"
}

/// Whether Mata would split a letter, or take it for an operator, a key or a comment.
pub(in crate::io::write) fn mata_needs_quotes(letter: &str) -> bool {
    let is_special = |c: char| c.is_whitespace() || c.is_control() || "\"#%@()&|!".contains(c);
    letter.is_empty()
        || letter.contains(is_special)
        || letter.ends_with('\\')
        || ["\\true", "\\false"].contains(&letter)
}

fn token(letter: &str) -> Option<String> {
    if !mata_needs_quotes(letter) {
        return Some(letter.to_owned());
    }
    let quoted = format!("\"{}\"", letter.replace('\\', "\\\\").replace('"', "\\\""));
    (!letter.contains(['\n', '\r', '\0'])).then_some(quoted)
}
