//! The branches that wait for their turn, and the record of why each was closed.

use std::sync::Arc;

use super::relaxation::Relaxation;
use crate::solve::encoding::Lit;
use crate::solve::engines::journal::Inference;

/// With more waiting branches than this the search goes depth first, which adds few.
const MOST_WAITING: usize = 2000;

/// A branch that has been split.
#[derive(Debug)]
struct Fork {
    origin: Origin,
    /// What its bounds have fixed after its decision.
    fixed: Vec<Lit>,
}

/// The fork that a branch comes from, and its decision there; none for the root.
type Origin = Option<(Arc<Fork>, Lit)>;

/// A part of the search space that no search is at work on.
#[derive(Debug, Default)]
pub(super) struct Branch {
    origin: Origin,
    /// If it has been set aside: what its bounds had fixed after its decision, and their inferences.
    fixed: Vec<Lit>,
    inferences: Vec<Inference>,
    pub bound: u64,
    warm_start: Option<Arc<Relaxation>>,
}

impl Branch {
    /// The relaxation to start it with. `latest` is of any branch.
    pub fn take_start(&mut self, latest: &Relaxation) -> Relaxation {
        self.warm_start.take().map_or_else(|| latest.for_another_branch(), Arc::unwrap_or_clone)
    }

    fn bytes(&self) -> u64 {
        self.warm_start.as_ref().map_or(0, |start| start.bytes()) + size_of_val(&self.fixed[..]) as u64
    }
}

#[derive(Debug)]
pub(super) struct Tree {
    origin: Origin,
    /// The current branch's decisions, each with what the bounds have added to it, and its bound.
    pub fixed: Vec<Lit>,
    pub bound: u64,
    /// How many of those literals it began with.
    inherited: usize,
    /// The latest last.
    waiting: Vec<Branch>,
    waiting_bytes: u64,
    /// The inferences of each branch that has had its turn, and last those of the current one.
    proof: Option<Vec<Vec<Inference>>>,
    proof_bytes: u64,
    /// For warm starts, and twice as much for the proof.
    most_bytes: u64,
}

impl Tree {
    pub fn new(root: Branch, keep_proof: bool, most_bytes: u64) -> Self {
        let (origin, fixed, bound, inherited, waiting, waiting_bytes, proof_bytes) = Default::default();
        let proof = keep_proof.then(Vec::new);
        let mut tree = Self { origin, fixed, bound, inherited, waiting, waiting_bytes, proof, proof_bytes, most_bytes };
        tree.enter(root);
        tree
    }

    pub fn is_at_the_root(&self) -> bool {
        self.origin.is_none()
    }

    /// The least bound of the branches that are not closed.
    pub fn least_bound(&self) -> u64 {
        self.waiting.iter().map(|branch| branch.bound).fold(self.bound, u64::min)
    }

    pub fn is_full(&self) -> bool {
        self.proof_bytes > 2 * self.most_bytes
    }

    /// Makes an inference and keeps it, if a proof is wanted.
    pub fn record(&mut self, inference: impl FnOnce() -> Inference) {
        if let Some(part) = self.proof.as_mut().and_then(|parts| parts.last_mut()) {
            let inference = inference();
            self.proof_bytes += inference.bytes();
            part.push(inference);
        }
    }

    /// From the current branch's fork up to the root's.
    fn forks(&self) -> impl Iterator<Item = &(Arc<Fork>, Lit)> {
        std::iter::successors(self.origin.as_ref(), |(fork, _)| fork.origin.as_ref())
    }

    pub fn depth(&self) -> usize {
        self.forks().count()
    }

    /// Notes that the current branch is refuted, or its half with one more decision.
    fn refute(&mut self, half: Option<Lit>) {
        if self.proof.is_some() {
            let mut decisions: Vec<Lit> = half.into_iter().chain(self.forks().map(|&(_, decision)| decision)).collect();
            decisions.reverse();
            self.record(|| Inference::Refuted(decisions));
        }
    }

