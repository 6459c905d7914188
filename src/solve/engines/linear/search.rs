//! One thread's branch and bound: rounds of bounding and growth, and decisions when they stall.

use super::covers::Covers;
use super::dual_bound::{DualBound, SCALE};
use super::path_cuts::PathCuts;
use super::propagation::Propagator;
use super::proximal::Programme;
use super::relaxation::Relaxation;
use super::tree::{Branch, Tree};
use crate::solve::encoding::{Class, Formula, Lit};
use crate::solve::engines::board::Board;
use crate::solve::engines::journal::{Inference, Reasons};
use crate::solve::engines::rounding::Rounding;
use crate::solve::terms::Technique;

/// A branch's first rounds take this many sweeps, and later ones more.
const SWEEPS: usize = 16;
const ROUNDS_PER_RISE: usize = 4;
const MOST_SWEEPS: usize = 64;

/// A branch is split when this many rounds have closed less than this share of its gap.
const STALL_ROUNDS: usize = 3;
const STALL_ROUNDS_AT_ROOT: usize = 10;
const STALL_SHARE: f64 = 0.1;

/// A root that stalls below this share of the target is given long cuts, and the lesser share to stall at.
/// Branching would not close such a gap, as on a long periodic word; elsewhere long cuts only cost time.
const WIDE_GAP: f64 = 0.8;
const PATIENT_STALL_SHARE: f64 = 0.02;

/// What the search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Bounds,
    /// The bounds, with the inferences behind the lower one.
    Proof,
    /// Every set of kept classes below the target.
    Listing,
}

/// How things stand after a step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Searching,
    /// When listing: the bounds do not rule out these kept classes.
    Candidate(Vec<bool>),
    /// Every branch is closed.
    Exhausted,
    OutOfMemory,
}

/// A branch with all that a search needs to start on it.
pub(crate) struct Task<'a> {
    formula: Formula<'a>,
    relaxation: Relaxation,
    branch: Branch,
}

impl<'a> Task<'a> {
    /// The whole search space, starting from the best DSA on the board.
    pub fn root(mut formula: Formula<'a>, board: &Board) -> Self {
        let kept = board.solution();
        let point = if kept.contains(&false) { formula.follow(&kept) } else { vec![1.0; kept.len()] };
        Self { formula, relaxation: Relaxation::new(point), branch: Branch::default() }
    }

    pub fn bound(&self) -> u64 {
        self.branch.bound
    }
}

pub(crate) struct LinearSearch<'a> {
    board: Board<'a>,
    rounding: Rounding<'a>,
    purpose: Purpose,
    formula: Formula<'a>,
    tree: Tree,
    propagator: Propagator,
    programme: Programme,
    relaxation: Relaxation,
    covers: Covers,
    path_cuts: Option<PathCuts>,
    /// The best bound after each round on the current branch.
    history: Vec<f64>,
    is_patient: bool,
    /// Whether another thread waits for a branch, so that the root should be split sooner.
    pub is_awaited: bool,
    overhead: u64,
}

impl<'a> LinearSearch<'a> {
    pub fn new(Task { formula, relaxation, branch }: Task<'a>, board: &Board<'a>, purpose: Purpose) -> Self {
        Self {
            board: board.clone(),
            rounding: Rounding::new(formula.classes(), board),
            purpose,
            covers: if board.options.uses(Technique::ClassCover) { Covers::new(&formula) } else { Covers::default() },
            tree: Tree::new(branch, purpose == Purpose::Proof, formula.most_bytes() / 4),
            formula,
            propagator: Propagator::default(),
            programme: Programme::default(),
            relaxation,
            path_cuts: None,
            history: Vec::new(),
            is_patient: false,
            is_awaited: false,
            overhead: 0,
        }
    }

    /// No solution in this search's part of the space costs less than the lesser of this and the target.
    pub fn bound(&self) -> u64 {
        self.tree.bound()
    }

