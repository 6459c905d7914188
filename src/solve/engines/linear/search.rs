//! One thread's branch and bound: rounds of bounding and growth, and decisions when they stall.

use std::sync::Arc;

use super::ascent::{ascend, charge_kept_classes};
use super::branching::Branching;
use super::dual_bound::{DualBound, SCALE};
use super::pace::{Effort, Pace};
use super::path_cuts::{PathCuts, Reach};
use super::propagation::Propagator;
use super::relaxation::{Point, Relaxation};
use super::repricing::Standing;
use super::round::{Round, Setting};
use super::task::{Task, can_wait, point_of_the_best};
use super::tree::Tree;
use crate::solve::encoding::{Cover, Covers, Formula, Lit, Pricing, Step};
use crate::solve::engines::board::{Board, Job};
use crate::solve::engines::journal::{Inference, Parts};
use crate::solve::engines::rounding::Rounding;
use crate::solve::terms::Technique;

/// A branch is set aside once its bound is above the lowest by this share of the gap.
const LEAD_TO_WAIT: f64 = 0.3;

/// The search does at least this many times the work of rounding its fractional points.
const ROUNDING_RATIO: u64 = 12;

/// Trying classes before a decision takes at most one part in this many of the other work.
const TRIALS_RATIO: u64 = 3;

/// A smaller round is over before other threads have started.
const ROWS_FOR_THREADS: usize = 10_000;
const JOBS_PER_THREAD: usize = 16;

/// Among this many lassos, as in M_G, parity cuts slow a short search and swell its proof. So a proof puts them off.
const MANY_LASSOS: usize = 50;
const WORK_BEFORE_PARITY: u64 = 1_000_000_000;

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

pub(crate) struct LinearSearch<'a> {
    board: Board<'a>,
    rounding: Rounding<'a>,
    purpose: Purpose,
    formula: Formula<'a>,
    tree: Tree,
    branching: Branching,
    propagator: Propagator,
    round: Round,
    point: Point,
    relaxation: Relaxation,
    covers: Arc<Covers>,
    pricing: Option<Pricing<'a>>,
    path_cuts: Option<PathCuts>,
    pace: Pace,
    overhead: u64,
}

impl<'a> LinearSearch<'a> {
    pub fn new(
        Task { formula, covers, pricing, relaxation, branch, branching, effort }: Task<'a>,
        board: &Board<'a>,
        purpose: Purpose,
    ) -> Self {
        Self {
            board: board.clone(),
            rounding: Rounding::new(formula.classes(), board),
            purpose,
            covers,
            tree: Tree::new(branch, purpose == Purpose::Proof, formula.most_bytes() / 4),
            branching,
            pricing,
            formula,
            propagator: Propagator::default(),
            round: Round::default(),
            point: Point::default(),
            relaxation,
            path_cuts: None,
            pace: Pace::new(effort),
            overhead: 0,
        }
    }

    /// No solution in this search's part of the space costs less than the lesser of this and the target.
    pub fn bound(&self) -> u64 {
        self.tree.least_bound()
    }

    pub fn has_branched(&self) -> bool {
        !self.tree.is_at_the_root()
    }

    /// How far the current linear solution keeps each class.
    pub fn hint(&self) -> &[f64] {
        &self.point.values[..self.formula.classes().count()]
    }

    pub fn work(&self) -> u64 {
        self.rounding.labelling.work
            + self.round.programme.work
            + self.propagator.work
            + self.path_cuts.as_ref().map_or(0, |cuts| cuts.work)
            + self.branching.work
            + self.overhead
    }

