//! Lists the labels that a suffix-tracking set derives, and no other simple word.

use super::loops::remove_self_loops;
use super::pairs::Arrival;
use super::table::{Choice, Table, kept_states};
use super::{Allowance, Label};
use crate::automata::{Dfa, Dsa, State};
use crate::base::error::Result;
use crate::base::limits::Limits;

/// The derived labels at `source`, as words over groups.
fn derived_labels(table: &Table, choices: &[Choice], source: State, allowance: &mut Allowance) -> Result<Vec<Label>> {
    let (mut labels, mut word) = (Vec::new(), Vec::new());
    let mut pending: Vec<_> = Arrival::leaving(table, source.0).map(|step| (0, step)).collect();
    while let Some((length, (group, arrival))) = pending.pop() {
        allowance.spend(1)?;
        word.truncate(length);
        word.push(group);
        if choices[arrival.state as usize] == Choice::Kept {
            allowance.spend_on_words(1, word.len())?;
            labels.push((word.clone(), State(arrival.state)));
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
pub(crate) fn spell_out(dfa: &Dfa, table: &Table, kept: &[State], limits: &Limits) -> Result<Dsa> {
    let choices = table.choices(kept);
    let [mut grouped, mut spelt] = [(); 2].map(|()| Allowance::new("the labels", limits));
    assemble(dfa, &choices, |source| {
        let mut labels = Vec::new();
        for (word, target) in derived_labels(table, &choices, source, &mut grouped)? {
            spelt.spend_on_words(table.spelling_count(&word), word.len())?;
            labels.extend(table.spellings(&word).map(|label| (label, target)));
        }
        Ok(labels)
    })
}

/// The kept states, under their names in `dfa`, with these labels. The initial state must be kept.
pub(super) fn assemble(
    dfa: &Dfa,
    choices: &[Choice],
    mut labels: impl FnMut(State) -> Result<Vec<Label>>,
) -> Result<Dsa> {
    let kept: Vec<State> = kept_states(choices).collect();
    let number = |state: State| State::new(kept.partition_point(|&other| other < state));
    let accepting = kept.iter().map(|&state| dfa.is_accepting(state)).collect();
    let mut dsa = Dsa::new(dfa.alphabet().clone(), number(dfa.initial()), accepting)?;
    for &source in &kept {
        for (label, target) in labels(source)? {
            dsa.add_transition(number(source), &label, number(target))?;
        }
    }
    dsa.with_names(kept.iter().map(|&state| dfa.name(state).into_owned()).collect())
}
