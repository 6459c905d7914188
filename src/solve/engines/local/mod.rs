//! Upper bounds: iterated local search on the set of kept classes.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::base::random::Random;
use crate::solve::encoding::{Class, Classes};
use crate::solve::engines::board::Board;
use crate::solve::engines::engine::{Context, Engine, FULL_SHARE, Kind, Progress, Proves, Starter};
use crate::solve::engines::rounding::Rounding;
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
        self.rounding.labelling.work + self.overhead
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
    rounding: Rounding<'a>,
    /// A set of classes that has a DSA, with the size of each state and their sum.
    kept: Vec<bool>,
    sizes: Vec<u64>,
    total: u64,
    /// For each class, at least the kept classes whose labels depend on it.
    dependants: Vec<Vec<Class>>,
    /// The dependants that labels of one letter make: the sources of the transitions into each class.
    sources: Vec<Vec<Class>>,
    /// The others, as root and class.
    dependencies: FxHashSet<(u32, u32)>,
    /// Earlier sizes, 0 for a class that was not kept, to take a kick back.
    undo: Vec<(Class, u64)>,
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
            rounding: Rounding::new(classes, board),
            kept: Vec::new(),
            sizes: Vec::new(),
            total: u64::MAX,
            dependants: Vec::new(),
            sources: Vec::new(),
            dependencies: FxHashSet::default(),
            undo: Vec::new(),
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
                .rounding
                .repair(values.iter().map(|&value| value > threshold).collect(), best.saturating_add(best / 4)),
            _ => None,
        };
        self.descent_started = Some(self.work());
        if start.is_some() || best < self.total {
            self.load(start.unwrap_or_else(|| self.board.solution()));
        }
        self.restarts += 1;
    }

    fn load(&mut self, kept: Vec<bool>) {
        self.kept = kept;
        self.sizes = vec![0; self.classes.count()];
        self.dependants.clone_from(&self.sources);
        self.dependencies.clear();
        self.total = 0;
        for root in self.classes.all() {
            if self.kept[root] {
                // Where the labels are too many to hold, the state counts as too costly to be of use.
                let size = if self.board.stop.is_due() { None } else { self.size_of(root, u64::MAX) };
                self.sizes[root] = size.unwrap_or(u64::MAX >> 1);
                self.total = self.total.saturating_add(self.sizes[root]);
            }
        }
        // Classes far from the start come first: they have the fewest dependants.
        self.classes.all().rev().for_each(|class| self.enqueue(class));
    }

    fn size_of(&mut self, root: Class, most: u64) -> Option<u64> {
        let size = self.rounding.labelling.label(root, &self.kept, most).ok()?;
        if size != self.sizes[root] {
            for class in self.rounding.labelling.classes_met_beyond_the_root() {
                self.overhead += 6;
                if self.dependencies.insert((root as u32, class as u32)) {
                    self.dependants[class].push(root);
                }
            }
        }
        Some(size)
    }

    /// Searches until its work so far is `until`. `hint` says how likely each class is to be kept.
    pub fn advance(&mut self, until: u64, hint: Option<&[f64]>) {
        if self.neighbours.is_empty() {
            self.sources = sources(self.classes);
            self.neighbours = neighbours(self.classes, &self.sources);
        }
        if self.descent_started.is_none() && self.work() >= self.next_restart {
            self.restart(hint);
        }
        while self.work() < until && !self.board.stop.is_due() && self.total < u64::MAX >> 1 {
            self.overhead += 50;
            if let Some(class) = self.dequeue() {
                self.improve(class);
            } else if let Some(started) = self.descent_started.take() {
                // Kicks are worth the time only near the best DSA.
                let is_near = self.total <= self.board.target() + self.board.target() / 200;
                self.next_restart = self.work() + if is_near { RESTART_RATIO * (self.work() - started) } else { 0 };
                break;
            } else {
                self.kick();
            }
            self.undo.clear();
        }
        if self.total < self.board.bounds().upper {
            self.last_success = self.work();
            self.board.offer(self.total, &self.kept);
        }
    }

    /// Changes one class at a loss, lets its surroundings settle, and takes it all back if that is worse.
    fn kick(&mut self) {
        let (class, before) = (self.random.below(self.classes.count()), self.total);
        if !self.flip(class, before.saturating_add(2 * self.classes.root_cost(class) + 20)) {
            return;
        }
        self.enqueue_around(class);
        while let Some(other) = self.dequeue() {
            if other != class && !self.board.stop.is_due() {
                self.improve(other);
            }
        }
        if self.total > before {
            while let Some((root, size)) = self.undo.pop() {
                (self.kept[root], self.sizes[root]) = (size > 0, size);
            }
            self.total = before;
        }
    }

    fn improve(&mut self, class: Class) {
        if self.flip(class, self.total - 1) {
            self.enqueue_around(class);
        }
    }

    /// Keeps or drops a class if the total is then at most `most`.
    fn flip(&mut self, class: Class, most: u64) -> bool {
        if self.classes.is_forced(class) {
            return false;
        }
        let (mark, before) = (self.undo.len(), self.total);
        self.kept[class] ^= true;
        if self.relabel(class, most).is_some() {
            return true;
        }
        self.kept[class] ^= true;
        self.undo.drain(mark..).rev().for_each(|(root, size)| self.sizes[root] = size);
        self.total = before;
        false
    }

    /// Savings are taken first, so that the work can end as soon as the total passes `most`.
    fn relabel(&mut self, class: Class, most: u64) -> Option<()> {
        let added = self.kept[class];
        if !added {
            self.resize(class, 0);
        }
        for index in 0..self.dependants[class].len() {
            let root = self.dependants[class][index];
            if self.kept[root] && root != class {
                let allowed = if added { u64::MAX } else { most.checked_sub(self.total - self.sizes[root])? };
                let size = self.size_of(root, allowed)?;
                self.resize(root, size);
            }
        }
        if added {
            let size = self.size_of(class, most.checked_sub(self.total)?)?;
            self.resize(class, size);
        }
        (self.total <= most).then_some(())
    }

    fn resize(&mut self, root: Class, size: u64) {
        self.undo.push((root, self.sizes[root]));
        self.total = self.total - self.sizes[root] + size;
        self.sizes[root] = size;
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

/// For each class that need not be kept, the other classes with a transition into it.
fn sources(classes: &Classes) -> Vec<Vec<Class>> {
    let mut sources = vec![Vec::new(); classes.count()];
    for class in classes.all() {
        for (_, target) in classes.steps(class).filter(|&(_, target)| target != class && !classes.is_forced(target)) {
            if sources[target].last() != Some(&class) {
                sources[target].push(class);
            }
        }
    }
    sources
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
