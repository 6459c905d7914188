//! JFLAP 7's `.jff`.

use std::io::Write;

use super::spelt::Spelt;
use crate::automata::{Automaton, Symbol};
use crate::base::error::Result;

/// Pixels between states on the grid.
const SPACING: usize = 140;

pub(in crate::io::write) fn jflap(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    // JFLAP reads a label as a word of characters, and `[` as the start of a range.
    let letter = |name: &str| escape(if name == "[" { "[[-[]" } else { name }).filter(|_| name.chars().count() == 1);
    let spelt = Spelt::new(automaton, "JFLAP", &letter)?;
    let dfa = spelt.dfa;
    writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>")?;
    // JFLAP has no alphabet, and passes over processing instructions.
    let mut codes = dfa.alphabet().letters().flat_map(|letter| characters(dfa.alphabet().symbol(letter)));
    write!(out, "\t<?dsamin-alphabet")?;
    codes.try_for_each(|c| write!(out, " U+{:04X}", u32::from(c)))?;
    writeln!(out, "?>\n\t<automaton>")?;
    let columns = dfa.state_count().isqrt() + 1;
    for state in dfa.states() {
        let id = state.index();
        let name = escape(&dfa.name(state)).unwrap_or_else(|| format!("q{id}"));
        // Every other column sits lower, so that edges along a row miss the states between.
        let (x, y) = (80 + id % columns * SPACING, 80 + id / columns * SPACING + id % columns % 2 * SPACING / 3);
        writeln!(out, "\t\t<state id=\"{id}\" name=\"{name}\">\n\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>")?;
        if state == dfa.initial() {
            writeln!(out, "\t\t\t<initial/>")?;
        }
        if dfa.is_accepting(state) {
            writeln!(out, "\t\t\t<final/>")?;
        }
        writeln!(out, "\t\t</state>")?;
    }
    for source in dfa.states() {
        for (letter, target) in spelt.outgoing(source) {
            writeln!(
                out,
                "\t\t<transition>\n\t\t\t<from>{}</from>\n\t\t\t<to>{}</to>",
                source.index(),
                target.index()
            )?;
            writeln!(out, "\t\t\t<read>{letter}</read>\n\t\t</transition>")?;
        }
    }
    Ok(writeln!(out, "\t</automaton>\n</structure>")?)
}

/// The letters of a symbol, each known to be one character.
fn characters(symbol: &Symbol) -> impl Iterator<Item = char> + use<> {
    let first = symbol.example().chars().next().unwrap_or_default();
    (first..=char::MAX).take(symbol.weight() as usize)
}

/// `None` for a control character, which XML cannot hold.
fn escape(text: &str) -> Option<String> {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' => Some(format!("&#{};", u32::from(c))),
        '\0'..'\u{20}' | '\u{fffe}' | '\u{ffff}' => None,
        _ => Some(c.to_string()),
    };
    text.chars().map(escape).collect()
}
