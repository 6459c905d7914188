//! What the linear relaxation carries from round to round: its rows, their multipliers and its point.
//!
//! It holds only what is still in doubt on the branch, so that a round costs no more than that.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::solve::encoding::{Lit, Var};
use crate::solve::engines::journal::Half;

/// A cut is forgotten after this many rounds without a multiplier.
const IDLE_ROUNDS: u32 = 2;

#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub literals: Arc<[Lit]>,
    pub multiplier: f64,
    /// Tells cuts apart without a look at their literals. A clash only loses a cut.
    fingerprint: u64,
    idle: u32,
}

impl Cut {
    pub fn new(literals: &[Lit]) -> Self {
        Self { literals: literals.into(), multiplier: 0.0, fingerprint: FxBuildHasher.hash_one(literals), idle: 0 }
    }
}

#[derive(Clone, Debug)]
pub(super) struct ParityCut {
    pub half: Arc<Half>,
    pub multiplier: f64,
    idle: u32,
}

/// All that a warm start needs.
#[derive(Clone, Debug, Default)]
pub(super) struct Relaxation {
    /// The variables above 0, with their values.
    pub point: Vec<(u32, f64)>,
    /// The target and lasso clauses that are not yet met, by number, with their multipliers.
    pub demands: Vec<(u32, f64)>,
    pub demands_seen: usize,
    /// The prefix and suffix clauses that have multipliers, each by its node and 0 or 1.
    pub links: Vec<(u32, u32, f64)>,
    pub cuts: Vec<Cut>,
    pub parity_cuts: Vec<ParityCut>,
    /// One multiplier for each cover; none before the first round.
    pub covers: Vec<f64>,
}

impl Relaxation {
    pub fn bytes(&self) -> u64 {
        (16 * (self.point.len() + self.demands.len() + self.links.len()) + 8 * self.covers.len() + 80 * self.cuts.len())
            as u64
    }

    /// Without what rests on the values that this branch has fixed.
    pub fn for_another_branch(&self) -> Self {
        Self { demands: Vec::new(), demands_seen: 0, ..self.clone() }
    }

    pub fn forget_multipliers(&mut self) {
        self.demands.iter_mut().for_each(|(_, multiplier)| *multiplier = 0.0);
        self.links.clear();
        self.cuts.clear();
        self.parity_cuts.clear();
        self.covers.fill(0.0);
    }

    pub fn renew_parity_cuts(&mut self, found: Vec<Half>) {
        self.parity_cuts.retain_mut(|cut| {
            cut.idle = if cut.multiplier > 0.0 { 0 } else { cut.idle + 1 };
            cut.idle <= IDLE_ROUNDS
        });
        let mut known: FxHashSet<Vec<(Var, i32)>> = self.parity_cuts.iter().map(|cut| cut.half.terms.clone()).collect();
        let fresh = found.into_iter().filter(|half| known.insert(half.terms.clone()));
        self.parity_cuts.extend(fresh.map(|half| ParityCut { half: Arc::new(half), multiplier: 0.0, idle: 0 }));
    }

    /// Adds the cuts that are new, and forgets those long unused.
    pub fn renew_cuts(&mut self, found: Vec<Cut>) {
        self.cuts.retain_mut(|cut| {
            cut.idle = if cut.multiplier > 0.0 { 0 } else { cut.idle + 1 };
            cut.idle <= IDLE_ROUNDS
        });
        let mut new: FxHashSet<u64> = found.iter().map(|cut| cut.fingerprint).collect();
        self.cuts.iter().for_each(|cut| _ = new.remove(&cut.fingerprint));
        self.cuts.extend(found.into_iter().filter(|cut| new.remove(&cut.fingerprint)));
    }
}

/// A relaxation's point, with a place for every variable.
#[derive(Debug, Default)]
pub(super) struct Point {
    pub values: Vec<f64>,
    /// At least the variables above 0.
    pub used: Vec<Var>,
}

impl Point {
    pub fn set(&mut self, variables: usize, entries: impl Iterator<Item = (Var, f64)>) {
        self.used.drain(..).for_each(|var| self.values[var] = 0.0);
        self.values.resize(variables, 0.0);
        for (var, value) in entries.filter(|&(_, value)| value > 0.0) {
            self.values[var] = value;
            self.used.push(var);
        }
    }

    /// Takes note of the values from this variable on, which a growth of the formula has added.
    pub fn note_since(&mut self, first: Var) {
        self.used.extend((first..self.values.len()).filter(|&var| self.values[var] > 0.0));
    }

    pub fn entries(&self) -> Vec<(u32, f64)> {
        self.used.iter().map(|&var| (var as u32, self.values[var])).collect()
    }
}
