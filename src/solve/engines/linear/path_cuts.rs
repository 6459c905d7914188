//! Path cuts: on any path of the DFA into a class that is not kept, the last kept class reads past
//! the rest of the path, and so past each of its factors.
//!
//! Without them the relaxation keeps every class a little and pays for nothing. Each follows from
//! the formula by unit propagation; `encodings/lazy.md` and `encodings/bounds.md` have the argument.

use std::collections::VecDeque;
use std::ops::Range;

use super::relaxation::Cut;
use crate::base::random::Random;
use crate::base::stop::Stop;
use crate::solve::encoding::{Class, Classes, Lit, NodeId, SHORT_PATH, Tries};

/// The most letters of a path that comes from afar.
const FAR_PATH: usize = 64;

/// With long cuts, half of the classes go back this far in a round, a quarter twice as far, and so on.
/// Going all the way from each would take quadratic time.
const LONG_PATH_UNIT: usize = 8;
const MOST_DOUBLINGS: u32 = 7;

/// Every way back is tried for this many steps, but from a *hub*, a class with more ways in than that,
/// only the best of a few samples.
const FORKS: usize = 3;
const FEW_WAYS_IN: usize = 4;
const SAMPLES: usize = 4;

/// A hub with more ways in, such as a sink, has a part of them looked at in each round.
const WAYS_IN_A_ROUND: usize = 1 << 20;

/// At the first hub on the way back, if the terms add up to less than this, about this many ways in are tried.
/// Doing so at every hub would take exponential time.
const MOST_TO_SPREAD: f64 = 0.9;
const WAYS_SPREAD: usize = 12;

/// Values closer than this count as equal.
const MARGIN: f64 = 0.02;

/// A cut must be broken by this much.
const LEAST_BREAK: f64 = 0.04;

/// Of two factors whose values differ by less, the longer is taken.
const TIE: f64 = 1e-3;

/// More cuts slow each round by more than they save in rounds. Factor cuts through hubs come on top.
const CUTS_PER_CLASS: usize = 3;

/// How often the search for cuts looks whether it must stop; one class may have millions of ways in.
const WORK_BETWEEN_LOOKS: u64 = 100_000;

/// How far back the paths go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    /// They are short, and enter a hub only from a class that is kept at all.
    #[default]
    Near,
    /// They also enter a hub from the middle of a long label.
    Far,
    Long,
}

/// A transition into a class: its source and its group.
type Way = (u32, u32);

#[derive(Debug)]
pub(super) struct PathCuts {
    ways_in: Vec<Vec<Way>>,
    /// The last transition of a shortest path from a class that is always kept.
    access: Vec<Option<Way>>,
    /// For each hub, the ways in from the classes that are most nearly kept.
    starts: Vec<Vec<Way>>,
    /// And those that are worth following.
    used_ways: Vec<Vec<Way>>,
    uses_factors: bool,
    reach: Reach,
    rounds: usize,
    pub work: u64,
}

/// A path being grown backwards from the class that it ends in.
struct Path<'p> {
    tries: &'p Tries<'p>,
    point: &'p [f64],
    /// The groups, last first.
    word: Vec<usize>,
    /// The final class, and for each class on the way a node that it must read past.
    terms: Vec<NodeId>,
    longest: usize,
    uses_factors: bool,
    may_spread: bool,
    /// How many more cuts than usual the final class may have.
    extra_cuts: usize,
    random: Random,
    /// How much each is broken by, and where its literals are.
    cuts: Vec<(f64, Range<usize>)>,
    literals: Vec<Lit>,
    work: u64,
}

impl PathCuts {
    pub fn new(classes: &Classes, uses_factors: bool) -> Self {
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
        Self {
            ways_in,
            access,
            starts: vec![Vec::new(); classes.count()],
            used_ways: vec![Vec::new(); classes.count()],
            uses_factors,
            reach: Reach::Near,
            rounds: 0,
            work: 0,
        }
    }

