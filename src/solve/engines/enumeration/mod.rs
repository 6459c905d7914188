//! Trying the kept classes in the order in which labels meet them, for DFAs with long paths.
//!
//! Its bound is weak, but a decision costs a few nodes where a round of the linear bound passes over
//! the whole path. `encodings/lazy.md` has the argument.

mod partial;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use self::partial::{Frontier, Mark, Partial, Point};
use crate::solve::encoding::{Class, Classes};
use crate::solve::engines::board::Board;
use crate::solve::engines::engine::{Context, Engine, FULL_SHARE, Kind, Progress, Proves, Starter};
use crate::solve::terms::Technique;

/// The ceiling rises by more after a pass that took less than the first multiple of the work of
/// the one before, and by less after one that took more than the second.
const SLOW_GROWTH: u64 = 2;
const FAST_GROWTH: u64 = 6;

const BYTES_PER_NODE: usize = 200;
const BYTES_PER_FRONTIER: usize = 120;

/// It may take one part in this many of the memory.
const MEMORY_RATIO: u64 = 8;

const WORK_PER_STEP: u64 = 200_000;

pub(super) const KIND: Kind =
    Kind { technique: Technique::Enumeration, proves: Proves::Some { with_reasons: false }, prepare };

fn prepare(context: Context) -> Starter {
    Box::new(move |thread| {
        let Context { classes, board, threads, .. } = &context;
        let most_bytes = board.options.limits.solver_bytes / MEMORY_RATIO;
        (thread + 1 == *threads && classes.has_long_paths())
            .then(|| Box::new(Enumeration::new(classes, board, most_bytes)) as _)
    })
}

impl Engine for Enumeration<'_> {
    fn step(&mut self) -> Progress {
        if self.advance(self.work() + WORK_PER_STEP) { Progress::Underway } else { Progress::Ended }
    }

    fn work(&self) -> u64 {
        self.partial.work
    }

    fn share(&mut self) -> u64 {
        FULL_SHARE
    }
}

/// The cheapest way found to a frontier.
#[derive(Clone, Copy, Debug)]
struct Arrival {
    floor: u64,
    last_kept: Option<usize>,
}

pub(crate) struct Enumeration<'a> {
    classes: &'a Classes<'a>,
    board: Board<'a>,
    partial: Partial<'a>,
    first_floor: u64,
    /// A pass looks for DSAs below this size.
    ceiling: u64,
    rise: u64,
    pass_started: u64,
    last_pass_work: u64,
    waiting: BTreeMap<Frontier, Arrival>,
    waiting_bytes: usize,
    /// The classes kept on the ways to frontiers, each with the place of the one before it.
    history: Vec<(Class, Option<usize>)>,
    last_kept: Option<usize>,
    /// The classes that this stage has kept; each is yet to be tried as not kept.
    forks: Vec<(Class, Mark)>,
    most_bytes: usize,
}

impl<'a> Enumeration<'a> {
    pub fn new(classes: &'a Classes<'a>, board: &Board<'a>, most_bytes: u64) -> Self {
        let mut partial = Partial::new(classes);
        let first_floor = partial.floor();
        partial.enter(&partial.start(), first_floor);
        Self {
            classes,
            board: board.clone(),
            partial,
            first_floor,
            ceiling: first_floor + 1,
            rise: 1,
            pass_started: 0,
            last_pass_work: 0,
            waiting: BTreeMap::new(),
            waiting_bytes: 0,
            history: Vec::new(),
            last_kept: None,
            forks: Vec::new(),
            most_bytes: most_bytes.try_into().unwrap_or(usize::MAX),
        }
    }

    /// Searches until its work so far is `until`. Returns whether it is still within its memory.
    pub fn advance(&mut self, until: u64) -> bool {
        while self.partial.work < until && !self.board.stop.is_due() && self.bytes() <= self.most_bytes {
            self.ceiling = self.ceiling.min(self.board.target());
            let pause = self.partial.work + 10_000;
            while self.partial.work < pause && self.take_step() {}
        }
        self.bytes() <= self.most_bytes
    }

    fn bytes(&self) -> usize {
        (self.partial.node_count() - self.classes.count()) * BYTES_PER_NODE
            + self.waiting_bytes
            + 2 * size_of_val(&self.history[..])
    }

    /// Returns whether the pass goes on.
    fn take_step(&mut self) -> bool {
        match if self.partial.floor() < self.ceiling { self.partial.step() } else { Point::Stuck } {
            Point::Underway => true,
            Point::Undecided(class) => {
                self.forks.push((class, self.partial.mark()));
                self.partial.keep(class);
                true
            }
            Point::StageDone => {
                match self.partial.frontier() {
                    Some(frontier) => self.arrive(frontier),
                    None => self.offer(),
                }
                self.backtrack()
            }
            Point::Stuck => self.backtrack(),
        }
    }

    fn arrive(&mut self, frontier: Frontier) {
        let (floor, bytes) = (self.partial.floor(), bytes(&frontier));
        let entry = self.waiting.entry(frontier);
        match &entry {
            Entry::Occupied(known) if known.get().floor <= floor => return,
            Entry::Occupied(_) => {}
            Entry::Vacant(_) => self.waiting_bytes += bytes,
        }
        let mut last_kept = self.last_kept;
        for &(class, _) in &self.forks {
            self.history.push((class, last_kept));
            last_kept = Some(self.history.len() - 1);
        }
        self.partial.work += self.forks.len() as u64;
        entry.insert_entry(Arrival { floor, last_kept });
    }

    fn offer(&mut self) {
        let mut kept: Vec<bool> = self.classes.all().map(|class| self.classes.is_forced(class)).collect();
        let earlier = std::iter::successors(self.last_kept, |&place| self.history[place].1);
        earlier.for_each(|place| kept[self.history[place].0] = true);
        self.forks.iter().for_each(|&(class, _)| kept[class] = true);
        self.partial.work += kept.len() as u64;
        self.ceiling = self.partial.floor();
        self.board.offer(self.ceiling, &kept);
    }

    /// Moves on to the next branch, frontier or pass. Returns whether the pass is the same.
    fn backtrack(&mut self) -> bool {
        if let Some((class, mark)) = self.forks.pop() {
            self.partial.undo(mark);
            self.partial.drop(class);
        } else if let Some((frontier, arrival)) = self.waiting.pop_first() {
            self.waiting_bytes -= bytes(&frontier);
            self.last_kept = arrival.last_kept;
            self.partial.enter(&frontier, arrival.floor);
        } else {
            self.board.raise_lower(self.ceiling);
            self.start_pass();
            return false;
        }
        true
    }

    fn start_pass(&mut self) {
        let work = self.partial.work - self.pass_started;
        log::trace!("no DSA below {}, in {work} steps", self.ceiling);
        if work < SLOW_GROWTH * self.last_pass_work.max(1000) {
            self.rise = self.rise.saturating_mul(2);
        } else if work > FAST_GROWTH * self.last_pass_work {
            self.rise = self.rise.div_ceil(2);
        }
        self.ceiling = self.ceiling.saturating_add(self.rise);
        self.partial.work += 10;
        (self.pass_started, self.last_pass_work, self.last_kept) = (self.partial.work, work, None);
        self.history.clear();
        self.partial.enter(&self.partial.start(), self.first_floor);
    }
}

fn bytes(frontier: &Frontier) -> usize {
    BYTES_PER_FRONTIER + size_of_val(&frontier.fates[..])
}

#[cfg(test)]
mod tests;
