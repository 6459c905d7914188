//! The bounds and the best solution, which all strategies share.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::base::stop::{Interrupt, Stop};
use crate::solve::terms::{Bounds, Goal, Options};

pub(crate) struct Board<'a> {
    pub options: &'a Options,
    /// Due at the time limit, on an interrupt, and once the goal is reached.
    pub stop: Stop,
    goal: Goal,
    reached: Interrupt,
    best: Mutex<Best>,
}

struct Best {
    bounds: Bounds,
    solution: Vec<bool>,
}

impl<'a> Board<'a> {
    pub fn new(options: &'a Options, stop: &Stop, goal: Goal) -> Self {
        let reached = Interrupt::default();
        let best = Best { bounds: Bounds { lower: 0, upper: u64::MAX }, solution: Vec::new() };
        Self { options, stop: stop.or(&reached), goal, reached, best: Mutex::new(best) }
    }

    fn best(&self) -> MutexGuard<'_, Best> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn bounds(&self) -> Bounds {
        self.best().bounds
    }

    pub fn solution(&self) -> Vec<bool> {
        self.best().solution.clone()
    }

    /// Only solutions that cost less than this are still of interest. It never rises.
    pub fn target(&self) -> u64 {
        self.goal.target(self.bounds().upper)
    }

    /// Records that no solution costs less than the lesser of `lower` and the target.
    pub fn raise_lower(&self, lower: u64) {
        let mut best = self.best();
        let lower = lower.min(self.goal.target(best.bounds.upper));
        if lower > best.bounds.lower {
            best.bounds.lower = lower;
            self.announce(best.bounds);
        }
    }

    pub fn offer(&self, cost: u64, solution: &[bool]) {
        let mut best = self.best();
        if cost < best.bounds.upper {
            best.bounds.upper = cost;
            best.solution = solution.to_vec();
            self.announce(best.bounds);
        }
    }

    fn announce(&self, bounds: Bounds) {
        log::debug!("the minimum is between {} and {}", bounds.lower, bounds.upper);
        if let Some(progress) = &self.options.progress {
            progress(bounds);
        }
        if bounds.lower >= self.goal.target(bounds.upper) {
            self.reached.trigger();
        }
    }
}