    fn is_hub(&self, class: Class) -> bool {
        self.ways_in[class].len() > FEW_WAYS_IN
    }

    /// Gets ready for a new point.
    pub fn survey(&mut self, classes: &Classes, point: &[f64], reach: Reach) {
        (self.rounds, self.reach) = (self.rounds + 1, reach);
        self.survey_hubs(classes, point);
    }

    /// Cuts that the point breaks and whose paths end in these classes, and the work that they took.
    pub fn separate(&self, tries: &Tries, point: &[f64], ends: Range<Class>, stop: &Stop) -> (Vec<Cut>, u64) {
        let (word, terms, cuts, literals, work, extra_cuts) = Default::default();
        let (random, uses_factors) = (Random::new((self.rounds + (ends.start << 20)) as u64), self.uses_factors);
        let mut path = Path {
            tries,
            point,
            word,
            terms,
            longest: SHORT_PATH,
            uses_factors,
            may_spread: uses_factors,
            extra_cuts,
            random,
            cuts,
            literals,
            work,
        };
        let (mut found, mut next_look) = (Vec::new(), WORK_BETWEEN_LOOKS);
        for (class, value) in ends.map(|class| (class, point[class])).filter(|&(_, value)| value < 1.0 - MARGIN) {
            path.terms.clear();
            path.terms.push(class);
            path.longest = match self.reach {
                Reach::Long if !self.is_hub(class) => {
                    LONG_PATH_UNIT << (class + self.rounds).trailing_zeros().min(MOST_DOUBLINGS)
                }
                Reach::Far => FAR_PATH,
                _ => SHORT_PATH,
            };
            let ways = if self.is_hub(class) { &self.used_ways[class] } else { &self.ways_in[class] };
            path.extra_cuts = if uses_factors && self.is_hub(class) { ways.len() } else { 0 };
            for &way in ways {
                if path.work > next_look {
                    if stop.is_due() {
                        return (found, path.work);
                    }
                    next_look = path.work + WORK_BETWEEN_LOOKS;
                }
                self.grow(&mut path, way, value, FORKS);
            }
            path.cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
            for (_, place) in path.cuts.drain(..).take(CUTS_PER_CLASS + path.extra_cuts) {
                path.literals[place.clone()].sort_unstable();
                found.push(Cut::new(&path.literals[place]));
            }
            path.literals.clear();
        }
        (found, path.work)
    }

    fn survey_hubs(&mut self, classes: &Classes, point: &[f64]) {
        for class in (0..self.starts.len()).filter(|&class| self.ways_in[class].len() > FEW_WAYS_IN) {
            let mut parts = self.ways_in[class].chunks(WAYS_IN_A_ROUND);
            let ways = parts.nth(self.rounds % parts.len()).unwrap_or_default();
            let starts = &mut self.starts[class];
            starts.clear();
            if point[class] < 1.0 - MARGIN {
                // A way from a class that is not kept adds little if the class before has the same way in.
                let is_new = |&(source, group): &Way| {
                    let before = self.access[source as Class].filter(|_| self.reach == Reach::Far && self.uses_factors);
                    before.is_some_and(|(before, _)| classes.step(before as Class, group as usize) != class)
                };
                let is_used =
                    |way: &Way| point[way.0 as Class] > MARGIN || self.access[class] == Some(*way) || is_new(way);
                self.used_ways[class].clear();
                self.used_ways[class].extend(ways.iter().copied().filter(is_used));
            }
            if self.uses_factors && point[class] < 1.0 - MARGIN {
                let most = ways.iter().map(|&(source, _)| point[source as Class]).fold(0.0, f64::max);
                starts.extend(ways.iter().filter(|&&(source, _)| point[source as Class] > most - MARGIN));
                self.work += 2 * ways.len() as u64;
            }
        }
    }

