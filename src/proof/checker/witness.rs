//! The upper bound: the size and the language of the certificate's DSA, from their definitions.
//!
//! A state waits until some of its labels are suffixes of what it has read, and then takes the
//! longest. A word is accepted if it is used up on arrival in an accepting state.

use super::classes::Classes;
use super::failure::{Failure, go_on, require};
use crate::automata::{Dsa, State, Transition};
use crate::base::limits::Limits;
use crate::base::stop::Stop;

const DIFFERS: &str = "the DSA has another language";

/// States + transitions + total label length, if that fits. A symbol stands for each of its letters.
pub(super) fn size(dsa: &Dsa) -> Option<u64> {
    dsa.transitions().try_fold(dsa.state_count() as u64, |size, Transition { label, .. }| {
        let each = (label.len() as u64).checked_add(1)?;
        size.checked_add(label.iter().try_fold(each, |all, &a| all.checked_mul(dsa.alphabet().symbol(a).weight()))?)
    })
}

/// The longest suffix of what a state has read that some of its labels go on from.
#[derive(Clone, Copy)]
struct Prefix<'a> {
    labels: &'a [Transition<'a>],
    length: usize,
    /// The class of the words that end here.
    class: usize,
    /// The longest proper suffix that is a prefix too.
    fallback: Option<usize>,
}

/// What one more letter does.
#[derive(Clone, Copy)]
enum Step {
    Move(State),
    /// With this prefix; number 0 is the empty one.
    Wait(usize),
}

/// The classes are distinct, so a DSA has their language exactly if all words that leave it in the
/// same situation have one class, which accepts when it does. `dsa` has the alphabet of the classes.
pub(super) fn check_language(dsa: &Dsa, classes: &Classes, limits: &Limits, stop: &Stop) -> Result<(), Failure> {
    let mut class_of = vec![None; dsa.state_count()];
    class_of[dsa.initial().index()] = Some(0);
    let mut pending = vec![(dsa.initial(), 0)];
    while let Some((state, arrival)) = pending.pop() {
        require!(dsa.is_accepting(state) == classes.accepts[arrival], "{DIFFERS}");
        let mut labels: Vec<Transition> = dsa.outgoing(state).collect();
        labels.sort_by_key(|transition| transition.label);
        let mut prefixes = vec![Prefix { labels: &labels, length: 0, class: arrival, fallback: None }];
        let mut rows: Vec<Vec<Step>> = Vec::new();
        while let Some(&Prefix { labels, length, class, fallback }) = prefixes.get(rows.len()) {
            go_on(stop)?;
            limits.check_table(prefixes.len(), classes.group_of.len())?;
            // A letter that continues no label does what it does after the fallback.
            let mut row = fallback.map_or_else(|| vec![Step::Wait(0); classes.group_of.len()], |f| rows[f].clone());
            let longer = length.saturating_add(1);
            for labels in labels.chunk_by(|a, b| a.label[length] == b.label[length]) {
                let letter = labels[0].label[length].index();
                if labels[0].label.len() == longer {
                    row[letter] = Step::Move(labels[0].target);
                } else if let Step::Wait(fallback) = row[letter] {
                    row[letter] = Step::Wait(prefixes.len());
                    let class = classes.step(class, classes.group_of[letter]);
                    prefixes.push(Prefix { labels, length: longer, class, fallback: Some(fallback) });
                }
            }
            for (&step, &group) in row.iter().zip(&classes.group_of) {
                let next = classes.step(class, group);
                let agrees = match step {
                    Step::Wait(0) => classes.idle[arrival] == Some(next),
                    Step::Wait(prefix) => prefixes[prefix].class == next && !classes.accepts[next],
                    Step::Move(target) => {
                        pending.extend(class_of[target.index()].is_none().then_some((target, next)));
                        *class_of[target.index()].get_or_insert(next) == next
                    }
                };
                require!(agrees, "{DIFFERS}");
            }
            rows.push(row);
        }
    }
    Ok(())
}
