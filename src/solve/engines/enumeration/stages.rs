//! The strongly connected components of the DFA, numbered so that no transition leads to an earlier one.

use crate::solve::encoding::{Class, Classes};

pub(super) type Stage = u32;

const UNSET: u32 = u32::MAX;

/// Each class's stage, by Tarjan's algorithm. It keeps its own stack, as paths may be very long.
pub(super) fn stages(classes: &Classes) -> Vec<Stage> {
    let mut stages = vec![UNSET; classes.count()];
    // For each class that waits for its stage, the earliest place in `waiting` that it is known to reach.
    let mut reaches = vec![UNSET; classes.count()];
    let mut waiting: Vec<Class> = vec![0];
    let mut path = vec![(0, classes.steps(0))];
    let mut next_stage = classes.count() as Stage;
    reaches[0] = 0;
    while let Some((place, steps)) = path.last_mut() {
        let (place, class) = (*place, waiting[*place]);
        match steps.next() {
            Some((_, target)) if reaches[target] == UNSET => {
                reaches[target] = waiting.len() as u32;
                path.push((waiting.len(), classes.steps(target)));
                waiting.push(target);
            }
            Some((_, target)) if stages[target] == UNSET => reaches[class] = reaches[class].min(reaches[target]),
            Some(_) => {}
            None => {
                path.pop();
                if reaches[class] as usize == place {
                    next_stage -= 1;
                    waiting.drain(place..).for_each(|member| stages[member] = next_stage);
                } else if let Some(&(before, _)) = path.last() {
                    reaches[waiting[before]] = reaches[waiting[before]].min(reaches[class]);
                }
            }
        }
    }
    stages
}
