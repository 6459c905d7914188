//! AT&T text in four columns, which OpenFst, foma and HFST all read.

use std::io::Write;

use super::spelt::Spelt;
use crate::automata::{Automaton, State};
use crate::base::error::Result;
use crate::io::read::att::{ESCAPES, is_reserved, may_hold_empty_word};

pub(in crate::io::write) fn att(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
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
    // A loop on the empty word changes no language, and every tool reads it. It mentions a state that
    // has no other line, and shows that a letter such as 0 is not the empty word.
    let idle = |out: &mut dyn Write, state: usize| writeln!(out, "{state}\t{state}\t@0@\t@0@");
    for number in dfa.states() {
        let (state, source) = (swap(number), number.index());
        for (letter, target) in spelt.outgoing(state) {
            writeln!(out, "{source}\t{}\t{letter}\t{letter}", swap(target).index())?;
        }
        if dfa.is_accepting(state) {
            writeln!(out, "{source}")?;
        } else if (source == 0 || !entered[state.index()]) && spelt.outgoing(state).next().is_none() {
            idle(out, source)?;
        }
    }
    // The format has no alphabet, so unused letters loop on a spare state that nothing reaches.
    let spare = dfa.state_count();
    for letter in spelt.unused_letters() {
        writeln!(out, "{spare}\t{spare}\t{letter}\t{letter}")?;
    }
    if spelt.unused_letters().next().is_some() {
        idle(out, spare)?;
    } else if may_hold_empty_word(&spelt.letters().collect::<Vec<_>>()) {
        idle(out, 0)?;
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