    /// Hands the lowest waiting branch over, for another search to finish. Each then has
    /// `most_bytes`, so a formula that would have little room to grow in that is not shared.
    pub fn give_away(&mut self, most_bytes: u64) -> Option<Task<'a>> {
        if self.formula.linear_bytes() > most_bytes / 2 {
            return None;
        }
        let mut branch = self.tree.give_away()?;
        self.formula.allow_for_linear(most_bytes);
        let relaxation = branch.take_start(&self.relaxation);
        let (formula, covers) = (self.formula.clone(), Arc::clone(&self.covers));
        let (branching, effort) = (self.branching.for_another_search(), self.pace.effort);
        Some(Task { formula, covers, pricing: None, relaxation, branch, branching, effort })
    }

    /// The formula as it has grown, and the inferences that prove the bound.
    pub fn into_parts(self) -> Parts<'a> {
        Parts { formula: self.formula, covers: self.covers, branches: self.tree.into_proof() }
    }

    /// Does one round on the current branch: a bound, then growth, and a decision if the bound has stalled.
    pub fn step(&mut self) -> Status {
        let is_first = self.overhead == 0;
        self.overhead += 200 + 4 * self.formula.classes().count() as u64;
        let is_fresh = is_first || self.reprice();
        if self.board.stop.is_due() {
            return Status::Searching;
        }
        let Some(bound) = self.compute_bound(is_fresh) else { return self.close() };
        let kept: Vec<bool> = self.hint().iter().map(|&value| value > 0.5).collect();
        if self.purpose != Purpose::Listing {
            // On another thread, the local search rounds the hint.
            let is_left_to_others = self.threads() > 1 && self.board.options.uses(Technique::LocalSearch);
            if !is_left_to_others && self.rounding.labelling.work < self.work() / ROUNDING_RATIO
                || self.hint().iter().all(|&value| !(0.1..0.9).contains(&value))
            {
                self.rounding.propose(&kept);
            }
            self.board.post_hint(self.hint());
        }
        self.apply(&bound);
        if self.tree.bound >= self.board.target() {
            return self.close();
        }
        if self.formula.classes().all().all(|class| !self.propagator.is_free(class)) {
            return self.settle(kept);
        }
        self.grow();
        self.relaxation.point = self.point.entries();
        if self.tree.bound > self.highest_to_work_on(LEAD_TO_WAIT) {
            self.tree.set_aside(&self.relaxation);
            return self.move_on();
        }
        let is_slow = !self.has_branched() && (self.has_long_paths() || !self.relaxation.parity_cuts.is_empty());
        if self.pace.has_stalled(bound.fraction(), self.board.target(), is_slow) {
            if self.formula.is_full() {
                return Status::OutOfMemory;
            }
            if !self.pace.tries_harder(self.tree.bound as f64 / self.board.target() as f64, self.allowed_effort()) {
                return self.split();
            }
        }
        if self.tree.is_full() { Status::OutOfMemory } else { Status::Searching }
    }

    /// `None` if the branch needs no bound to be closed. Fresh multipliers are taken as they are.
    fn compute_bound(&mut self, is_fresh: bool) -> Option<DualBound> {
        if self.tree.bound >= self.board.target() || !self.propagator.propagate(&self.formula, &self.tree.fixed) {
            return None;
        }
        let (formula, fixed, variables) = (&self.formula, &self.propagator, self.formula.costs().len());
        let chosen = || fixed.chosen().iter().map(|&var| (var, 1.0));
        let free = self
            .relaxation
            .point
            .iter()
            .map(|&(var, value)| (var as usize, value))
            .filter(|&(var, _)| fixed.is_free(var));
        self.point.set(variables, free.chain(chosen()));
        self.round.load(&mut self.relaxation, Setting { formula, covers: &self.covers, fixed, point: &self.point });
        if self.board.options.uses(Technique::DualAscent) {
            ascend(&mut self.round);
        }
        if !is_fresh {
            self.round.programme.iterate(self.pace.sweeps(), &self.board.stop);
        }
        self.round.store(&mut self.relaxation);
        if self.board.options.uses(Technique::Hardening) {
            charge_kept_classes(&mut self.round);
        }
        self.point.set(variables, self.round.values().chain(chosen()));
        Some(DualBound::new(&self.round.programme, fixed.cost()))
    }

    /// Works on the prices. Returns whether they are now final, and the round starts afresh from the floor that they give.
    fn reprice(&mut self) -> bool {
        let (classes, work) = (self.formula.classes(), self.work());
        let is_stalled = self.pace.effort != Effort::default() || self.has_branched();
        let Some(pricing) = &mut self.pricing else { return false };
        let price = |pricing: &Pricing, cover: &Cover| cover.price.max(pricing.price(cover.class, cover.group));
        let (floor, started) = (self.covers.floor(classes, |cover| price(pricing, cover)), pricing.work);
        let standing =
            Standing { bound: self.tree.bound, floor, rounds: self.pace.rounds(), is_stalled, work: work - started };
        let is_final = standing.advance(pricing, self.formula.most_bytes(), &self.board.stop);
        self.overhead += pricing.work - started;
        if is_final {
            log::debug!("the covers are priced, in {} steps", pricing.work);
            Arc::make_mut(&mut self.covers).rows.iter_mut().for_each(|cover| cover.price = price(pricing, cover));
        }
        if is_final || pricing.bytes() >= self.formula.most_bytes() {
            self.pricing = None;
        }
        if !is_final || self.covers.floor(classes, |cover| cover.price) <= self.tree.bound {
            return false;
        }
        self.relaxation.forget_multipliers();
        self.relaxation.covers = self.covers.floor_multipliers();
        self.relaxation.point = point_of_the_best(&mut self.formula, &self.covers, &self.board);
        self.pace.restart();
        true
    }

    /// Raises the branch's bound and fixes what the reduced costs allow.
    fn apply(&mut self, bound: &DualBound) {
        let (target, branch) = (self.board.target(), &mut self.tree);
        let before = (branch.fixed.len(), branch.bound);
        if bound.rounded() < target && self.board.options.uses(Technique::Hardening) {
            branch
                .fixed
                .extend(bound.consequences(target).map(|(column, value)| Lit::new(self.round.variable(column), value)));
        }
        branch.bound = branch.bound.max(bound.rounded());
        if (branch.fixed.len(), branch.bound) != before {
            let terms = || self.round.combination(&self.relaxation, &self.formula, &self.covers);
            self.tree.record(|| Inference::Combination { scale: SCALE, terms: terms().into_iter().collect() });
        }
    }

    /// Adds the cuts and the nodes that the linear solution calls for.
    fn grow(&mut self) {
        let before = self.formula.costs().len();
        // Early solutions are rough, so the value at which a node is worth expanding starts high and falls.
        let rounds = self.pace.rounds() + 3 * usize::from(self.has_branched());
        let least = (0.3 * 0.7f64.powi(rounds as i32)).max(1e-3);
        let (classes, values) = (self.formula.classes(), &self.point.values);
        let is_due = |&var: &usize| {
            self.formula.is_open(var) && !can_wait(var, classes, &self.covers, |class| values[class] > 1.0 - least)
        };
        let open: Vec<usize> = self.point.used.iter().copied().filter(is_due).collect();
        self.formula.refine_among(&open, least, &mut self.point.values, &self.board.stop);
        self.point.note_since(before);
        self.overhead += (4 * self.point.used.len() + 30 * (self.formula.costs().len() - before)) as u64;
        if !self.board.stop.is_due() {
            self.cut();
        }
        log::trace!(
            "depth {} round {}: bound {} target {} rows {} nodes {before}+{} cuts {}",
            self.tree.depth(),
            self.pace.rounds(),
            self.tree.bound,
            self.board.target(),
            self.round.row_count(),
            self.formula.costs().len() - before,
            self.relaxation.cuts.len(),
        );
    }

    /// The threads that a round may use: those of the other engines, until they can have branches of their own.
    fn threads(&self) -> usize {
        let is_worth_it = self.purpose != Purpose::Listing && self.round.row_count() > ROWS_FOR_THREADS;
        if is_worth_it && !self.has_branched() { self.board.options.threads.max(1) } else { 1 }
    }

    fn cut(&mut self) {
        let (formula, point, threads) = (&self.formula, &self.point, self.threads());
        let (classes, options, stop) = (formula.classes(), self.board.options, &self.board.stop);
        if options.uses(Technique::PathCuts) {
            let new = || PathCuts::new(classes, options.uses(Technique::FactorCuts));
            self.path_cuts.get_or_insert_with(new).survey(classes, &point.values, self.pace.effort.reach);
        }
        let stretch = classes.count().div_ceil(if threads > 1 { JOBS_PER_THREAD * threads } else { 1 });
        let (mut halves, mut paths) = (Vec::new(), vec![Default::default(); classes.count().div_ceil(stretch)]);
        let mut jobs: Vec<Job> = Vec::new();
        if self.pace.effort.seeks_parity_cuts {
            let setting = Setting { formula, covers: &self.covers, fixed: &self.propagator, point };
            let (halves, round, relaxation) = (&mut halves, &mut self.round, &self.relaxation);
            jobs.push(Box::new(move || *halves = round.parity_cuts(relaxation, setting)));
        }
        if let Some(finder) = &self.path_cuts {
            for (found, start) in paths.iter_mut().zip(classes.all().step_by(stretch)) {
                let ends = start..classes.count().min(start + stretch);
                jobs.push(Box::new(move || *found = finder.separate(formula.tries(), &point.values, ends, stop)));
            }
        }
        self.board.share_out(jobs, threads);
        self.overhead += paths.iter().map(|(_, work)| work).sum::<u64>();
        self.relaxation.renew_parity_cuts(halves);
        self.relaxation.renew_cuts(paths.into_iter().flat_map(|(cuts, _)| cuts).collect());
    }

    fn has_long_paths(&self) -> bool {
        self.path_cuts.is_some() && self.formula.classes().has_long_paths()
    }

    fn allowed_effort(&self) -> Effort {
        let reach = match self.has_branched() || self.path_cuts.is_none() {
            true => Reach::Near,
            false if self.has_long_paths() => Reach::Long,
            false => Reach::Far,
        };
        let lassos = self.formula.steps().iter().filter(|step| matches!(step, Step::Lasso(_)));
        let is_put_off =
            self.purpose == Purpose::Proof && self.work() < WORK_BEFORE_PARITY && lassos.count() >= MANY_LASSOS;
        Effort { reach, seeks_parity_cuts: !is_put_off && self.board.options.uses(Technique::ParityCuts) }
    }

    fn split(&mut self) -> Status {
        if !self.propagator.propagate(&self.formula, &self.tree.fixed) {
            return self.close();
        }
        let (point, own_work) =
            (&self.point.values[..self.formula.classes().count()], self.work() - self.branching.work);
        let free = self.formula.classes().all().filter(|&class| self.propagator.is_free(class));
        let most_work = if self.board.options.uses(Technique::Trials) { own_work / TRIALS_RATIO } else { 0 };
        let gap = self.board.target().saturating_sub(self.tree.bound) as f64;
        let decisions = self.branching.choose(free, point, &self.round, gap, most_work, &self.board.stop);
        let Some((&last, earlier)) = decisions.split_last() else { return Status::Searching };
        log::trace!("split on {} classes", decisions.len());
        self.board.post_branching();
        for &decision in earlier {
            self.tree.split(decision, &self.relaxation);
            self.tree.move_on(u64::MAX, &mut self.relaxation);
        }
        self.tree.split(last, &self.relaxation);
        self.move_on()
    }

    /// With every class decided, the formula grows until its bound is their DSA's size or the target.
    fn settle(&mut self, kept: Vec<bool>) -> Status {
        if self.purpose == Purpose::Listing {
            return Status::Candidate(kept);
        }
        let variables = self.formula.costs().len();
        self.rounding.propose_solution(&kept, variables);
        self.point.set(variables, self.propagator.chosen().iter().map(|&var| (var, 1.0)));
        self.formula.refine_among(self.propagator.chosen(), 0.5, &mut self.point.values, &self.board.stop);
        self.point.note_since(variables);
        self.relaxation.forget_multipliers();
        self.relaxation.point.clear();
        if self.formula.is_full() { Status::OutOfMemory } else { Status::Searching }
    }

    /// The bound that is above the lowest by this share of the gap; any will do for a depth-first search.
    fn highest_to_work_on(&self, share: f64) -> u64 {
        let (lower, target) = (self.tree.least_bound(), self.board.target());
        let is_depth_first = self.purpose == Purpose::Listing
            || !self.board.options.uses(Technique::BestBound)
            || self.tree.is_crowded();
        if is_depth_first {
            u64::MAX
        } else {
            lower.saturating_add((target.saturating_sub(lower) as f64 * share) as u64)
        }
    }

    /// Leaves the current branch for the next.
    pub fn close(&mut self) -> Status {
        self.tree.close();
        self.move_on()
    }

    fn move_on(&mut self) -> Status {
        self.pace.restart();
        let most = self.highest_to_work_on(0.0);
        let Some(stayed) = self.tree.move_on(most, &mut self.relaxation) else { return Status::Exhausted };
        self.propagator.retract(stayed);
        if self.tree.is_full() { Status::OutOfMemory } else { Status::Searching }
    }
}
