//! The depth-first tree of decisions, and the record of why each branch was closed.

use super::relaxation::Relaxation;
use crate::solve::encoding::Lit;
use crate::solve::engines::journal::Inference;

/// A part of the search space.
#[derive(Clone, Debug, Default)]
pub(super) struct Branch {
    /// The decisions, and what the bounds have added to them.
    pub fixed: Vec<Lit>,
    pub bound: u64,
    /// The decisions that other trees have made above this one.
    pub above: Vec<Lit>,
}

#[derive(Debug)]
struct Fork {
    decision: Lit,
    /// The branch before the decision: how many literals it had fixed, and its bound.
    fixed: usize,
    bound: u64,
    /// Whether the opposite decision is yet to be tried.
    waiting: bool,
    /// Whether another tree tries it.
    is_given: bool,
    warm_start: Option<Relaxation>,
}

#[derive(Debug)]
pub(super) struct Tree {
    pub branch: Branch,
    forks: Vec<Fork>,
    proof: Option<Vec<Inference>>,
    proof_bytes: u64,
    /// For warm starts, and twice as much for the proof.
    most_bytes: u64,
}

impl Tree {
    pub fn new(root: Branch, keep_proof: bool, most_bytes: u64) -> Self {
        Self { branch: root, forks: Vec::new(), proof: keep_proof.then(Vec::new), proof_bytes: 0, most_bytes }
    }

    pub fn depth(&self) -> usize {
        self.forks.len()
    }

    /// The least bound of the branches that are not closed.
    pub fn bound(&self) -> u64 {
        self.forks.iter().filter(|fork| fork.waiting).map(|fork| fork.bound).fold(self.branch.bound, u64::min)
    }

    pub fn is_full(&self) -> bool {
        self.proof_bytes > 2 * self.most_bytes
    }

    /// Makes an inference and keeps it, if a proof is wanted.
    pub fn record(&mut self, inference: impl FnOnce() -> Inference) {
        if let Some(proof) = &mut self.proof {
            let inference = inference();
            self.proof_bytes += inference.bytes();
            proof.push(inference);
        }
    }

    pub fn decide(&mut self, decision: Lit, relaxation: &Relaxation) {
        let has_room = relaxation.bytes() * (self.forks.len() as u64 + 1) <= self.most_bytes;
        let (fixed, bound) = (self.branch.fixed.len(), self.branch.bound);
        self.forks.push(Fork {
            decision,
            fixed,
            bound,
            waiting: true,
            is_given: false,
            warm_start: has_room.then(|| relaxation.clone()),
        });
        self.branch.fixed.push(decision);
    }

    fn decisions(&self, depth: usize) -> Vec<Lit> {
        self.branch.above.iter().copied().chain(self.forks[..depth].iter().map(|fork| fork.decision)).collect()
    }

    /// Closes the current branch and opens the next. Returns whether there is one.
    pub fn backtrack(&mut self, relaxation: &mut Relaxation) -> bool {
        loop {
            if self.proof.is_some() {
                let decisions = self.decisions(self.forks.len());
                self.record(|| Inference::Refuted(decisions));
            }
            match self.forks.last_mut() {
                None => {
                    self.branch.bound = u64::MAX;
                    return false;
                }
                Some(fork) if fork.waiting => {
                    (fork.decision, fork.waiting) = (!fork.decision, false);
                    self.branch.fixed.truncate(fork.fixed);
                    self.branch.fixed.push(fork.decision);
                    self.branch.bound = fork.bound;
                    *relaxation = fork.warm_start.take().unwrap_or_else(|| relaxation.for_another_branch());
                    return true;
                }
                // Its refutation is only named here. The journal puts the other tree's in its place.
                Some(fork) if fork.is_given => (fork.decision, fork.is_given) = (!fork.decision, false),
                Some(_) => drop(self.forks.pop()),
            }
        }
    }

    /// Takes the largest waiting branch out of this tree.
    pub fn give_away(&mut self) -> Option<(Branch, Option<Relaxation>)> {
        let depth = self.forks.iter().position(|fork| fork.waiting)?;
        let (mut above, fork) = (self.decisions(depth), &mut self.forks[depth]);
        (fork.waiting, fork.is_given) = (false, true);
        above.push(!fork.decision);
        let fixed = [&self.branch.fixed[..fork.fixed], &[!fork.decision]].concat();
        Some((Branch { fixed, bound: fork.bound, above }, fork.warm_start.take()))
    }

    /// The inferences, with the unfinished branches closed by their bounds.
    pub fn into_proof(mut self) -> Vec<Inference> {
        while self.branch.bound < u64::MAX && self.backtrack(&mut Relaxation::default()) {}
        self.proof.unwrap_or_default()
    }
}
