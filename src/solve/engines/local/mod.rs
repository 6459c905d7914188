//! Upper bounds: local search on the set of kept classes, which anneals those that the linear bound is unsure of.

mod annealing;
mod choice;

use std::collections::VecDeque;

use self::annealing::Annealing;
use self::choice::{Choice, TOO_COSTLY};
use crate::base::random::Random;
use crate::solve::encoding::{Class, Classes};
use crate::solve::engines::board::Board;
use crate::solve::engines::engine::{Context, Engine, FULL_SHARE, Kind, Progress, Proves, Starter};
use crate::solve::terms::Technique;

/// How many of a class's neighbours are looked at again after it has changed.
const NEIGHBOURS_TRIED: usize = 24;

/// A restart is followed by this many times its own work before the next.
const RESTART_RATIO: u64 = 2;

/// The DFA is no place to start from if it is this many times larger than the best DSA.
const FAR_START: u64 = 4;

/// A class with more ways in is no neighbour of their sources, or it would be everyone's.
const FEW_WAYS_IN: usize = 8;

/// It has a full share until this much work has brought nothing.
const PATIENCE: u64 = 3_000_000;

const WORK_PER_STEP: u64 = 200_000;

pub(super) const KIND: Kind = Kind { technique: Technique::LocalSearch, proves: Proves::Nothing, prepare };

fn prepare(context: Context) -> Starter {
    // The first thread starts with the root of the linear search, and the others have time to spare.
    Box::new(move |thread| {
        (thread > 0 || context.threads == 1)
            .then(|| Box::new(LocalSearch::new(context.classes, &context.board, thread as u64)) as _)
    })
}

impl Engine for LocalSearch<'_> {
    fn step(&mut self) -> Progress {
        if !self.board.stop.is_due() {
            self.overhead += 1000;
            self.advance(self.work() + WORK_PER_STEP, self.board.hint().as_deref());
        }
        Progress::Underway
    }

    fn work(&self) -> u64 {
        self.choice.work() + self.annealing.work + self.overhead
    }

    fn share(&mut self) -> u64 {
        let is_hopeful =
            self.restarts == 1 && self.descent_started.is_some() || self.work() < self.last_success + PATIENCE;
        if is_hopeful { FULL_SHARE } else { FULL_SHARE / 6 }
    }
}

struct LocalSearch<'a> {
    classes: &'a Classes<'a>,
    board: Board<'a>,
    choice: Choice<'a>,
    annealing: Annealing,
    neighbours: Vec<Vec<Class>>,
    queue: VecDeque<Class>,
    queued: Vec<bool>,
    random: Random,
    restarts: u64,
    next_restart: u64,
    /// Its work when the current start was taken, until that has been improved as far as single changes go.
    descent_started: Option<u64>,
    /// Its work when it last found a better DSA than all before.
    last_success: u64,
    overhead: u64,
}

impl<'a> LocalSearch<'a> {
    pub fn new(classes: &'a Classes<'a>, board: &Board<'a>, seed: u64) -> Self {
        Self {
            classes,
            board: board.clone(),
            choice: Choice::new(classes, board),
            annealing: Annealing::default(),
            neighbours: Vec::new(),
            queue: VecDeque::new(),
            queued: vec![false; classes.count()],
            random: Random::new(seed),
            restarts: 0,
            next_restart: 0,
            descent_started: None,
            last_success: 0,
            overhead: 0,
        }
    }

