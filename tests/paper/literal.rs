//! The derivation, one definition at a time, with no thought for speed.

use std::collections::BTreeMap;

use dsamin::{Dfa, Letter, State};
use itertools::Itertools;

use crate::support::Transitions;

pub type Words = BTreeMap<Vec<Letter>, State>;

pub fn simple_words(dfa: &Dfa, kept: &[State], from: State) -> Words {
    let (mut words, mut pending) = (Words::new(), vec![(vec![], vec![from])]);
    while let Some((word, path)) = pending.pop() {
        for letter in dfa.alphabet().letters() {
            let end = dfa.target(*path.last().unwrap(), letter).unwrap();
            let (word, path) = ([&word[..], &[letter]].concat(), [&path[..], &[end]].concat());
            let n = word.len();
            let repeats = (0..=n).tuple_combinations().any(|(i, j)| path[i] == path[j] && (i, j) != (0, n));
            if !repeats && path[1..n].iter().all(|state| !kept.contains(state)) {
                words.insert(word.clone(), end);
                pending.push((word, path));
            }
        }
    }
    words
}

pub fn longest_suffix<'a>(words: &'a Words, word: &[Letter]) -> Option<(&'a Vec<Letter>, &'a State)> {
    words.iter().filter(|(suffix, _)| word.ends_with(suffix)).max_by_key(|(suffix, _)| suffix.len())
}

pub fn is_suffix_tracking(dfa: &Dfa, kept: &[State]) -> bool {
    kept.iter().all(|&from| {
        let words = simple_words(dfa, kept, from);
        let (labels, inner): (Vec<_>, Vec<_>) = words.iter().partition(|(_, state)| kept.contains(state));
        let compatible = inner.iter().cartesian_product(dfa.alphabet().letters()).all(|((word, state), letter)| {
            let target = dfa.target(**state, letter).unwrap();
            let longest = longest_suffix(&words, &[&word[..], &[letter]].concat());
            kept.contains(&target) || longest.is_some_and(|(_, &end)| end == target)
        });
        compatible && !labels.iter().cartesian_product(&inner).any(|((label, _), (word, _))| word.ends_with(label))
    })
}

fn is_useless_bigger_suffix(labels: &Words, alpha: &[Letter], target: State) -> bool {
    let between = |beta: &[Letter]| {
        labels.iter().any(|(gamma, &other)| other != target && gamma.ends_with(beta) && alpha.ends_with(gamma))
    };
    labels.iter().any(|(beta, &same)| same == target && beta != alpha && alpha.ends_with(beta) && !between(beta))
}

fn overlaps_another(labels: &Words, alpha: &[Letter]) -> bool {
    labels.keys().any(|other| other != alpha && (0..alpha.len()).any(|start| other.starts_with(&alpha[start..])))
}

fn remove_while(labels: &mut Words, is_useless: impl Fn(&Words, &[Letter], State) -> bool) {
    while let Some((label, _)) = labels.iter().find(|(label, target)| is_useless(labels, label, **target)) {
        labels.remove(&label.clone());
    }
}

pub fn remove_useless(labels: &mut Words, source: State, accepts: bool) {
    remove_while(labels, is_useless_bigger_suffix);
    remove_while(labels, |labels, label, target| target == source && !accepts && !overlaps_another(labels, label));
}

/// The transitions of the derived DSA, if the set is suffix-tracking.
pub fn derive(dfa: &Dfa, kept: &[State]) -> Option<Transitions> {
    let labels_at = |&source: &State| {
        let mut labels = simple_words(dfa, kept, source);
        labels.retain(|_, target| kept.contains(target));
        remove_useless(&mut labels, source, dfa.is_accepting(source));
        labels.into_iter().map(move |(label, target)| (dfa.name(source).into(), label, dfa.name(target).into()))
    };
    is_suffix_tracking(dfa, kept).then(|| kept.iter().flat_map(labels_at).collect())
}
