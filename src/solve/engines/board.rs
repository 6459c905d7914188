//! All that the engines share: the bounds, the best solution, and a guess at a better one.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::base::stop::{Interrupt, Stop};
use crate::solve::terms::{Bounds, EngineStatistics, Goal, Options};

/// One engine's view of the board. What is posted through it counts as that engine's.
#[derive(Clone)]
pub(crate) struct Board<'a> {
    pub options: &'a Options,
    /// Due at the time limit, on an interrupt, and once the goal is reached.
    pub stop: Stop,
    engine: &'static str,
    shared: Arc<Shared>,
}

pub(crate) type Job<'j> = Box<dyn FnOnce() + Send + 'j>;

struct Shared {
    goal: Goal,
    reached: Interrupt,
    /// A copy of the upper bound, which inner loops read without the lock.
    upper: AtomicU64,
    has_branched: AtomicBool,
    is_lent: AtomicBool,
    state: Mutex<State>,
}

struct State {
    bounds: Bounds,
    solution: Vec<bool>,
    hint: Option<Arc<[f64]>>,
    statistics: Vec<EngineStatistics>,
    is_announcing: bool,
}

impl State {
    fn entry(&mut self, engine: &'static str) -> &mut EngineStatistics {
        let place = self.statistics.iter().position(|entry| entry.engine == engine).unwrap_or_else(|| {
            self.statistics.push(EngineStatistics { engine, ..EngineStatistics::default() });
            self.statistics.len() - 1
        });
        &mut self.statistics[place]
    }
}

impl<'a> Board<'a> {
    pub fn new(options: &'a Options, stop: &Stop, goal: Goal) -> Self {
        let reached = Interrupt::default();
        let (solution, hint, statistics, is_announcing) = Default::default();
        let state = State { bounds: Bounds { lower: 0, upper: u64::MAX }, solution, hint, statistics, is_announcing };
        let stop = stop.or(&reached);
        let (has_branched, is_lent) = Default::default();
        let shared = Shared { goal, reached, upper: u64::MAX.into(), has_branched, is_lent, state: state.into() };
        Self { options, stop, engine: "start", shared: Arc::new(shared) }
    }

    pub fn for_engine(&self, engine: &'static str) -> Self {
        Self { engine, ..self.clone() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.shared.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn bounds(&self) -> Bounds {
        self.state().bounds
    }

    pub fn solution(&self) -> Vec<bool> {
        self.state().solution.clone()
    }

    /// Only solutions that cost less than this are still of interest. It never rises.
    pub fn target(&self) -> u64 {
        self.shared.goal.target(self.shared.upper.load(Ordering::Relaxed))
    }

    /// Records that no solution costs less than the lesser of `lower` and the target.
    pub fn raise_lower(&self, lower: u64) {
        let mut state = self.state();
        let lower = lower.min(self.target());
        if lower > state.bounds.lower {
            state.bounds.lower = lower;
            state.statistics.iter_mut().for_each(|entry| entry.gave_lower_bound = false);
            let entry = state.entry(self.engine);
            (entry.lower_bound_moves, entry.gave_lower_bound) = (entry.lower_bound_moves + 1, true);
            self.announce(state);
        }
    }

    pub fn offer(&self, cost: u64, solution: &[bool]) {
        if cost >= self.shared.upper.load(Ordering::Relaxed) {
            return;
        }
        let mut state = self.state();
        if cost < state.bounds.upper {
            (state.bounds.upper, state.solution) = (cost, solution.to_vec());
            self.shared.upper.store(cost, Ordering::Relaxed);
            state.statistics.iter_mut().for_each(|entry| entry.gave_upper_bound = false);
            let entry = state.entry(self.engine);
            (entry.upper_bound_moves, entry.gave_upper_bound) = (entry.upper_bound_moves + 1, true);
            self.announce(state);
        }
    }

    /// The user's callback runs without the lock. One thread at a time calls it, until it has seen the latest bounds.
    fn announce<'s>(&'s self, mut state: MutexGuard<'s, State>) {
        if state.bounds.lower >= self.target() {
            self.shared.reached.trigger();
        }
        if std::mem::replace(&mut state.is_announcing, true) {
            return;
        }
        let mut announced = None;
        while announced != Some(state.bounds) {
            let bounds = *announced.insert(state.bounds);
            drop(state);
            log::debug!("the minimum is between {} and {} ({})", bounds.lower, bounds.upper, self.engine);
            self.options.progress.iter().for_each(|progress| progress(bounds));
            state = self.state();
        }
        state.is_announcing = false;
    }

    /// The engine that last raised the lower bound.
    pub fn leader(&self) -> &'static str {
        self.state().statistics.iter().find(|entry| entry.gave_lower_bound).map_or("start", |entry| entry.engine)
    }

    /// For each class, how likely it is to be kept in a better solution.
    pub fn hint(&self) -> Option<Arc<[f64]>> {
        self.state().hint.clone()
    }

    pub fn post_hint(&self, hint: &[f64]) {
        self.state().hint = Some(hint.into());
    }

    /// Whether the linear bound alone has proved too weak.
    pub fn has_branched(&self) -> bool {
        self.shared.has_branched.load(Ordering::Relaxed)
    }

    pub fn post_branching(&self) {
        self.shared.has_branched.store(true, Ordering::Relaxed);
    }

    /// Does the jobs on this many threads. The other engines pause meanwhile, so that no more threads are busy than
    /// the search was given.
    pub fn share_out(&self, jobs: Vec<Job>, threads: usize) {
        let helpers = threads.min(jobs.len()).saturating_sub(1);
        let jobs = Mutex::new(jobs.into_iter());
        let next = || jobs.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = || std::iter::from_fn(next).for_each(|job| job());
        if helpers == 0 {
            return work();
        }
        self.shared.is_lent.store(true, Ordering::Relaxed);
        std::thread::scope(|scope| {
            (0..helpers).for_each(|_| _ = scope.spawn(work));
            work();
        });
        self.shared.is_lent.store(false, Ordering::Relaxed);
    }

    /// Whether an engine is using the others' threads.
    pub fn is_lent(&self) -> bool {
        self.shared.is_lent.load(Ordering::Relaxed)
    }

    /// Counts this work and time as the engine's.
    pub fn charge(&self, work: u64, time: Duration) {
        let mut state = self.state();
        let entry = state.entry(self.engine);
        entry.work += work;
        entry.seconds += time.as_secs_f64();
    }

    pub fn statistics(&self) -> Vec<EngineStatistics> {
        self.state().statistics.clone()
    }
}
