//! The two kinds of useless transition.

use super::loops::remove_self_loops;
use super::table::Label;
use crate::automata::{Dsa, Transition};
use crate::base::error::{Error, Result};
use crate::base::ordering::Order;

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
        let mut labels = without_bigger_suffixes(dsa.outgoing(source).collect());
        if !dsa.is_accepting(source) {
            remove_self_loops(&mut labels, source, |word| dsa.alphabet().multiplicity(word));
        }
        labels.iter().try_for_each(|(label, target)| smaller.add_transition(source, label, *target))?;
    }
    smaller.with_names(dsa.states().map(|state| dsa.name(state).into_owned()).collect())
}

/// Drops each transition whose label's longest proper suffix among the labels has the same target.
fn without_bigger_suffixes(mut transitions: Vec<Transition>) -> Vec<Label> {
    // Read backwards and sorted, each label comes right before those that end with it.
    transitions.order_by(|left, right| left.label.iter().rev().cmp(right.label.iter().rev()));
    let (mut suffixes, mut useful) = (Vec::<Transition>::new(), Vec::new());
    for transition in transitions {
        while suffixes.pop_if(|suffix| !transition.label.ends_with(suffix.label)).is_some() {}
        if suffixes.last().is_none_or(|suffix| suffix.target != transition.target) {
            useful.push((transition.label.to_vec(), transition.target));
        }
        suffixes.push(transition);
    }
    useful
}
