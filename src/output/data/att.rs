//! AT&T text in four columns, which OpenFst, foma and HFST all read.

use std::io::Write;

use super::spelt::Spelt;
use crate::automata::{Automaton, State};
use crate::error::Result;
use crate::formats::att::{ESCAPES, is_doubtful, is_reserved};

pub(in crate::output) fn att(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    let spelt = Spelt::new(automaton, "AT&T text", escape)?;
    let dfa = spelt.dfa;
    // The initial state changes places with 0, so that it is first and 0 at once.
    let swap = |state: State| match state {
        State(0) => dfa.initial(),
        _ if state == dfa.initial() => State(0),
        _ => state,
    };
    let mut entered = vec![false; dfa.state_count()];
    dfa.transitions().for_each(|(_, _, target)| entered[target.index()] = true);
    for number in dfa.states() {
        let (state, source) = (swap(number), number.index());
        for (letter, target) in spelt.outgoing(state) {
            writeln!(out, "{source}\t{}\t{letter}\t{letter}", swap(target).index())?;
        }
        if dfa.is_accepting(state) {
            writeln!(out, "{source}")?;
        } else if (source == 0 || !entered[state.index()]) && spelt.outgoing(state).next().is_none() {
            writeln!(out, "{source}\tInfinity")?;
        }
    }
    // The format has no alphabet. Loops of infinite weight on a state that nothing reaches name the
    // unused letters, and name the empty word where a letter could be taken for it.
    let spare = dfa.state_count();
    let numeric = spelt.letters().all(|letter| letter.bytes().all(|byte| byte.is_ascii_digit()));
    let doubtful = spelt.letters().any(|letter| is_doubtful(letter) && (numeric || letter != "0"));
    for letter in spelt.unused_letters().chain(doubtful.then_some("@0@")) {
        writeln!(out, "{spare}\t{spare}\t{letter}\t{letter}\tInfinity")?;
    }
    Ok(())
}

fn escape(letter: &str) -> Option<String> {
    let blanks = ESCAPES.iter().filter(|(_, plain)| plain.trim().is_empty());
    let escaped = blanks.fold(letter.to_owned(), |name, (escape, plain)| name.replace(plain, escape));
    let unescaped = ESCAPES.iter().fold(escaped.clone(), |name, (escape, plain)| name.replace(escape, plain));
    let fits = !letter.is_empty() && !is_reserved(letter) && !letter.contains(['\n', '\r', '\0']);
    (fits && unescaped == letter).then_some(escaped)
}
