//! Trying the kept classes in the order in which labels meet them, for DFAs with long paths.
//!
//! Its bound is weak, but a decision costs a few nodes where a round of the linear bound passes over
//! the whole path. `encodings/enumeration.md` has the argument.

mod lookahead;
mod partial;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use self::lookahead::{Lookahead, classes_followed, longest_path};
use self::partial::{Frontier, Mark, Partial, Point};
use crate::proof::format::Exhaustion;
use crate::solve::encoding::{Class, Classes};
use crate::solve::engines::board::Board;
use crate::solve::engines::engine::{Context, Engine, FULL_SHARE, Kind, Progress, Proves, Starter};
use crate::solve::engines::journal::Journal;
use crate::solve::terms::Technique;

/// The ceiling rises by more after a pass that took less than the first multiple of the work of
/// the one before, and by less after one that took more than the second.
const SLOW_GROWTH: u64 = 2;
const FAST_GROWTH: u64 = 6;

/// It looks ahead anew when its work so far pays for a reach this many times as long.
const REACH_GROWTH: usize = 4;

/// A lookahead may take this many times all the work before it.
const LOOKAHEAD_RATIO: u64 = 2;

/// With no more passes than this left to the best DSA it is expected to end the search: if it has the higher
/// bound, and if it has not.
const FEW_PASSES_AHEAD: u64 = 40;
const FEW_PASSES_BEHIND: u64 = 8;

const BYTES_PER_NODE: usize = 200;
const BYTES_PER_FRONTIER: usize = 120;

/// It may take one part in this many of the memory.
const MEMORY_RATIO: u64 = 8;

const WORK_PER_STEP: u64 = 200_000;

pub(super) const KIND: Kind =
    Kind { technique: Technique::Enumeration, proves: Proves::Some { with_reasons: true }, prepare };

fn prepare(context: Context) -> Starter {
    Box::new(move |thread| {
        let Context { classes, board, threads, journal } = &context;
        let most_bytes = board.options.limits.solver_bytes / MEMORY_RATIO;
        (thread + 1 == *threads && classes.has_long_paths())
            .then(|| Box::new(Enumeration::new(classes, board, *journal, most_bytes)) as _)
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
        let passes_left = self.board.target().saturating_sub(self.ceiling) / self.rise;
        match self.board.bounds().lower > self.ceiling {
            // VeriPB can follow branch and bound but not this, so for a certificate that gets a head start.
            _ if self.journal.is_some() && self.work() < 2 * WORK_PER_STEP => 1,
            true if passes_left > FEW_PASSES_BEHIND => FULL_SHARE / 12,
            false if passes_left > FEW_PASSES_AHEAD => FULL_SHARE,
            _ => 8 * FULL_SHARE,
        }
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
    journal: Option<&'a Journal<'a>>,
    partial: Partial<'a>,
    path: Vec<Class>,
    lookahead: Option<Lookahead>,
    is_looking_ahead: bool,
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
    pub fn new(classes: &'a Classes<'a>, board: &Board<'a>, journal: Option<&'a Journal<'a>>, most_bytes: u64) -> Self {
        let path = if board.options.uses(Technique::Lookahead) { longest_path(classes) } else { Vec::new() };
        let mut partial = Partial::new(classes, &path);
        let first_floor = partial.floor();
        partial.enter(&partial.start(), first_floor);
        Self {
            classes,
            board: board.clone(),
            journal,
            partial,
            path,
            lookahead: None,
            is_looking_ahead: false,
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
        if let Some(lookahead) = self.lookahead.as_mut().filter(|_| self.is_looking_ahead) {
            self.is_looking_ahead = lookahead.step(&mut self.partial, &self.path);
            if !self.is_looking_ahead {
                self.start_pass();
            }
            return true;
        }
        match if self.partial.floor() < self.ceiling { self.partial.step() } else { Point::Stuck } {
            Point::Underway => true,
            Point::Undecided(class) if self.floor_with(class) >= self.ceiling => {
                self.partial.drop(class);
                true
            }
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

    /// The least size that keeping an undecided class can lead to.
    fn floor_with(&self, class: Class) -> u64 {
        let surcharge = self.lookahead.as_ref().zip(self.partial.place(class)).map(|(ahead, at)| ahead.surcharges[at]);
        self.partial.floor().saturating_add(surcharge.unwrap_or(self.classes.root_cost(class) - 1))
    }

    fn reach(&self) -> usize {
        self.lookahead.as_ref().map_or(0, |lookahead| lookahead.reach)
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
            self.end_pass();
            return false;
        }
        true
    }

    fn end_pass(&mut self) {
        if let Some(journal) = self.journal.filter(|_| self.ceiling > self.board.bounds().lower) {
            let path = if self.reach() > 0 { self.path.clone() } else { Vec::new() };
            journal.enter_pass(Exhaustion { stages: self.partial.stages.clone(), path, reach: self.reach() });
        }
        self.board.raise_lower(self.ceiling);
        let work = self.partial.work - self.pass_started;
        log::trace!("no DSA below {}, in {work} steps", self.ceiling);
        if work < SLOW_GROWTH * self.last_pass_work.max(1000) {
            self.rise = self.rise.saturating_mul(2);
        } else if work > FAST_GROWTH * self.last_pass_work {
            self.rise = self.rise.div_ceil(2);
        }
        self.ceiling = self.ceiling.saturating_add(self.rise);
        if self.ceiling.saturating_add(self.rise / 2) >= self.board.target() {
            self.ceiling = self.board.target();
        }
        self.last_pass_work = work;
        match self.next_reach() {
            Some(reach) => self.look_ahead(reach),
            None => self.start_pass(),
        }
    }

    /// The longest reach that the work so far pays for, if it is a gain.
    fn next_reach(&self) -> Option<usize> {
        let affordable = LOOKAHEAD_RATIO * self.partial.work / (12 + self.classes.groups().len() as u64);
        let (length, mut followed) = (self.path.len(), classes_followed(self.path.len(), self.reach()));
        let reaches = std::iter::successors(Some(self.reach().max(length)), |reach| reach.checked_mul(REACH_GROWTH));
        let is_worthwhile = |&reach: &usize| {
            let before = std::mem::replace(&mut followed, classes_followed(length, reach));
            before < followed && followed <= affordable
        };
        reaches.skip(1).take_while(is_worthwhile).last()
    }

    fn look_ahead(&mut self, reach: usize) {
        log::trace!("looking ahead with reach {reach}");
        (self.lookahead, self.is_looking_ahead) = (Some(Lookahead::new(&mut self.partial, &self.path, reach)), true);
    }

    fn start_pass(&mut self) {
        self.partial.work += 10;
        (self.pass_started, self.last_kept) = (self.partial.work, None);
        self.history.clear();
        self.partial.enter(&self.partial.start(), self.first_floor);
    }
}

fn bytes(frontier: &Frontier) -> usize {
    BYTES_PER_FRONTIER + size_of_val(&frontier.fates[..])
}

#[cfg(test)]
mod tests;