    /// Takes one more step back, and returns by how much the best cut found from there on is broken.
    fn grow(&self, path: &mut Path, (source, group): Way, sum: f64, forks: usize) -> f64 {
        let (source, terms) = (source as Class, path.terms.len());
        path.word.push(group as usize);
        let node = path.node_at(source).filter(|node| !path.terms.contains(node));
        path.terms.extend(node);
        let sum = sum + node.map_or(0.0, |node| path.point[node]);
        let mut best = 0.0f64;
        if sum < 1.0 - MARGIN {
            if let Some(access) = self.access[source].filter(|_| path.word.len() < path.longest) {
                let may_spread = path.may_spread && (path.word.len() == 1 || !self.is_hub(path.terms[0]));
                if self.is_hub(source) && may_spread && sum + path.point[source] < MOST_TO_SPREAD {
                    best = self.spread(path, source, sum);
                } else if forks > 1 && !self.is_hub(source) && path.point[source] < 1.0 - MARGIN {
                    for &way in &self.ways_in[source] {
                        best = best.max(self.grow(path, way, sum, forks - 1));
                    }
                } else {
                    let way = self.best_start(path, source, sum).unwrap_or(access);
                    best = self.grow(path, way, sum, 0);
                }
            }
            // A cut that goes further back is the stronger one, unless it is broken by much less.
            let broken_by = path.point[source] - sum;
            if broken_by > LEAST_BREAK
                && broken_by > 2.0 * best
                && (path.word.len() > 1 || self.access[source].is_some())
            {
                best = broken_by;
                if path.word.len() > 1 {
                    path.note_cut(broken_by, self.access[source].map(|_| source));
                }
            }
        }
        path.word.pop();
        path.terms.truncate(terms);
        best
    }

    /// Goes on by a sample of the ways into a hub.
    fn spread(&self, path: &mut Path, hub: Class, sum: f64) -> f64 {
        let (ways, mut best) = (&self.used_ways[hub], 0.0f64);
        let (stride, before) = (ways.len().div_ceil(WAYS_SPREAD), path.cuts.len());
        path.may_spread = false;
        for &way in ways.iter().skip(path.random.below(stride)).step_by(stride) {
            best = best.max(self.grow(path, way, sum, 0));
        }
        path.may_spread = true;
        path.extra_cuts += path.cuts.len() - before;
        best
    }

    /// Of a few ways into a hub from kept classes, the one whose state does least for the path.
    fn best_start(&self, path: &mut Path, class: Class, sum: f64) -> Option<Way> {
        let (starts, mut best) = (&self.starts[class], (None, MARGIN));
        for _ in 0..starts.len().min(SAMPLES) {
            let (source, group) = starts[path.random.below(starts.len())];
            path.word.push(group as usize);
            let done = path.node_at(source as Class).map_or(0.0, |node| path.point[node]);
            path.word.pop();
            let broken_by = path.point[source as Class] - sum - done;
            if broken_by > best.1 {
                best = (Some((source, group)), broken_by);
            }
        }
        best.0
    }
}

impl Path<'_> {
    /// The least used node that `root` must read past if it reads past the word; `None` if it cannot.
    fn node_at(&mut self, root: Class) -> Option<NodeId> {
        let (mut node, mut least) = (root, root);
        for &group in self.word.iter().rev() {
            self.work += 4;
            if self.tries[node].is_open() {
                break;
            }
            node = self.tries.advance(node, group);
            if self.tries[node].is_barred() {
                return None;
            }
            if !self.uses_factors || self.point[node] <= self.point[least] + TIE {
                least = node;
            }
        }
        Some(least)
    }

    /// `start` is the first class of the path, unless it is always kept.
    fn note_cut(&mut self, broken_by: f64, start: Option<Class>) {
        let before = self.literals.len();
        self.literals.extend(self.terms.iter().map(|&node| Lit::yes(node)).chain(start.map(Lit::no)));
        self.work += 40;
        self.cuts.push((broken_by, before..self.literals.len()));
    }
}
