//! Branch and bound on the linear relaxation of the lazily grown formula.
//!
//! Floating point only suggests multipliers. Every bound is recomputed from them in integers.

mod path_cuts;
mod propagation;
mod proximal;
mod relaxation;

use std::rc::Rc;

use self::path_cuts::PathCuts;
use self::propagation::Propagator;
use self::proximal::{Programme, knob};
pub(crate) use self::relaxation::Source;
use self::relaxation::{Covers, DualBound, Relaxation};
use super::board::Board;
use super::local::LocalSearch;
use super::technique::Technique;
use crate::encoding::{Class, Formula, Lit};

/// One step of the argument that no solution costs less than the bound.
#[derive(Debug)]
pub(crate) enum Inference {
    /// `scale` × "the cost is below the bound" plus these multiples of rows.
    Combination { scale: i128, terms: Vec<(Source, i128)> },
    /// With the steps so far, unit propagation refutes these decisions.
    Refuted(Vec<Lit>),
}

/// A part of the search space.
#[derive(Clone, Debug)]
struct Branch {
    decisions: Vec<Lit>,
    /// The decisions and what the bounds have added to them.
    fixed: Vec<Lit>,
    bound: u64,
}

enum Task {
    Explore(Branch, Relaxation),
    /// Both halves of this branch have been dealt with.
    Conclude(Vec<Lit>),
}

pub(super) struct LinearSearch<'a> {
    board: &'a Board<'a>,
    formula: Formula<'a>,
    pub local: LocalSearch<'a>,
    propagator: Propagator,
    programme: Programme,
    relaxation: Relaxation,
    covers: Covers,
    path_cuts: Option<PathCuts>,
    current: Option<Branch>,
    /// The best bound after each round on the current branch.
    history: Vec<f64>,
    tasks: Vec<Task>,
    proof: Option<Vec<Inference>>,
    pub branchings: u64,
    rounds: u64,
    overhead: u64,
}

impl<'a> LinearSearch<'a> {
    /// Starts from the best DSA on the board.
    pub fn new(mut formula: Formula<'a>, local: LocalSearch<'a>, board: &'a Board<'a>, keep_proof: bool) -> Self {
        let kept = board.solution();
        let point = if kept.contains(&false) { formula.follow(&kept) } else { vec![1.0; kept.len()] };
        let mut relaxation = Relaxation::new(point);
        let mut covers =
            if board.options.uses(Technique::ClassCover) { Covers::new(&formula) } else { Covers::default() };
        covers.update(&formula);
        relaxation.guess_covers(&covers);
        Self {
            board,
            formula,
            local,
            propagator: Propagator::default(),
            programme: Programme::default(),
            relaxation,
            covers,
            path_cuts: None,
            current: Some(Branch { decisions: Vec::new(), fixed: Vec::new(), bound: 0 }),
            history: Vec::new(),
            tasks: Vec::new(),
            proof: keep_proof.then(Vec::new),
            branchings: 0,
            rounds: 0,
            overhead: 0,
        }
    }

    /// The lower bound that this search alone has proved.
    pub fn bound(&self) -> u64 {
        let waiting = self.tasks.iter().filter_map(|task| match task {
            Task::Explore(branch, _) => Some(branch),
            Task::Conclude(_) => None,
        });
        waiting.chain(&self.current).map(|branch| branch.bound).min().unwrap_or(u64::MAX)
    }

    pub fn work(&self) -> u64 {
        self.programme.work + self.propagator.work + self.path_cuts.as_ref().map_or(0, |cuts| cuts.work) + self.overhead
    }

    /// The formula as it has grown, and the inferences, with the unfinished branches closed by their bounds.
    pub fn into_proof(mut self) -> (Formula<'a>, Vec<Inference>) {
        while let Some(branch) = self.current.take() {
            self.backtrack(branch);
        }
        (self.formula, self.proof.unwrap_or_default())
    }

    /// Does one round on the current branch. Returns whether there is more that it can do.
    pub fn step(&mut self) -> bool {
        let Some(mut branch) = self.current.take() else { return false };
        let mut can_go_on = true;
        match self.round(&mut branch) {
            Round::Refuted => self.backtrack(branch),
            Round::Progressing => self.current = Some(branch),
            Round::Stalled => match self.choose_class() {
                Some(class) => self.split(branch, class),
                None => {
                    can_go_on = self.settle();
                    self.current = Some(branch);
                }
            },
        }
        self.board.raise_lower(self.bound());
        can_go_on && self.current.is_some()
    }

