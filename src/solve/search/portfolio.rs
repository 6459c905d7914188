//! Who works when: the exact engines and local search, on one thread or more.
//!
//! Shares are measured in counted work, never in time, so that one thread always does the same.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::pool::Pool;
use crate::solve::encoding::{Classes, Formula};
use crate::solve::engines::board::Board;
use crate::solve::engines::cores::{CoreSearch, LazyProblem};
use crate::solve::engines::enumeration::Enumeration;
use crate::solve::engines::linear::{LinearSearch, Purpose, Status, Task};
use crate::solve::engines::local::LocalSearch;
use crate::solve::terms::{Options, Technique};

/// Most inputs are proved within this much work, some milliseconds; they need no help and no threads.
const WARM_UP: u64 = 2_000_000;

/// The engine with the higher bound gets this many times the other's work.
const LEADER_RATIO: u64 = 8;

/// The exact engines get this many times the work of local search.
const LOCAL_RATIO: u64 = 6;

/// The enumeration may take one part in this many of the memory.
const ENUMERATION_MEMORY_RATIO: u64 = 8;

/// How much local search a worker does between looking for a branch to take.
const IDLE_WORK: u64 = 200_000;

/// One of `count` formulas that share the memory limit.
pub(crate) fn formula<'a>(classes: &'a Classes<'a>, options: &Options, count: usize) -> Formula<'a> {
    Formula::new(classes, options.uses(Technique::Lassos), options.limits.solver_bytes / count as u64)
}

/// How much local search is due after this much exact search.
pub(crate) fn local_share(work: u64) -> u64 {
    work.saturating_sub(WARM_UP) / LOCAL_RATIO
}

struct Team<'a> {
    classes: &'a Classes<'a>,
    board: &'a Board<'a>,
    pool: Pool<'a>,
    workers: usize,
    /// How many of branch and bound and the core-guided search are within their memory.
    engines_left: AtomicUsize,
}

struct Worker<'a, 't> {
    team: &'t Team<'a>,
    number: usize,
    local: LocalSearch<'a>,
    linear: Option<LinearSearch<'a>>,
    /// The last worker runs the core-guided search, which it starts when first needed.
    runs_cores: bool,
    cores: Option<CoreSearch<'a, LazyProblem<'a>>>,
    /// The last worker also runs the enumeration, where that suits the DFA.
    enumeration: Option<Enumeration<'a>>,
    /// Work on each engine, divided by its share at the time.
    linear_clock: u64,
    cores_clock: u64,
    exact_work: u64,
    /// The exact work for which another thread has done the local search.
    covered_work: u64,
}

/// Tightens the board's bounds until it says stop or no exact engine can go on.
pub(crate) fn run(classes: &Classes, board: &Board) {
    if board.stop.is_due() {
        return;
    }
    let options = board.options;
    let (workers, uses_linear) = (options.threads.max(1), options.uses(Technique::Linear));
    let uses_cores = options.uses(Technique::Cores) || !uses_linear;
    // The root has half of the memory however many threads there are, so that more of them prove no less.
    let root = uses_linear.then(|| {
        let mut formula = formula(classes, options, 2);
        formula.allow_for_linear(formula.most_bytes());
        Task::root(formula, board)
    });
    let pool = Pool::new(root, workers, options.limits.solver_bytes / (workers as u64 + 1));
    let engines_left = AtomicUsize::new(usize::from(uses_linear) + usize::from(uses_cores));
    let team = Team { classes, board, pool, workers, engines_left };
    let worker = |number| Worker::new(&team, number, uses_cores && number == workers - 1);
    let mut first = worker(0);
    if uses_linear {
        first.run(WARM_UP);
    }
    std::thread::scope(|scope| {
        for number in (1..workers).filter(|_| team.is_needed()) {
            scope.spawn(move || worker(number).run_to_the_end());
        }
        first.run_to_the_end();
    });
}

impl Team<'_> {
    fn is_needed(&self) -> bool {
        !self.board.stop.is_due() && self.engines_left.load(Ordering::Relaxed) > 0
    }

    fn retire_engine(&self) {
        // Several workers may each run out of memory on their branches.
        let _ = self.engines_left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1));
    }
}

