//! Simple words and the induced DSA, listed in full.

use super::allowance::Allowance;
use super::labels::assemble;
use super::obstacle::Obstacle;
use super::table::{Choice, Label, Table, checked_choices};
use crate::automata::{Dfa, Dsa, Groups, Letter, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// The simple words from `from` modulo `kept`, in lexicographic order, each with the state that it
/// reaches: on its way, a simple word meets no kept state and no state twice.
///
/// They can be exponentially many; past [`Limits::table_entries`] this fails.
pub fn simple_words(dfa: &Dfa, kept: &[State], from: State, limits: &Limits) -> Result<Vec<(Vec<Letter>, State)>> {
    let dfa = dfa.completed();
    checked_choices(&dfa, &[from])?;
    list(&dfa, &checked_choices(&dfa, kept)?, from, &mut Allowance::new("the simple words", limits))
}

/// The DSA on `kept` whose labels are the simple words between kept states.
///
/// It has the language of `dfa` if the set is suffix-tracking, and otherwise perhaps not.
pub fn induced(dfa: &Dfa, kept: &[State], limits: &Limits) -> Result<Dsa> {
    let dfa = dfa.completed();
    let choices = checked_choices(&dfa, kept)?;
    if let Some(state) = Table::for_dsa(&dfa, limits)?.first_missing(&choices) {
        return Err(Error::input(Obstacle::Missing(state).describe(&dfa)));
    }
    let mut allowance = Allowance::new("the simple words", limits);
    assemble(&dfa, &Groups::singletons(dfa.alphabet().len()), &choices, |source| {
        let mut words = list(&dfa, &choices, source, &mut allowance)?;
        words.retain(|(_, target)| choices[target.index()] == Choice::Kept);
        Ok(words)
    })
}

fn list(dfa: &Dfa, choices: &[Choice], from: State, allowance: &mut Allowance) -> Result<Vec<Label>> {
    let (mut words, mut word) = (Vec::new(), Vec::new());
    let mut on_path = vec![false; dfa.state_count()];
    let mut path = vec![(from, dfa.alphabet().letters())];
    while let Some((state, letters)) = path.last_mut() {
        let Some(letter) = letters.next() else {
            on_path[state.index()] = false;
            path.pop();
            word.pop();
            continue;
        };
        let target = dfa.step(*state, letter);
        allowance.spend(1)?;
        if on_path[target.index()] {
            continue;
        }
        allowance.spend_on_words(1, word.len() + 1)?;
        words.push(([word.as_slice(), &[letter]].concat(), target));
        if choices[target.index()] != Choice::Kept && target != from {
            on_path[target.index()] = true;
            word.push(letter);
            path.push((target, dfa.alphabet().letters()));
        }
    }
    Ok(words)
}