    /// Starts again: first from the DFA itself, then by turns from a random rounding of `hint` and from the best DSA.
    fn restart(&mut self, hint: Option<&[f64]>) {
        let best = self.board.bounds().upper;
        let threshold = 0.1 + 0.5 * self.random.fraction();
        let start = match (self.restarts, hint) {
            (0, _) if self.classes.canonical().size() / FAR_START < best => Some(vec![true; self.classes.count()]),
            (restarts, Some(values)) if restarts % 2 == 1 => self
                .choice
                .rounding
                .repair(values.iter().map(|&value| value > threshold).collect(), best.saturating_add(best / 4)),
            _ => None,
        };
        self.descent_started = Some(self.work());
        if start.is_some() || best < self.choice.total {
            self.choice.load(start.unwrap_or_else(|| self.board.solution()));
            // Classes far from the start come first: they have the fewest dependants.
            self.classes.all().rev().for_each(|class| self.enqueue(class));
        }
        if let Some(hint) = hint.filter(|_| self.restarts > 0) {
            self.annealing.start(&self.choice.kept, hint);
        }
        self.restarts += 1;
    }

    /// Searches until its work so far is `until`. `hint` says how likely each class is to be kept.
    pub fn advance(&mut self, until: u64, hint: Option<&[f64]>) {
        if self.neighbours.is_empty() {
            self.neighbours = neighbours(self.classes, self.choice.sources());
        }
        if self.descent_started.is_none() && self.work() >= self.next_restart {
            self.restart(hint);
        }
        while self.work() < until && self.choice.total < TOO_COSTLY {
            self.overhead += 50;
            if self.annealing.is_hot() {
                self.annealing.step(self.classes, &mut self.choice, &self.neighbours, &mut self.random);
                self.offer();
            } else if let Some(class) = self.dequeue() {
                self.improve(class);
            } else if let Some(started) = self.descent_started.take() {
                // Kicks are worth the time only near the best DSA, and annealing does more.
                let is_near = self.choice.total <= self.board.target() + self.board.target() / 200;
                let kicks = if is_near && self.annealing.is_idle() { RESTART_RATIO } else { 0 };
                self.next_restart = self.work() + kicks * (self.work() - started);
                break;
            } else {
                self.kick();
            }
            self.choice.commit();
        }
        self.offer();
    }

    fn offer(&mut self) {
        if self.choice.total < self.board.bounds().upper {
            self.last_success = self.work();
            self.board.offer(self.choice.total, &self.choice.kept);
        }
    }

    /// Changes one class at a loss, lets its surroundings settle, and takes it all back if that is worse.
    fn kick(&mut self) {
        let (class, before) = (self.random.below(self.classes.count()), self.choice.total);
        if !self.choice.flip(class, before.saturating_add(2 * self.classes.root_cost(class) + 20)) {
            return;
        }
        self.enqueue_around(class);
        while let Some(other) = self.dequeue() {
            if other != class && !self.board.stop.is_due() {
                self.improve(other);
            }
        }
        if self.choice.total > before {
            self.choice.roll_back();
        }
    }

    fn improve(&mut self, class: Class) {
        if self.choice.flip(class, self.choice.total - 1) {
            self.enqueue_around(class);
        }
    }

    fn enqueue_around(&mut self, class: Class) {
        let count = self.neighbours[class].len();
        let first = self.random.below(count);
        for offset in 0..count.min(NEIGHBOURS_TRIED) {
            self.enqueue(self.neighbours[class][(first + offset) % count]);
        }
    }

    fn enqueue(&mut self, class: Class) {
        if !std::mem::replace(&mut self.queued[class], true) {
            self.queue.push_back(class);
        }
    }

    fn dequeue(&mut self) -> Option<Class> {
        self.queue.pop_front().inspect(|&class| self.queued[class] = false)
    }
}

/// For each class, those one transition before or after it that need not be kept.
fn neighbours(classes: &Classes, sources: &[Vec<Class>]) -> Vec<Vec<Class>> {
    let free = |sources: &Vec<Class>| sources.iter().copied().filter(|&source| !classes.is_forced(source)).collect();
    let mut neighbours: Vec<Vec<Class>> = sources.iter().map(free).collect();
    for (target, sources) in sources.iter().enumerate() {
        let near = if sources.len() > FEW_WAYS_IN { &sources[..1] } else { sources };
        near.iter().for_each(|&source| neighbours[source].push(target));
    }
    neighbours
}
