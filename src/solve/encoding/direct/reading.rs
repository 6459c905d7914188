//! The DSA that a model of the direct encoding describes.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cnf::Name;
use crate::automata::{Dfa, Dsa, Letter, State};

/// The DSA, unverified, and the class of each of its states, from the names of the true variables.
/// `None` if they describe none over this DFA, as when they come from an edited file.
pub(crate) fn read_dsa<'a>(dfa: &Dfa, facts: impl Iterator<Item = Name<'a>>) -> Option<(Dsa, Vec<State>)> {
    let (mut kept, mut labels, mut edge_to) = (Vec::new(), Vec::new(), FxHashMap::default());
    for fact in facts {
        match (fact.family, fact.numbers()) {
            ("kept", &[class]) => kept.push((class < dfa.state_count()).then(|| State::new(class))?),
            ("label", &[slot, letter]) => labels.push((slot, letter)),
            ("child", &[slot, letter, child]) if slot < child => drop(edge_to.insert(child, (slot, letter))),
            _ => {}
        }
    }
    kept = kept.into_iter().sorted().dedup().collect();
    let state_of = |class: State| kept.binary_search(&class).ok().map(State::new);
    let accepting = kept.iter().map(|&class| dfa.is_accepting(class)).collect();
    let mut dsa = Dsa::new(dfa.alphabet().clone(), state_of(dfa.initial())?, accepting).ok()?;
    for last in labels {
        let path = std::iter::successors(Some(last), |(slot, _)| edge_to.get(slot).copied()).collect_vec();
        let root = *kept.iter().find(|class| class.index() == path[path.len() - 1].0)?;
        let letter = |&(_, letter): &(usize, usize)| (letter < dfa.alphabet().len()).then(|| Letter::new(letter));
        let word: Vec<Letter> = path.iter().rev().map(letter).collect::<Option<_>>()?;
        let target = word.iter().try_fold(root, |class, &letter| dfa.target(class, letter))?;
        dsa.add_transition(state_of(root)?, &word, state_of(target)?).ok()?;
    }
    Some((dsa, kept))
}
