//! Core-guided MaxSAT (OLL; Morgado, Dodaro and Marques-Silva, CP 2014) on one incremental solver,
//! for a formula that may grow between calls.

use rustc_hash::FxHashMap;

use super::totalizer::Totalizer;
use crate::solve::encoding::{Clauses, Lit, Var};
use crate::solve::engines::board::Board;
use crate::solve::sat::{Solver, Verdict};
use crate::solve::terms::Technique;

/// Costs that differ by less than this factor are assumed together.
const STRATUM_RATIO: u64 = 64;

const CONFLICTS_PER_CALL: u32 = 5000;
const CONFLICTS_TO_SHRINK: u32 = 200;

/// Larger cores are used as they come: shrinking takes a call for each member.
const LARGEST_TO_SHRINK: usize = 100;

/// A formula whose clauses and costs only grow, and whose optimum is always a lower bound.
pub(crate) trait Problem {
    fn clauses(&self) -> &Clauses;

    /// What each variable costs if true.
    fn costs(&self) -> &[u64];

    /// Offers the solution that a model suggests, and grows the formula against the model if it
    /// is spurious. Unless `is_complete`, the cheap variables' values mean nothing.
    fn examine(&mut self, model: &[bool], is_complete: bool) -> Examined;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Examined {
    Grown,
    Unchanged,
}

pub(crate) struct CoreSearch<'a, P> {
    board: Board<'a>,
    pub problem: P,
    solver: Box<dyn Solver>,
    /// The solver's variable for each of the problem's.
    variables: Vec<Var>,
    clauses_loaded: usize,
    /// By the solver's variable: the cost that `bound` does not yet include.
    weights: Vec<u64>,
    bound: u64,
    /// Variables of at least this weight are assumed false.
    stratum: u64,
    /// Cores, with their weights, that wait for a totalizer until no further core turns up.
    pending: Vec<(Vec<Var>, u64)>,
    totalizers: Vec<Totalizer>,
    /// For a variable that means "at least this many": the totalizer and the number.
    outputs: FxHashMap<Var, (usize, usize)>,
    overhead: u64,
}

impl<'a, P: Problem> CoreSearch<'a, P> {
    pub fn new(problem: P, board: &Board<'a>) -> Self {
        Self {
            board: board.clone(),
            solver: board.options.backend.start(&board.stop),
            variables: Vec::new(),
            clauses_loaded: 0,
            weights: Vec::new(),
            bound: 0,
            stratum: (problem.costs().iter().max().unwrap_or(&0) / STRATUM_RATIO).max(1),
            pending: Vec::new(),
            totalizers: Vec::new(),
            outputs: FxHashMap::default(),
            overhead: 0,
            problem,
        }
    }

    /// The lower bound that this search alone has proved.
    pub fn bound(&self) -> u64 {
        self.bound
    }

    pub fn work(&self) -> u64 {
        self.solver.work() + self.overhead
    }

    /// Makes one call to the solver and acts on it. Returns whether there is more to do.
    pub fn step(&mut self) -> bool {
        self.load();
        if self.board.options.uses(Technique::Hardening) {
            self.harden();
        }
        let heavy = (0..self.weights.len()).filter(|&var| self.weights[var] >= self.stratum);
        let assumptions: Vec<Lit> = heavy.map(Lit::no).collect();
        self.overhead += self.weights.len() as u64;
        match self.solver.solve(&assumptions, CONFLICTS_PER_CALL) {
            Verdict::Unknown => true,
            Verdict::Core(core) => {
                let core = self.shrink(core);
                self.pay(&core)
            }
            Verdict::Satisfiable => self.use_model(),
        }
    }

    fn load(&mut self) {
        for &cost in &self.problem.costs()[self.variables.len()..] {
            self.variables.push(self.weights.len());
            self.weights.push(cost);
        }
        let mut renamed = Vec::new();
        for clause in self.problem.clauses().since(self.clauses_loaded) {
            renamed.clear();
            renamed.extend(clause.iter().map(|lit| Lit::new(self.variables[lit.var()], lit.is_positive())));
            self.solver.add_clause(&renamed);
        }
        self.clauses_loaded = self.problem.clauses().len();
    }

    /// Rules out what would cost more than the gap between the bound and the target.
    fn harden(&mut self) {
        let gap = self.board.target().saturating_sub(self.bound).max(1);
        for (var, weight) in self.weights.iter_mut().enumerate().filter(|(_, weight)| **weight >= gap) {
            self.solver.add_clause(&[Lit::no(var)]);
            *weight = 0;
        }
    }

    fn shrink(&mut self, mut core: Vec<Lit>) -> Vec<Lit> {
        // Losing a light member raises the core's weight, so those are tried first.
        core.sort_by_key(|lit| (self.weights[lit.var()], *lit));
        core.dedup();
        let mut needed = 0;
        while needed < core.len() && (2..=LARGEST_TO_SHRINK).contains(&core.len()) && !self.board.stop.is_due() {
            let rest = [&core[..needed], &core[needed + 1..]].concat();
            match self.solver.solve(&rest, CONFLICTS_TO_SHRINK) {
                Verdict::Core(smaller) => core.retain(|lit| smaller.contains(lit)),
                _ => needed += 1,
            }
        }
        core
    }

    /// Moves a core's least weight into the bound. Returns whether any solution is left.
    fn pay(&mut self, core: &[Lit]) -> bool {
        let members: Vec<Var> = core.iter().map(|lit| lit.var()).collect();
        let Some(least) = members.iter().map(|&var| self.weights[var]).min() else {
            self.board.raise_lower(u64::MAX);
            return false;
        };
        members.iter().for_each(|&var| self.weights[var] -= least);
        self.solver.add_clause(&members.iter().map(|&var| Lit::yes(var)).collect::<Vec<_>>());
        self.pending.push((members, least));
        self.bound = self.bound.saturating_add(least);
        self.board.raise_lower(self.bound);
        true
    }

    fn use_model(&mut self) -> bool {
        let values = self.solver.model(self.weights.len());
        let model: Vec<bool> = self.variables.iter().map(|&var| values[var]).collect();
        let lighter = self.weights.iter().copied().filter(|weight| (1..self.stratum).contains(weight)).max();
        self.overhead += 30 * model.len() as u64;
        if self.problem.examine(&model, lighter.is_none()) == Examined::Grown {
            return true;
        }
        if !self.pending.is_empty() {
            self.relax_pending();
            return true;
        }
        self.stratum = lighter.map_or(1, |weight| (weight / STRATUM_RATIO).max(1));
        lighter.is_some()
    }

    /// Charges each core's weight again for every member that is true beyond the first.
    fn relax_pending(&mut self) {
        for (members, weight) in std::mem::take(&mut self.pending) {
            for member in &members {
                if let Some(&(totalizer, count)) = self.outputs.get(member) {
                    self.charge(totalizer, count + 1, weight);
                }
            }
            self.totalizers.push(Totalizer::new(&members));
            self.charge(self.totalizers.len() - 1, 2, weight);
        }
    }

    fn charge(&mut self, totalizer: usize, count: usize, weight: u64) {
        let mut fresh = || {
            self.weights.push(0);
            self.weights.len() - 1
        };
        if let Some(output) = self.totalizers[totalizer].at_least(count, &mut fresh, &mut *self.solver) {
            self.weights[output] += weight;
            self.outputs.insert(output, (totalizer, count));
        }
    }
}