    /// Lets both halves of the current branch wait, with the decision's half as the later one.
    pub fn split(&mut self, decision: Lit, relaxation: &Relaxation) {
        let has_room = self.waiting_bytes + 2 * relaxation.bytes() <= self.most_bytes;
        let warm_start = has_room.then(|| Arc::new(relaxation.clone()));
        let fork = Arc::new(Fork { origin: self.origin.clone(), fixed: self.fixed[self.inherited..].to_vec() });
        for half in [decision, !decision] {
            // The refutation is only named here. The journal puts the half's own inferences in its place.
            self.refute(Some(half));
        }
        for half in [!decision, decision] {
            let origin = Some((Arc::clone(&fork), half));
            self.wait(Branch { origin, bound: self.bound, warm_start: warm_start.clone(), ..Branch::default() });
        }
        self.close();
    }

    /// Lets the current branch wait.
    pub fn set_aside(&mut self, relaxation: &Relaxation) {
        let (origin, fixed) = (self.origin.clone(), self.fixed[self.inherited..].to_vec());
        let inferences = self.proof.as_mut().and_then(Vec::pop).unwrap_or_default();
        let (bound, warm_start) = (std::mem::replace(&mut self.bound, u64::MAX), Some(Arc::new(relaxation.clone())));
        self.wait(Branch { origin, fixed, inferences, bound, warm_start });
    }

    fn wait(&mut self, branch: Branch) {
        self.waiting_bytes += branch.bytes();
        self.waiting.push(branch);
    }

    pub fn close(&mut self) {
        self.refute(None);
        self.bound = u64::MAX;
    }

    /// Whether more branches should not be made to wait than a depth-first search needs.
    pub fn is_crowded(&self) -> bool {
        self.waiting.len() > MOST_WAITING || self.waiting_bytes > self.most_bytes / 2
    }

    /// Once the current branch has ended, goes on with the latest whose bound is at most `most`, or else with the
    /// lowest. Returns how many of the fixed literals have stayed, unless no branch is left.
    pub fn move_on(&mut self, most: u64, relaxation: &mut Relaxation) -> Option<usize> {
        let most = most.max(self.least_bound());
        let mut branch = self.remove(self.waiting.iter().rposition(|branch| branch.bound <= most)?);
        *relaxation = branch.take_start(relaxation);
        let before = std::mem::take(&mut self.fixed);
        self.enter(branch);
        Some(before.iter().zip(&self.fixed).take_while(|(old, new)| old == new).count())
    }

    fn remove(&mut self, place: usize) -> Branch {
        self.waiting_bytes -= self.waiting[place].bytes();
        self.waiting.remove(place)
    }

    fn enter(&mut self, branch: Branch) {
        (self.origin, self.bound) = (branch.origin, branch.bound);
        let forks: Vec<_> = self.forks().collect();
        let fixed = forks.iter().rev().flat_map(|(fork, decision)| fork.fixed.iter().chain([decision]));
        self.fixed = fixed.copied().collect();
        self.inherited = self.fixed.len();
        self.fixed.extend(branch.fixed);
        if let Some(parts) = &mut self.proof {
            parts.push(branch.inferences);
        }
    }

    /// Takes the waiting branch with the lowest bound out of this tree.
    pub fn give_away(&mut self) -> Option<Branch> {
        let lowest = (0..self.waiting.len()).min_by_key(|&place| self.waiting[place].bound)?;
        Some(self.remove(lowest))
    }

    /// The inferences of each branch. Those that are unfinished are closed by their bounds.
    pub fn into_proof(mut self) -> Vec<Vec<Inference>> {
        if self.bound < u64::MAX {
            self.close();
        }
        for branch in std::mem::take(&mut self.waiting).into_iter().filter(|branch| !branch.inferences.is_empty()) {
            self.enter(branch);
            self.close();
        }
        self.proof.unwrap_or_default()
    }
}
