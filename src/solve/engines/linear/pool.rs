//! Sharing one branch-and-bound tree among threads.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::search::LinearSearch;
use super::task::Task;

pub(super) struct Pool<'a>(Mutex<Shared<'a>>);

struct Shared<'a> {
    /// Branches that no worker has taken yet.
    tasks: Vec<Task<'a>>,
    /// For each worker, the bound of what it holds; `None` while it wants a task.
    held: Vec<Option<u64>>,
    /// Whether a worker has left its branch unfinished, so that the tree will never be closed.
    is_abandoned: bool,
    /// For each worker, once the tree is shared.
    most_bytes: u64,
}

impl<'a> Pool<'a> {
    pub fn new(root: Task<'a>, workers: usize, most_bytes: u64) -> Self {
        Self(Mutex::new(Shared { tasks: vec![root], held: vec![None; workers], is_abandoned: false, most_bytes }))
    }

    fn shared(&self) -> MutexGuard<'_, Shared<'a>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn take(&self, worker: usize) -> Option<Task<'a>> {
        let mut shared = self.shared();
        let task = shared.held[worker].is_none().then(|| shared.tasks.pop())??;
        shared.held[worker] = Some(task.bound());
        Some(task)
    }

    /// Notes a worker's progress, takes a branch from it if another wants one, and returns the
    /// bound of the whole tree.
    pub fn report(&self, worker: usize, search: &mut LinearSearch<'a>) -> u64 {
        let mut shared = self.shared();
        if shared.tasks.len() < shared.held.iter().filter(|bound| bound.is_none()).count() {
            let task = search.give_away(shared.most_bytes);
            shared.tasks.extend(task);
        }
        shared.held[worker] = Some(search.bound()).filter(|&bound| bound < u64::MAX);
        shared.tasks.iter().map(Task::bound).chain(shared.held.iter().flatten().copied()).min().unwrap_or(u64::MAX)
    }

    /// Takes the branches that no worker has started on. Their bounds stay in force.
    pub fn take_the_rest(&self, worker: usize) -> Vec<Task<'a>> {
        let mut shared = self.shared();
        shared.held[worker] = shared.tasks.iter().map(Task::bound).chain(shared.held[worker]).min();
        std::mem::take(&mut shared.tasks)
    }

    pub fn abandon(&self) {
        self.shared().is_abandoned = true;
    }

    pub fn is_abandoned(&self) -> bool {
        self.shared().is_abandoned
    }
}
