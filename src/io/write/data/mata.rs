//! Mata's `@NFA-explicit`.

use std::io::Write;

use super::spelt::Spelt;
use crate::automata::Automaton;
use crate::base::error::Result;

pub(in crate::io::write) fn mata(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    let spelt = Spelt::new(automaton, "Mata", token)?;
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

fn token(letter: &str) -> Option<String> {
    if is_plain(letter) {
        return Some(letter.to_owned());
    }
    let quoted = format!("\"{}\"", letter.replace('\\', "\\\\").replace('"', "\\\""));
    (!letter.contains(['\n', '\r', '\0'])).then_some(quoted)
}
