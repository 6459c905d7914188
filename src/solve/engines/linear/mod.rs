//! Branch and bound on the linear relaxation of the lazily grown formula.
//!
//! Floating point only suggests multipliers. Every bound is recomputed from them in integers.

mod ascent;
mod balance;
mod branching;
mod dual_bound;
mod findings;
mod pace;
mod parity;
mod path_cuts;
mod pool;
mod programme;
mod propagation;
mod proximal;
mod relaxation;
mod repricing;
mod round;
mod search;
mod task;
mod tree;

use std::sync::Arc;

use self::pool::Pool;
pub(crate) use self::search::{LinearSearch, Purpose, Status};
pub(crate) use self::task::Task;
use super::engine::{Context, Engine, FULL_SHARE, Kind, Progress, Proves, Starter};
use crate::solve::encoding::Formula;
use crate::solve::terms::Technique;

pub(super) const KIND: Kind =
    Kind { technique: Technique::Linear, proves: Proves::Everything { with_reasons: true }, prepare };

/// Its share while the core-guided search has the higher bound.
const BEHIND_SHARE: u64 = FULL_SHARE / 8;

fn prepare(context: Context) -> Starter {
    let options = context.board.options;
    let threads = context.threads;
    // The root has half of the memory however many threads there are, so that more of them prove no less.
    let mut formula = Formula::new(context.classes, options.uses(Technique::Lassos), 0);
    formula.allow_for_linear(options.limits.solver_bytes / 2);
    let root = Task::root(formula, &context.board);
    let pool = Arc::new(Pool::new(root, threads, options.limits.solver_bytes / (threads as u64 + 1)));
    Box::new(move |thread| {
        let worker = Worker { context: context.clone(), pool: Arc::clone(&pool), thread, search: None, past_work: 0 };
        (thread < threads).then(|| Box::new(worker) as _)
    })
}

/// One thread's part: it finishes one branch from the pool after another.
struct Worker<'a> {
    context: Context<'a>,
    pool: Arc<Pool<'a>>,
    thread: usize,
    search: Option<LinearSearch<'a>>,
    past_work: u64,
}

impl<'a> Worker<'a> {
    fn is_behind(&self) -> bool {
        self.context.board.leader() == Technique::Cores.name()
    }

    fn start(&self, task: Task<'a>) -> LinearSearch<'a> {
        let purpose = if self.context.journal.is_some() { Purpose::Proof } else { Purpose::Bounds };
        LinearSearch::new(task, &self.context.board, purpose)
    }

    fn take_branch(&mut self) {
        if self.search.is_none() {
            self.search = self.pool.take(self.thread).map(|task| self.start(task));
        }
    }

    fn leave_branch(&mut self) {
        let Some(search) = self.search.take() else { return };
        self.past_work += search.work();
        if let Some(journal) = self.context.journal {
            journal.enter(search.into_parts());
        }
    }
}

impl Engine for Worker<'_> {
    fn step(&mut self) -> Progress {
        let Some(search) = &mut self.search else { return Progress::Ended };
        let status = search.step();
        self.context.board.raise_lower(self.pool.report(self.thread, search));
        if status != Status::Searching {
            self.leave_branch();
        }
        let most_proof_bytes = self.context.board.options.limits.solver_bytes / 4;
        let is_shared = self.context.threads > 1;
        if status == Status::OutOfMemory
            || is_shared && self.context.journal.is_some_and(|journal| journal.bytes() > most_proof_bytes)
        {
            log::info!("branch and bound has reached the memory limit");
            self.context.board.post_branching();
            self.pool.abandon();
            return Progress::Ended;
        }
        Progress::Underway
    }

    fn work(&self) -> u64 {
        self.past_work + self.search.as_ref().map_or(0, LinearSearch::work)
    }

    fn share(&mut self) -> u64 {
        let is_behind = self.is_behind();
        if self.thread == 0 || !is_behind {
            self.take_branch();
        }
        match self.search {
            None if !self.pool.is_abandoned() => 0,
            _ if is_behind => BEHIND_SHARE,
            _ => FULL_SHARE,
        }
    }

    fn finish(mut self: Box<Self>) {
        self.leave_branch();
        // A branch that was set aside holds the reasons for its bound.
        for task in self.pool.take_the_rest(self.thread) {
            self.search = Some(self.start(task));
            self.leave_branch();
        }
    }
}
