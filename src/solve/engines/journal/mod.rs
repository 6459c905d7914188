//! The reasons for a lower bound, from which a certificate is made.

mod rename;
mod rows;
mod terms;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use self::rename::Renamer;
pub(crate) use self::rows::{Half, Source};
pub(crate) use self::terms::Terms;
use crate::proof::format::Exhaustion;
use crate::solve::encoding::{Classes, Covers, Formula, Lit, Renaming};

/// One step of the argument that no solution costs less than the bound.
#[derive(Debug)]
pub(crate) enum Inference {
    /// `scale` × "the cost is below the bound" plus these multiples of rows.
    Combination { scale: i128, terms: Terms },
    /// With the steps so far, unit propagation refutes these decisions.
    Refuted(Vec<Lit>),
}

impl Inference {
    pub fn bytes(&self) -> u64 {
        64 + match self {
            Self::Combination { terms, .. } => terms.bytes() as u64,
            Self::Refuted(decisions) => size_of_val(&decisions[..]) as u64,
        }
    }
}

/// A formula, and inferences after which unit propagation refutes "the cost is below the bound".
pub(crate) struct Reasons<'a> {
    pub formula: Formula<'a>,
    pub covers: Arc<Covers>,
    pub inferences: Vec<Inference>,
}

/// What one search has done. The inferences of each branch end with the refutation of that branch.
pub(crate) struct Parts<'a> {
    pub formula: Formula<'a>,
    pub covers: Arc<Covers>,
    pub branches: Vec<Vec<Inference>>,
}

impl<'a> Reasons<'a> {
    /// The first lower bound takes no inference.
    pub fn for_the_forced_cost(classes: &'a Classes<'a>) -> Self {
        let inferences = vec![Inference::Refuted(Vec::new())];
        Self { formula: Formula::new(classes, false, 0), covers: Arc::default(), inferences }
    }
}

#[derive(Default)]
pub(crate) struct Journal<'a>(Mutex<Entries<'a>>);

#[derive(Default)]
struct Entries<'a> {
    /// All that any part has grown.
    formula: Option<Formula<'a>>,
    /// Every part has the same endings.
    covers: Arc<Covers>,
    /// The inferences of each branch, by its decisions.
    parts: FxHashMap<Vec<Lit>, Vec<Inference>>,
    part_bytes: u64,
    pass: Option<Exhaustion>,
}

impl<'a> Journal<'a> {
    fn entries(&self) -> MutexGuard<'_, Entries<'a>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn enter(&self, Parts { formula, covers, mut branches }: Parts<'a>) {
        let mut entries = self.entries();
        entries.covers = covers;
        match &mut entries.formula {
            Some(whole) => rename(&mut branches, whole.absorb(&formula)),
            none => *none = Some(formula),
        }
        for inferences in branches {
            entries.part_bytes += inferences.iter().map(Inference::bytes).sum::<u64>();
            if let Some(Inference::Refuted(decisions)) = inferences.last() {
                entries.parts.insert(decisions.clone(), inferences);
            }
        }
    }

    /// What the finished parts hold.
    pub fn bytes(&self) -> u64 {
        self.entries().part_bytes
    }

    /// The reasons as a depth-first search would have given them: each branch stands where its fork only names it.
    pub fn take(&self) -> Option<Reasons<'a>> {
        let mut entries = self.entries();
        let (mut inferences, mut pending) = (Vec::new(), vec![Inference::Refuted(Vec::new())]);
        while let Some(inference) = pending.pop() {
            if let Inference::Refuted(decisions) = &inference
                && let Some(part) = entries.parts.remove(decisions)
            {
                pending.extend(part.into_iter().rev());
            } else {
                inferences.push(inference);
            }
        }
        Some(Reasons { formula: entries.formula.take()?, covers: Arc::clone(&entries.covers), inferences })
    }

    /// Notes how the enumeration has proved its latest bound.
    pub fn enter_pass(&self, pass: Exhaustion) {
        self.entries().pass = Some(pass);
    }

    pub fn take_pass(&self) -> Option<Exhaustion> {
        self.entries().pass.take()
    }
}

/// Decisions are on classes, which have the same numbers in every copy of the formula.
fn rename(branches: &mut [Vec<Inference>], renaming: Renaming) {
    let mut renamer = Renamer::new(renaming);
    for inference in branches.iter_mut().flatten() {
        if let Inference::Combination { terms, .. } = inference {
            *terms = terms.iter().map(|(source, times)| (renamer.source(&source), times)).collect();
        }
    }
}
