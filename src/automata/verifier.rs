//! The verifier: tracking DFA, then equivalence. Every result passes here before it is shown.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use std::borrow::Cow;

use crate::automata::{Automaton, Dfa, Dsa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// A shortest word, as the names of its letters, that exactly one of the two accepts; `None` if
/// they have the same language. Both are first widened to the union of their alphabets.
pub fn distinguish(left: &Automaton, right: &Automaton, limits: &Limits) -> Result<Option<Vec<String>>> {
    let alphabet = left.alphabet().union(right.alphabet())?;
    let [left, right] = [left, right].map(|automaton| match automaton.alphabet() == &alphabet {
        true => Ok(Cow::Borrowed(automaton)),
        false => automaton.widened(&alphabet, limits).map(Cow::Owned),
    });
    let (left, right) = (left?, right?);
    let witness = as_dfa(&left, limits)?.difference(&*as_dfa(&right, limits)?);
    Ok(witness.map(|word| word.iter().map(|&letter| alphabet.symbol(letter).example()).collect()))
}

fn as_dfa<'a>(automaton: &'a Automaton, limits: &Limits) -> Result<Cow<'a, Dfa>> {
    match automaton {
        Automaton::Dfa(dfa) => Ok(Cow::Borrowed(dfa)),
        Automaton::Dsa(dsa) => dsa.regrouped()?.unnamed_tracking_dfa(limits).map(Cow::Owned),
    }
}

/// Fails with an internal error unless `dsa`, which this crate made, has the language of `dfa`.
pub(crate) fn verify(dsa: &Dsa, dfa: &Dfa, limits: &Limits) -> Result<()> {
    if dsa.alphabet() != dfa.alphabet() {
        return Err(Error::internal("the DSA has another alphabet than its input"));
    }
    match dsa.unnamed_tracking_dfa(limits)?.difference(dfa) {
        None => Ok(()),
        Some(word) => {
            Err(Error::internal(format!("the DSA differs from its input on {:?}", dfa.alphabet().spell(&word))))
        }
    }
}
