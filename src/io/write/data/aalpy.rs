//! DOT as automata learners read it: line by line, with one edge for each letter.

use std::io::Write;

use super::spelt::Spelt;
use crate::automata::Automaton;
use crate::base::error::Result;

pub(in crate::io::write) fn aalpy(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    // AALpy knows no escapes, and strips a label of its braces.
    let fits = |letter: &str| {
        let is_braced = letter.starts_with('{') && letter.ends_with('}');
        let has_escape = letter.contains(['"', '\\']) || letter.contains('&') && letter.contains(';');
        let is_padded = letter.chars().nth(1).is_some() && letter.trim() != letter;
        !(letter.is_empty()
            || is_braced
            || has_escape
            || is_padded
            || letter.contains(char::is_control)
            || letter.contains("__start0"))
    };
    let spelt = Spelt::new(automaton, "AALpy's DOT", &|letter| fits(letter).then(|| letter.to_owned()))?;
    // It takes its alphabet from the edges, and wants every transition.
    let (dfa, sink) = (spelt.dfa, spelt.dfa.state_count());
    writeln!(out, "digraph dfa {{")?;
    for state in dfa.states() {
        let shape = if dfa.is_accepting(state) { "doublecircle" } else { "circle" };
        writeln!(out, "s{0} [label=\"s{0}\", shape={shape}];", state.index())?;
    }
    if !dfa.is_complete() {
        writeln!(out, "s{sink} [label=\"s{sink}\", shape=circle];")?;
        spelt.letters().try_for_each(|letter| writeln!(out, "s{sink} -> s{sink} [label=\"{letter}\"];"))?;
    }
    for source in dfa.states() {
        for (letter, target) in spelt.row(source) {
            writeln!(
                out,
                "s{} -> s{} [label=\"{letter}\"];",
                source.index(),
                target.map_or(sink, |state| state.index())
            )?;
        }
    }
    writeln!(out, "__start0 [label=\"\", shape=none];\n__start0 -> s{} [label=\"\"];", dfa.initial().index())?;
    Ok(writeln!(out, "}}")?)
}
