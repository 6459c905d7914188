//! What other programs will make of a file that this crate reads back rightly.

use super::OutputFormat;
use super::data::mata_needs_quotes;
use crate::automata::Automaton;
use crate::base::message::{Message, Setting, message};

const TO: Setting = Setting::new("to", "OutputFormat");

/// Notes on letters that the format's own program will read as others. Show them to the user.
pub fn caveats(automaton: &Automaton, format: OutputFormat) -> Vec<Message> {
    let alphabet = automaton.alphabet();
    let find =
        |changes: fn(&str) -> bool| alphabet.letters().map(|a| alphabet.symbol(a).example()).find(|name| changes(name));
    let note = match format {
        OutputFormat::Att => find(|letter| letter.contains([' ', '\t'])).map(|letter| {
            let text = format!(
                "the letter {letter:?} is written with HFST's escape, which foma keeps as a name; for foma use "
            );
            message![text, TO.to(OutputFormat::Foma)]
        }),
        OutputFormat::Mata => find(mata_needs_quotes).map(|letter| {
            let text = format!("the letter {letter:?} needs quotes, which Mata keeps as part of it; for numbers use ");
            message![text, TO.to(OutputFormat::MataNumbers)]
        }),
        _ => None,
    };
    note.into_iter().collect()
}