impl<'a, 't> Worker<'a, 't> {
    fn new(team: &'t Team<'a>, number: usize, runs_cores: bool) -> Self {
        let local = LocalSearch::new(team.classes, team.board, number as u64);
        Self {
            team,
            number,
            local,
            linear: None,
            runs_cores,
            cores: None,
            enumeration: None,
            linear_clock: 0,
            cores_clock: 0,
            exact_work: 0,
            covered_work: 0,
        }
    }

    fn run_to_the_end(mut self) {
        let Team { classes, board, workers, .. } = *self.team;
        let enumerates = self.number == workers - 1 && board.options.uses(Technique::Enumeration);
        if enumerates && self.team.is_needed() && classes.has_long_paths() {
            let most_bytes = board.options.limits.solver_bytes / ENUMERATION_MEMORY_RATIO;
            self.enumeration = Some(Enumeration::new(classes, board, most_bytes));
        }
        self.run(u64::MAX);
    }

    fn run(&mut self, most_work: u64) {
        while self.team.is_needed() && self.exact_work < most_work {
            if self.linear.is_none() && !(self.number > 0 && self.cores_lead()) {
                let task = self.team.pool.take(self.number);
                self.linear = task.map(|task| LinearSearch::new(task, self.team.board, Purpose::Bounds));
            }
            // The linear bound alone proves most inputs, so the SAT solver waits until that has stalled.
            let cores_turn = self.linear.as_ref().is_none_or(|linear| {
                (linear.has_branched() || self.cores.is_some()) && self.cores_clock < self.linear_clock
            });
            if self.runs_cores && cores_turn {
                self.step_cores();
            } else if self.linear.is_some() {
                self.step_linear();
            }
            self.enumeration.take_if(|enumeration| !enumeration.advance(self.exact_work));
            self.search_locally();
        }
    }

    fn cores_lead(&self) -> bool {
        self.cores.as_ref().is_some_and(|cores| cores.bound() >= self.team.board.bounds().lower)
    }

    fn step_linear(&mut self) {
        let cores_lead = self.cores_lead();
        let Some(linear) = &mut self.linear else { return };
        let before = linear.work();
        let status = linear.step(&mut self.local);
        self.team.board.raise_lower(self.team.pool.report(self.number, linear));
        self.exact_work += linear.work() - before;
        self.linear_clock += (linear.work() - before) * if cores_lead { LEADER_RATIO } else { 1 };
        if status == Status::OutOfMemory {
            log::info!("branch and bound has reached the memory limit");
            self.team.retire_engine();
        }
        if status != Status::Searching {
            self.linear = None;
        }
    }

    fn step_cores(&mut self) {
        let (Team { classes, board, workers, .. }, cores_lead) = (self.team, self.cores_lead());
        let cores = self.cores.get_or_insert_with(|| {
            let formula = formula(classes, board.options, workers + 1);
            CoreSearch::new(LazyProblem { formula, local: LocalSearch::new(classes, board, 0) }, board)
        });
        let before = cores.work();
        self.runs_cores = cores.step();
        self.exact_work += cores.work() - before;
        if self.linear.is_some() {
            self.cores_clock += (cores.work() - before) * if cores_lead { 1 } else { LEADER_RATIO };
        }
        if !self.runs_cores {
            self.team.retire_engine();
            self.cores = None;
        }
    }

    fn search_locally(&mut self) {
        match &self.linear {
            // A thread that waits for a branch is searching locally already.
            Some(linear) if linear.is_awaited && !linear.has_branched() => self.covered_work = self.exact_work,
            Some(linear) => self.local.advance(local_share(self.exact_work - self.covered_work), Some(linear.hint())),
            None if self.team.workers == 1 || self.cores_lead() => {
                self.local.advance(local_share(self.exact_work), None)
            }
            None => {
                let due = if self.runs_cores { self.exact_work } else { self.local.work() + IDLE_WORK };
                self.local.advance(due.min(self.local.work() + 8 * IDLE_WORK), self.team.pool.hint().as_deref());
                if !self.runs_cores && self.local.work() < due {
                    std::thread::sleep(std::time::Duration::from_millis(1));
                }
            }
        }
    }
}
