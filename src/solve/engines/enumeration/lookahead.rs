//! What the rest of the longest path must cost once one of its classes is kept.
//!
//! The kept classes cut the path into stretches, and the state at the start of a stretch reads past
//! all its factors. The cheapest way to cut it is a shortest path, found from the end backwards.

use super::partial::{Mark, Partial};
use crate::solve::encoding::{Class, Classes};

/// A shortest way from a forced class to one that is farthest from them all, without its start.
pub(super) fn longest_path(classes: &Classes) -> Vec<Class> {
    let mut before: Vec<Option<Class>> = vec![None; classes.count()];
    let (mut queue, mut done): (Vec<Class>, _) = (classes.forced().collect(), 0);
    while let Some(&class) = queue.get(done) {
        done += 1;
        for (_, target) in classes.steps(class) {
            if !classes.is_forced(target) && before[target].is_none() {
                before[target] = Some(class);
                queue.push(target);
            }
        }
    }
    let backwards = std::iter::successors(queue.pop(), |&class| before[class]);
    let mut path: Vec<Class> = backwards.filter(|&class| !classes.is_forced(class)).collect();
    path.reverse();
    path
}

/// How many classes a lookahead of this reach follows on a path of this length, at most.
pub(super) fn classes_followed(length: usize, reach: usize) -> u64 {
    (1..=length).map(|place| reach.div_ceil(place).min(length + 1 - place) as u64).sum()
}

/// The surcharges under construction. It has the use of the partial DSA until it is done.
pub(super) struct Lookahead {
    /// From the n-th class of the path, a stretch is followed for this many classes divided by n.
    pub reach: usize,
    /// By place on the path, and 0 for its end: the least that keeping this class adds to the floor.
    pub surcharges: Vec<u64>,
    /// For each place that is yet to be done: the moment when just the classes before it are covered.
    marks: Vec<Mark>,
}

impl Lookahead {
    pub fn new(partial: &mut Partial, path: &[Class], reach: usize) -> Self {
        partial.leave_stages();
        let cover = |&class: &Class| {
            let mark = partial.mark();
            partial.cover(class);
            mark
        };
        Self { reach, surcharges: vec![0; path.len() + 1], marks: path.iter().map(cover).collect() }
    }

    /// Does one more place. Returns whether there was one.
    pub fn step(&mut self, partial: &mut Partial, path: &[Class]) -> bool {
        let Some(mark) = self.marks.pop() else { return false };
        let start = self.marks.len();
        partial.undo(mark);
        let (before, mut node, mut least) = (partial.floor(), Some(path[start]), u64::MAX);
        for (end, length) in (start + 1..=path.len()).zip(1..) {
            let Some(last) = node else { break };
            partial.read_past(last);
            let added = partial.floor() - before;
            least = least.min(added.saturating_add(if length * (start + 1) < self.reach {
                self.surcharges[end]
            } else {
                0
            }));
            node = path.get(end).filter(|_| added < least).and_then(|&next| partial.towards(last, path[end - 1], next));
        }
        self.surcharges[start] = least;
        true
    }
}
