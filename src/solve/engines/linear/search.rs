//! One thread's branch and bound: rounds of bounding and growth, and decisions when they stall.

use super::ascent::{ascend, charge_kept_classes};
use super::covers::{Covers, floor_multipliers};
use super::dual_bound::{DualBound, SCALE};
use super::path_cuts::PathCuts;
use super::propagation::Propagator;
use super::relaxation::{Point, Relaxation};
use super::round::{Round, Setting};
use super::tree::{Branch, Tree};
use crate::solve::encoding::{Class, Formula, Lit, Pricing, Step};
use crate::solve::engines::board::Board;
use crate::solve::engines::journal::{Inference, Reasons};
use crate::solve::engines::rounding::Rounding;
use crate::solve::terms::Technique;

/// A branch's first rounds take this many sweeps, and later ones more.
const SWEEPS: usize = 24;
const ROUNDS_PER_RISE: usize = 8;
const MOST_SWEEPS: usize = 48;

/// A branch is split when this many rounds have closed less than this share of its gap.
const STALL_ROUNDS: usize = 3;
const SLOW_STALL_ROUNDS: usize = 8;
const STALL_SHARE: f64 = 0.1;

/// A root that stalls below this share of the target is given long cuts, and the lesser share to stall at.
/// Branching would not close such a gap, as on a long periodic word; elsewhere long cuts only cost time.
const WIDE_GAP: f64 = 0.8;
const PATIENT_STALL_SHARE: f64 = 0.02;

/// The search does at least this many times the work of rounding its fractional points.
const ROUNDING_RATIO: u64 = 12;

/// While the prices promise a higher bound they get this many times the search's work, and else as small a part.
const PRICING_RATIO: u64 = 6;
const FAR_HIGHER: f64 = 2.5;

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

/// A branch with all that a search needs to start on it.
pub(crate) struct Task<'a> {
    formula: Formula<'a>,
    covers: Covers,
    pricing: Option<Pricing<'a>>,
    relaxation: Relaxation,
    branch: Branch,
}

impl<'a> Task<'a> {
    /// The whole search space, starting from the best DSA on the board.
    pub fn root(mut formula: Formula<'a>, board: &Board) -> Self {
        let point = point_of_the_best(&mut formula, board);
        let (classes, has_covers) = (formula.classes(), board.options.uses(Technique::ClassCover));
        Self {
            covers: if has_covers { Covers::new(classes) } else { Covers::default() },
            pricing: (has_covers && board.options.uses(Technique::Prices)).then(|| Pricing::new(classes)),
            formula,
            relaxation: Relaxation { point, ..Relaxation::default() },
            branch: Branch::default(),
        }
    }

    pub fn bound(&self) -> u64 {
        self.branch.bound
    }
}

/// Grows the formula by all of the best DSA, and returns the variables that it makes true.
fn point_of_the_best(formula: &mut Formula, board: &Board) -> Vec<(u32, f64)> {
    let kept = board.solution();
    let point = if kept.contains(&false) { formula.follow(&kept) } else { vec![1.0; kept.len()] };
    (0..).zip(point).filter(|&(_, value)| value > 0.0).collect()
}

pub(crate) struct LinearSearch<'a> {
    board: Board<'a>,
    rounding: Rounding<'a>,
    purpose: Purpose,
    formula: Formula<'a>,
    tree: Tree,
    propagator: Propagator,
    round: Round,
    point: Point,
    relaxation: Relaxation,
    covers: Covers,
    pricing: Option<Pricing<'a>>,
    path_cuts: Option<PathCuts>,
    /// The best bound after each round on the current branch.
    history: Vec<f64>,
    is_patient: bool,
    /// Until then, path cuts and growth do more for less than parity cuts.
    has_stalled_once: bool,
    overhead: u64,
}

