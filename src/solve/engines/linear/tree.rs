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
}

#[derive(Debug)]
struct Fork {
    decision: Lit,
    /// The branch before the decision: how many literals it had fixed, and its bound.
    fixed: usize,
    bound: u64,
    /// Whether the opposite decision is yet to be tried.
    waiting: bool,
    warm_start: Option<Relaxation>,
}

#[derive(Debug)]
pub(super) struct Tree {
    pub branch: Branch,
    forks: Vec<Fork>,
    proof: Option<Vec<Inference>>,
    proof_bytes: u64,
    /// For warm starts, and as much again for the proof.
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
        self.proof_bytes > self.most_bytes
    }

    /// Makes an inference and keeps it, if a proof is wanted.
    pub fn record(&mut self, inference: impl FnOnce() -> Inference) {
        if let Some(proof) = &mut self.proof {
            let inference = inference();
            self.proof_bytes += match &inference {
                Inference::Combination { terms, .. } => size_of_val(&terms[..]) as u64,
                Inference::Refuted(decisions) => 64 + size_of_val(&decisions[..]) as u64,
            };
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
            warm_start: has_room.then(|| relaxation.clone()),
        });
        self.branch.fixed.push(decision);
    }

    /// Closes the current branch and opens the next. Returns whether there is one.
    pub fn backtrack(&mut self, relaxation: &mut Relaxation) -> bool {
        loop {
            if self.proof.is_some() {
                let decisions = self.forks.iter().map(|fork| fork.decision).collect();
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
                Some(_) => drop(self.forks.pop()),
            }
        }
    }

    /// Takes the largest waiting branch out of this tree.
    pub fn give_away(&mut self) -> Option<(Branch, Option<Relaxation>)> {
        let fork = self.forks.iter_mut().find(|fork| fork.waiting)?;
        fork.waiting = false;
        let fixed = [&self.branch.fixed[..fork.fixed], &[!fork.decision]].concat();
        Some((Branch { fixed, bound: fork.bound }, fork.warm_start.take()))
    }

    /// The inferences, with the unfinished branches closed by their bounds.
    pub fn into_proof(mut self) -> Vec<Inference> {
        while self.branch.bound < u64::MAX && self.backtrack(&mut Relaxation::default()) {}
        self.proof.unwrap_or_default()
    }
}
