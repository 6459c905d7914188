//! AT&T text in four columns, which OpenFst, foma and HFST all read.

use std::io::Write;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::spelt::Spelt;
use crate::automata::{Automaton, Dfa, State};
use crate::base::error::Result;
use crate::io::read::labels::symbols::{ESCAPES, is_reserved, may_hold_empty_word};

/// foma wants a space as it is, which the others would take for the end of a field.
pub(in crate::io::write) fn att(automaton: &Automaton, for_foma: bool, out: &mut dyn Write) -> Result<()> {
    let spelt =
        if for_foma { Spelt::new(automaton, "foma", &bare) } else { Spelt::new(automaton, "AT&T text", &escape) }?;
    let dfa = spelt.dfa;
    // A sink's loops would make HFST take a finite language for an infinite one.
    let live = live_states(dfa);
    let is_empty = !live[dfa.initial().index()];
    let others = dfa.states().filter(|&state| state != dfa.initial() && live[state.index()] && !is_empty);
    let states = [dfa.initial()].into_iter().chain(others).collect_vec();
    let mut numbers = vec![0; dfa.state_count()];
    states.iter().enumerate().for_each(|(number, state)| numbers[state.index()] = number);
    let mut used = FxHashSet::default();
    for (source, &state) in states.iter().enumerate() {
        for (letter, target) in spelt.outgoing(state).filter(|(_, target)| live[target.index()]) {
            writeln!(out, "{source}\t{}\t{letter}\t{letter}", numbers[target.index()])?;
            used.insert(letter);
        }
        if dfa.is_accepting(state) {
            writeln!(out, "{source}")?;
        }
    }
    // The format has no alphabet, so unused letters join two spare states that accept nothing. So does
    // the empty word: that marks them, and shows that a letter such as 0 is a letter. For the empty
    // language, whose first line must still name the initial state, the pair starts there.
    let (spare, letters) = (if is_empty { 0 } else { states.len() }, spelt.letters().collect_vec());
    let needs_mark = is_empty || used.len() < letters.len() || may_hold_empty_word(&letters);
    for letter in letters.iter().filter(|letter| !used.contains(*letter)).chain(needs_mark.then_some(&"@0@")) {
        writeln!(out, "{spare}\t{}\t{letter}\t{letter}", spare + 1)?;
    }
    Ok(())
}

/// For each state, whether it can reach an accepting one.
fn live_states(dfa: &Dfa) -> Vec<bool> {
    let backward =
        dfa.transitions().map(|(source, _, target)| (target, source)).dedup().sorted_unstable().collect_vec();
    let mut live = dfa.states().map(|state| dfa.is_accepting(state)).collect_vec();
    let mut pending: Vec<State> = dfa.states().filter(|&state| dfa.is_accepting(state)).collect();
    while let Some(state) = pending.pop() {
        let entering =
            backward[backward.partition_point(|edge| edge.0 < state)..].iter().take_while(|edge| edge.0 == state);
        pending
            .extend(entering.map(|edge| edge.1).filter(|source| !std::mem::replace(&mut live[source.index()], true)));
    }
    live
}

fn fits(letter: &str) -> bool {
    !letter.is_empty() && !is_reserved(letter) && !letter.contains(['\n', '\r', '\0'])
}

fn bare(letter: &str) -> Option<String> {
    (fits(letter) && !letter.contains('\t') && (letter == " " || letter.trim_matches(' ') == letter))
        .then(|| letter.to_owned())
}

fn escape(letter: &str) -> Option<String> {
    let blanks = ESCAPES.iter().filter(|(_, plain)| plain.trim().is_empty());
    let escaped = blanks.fold(letter.to_owned(), |name, (escape, plain)| name.replace(plain, escape));
    let unescaped = ESCAPES.iter().fold(escaped.clone(), |name, (escape, plain)| name.replace(escape, plain));
    (fits(letter) && unescaped == letter).then_some(escaped)
}