impl<'a> LinearSearch<'a> {
    pub fn new(
        Task { formula, covers, pricing, relaxation, branch }: Task<'a>,
        board: &Board<'a>,
        purpose: Purpose,
    ) -> Self {
        Self {
            board: board.clone(),
            rounding: Rounding::new(formula.classes(), board),
            purpose,
            covers,
            tree: Tree::new(branch, purpose == Purpose::Proof, formula.most_bytes() / 4),
            pricing,
            formula,
            propagator: Propagator::default(),
            round: Round::default(),
            point: Point::default(),
            relaxation,
            path_cuts: None,
            history: Vec::new(),
            is_patient: false,
            has_stalled_once: false,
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
        &self.point.values[..self.formula.classes().count()]
    }

    pub fn work(&self) -> u64 {
        self.rounding.labelling.work
            + self.round.programme.work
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
        let relaxation = warm_start.unwrap_or_else(|| self.relaxation.for_another_branch());
        Some(Task { formula: self.formula.clone(), covers: self.covers.clone(), pricing: None, relaxation, branch })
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
            if self.rounding.labelling.work < self.work() / ROUNDING_RATIO
                || self.hint().iter().all(|&value| !(0.1..0.9).contains(&value))
            {
                self.rounding.propose(&kept);
            }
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
        self.relaxation.point = self.point.entries();
        if self.has_stalled(bound.fraction()) {
            if self.formula.is_full() {
                return Status::OutOfMemory;
            }
            if self.turns_patient() || self.wants_parity_cuts() && !std::mem::replace(&mut self.has_stalled_once, true)
            {
                self.history.clear();
            } else {
                self.split();
            }
        }
        if self.tree.is_full() { Status::OutOfMemory } else { Status::Searching }
    }

    /// `None` if the branch needs no bound to be closed.
    fn compute_bound(&mut self) -> Option<DualBound> {
        let is_first = self.overhead == 0;
        self.overhead += 200 + 4 * self.formula.classes().count() as u64;
        let is_repriced = !is_first && self.reprice();
        if self.tree.branch.bound >= self.board.target()
            || !self.propagator.propagate(&self.formula, &self.tree.branch.fixed)
        {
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
        if !is_first && !is_repriced {
            let sweeps = (SWEEPS * (1 + self.history.len() / ROUNDS_PER_RISE)).min(MOST_SWEEPS);
            self.round.programme.iterate(sweeps, &self.board.stop);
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
        let Some(pricing) = &mut self.pricing else { return false };
        let floor_above = |pricing: &Pricing, times: f64| {
            let multipliers = floor_multipliers(&self.covers.repriced(pricing), classes);
            let is_higher =
                multipliers.iter().sum::<f64>() + classes.forced_cost() as f64 > times * self.tree.branch.bound as f64;
            is_higher.then_some(multipliers)
        };
        // Prices only fall as their search goes on, so a floor that is too low will stay so.
        let (started, own_work) = (pricing.work, work - pricing.work);
        // While the bound is still rising by itself, as on a random DFA, only a far higher floor is worth the hurry.
        let lead = if self.has_stalled_once || self.tree.depth() > 0 { 1.0 } else { FAR_HIGHER };
        let due =
            if floor_above(pricing, lead).is_some() { own_work * PRICING_RATIO } else { own_work / PRICING_RATIO };
        let mut is_final = false;
        while !is_final
            && pricing.work < due
            && !self.board.stop.is_due()
            && pricing.bytes() < self.formula.most_bytes()
        {
            is_final = pricing.advance(due.min(pricing.work + 1_000_000));
        }
        self.overhead += pricing.work - started;
        let start = is_final.then(|| floor_above(pricing, 1.0)).flatten();
        if is_final {
            log::debug!("the covers are priced, in {} steps", pricing.work);
            self.covers.rows = self.covers.repriced(pricing);
        }
        if is_final || pricing.bytes() >= self.formula.most_bytes() {
            self.pricing = None;
        }
        let Some(multipliers) = start else { return false };
        self.relaxation.forget_multipliers();
        self.relaxation.covers = multipliers;
        self.relaxation.point = point_of_the_best(&mut self.formula, &self.board);
        self.history.clear();
        true
    }

    /// Raises the branch's bound and fixes what the reduced costs allow.
    fn apply(&mut self, bound: &DualBound) {
        let (target, branch) = (self.board.target(), &mut self.tree.branch);
        let before = (branch.fixed.len(), branch.bound);
        if bound.rounded() < target && self.board.options.uses(Technique::Hardening) {
            branch
                .fixed
                .extend(bound.consequences(target).map(|(column, value)| Lit::new(self.round.variable(column), value)));
        }
        branch.bound = branch.bound.max(bound.rounded());
        if (branch.fixed.len(), branch.bound) != before {
            let terms = || self.round.combination(&self.relaxation, &self.covers);
            self.tree.record(|| Inference::Combination { scale: SCALE, terms: terms().into_iter().collect() });
        }
    }

    /// Adds the cuts and the nodes that the linear solution calls for.
    fn grow(&mut self) {
        let before = self.formula.costs().len();
        if self.has_stalled_once && self.wants_parity_cuts() {
            let setting =
                Setting { formula: &self.formula, covers: &self.covers, fixed: &self.propagator, point: &self.point };
            let found = self.round.parity_cuts(&self.relaxation, setting);
            self.relaxation.renew_parity_cuts(found);
        }
        // Early solutions are rough, so the value at which a node is worth expanding starts high and falls.
        let rounds = self.history.len() + 3 * usize::from(self.has_branched());
        let least = (0.3 * 0.7f64.powi(rounds as i32)).max(1e-3);
        self.formula.refine_among(&self.point.used, least, &mut self.point.values);
        self.point.note_since(before);
        self.overhead += (4 * self.point.used.len() + 30 * (self.formula.costs().len() - before)) as u64;
        if self.board.options.uses(Technique::PathCuts) {
            let finder = self.path_cuts.get_or_insert_with(|| {
                PathCuts::new(self.formula.classes(), self.board.options.uses(Technique::FactorCuts))
            });
            self.relaxation.renew_cuts(finder.separate(
                self.formula.tries(),
                &self.point.values,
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
            self.round.row_count(),
            self.formula.costs().len() - before,
            self.relaxation.cuts.len(),
        );
    }

    /// Whether the last rounds have closed only a small part of the gap.
    fn has_stalled(&mut self, bound: f64) -> bool {
        let best = self.history.last().map_or(bound, |best| best.max(bound));
        self.history.push(best);
        // On long paths, and after the first parity cuts, the root's bound rests for some rounds before it rises.
        let is_slow = self.has_long_paths() || !self.relaxation.parity_cuts.is_empty();
        let window = if !self.has_branched() && is_slow { SLOW_STALL_ROUNDS } else { STALL_ROUNDS };
        let gap = (self.board.target().saturating_sub(1) as f64 - best).max(0.1);
        let earlier = self.history.len().checked_sub(window + 1).map(|round| self.history[round]);
        let share = if self.is_patient { PATIENT_STALL_SHARE } else { STALL_SHARE };
        earlier.is_some_and(|earlier| best - earlier <= share * gap)
    }

    fn wants_parity_cuts(&self) -> bool {
        let lassos = self.formula.steps().iter().filter(|step| matches!(step, Step::Lasso(_)));
        let is_put_off =
            self.purpose == Purpose::Proof && self.work() < WORK_BEFORE_PARITY && lassos.count() >= MANY_LASSOS;
        !is_put_off && self.board.options.uses(Technique::ParityCuts)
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
        // The decision must be the only new literal of its step, so that it can be taken back alone.
        if !self.propagator.propagate(&self.formula, &self.tree.branch.fixed) {
            self.tree.branch.bound = self.tree.branch.bound.max(self.board.target());
            return;
        }
        let loads = self.round.loads(self.formula.classes().count());
        let point = self.hint();
        let score = |class: Class| (point[class].min(1.0 - point[class]) + 1e-3) * (loads[class] + 1e-3);
        let free = self.formula.classes().all().filter(|&class| self.propagator.is_free(class));
        if let Some(class) = free.max_by(|&a, &b| score(a).total_cmp(&score(b))) {
            self.board.post_branching();
            let decision = Lit::new(class, point[class] > 0.5);
            self.tree.decide(decision, &self.relaxation);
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
        self.point.set(variables, self.propagator.chosen().iter().map(|&var| (var, 1.0)));
        self.formula.refine_among(self.propagator.chosen(), 0.5, &mut self.point.values);
        self.point.note_since(variables);
        self.relaxation.forget_multipliers();
        self.relaxation.point.clear();
        if self.formula.is_full() { Status::OutOfMemory } else { Status::Searching }
    }

    /// Leaves the current branch for the next.
    pub fn close(&mut self) -> Status {
        self.history.clear();
        if !self.tree.backtrack(&mut self.relaxation) {
            return Status::Exhausted;
        }
        self.propagator.retract(self.tree.branch.fixed.len() - 1);
        Status::Searching
    }
}
