//! Ending long work early: on request, or at a deadline.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A switch that asks running searches to return what they have. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks every search that holds this switch to stop.
    pub fn trigger(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`trigger`](Self::trigger) has been called.
    pub fn is_triggered(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Everything that can end one piece of work. The default never does.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stop {
    deadline: Option<Instant>,
    interrupts: Vec<Interrupt>,
}

impl Stop {
    pub fn new(time_limit: Option<Duration>, interrupt: &Interrupt) -> Self {
        let deadline = time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { deadline, interrupts: vec![interrupt.clone()] }
    }

    /// Also stops when `interrupt` is triggered.
    pub fn or(&self, interrupt: &Interrupt) -> Self {
        let mut stop = self.clone();
        stop.interrupts.push(interrupt.clone());
        stop
    }

    pub fn is_due(&self) -> bool {
        self.interrupts.iter().any(Interrupt::is_triggered)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}
