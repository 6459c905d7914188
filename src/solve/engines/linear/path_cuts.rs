//! Path cuts: on any path of the DFA into a class that is not kept, the last kept class reads past
//! the rest of the path.
//!
//! Without them the relaxation keeps every class a little and pays for nothing. Each follows from
//! the formula by unit propagation; `encodings/lazy.md` has the argument.

use std::collections::VecDeque;

use crate::base::stop::Stop;
use crate::solve::encoding::{Class, Classes, Lit, NodeId, SHORT_PATH, Tries};

/// An ordinary cut spans a short path at most. With long cuts, half of the classes go back this far
/// in a round, a quarter twice as far, and so on. Going all the way from each would take quadratic time.
const LONG_PATH_UNIT: usize = 8;
const MOST_DOUBLINGS: u32 = 7;

/// Every way back is tried for this many steps; beyond the last one, only into classes with few ways in.
const FORKS: usize = 3;
const FEW_WAYS_IN: usize = 4;

/// A cut must be broken by this much.
const MARGIN: f64 = 0.02;

/// More cuts slow each round by more than they save in rounds.
const CUTS_PER_CLASS: usize = 3;

/// How often the search for cuts looks whether it must stop; one class may have millions of ways in.
const WORK_BETWEEN_LOOKS: u64 = 100_000;

#[derive(Debug)]
pub(super) struct PathCuts {
    /// For each class, the transitions into it, as source and group.
    ways_in: Vec<Vec<(u32, u32)>>,
    /// The last transition of a shortest path from a class that is always kept.
    access: Vec<Option<(u32, u32)>>,
    rounds: usize,
    pub work: u64,
}

/// A path being grown backwards from the class that it ends in.
struct Path<'p> {
    tries: &'p Tries<'p>,
    point: &'p [f64],
    /// The groups, last first.
    word: Vec<usize>,
    /// The final class, and for each class on the way the node that it must read past.
    terms: Vec<NodeId>,
    longest: usize,
    work: u64,
}

impl PathCuts {
    pub fn new(classes: &Classes) -> Self {
        let mut ways_in = vec![Vec::new(); classes.count()];
        let mut access = vec![None; classes.count()];
        let mut queue: VecDeque<Class> = classes.forced().collect();
        while let Some(class) = queue.pop_front() {
            for (group, target) in classes.steps(class).filter(|&(_, to)| !classes.is_forced(to) && to != class) {
                ways_in[target].push((class as u32, group as u32));
                access[target].get_or_insert_with(|| {
                    queue.push_back(target);
                    (class as u32, group as u32)
                });
            }
        }
        Self { ways_in, access, rounds: 0, work: 0 }
    }

    /// Cuts that `point` breaks.
    pub fn separate(&mut self, tries: &Tries, point: &[f64], are_long: bool, stop: &Stop) -> Vec<Vec<Lit>> {
        let mut path = Path { tries, point, word: Vec::new(), terms: Vec::new(), longest: SHORT_PATH, work: 0 };
        let (mut cuts, mut next_look) = (Vec::new(), WORK_BETWEEN_LOOKS);
        self.rounds += 1;
        for (class, &value) in point.iter().enumerate().take(self.ways_in.len()) {
            if value < 1.0 - MARGIN {
                path.terms = vec![class];
                path.longest = match are_long && self.ways_in[class].len() <= FEW_WAYS_IN {
                    true => LONG_PATH_UNIT << (class + self.rounds).trailing_zeros().min(MOST_DOUBLINGS),
                    false => SHORT_PATH,
                };
                let mut found = Vec::new();
                for &way in &self.ways_in[class] {
                    if path.work > next_look {
                        if stop.is_due() {
                            return cuts;
                        }
                        next_look = path.work + WORK_BETWEEN_LOOKS;
                    }
                    self.grow(&mut path, way, value, FORKS, &mut found);
                }
                found.sort_by(|a, b| b.0.total_cmp(&a.0));
                cuts.extend(found.into_iter().take(CUTS_PER_CLASS).map(|(_, cut)| cut));
            }
        }
        self.work += path.work;
        cuts
    }

    /// Takes one more step back, and returns by how much the best cut found from there on is broken.
    fn grow(
        &self,
        path: &mut Path,
        (source, group): (u32, u32),
        sum: f64,
        forks: usize,
        cuts: &mut Vec<(f64, Vec<Lit>)>,
    ) -> f64 {
        let (source, terms) = (source as Class, path.terms.len());
        path.word.push(group as usize);
        let node = path.node_at(source).filter(|node| !path.terms.contains(node));
        path.terms.extend(node);
        let sum = sum + node.map_or(0.0, |node| path.point[node]);
        let mut best = 0.0f64;
        if sum < 1.0 - MARGIN {
            if let Some(access) = self.access[source].filter(|_| path.word.len() < path.longest) {
                let ways = &self.ways_in[source];
                if forks > 1 && ways.len() <= FEW_WAYS_IN && path.point[source] < 1.0 - MARGIN {
                    for &way in ways {
                        best = best.max(self.grow(path, way, sum, forks - 1, cuts));
                    }
                } else {
                    best = self.grow(path, access, sum, 0, cuts);
                }
            }
            // A cut that goes further back is the stronger one, unless it is broken by much less.
            let broken_by = path.point[source] - sum;
            if broken_by > MARGIN && broken_by > 2.0 * best && (path.word.len() > 1 || self.access[source].is_some()) {
                best = broken_by;
                let start = self.access[source].map(|_| Lit::no(source));
                let mut cut: Vec<Lit> = path.terms.iter().map(|&node| Lit::yes(node)).chain(start).collect();
                cut.sort_unstable();
                if path.word.len() > 1 {
                    cuts.push((best, cut));
                }
            }
        }
        path.word.pop();
        path.terms.truncate(terms);
        best
    }
}

impl Path<'_> {
    /// A node that `root` must read past if it reads past the word; `None` if it cannot.
    fn node_at(&mut self, root: Class) -> Option<NodeId> {
        let mut node = root;
        for &group in self.word.iter().rev() {
            self.work += 6;
            if self.tries[node].is_open() {
                break;
            }
            node = self.tries.advance(node, group);
            if self.tries[node].is_barred() {
                return None;
            }
        }
        Some(node)
    }
}
