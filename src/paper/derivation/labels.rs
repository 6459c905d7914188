//! Lists the labels that a suffix-tracking set derives, and no other simple word.

use super::allowance::Allowance;
use super::loops::remove_self_loops;
use super::pairs::Arrival;
use super::table::{Choice, Label, Table, kept_states};
use crate::automata::{Dfa, Dsa, Groups, State};
use crate::base::error::Result;
use crate::base::limits::Limits;

/// What a label takes in a DSA beside its letters, in entries of a transition table.
const PACKED_ENTRIES: usize = 3;

/// The derived labels at `source`, as words over groups.
fn derived_labels(table: &Table, choices: &[Choice], source: State, allowance: &mut Allowance) -> Result<Vec<Label>> {
    let (mut labels, mut word) = (Vec::new(), Vec::new());
    let mut at_once = allowance.afresh();
    let mut pending: Vec<_> = Arrival::leaving(table, source.0).map(|step| (0, step)).collect();
    while let Some((length, (group, arrival))) = pending.pop() {
        allowance.spend(1)?;
        word.truncate(length);
        word.push(group);
        if choices[arrival.state as usize] == Choice::Kept {
            allowance.spend(word.len() + PACKED_ENTRIES)?;
            labels.push((word.clone(), State(arrival.state)));
            at_once.spend_on_words(1, word.len())?;
        } else {
            pending.extend(arrival.next(table).map(|step| (length + 1, step)));
        }
    }
    if table.nowhere().is_none() && !table.accepts(source.0) {
        remove_self_loops(&mut labels, source, |word| table.multiplicity(word));
    }
    Ok(labels)
}

/// The size of what a suffix-tracking set derives.
pub(super) fn listed_size(table: &Table, choices: &[Choice], limits: &Limits) -> Result<u64> {
    let mut allowance = Allowance::new("the labels", limits);
    kept_states(choices).try_fold(0u64, |size, source| {
        let labels = derived_labels(table, choices, source, &mut allowance)?;
        let costs = labels.iter().map(|(word, _)| table.multiplicity(word).saturating_mul(word.len() as u64 + 1));
        Ok(costs.fold(size.saturating_add(1), u64::saturating_add))
    })
}

/// The states and transitions that a suffix-tracking set derives; not yet verified.
pub(crate) fn labelled(dfa: &Dfa, table: &Table, kept: &[State], limits: &Limits) -> Result<Dsa> {
    let (choices, mut allowance) = (table.choices(kept), Allowance::new("the labels", limits));
    assemble(dfa, table.groups(), &choices, |source| {
        let mut labels = derived_labels(table, &choices, source, &mut allowance)?;
        labels.iter_mut().flat_map(|(word, _)| word).for_each(|group| *group = table.letter(*group));
        Ok(labels)
    })
}

/// Refuses an automaton that has too many labels once its groups of letters are spelt out.
pub(crate) fn check_listable(dsa: &Dsa, limits: &Limits) -> Result<()> {
    let mut allowance = Allowance::new("the labels", limits);
    dsa.grouped_transitions()
        .try_for_each(|t| allowance.spend_on_words(dsa.groups().count_words_like(t.label), t.label.len()))
}

/// The kept states, under their names in `dfa`, with these labels, in which a letter stands for its
/// group. The initial state must be kept.
pub(super) fn assemble(
    dfa: &Dfa,
    groups: &Groups,
    choices: &[Choice],
    mut labels: impl FnMut(State) -> Result<Vec<Label>>,
) -> Result<Dsa> {
    let kept: Vec<State> = kept_states(choices).collect();
    let mut numbers = vec![State(0); choices.len()];
    kept.iter().enumerate().for_each(|(number, state)| numbers[state.index()] = State::new(number));
    let accepting = kept.iter().map(|&state| dfa.is_accepting(state)).collect();
    let dsa =
        Dsa::over_groups(dfa.alphabet(), groups.clone(), numbers[dfa.initial().index()], accepting, |source, list| {
            labels(kept[source.index()])?
                .into_iter()
                .for_each(|(label, target)| list.push(label, numbers[target.index()]));
            Ok(())
        })?;
    dsa.with_names(kept.iter().map(|&state| dfa.name(state).into_owned()).collect())
}