    pub fn has_branched(&self) -> bool {
        self.tree.depth() > 0
    }

    /// How far the current linear solution keeps each class.
    pub fn hint(&self) -> &[f64] {
        &self.relaxation.point[..self.formula.classes().count()]
    }

    pub fn work(&self) -> u64 {
        self.rounding.labelling.work
            + self.programme.work
            + self.propagator.work
            + self.path_cuts.as_ref().map_or(0, |cuts| cuts.work)
            + self.overhead
    }

    /// Hands the largest waiting branch over, for another search to finish. Each then has
    /// `most_bytes`, so a formula that would have little room to grow in that is not shared.
    pub fn give_away(&mut self, most_bytes: u64) -> Option<Task<'a>> {
        if self.formula.linear_bytes() > most_bytes / 2 {
            return None;
        }
        let (branch, warm_start) = self.tree.give_away()?;
        self.formula.allow_for_linear(most_bytes);
        let relaxation = warm_start.unwrap_or_else(|| self.relaxation.clone());
        Some(Task { formula: self.formula.clone(), relaxation, branch })
    }

    /// The formula as it has grown, and the inferences that prove the bound.
    pub fn into_reasons(self) -> Reasons<'a> {
        Reasons { formula: self.formula, inferences: self.tree.into_proof() }
    }

    /// Does one round on the current branch: a bound, then growth, and a decision if the bound has stalled.
    pub fn step(&mut self) -> Status {
        let Some(bound) = self.compute_bound() else { return self.close() };
        let kept: Vec<bool> = self.hint().iter().map(|&value| value > 0.5).collect();
        if self.purpose != Purpose::Listing {
            self.rounding.propose(&kept);
            self.board.post_hint(self.hint());
        }
        self.apply(&bound);
        if self.tree.branch.bound >= self.board.target() {
            return self.close();
        }
        if self.formula.classes().all().all(|class| !self.propagator.is_free(class)) {
            return self.settle(kept);
        }
        self.grow();
        if self.has_stalled(bound.fraction()) {
            if self.formula.is_full() {
                return Status::OutOfMemory;
            }
            if self.turns_patient() {
                self.history.clear();
            } else {
                self.split();
            }
        }
        if self.tree.is_full() { Status::OutOfMemory } else { Status::Searching }
    }

    /// `None` if the branch needs no bound to be closed.
    fn compute_bound(&mut self) -> Option<DualBound> {
        let (formula, variables) = (&self.formula, self.formula.costs().len());
        let is_first = self.overhead == 0;
        self.overhead += 200 + 8 * variables as u64;
        if self.tree.branch.bound >= self.board.target()
            || !self.propagator.propagate(formula.clauses(), variables, &self.tree.branch.fixed)
        {
            return None;
        }
        self.covers.update(formula);
        self.relaxation.fix(&self.propagator, variables);
        let rows = (formula, &self.covers);
        if self.board.options.uses(Technique::DualAscent) {
            self.relaxation.ascend(rows, &self.propagator);
        }
        if !is_first {
            let sweeps = (SWEEPS * (1 + self.history.len() / ROUNDS_PER_RISE)).min(MOST_SWEEPS);
            self.relaxation.improve(rows, &self.propagator, &mut self.programme, sweeps, &self.board.stop);
        }
        Some(self.relaxation.bound(rows, &self.propagator))
    }

    /// Raises the branch's bound and fixes what the reduced costs allow.
    fn apply(&mut self, bound: &DualBound) {
        let (target, branch) = (self.board.target(), &mut self.tree.branch);
        let before = (branch.fixed.len(), branch.bound);
        if bound.rounded() < target && self.board.options.uses(Technique::Hardening) {
            branch.fixed.extend(bound.consequences(target, &self.propagator));
        }
        branch.bound = branch.bound.max(bound.rounded());
        if (branch.fixed.len(), branch.bound) != before {
            let rows = (&self.formula, &self.covers);
            self.tree.record(|| Inference::Combination { scale: SCALE, terms: self.relaxation.combination(rows) });
        }
    }

    /// Adds the cuts and the nodes that the linear solution calls for.
    fn grow(&mut self) {
        let before = self.formula.costs().len();
        // Early solutions are rough, so the value at which a node is worth expanding starts high and falls.
        let rounds = self.history.len() + 3 * usize::from(self.has_branched());
        let least = (0.3 * 0.7f64.powi(rounds as i32)).max(1e-3);
        self.formula.refine_above(least, &mut self.relaxation.point);
        if self.board.options.uses(Technique::PathCuts) {
            let finder = self.path_cuts.get_or_insert_with(|| PathCuts::new(self.formula.classes()));
            self.relaxation.renew_cuts(finder.separate(
                self.formula.tries(),
                &self.relaxation.point,
                self.is_patient,
                &self.board.stop,
            ));
        }
        log::trace!(
            "depth {} round {}: bound {} target {} rows {} nodes {before}+{} cuts {}",
            self.tree.depth(),
            self.history.len(),
            self.tree.branch.bound,
            self.board.target(),
            self.programme.rows.len(),
            self.formula.costs().len() - before,
            self.relaxation.cut_count(),
        );
    }

    /// Whether the last rounds have closed only a small part of the gap.
    fn has_stalled(&mut self, bound: f64) -> bool {
        let best = self.history.last().map_or(bound, |best| best.max(bound));
        self.history.push(best);
        let window = match self.has_branched() {
            true => STALL_ROUNDS,
            // On long paths the root's bound rests for some rounds before it rises.
            false if self.is_awaited && !self.has_long_paths() => STALL_ROUNDS,
            false => STALL_ROUNDS_AT_ROOT,
        };
        let gap = (self.board.target().saturating_sub(1) as f64 - best).max(0.1);
        let earlier = self.history.len().checked_sub(window + 1).map(|round| self.history[round]);
        let share = if self.is_patient { PATIENT_STALL_SHARE } else { STALL_SHARE };
        earlier.is_some_and(|earlier| best - earlier <= share * gap)
    }

    fn has_long_paths(&self) -> bool {
        self.path_cuts.is_some() && self.formula.classes().has_long_paths()
    }

    fn turns_patient(&mut self) -> bool {
        let is_far = (self.tree.branch.bound as f64) < WIDE_GAP * self.board.target() as f64;
        let turns = is_far && !self.is_patient && !self.has_branched() && self.has_long_paths();
        self.is_patient |= turns;
        turns
    }

    /// Decides on the free class that is most in doubt and that the bound leans on most.
    fn split(&mut self) {
        let loads = self.relaxation.loads((&self.formula, &self.covers));
        let point = self.hint();
        let score = |class: Class| (point[class].min(1.0 - point[class]) + 1e-3) * (loads[class] + 1e-3);
        let free = self.formula.classes().all().filter(|&class| self.propagator.is_free(class));
        if let Some(class) = free.max_by(|&a, &b| score(a).total_cmp(&score(b))) {
            self.board.post_branching();
            self.tree.decide(Lit::new(class, point[class] > 0.5), &self.relaxation);
            self.history.clear();
        }
    }

    /// With every class decided, the formula grows until its bound is their DSA's size or the target.
    fn settle(&mut self, kept: Vec<bool>) -> Status {
        if self.purpose == Purpose::Listing {
            return Status::Candidate(kept);
        }
        let variables = self.formula.costs().len();
        self.rounding.propose_solution(&kept, variables);
        self.relaxation = Relaxation::default();
        self.relaxation.fix(&self.propagator, variables);
        self.formula.refine(&mut self.relaxation.point);
        if self.formula.is_full() { Status::OutOfMemory } else { Status::Searching }
    }

    /// Leaves the current branch for the next.
    pub fn close(&mut self) -> Status {
        self.history.clear();
        if self.tree.backtrack(&mut self.relaxation) { Status::Searching } else { Status::Exhausted }
    }
}