    fn round(&mut self, branch: &mut Branch) -> Round {
        self.rounds += 1;
        self.overhead += 200 + 8 * self.formula.costs().len() as u64;
        if branch.bound >= self.board.target()
            || !self.propagator.propagate(self.formula.clauses(), self.formula.costs().len(), &branch.fixed)
        {
            return Round::Refuted;
        }
        self.covers.update(&self.formula);
        let mut movement = 0.0;
        self.relaxation.point.resize(self.formula.costs().len(), 0.0);
        if self.board.options.uses(Technique::DualAscent) && (self.rounds == 1 || knob("REASC", 1.0) > 0.0) {
            self.relaxation.ascend(&self.formula, &self.covers, &self.propagator);
        }
        if self.rounds > 1 {
            let sweeps = (knob("SWEEPS", 16.0) as usize * (1 + self.history.len() / knob("RAMP", 4.0) as usize))
                .min(knob("MAXSWEEPS", 64.0) as usize);
            movement = self.relaxation.improve(
                &self.formula,
                &self.covers,
                &self.propagator,
                &mut self.programme,
                sweeps,
                knob("STRIDE", 0.3),
            );
        }
        let bound = self.relaxation.bound(&self.formula, &self.covers, &self.propagator);
        let kept = self.rounded_point();
        self.local.propose(&kept);
        self.apply(&bound, branch);
        if branch.bound >= self.board.target() {
            return Round::Refuted;
        }
        let share = self.work().saturating_sub(knob("LSDELAY", 2e6) as u64) / knob("LS", 6.0) as u64;
        self.local.advance(share, Some(&self.relaxation.point[..kept.len()]));
        let before = self.formula.costs().len();
        self.formula.refine(&mut self.relaxation.point);
        let mut cuts = 0;
        if self.board.options.uses(Technique::PathCuts) {
            let finder = self.path_cuts.get_or_insert_with(|| PathCuts::new(self.formula.classes()));
            cuts = self.relaxation.renew_cuts(finder.separate(self.formula.tries(), &self.relaxation.point));
        }
        let primal: f64 = self.relaxation.point.iter().zip(self.formula.costs()).map(|(v, &c)| v * c as f64).sum();
        log::trace!(
            "depth {} round {}: bound {:.2} primal {primal:.2} move {movement:.2} target {} rows {} cols {} nodes +{} cuts {}+{cuts} frac {} work {}M",
            branch.decisions.len(),
            self.history.len(),
            bound.fraction(),
            self.board.target(),
            self.programme.rows.len(),
            self.programme.columns.len(),
            self.formula.costs().len() - before,
            self.relaxation.cut_count() - cuts,
            self.relaxation.point[..kept.len()].iter().filter(|v| (0.05..0.95).contains(*v)).count(),
            self.work() / 1_000_000,
        );
        let best = self.history.last().map_or(bound.fraction(), |best| best.max(bound.fraction()));
        self.history.push(best);
        let window = if branch.decisions.is_empty() { knob("ROOTWIN", 10.0) } else { knob("WIN", 3.0) } as usize;
        let gap = (self.board.target() - 1) as f64 - best;
        let gain = self.history.len().checked_sub(window + 1).map_or(f64::MAX, |earlier| best - self.history[earlier]);
        if gain <= knob("GAIN", 0.1) * gap { Round::Stalled } else { Round::Progressing }
    }

    fn rounded_point(&self) -> Vec<bool> {
        self.relaxation.point[..self.formula.classes().count()].iter().map(|&value| value > 0.5).collect()
    }

    /// Raises the branch's bound and fixes what the reduced costs allow.
    fn apply(&mut self, bound: &DualBound, branch: &mut Branch) {
        let (target, known) = (self.board.target(), branch.fixed.len());
        if bound.rounded() < target && self.board.options.uses(Technique::Hardening) {
            branch.fixed.extend(bound.consequences(target, &self.propagator));
        }
        if let Some(proof) =
            self.proof.as_mut().filter(|_| bound.rounded() > branch.bound || branch.fixed.len() > known)
        {
            let terms = self.relaxation.combination(&self.formula, &self.covers);
            proof.push(Inference::Combination { scale: bound.scale, terms });
        }
        branch.bound = branch.bound.max(bound.rounded());
    }

    /// The free class that is most in doubt and most leant on.
    fn choose_class(&mut self) -> Option<Class> {
        let loads = self.relaxation.loads(&self.formula, &self.covers);
        let score = |class: Class| {
            let value = self.relaxation.point[class];
            (value.min(1.0 - value) + 1e-3) * (loads[class] + 1e-3)
        };
        let free = self.formula.classes().all().filter(|&class| self.propagator.is_free(class));
        free.max_by(|&a, &b| score(a).total_cmp(&score(b)))
    }

    /// With every class decided, only growth is left. Returns whether the formula has room for it.
    fn settle(&mut self) -> bool {
        let mut values: Vec<f64> = (0..self.formula.costs().len())
            .map(|var| f64::from(u8::from(self.propagator.holds_if_known(Lit::yes(var)))))
            .collect();
        let kept = self.rounded_point();
        self.local.propose_solution(&kept, values.len());
        self.formula.refine(&mut values);
        self.relaxation = Relaxation::new(values);
        self.history.clear();
        !self.formula.is_full()
    }

    fn split(&mut self, branch: Branch, class: Class) {
        self.branchings += 1;
        let half = |lit: Lit| Branch {
            decisions: [&branch.decisions[..], &[lit]].concat(),
            fixed: [&branch.fixed[..], &[lit]].concat(),
            bound: branch.bound,
        };
        let likelier = Lit::new(class, self.relaxation.point[class] > 0.5);
        self.current = Some(half(likelier));
        self.tasks.extend([
            Task::Conclude(branch.decisions.clone()),
            Task::Explore(half(!likelier), self.relaxation.clone()),
        ]);
        self.history.clear();
    }

    fn backtrack(&mut self, refuted: Branch) {
        self.record(refuted.decisions);
        self.history.clear();
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Conclude(decisions) => self.record(decisions),
                Task::Explore(branch, relaxation) => {
                    (self.current, self.relaxation) = (Some(branch), relaxation);
                    return;
                }
            }
        }
    }

    fn record(&mut self, decisions: Vec<Lit>) {
        self.proof.iter_mut().for_each(|proof| proof.push(Inference::Refuted(decisions.clone())));
    }
}

enum Round {
    Refuted,
    Progressing,
    Stalled,
}
