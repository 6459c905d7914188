//! The reasons for a lower bound, from which a certificate is made.

use std::sync::{Arc, Mutex, PoisonError};

use crate::solve::encoding::{Classes, Formula, Lit};

/// Which inequality a row is.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// The formula's clause with this number.
    Clause(usize),
    /// A clause that follows from the formula by unit propagation.
    Cut(Arc<[Lit]>),
    /// The cover of this class and group. Its multiplier is at most the cost of any of its nodes.
    Cover(u32, u32),
}

/// One step of the argument that no solution costs less than the bound.
#[derive(Debug)]
pub(crate) enum Inference {
    /// `scale` × "the cost is below the bound" plus these multiples of rows.
    Combination { scale: i128, terms: Vec<(Source, i128)> },
    /// With the steps so far, unit propagation refutes these decisions.
    Refuted(Vec<Lit>),
}

/// A formula, and inferences after which unit propagation refutes "the cost is below the bound".
pub(crate) struct Reasons<'a> {
    pub formula: Formula<'a>,
    pub inferences: Vec<Inference>,
}

impl<'a> Reasons<'a> {
    /// The first lower bound takes no inference.
    pub fn for_the_forced_cost(classes: &'a Classes<'a>) -> Self {
        Self { formula: Formula::new(classes, false, 0), inferences: vec![Inference::Refuted(Vec::new())] }
    }
}

#[derive(Default)]
pub(crate) struct Journal<'a>(Mutex<Option<Reasons<'a>>>);

impl<'a> Journal<'a> {
    pub fn enter(&self, reasons: Reasons<'a>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(reasons);
    }

    pub fn take(&self) -> Option<Reasons<'a>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}
