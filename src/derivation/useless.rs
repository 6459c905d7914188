//! The two kinds of useless transition.

use rustc_hash::FxHashMap;

use super::Label;
use crate::automata::{Dsa, Letter, State};
use crate::error::{Error, Result};

/// A well-formed DSA without its useless bigger-suffix transitions, and then without its useless
/// self-loops. The language stays the same.
///
/// A self-loop is useless if its state does not accept and no non-empty suffix of its label is a
/// prefix of *another* label there. Fails unless `dsa` is well-formed.
pub fn without_useless_transitions(dsa: &Dsa) -> Result<Dsa> {
    if !dsa.is_well_formed() {
        return Err(Error::input("useless transitions can be removed only from a well-formed DSA"));
    }
    let accepting = dsa.states().map(|state| dsa.is_accepting(state)).collect();
    let mut smaller = Dsa::new(dsa.alphabet().clone(), dsa.initial(), accepting)?;
    for source in dsa.states() {
        let targets: FxHashMap<&[Letter], State> = dsa.outgoing(source).map(|t| (t.label, t.target)).collect();
        let without = |label: &[Letter]| (1..label.len()).find_map(|start| targets.get(&label[start..]).copied());
        let useful = dsa.outgoing(source).filter(|t| without(t.label) != Some(t.target));
        let mut labels: Vec<Label> = useful.map(|t| (t.label.to_vec(), t.target)).collect();
        if !dsa.is_accepting(source) {
            remove_self_loops(&mut labels, source, |word| dsa.alphabet().multiplicity(word));
        }
        labels.iter().try_for_each(|(label, target)| smaller.add_transition(source, label, *target))?;
    }
    smaller.with_names(dsa.states().map(|state| dsa.name(state).into_owned()).collect())
}

/// Removes useless self-loops until none is left. A removal can only make others useless, so the
/// order does not matter. `multiplicity` says how many labels of single letters a word stands for.
pub(super) fn remove_self_loops(labels: &mut Vec<Label>, source: State, multiplicity: impl Fn(&[Letter]) -> u64) {
    labels.sort_unstable();
    loop {
        let is_useless = |(label, target): &Label| {
            // The several labels that one word stands for are "another label" to each other.
            let overlaps = |start: usize| {
                let suffix = &label[start..];
                let later = &labels[labels.partition_point(|(other, _)| other.as_slice() < suffix)..];
                let mut extensions = later.iter().take_while(|(other, _)| other.starts_with(suffix));
                extensions.any(|(other, _)| other != label || multiplicity(label) > 1)
            };
            *target == source && !(1..label.len()).rev().any(overlaps)
        };
        let useless: Vec<bool> = labels.iter().map(is_useless).collect();
        if !useless.contains(&true) {
            return;
        }
        let mut verdicts = useless.into_iter();
        labels.retain(|_| verdicts.next() == Some(false));
    }
}
