//! The linear relaxation of the formula: its rows, their multipliers and the current point.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::covers::Covers;
use super::dual_bound::{DualBound, SCALE, scaled};
use super::propagation::Propagator;
use super::proximal::Programme;
use crate::base::stop::Stop;
use crate::solve::encoding::{Class, Formula, Lit, Var};
use crate::solve::engines::journal::Source;

/// A cut is forgotten after this many rounds without a multiplier.
const IDLE_ROUNDS: u32 = 4;

/// Dual ascent follows the nodes with a value above this, along clauses with less slack than that.
const NEARLY_TRUE: f64 = 0.9;
const NEARLY_TIGHT: f64 = 0.01;

#[derive(Clone, Debug)]
struct Cut {
    literals: Arc<[Lit]>,
    multiplier: f64,
    idle: u32,
}

/// All that a warm start needs.
#[derive(Clone, Debug, Default)]
pub(super) struct Relaxation {
    pub point: Vec<f64>,
    clause_multipliers: Vec<f64>,
    cuts: Vec<Cut>,
    cover_multipliers: Vec<f64>,
}

/// The rows that a relaxation does not hold itself.
pub(super) type Rows<'r> = (&'r Formula<'r>, &'r Covers);

/// A row as `Relaxation::rows` lends it out.
struct RowRef<'r> {
    place: Place<'r>,
    literals: &'r [Lit],
    multiplier: &'r mut f64,
}

#[derive(Clone, Copy)]
enum Place<'r> {
    Clause(usize),
    Cut(&'r Arc<[Lit]>),
    Cover(Class),
}

impl RowRef<'_> {
    fn cap(&self) -> f64 {
        if matches!(self.place, Place::Cover(_)) { 1.0 } else { 1e19 }
    }
}

impl Relaxation {
    pub fn new(point: Vec<f64>) -> Self {
        Self { point, ..Self::default() }
    }

    pub fn bytes(&self) -> u64 {
        (8 * (self.point.len() + self.clause_multipliers.len() + self.cover_multipliers.len()) + 80 * self.cuts.len())
            as u64
    }

    pub fn cut_count(&self) -> usize {
        self.cuts.len()
    }

    fn for_each_row(&mut self, (formula, covers): Rows, mut visit: impl FnMut(RowRef)) {
        self.clause_multipliers.resize(formula.clauses().len(), 0.0);
        self.cover_multipliers.resize(covers.rows.len(), 0.0);
        for (index, (literals, multiplier)) in formula.clauses().since(0).zip(&mut self.clause_multipliers).enumerate()
        {
            visit(RowRef { place: Place::Clause(index), literals, multiplier });
        }
        for Cut { literals, multiplier, .. } in &mut self.cuts {
            visit(RowRef { place: Place::Cut(literals), literals, multiplier });
        }
        for (class, (literals, multiplier)) in covers.rows.iter().zip(&mut self.cover_multipliers).enumerate() {
            if !literals.is_empty() {
                visit(RowRef { place: Place::Cover(class), literals, multiplier });
            }
        }
    }

    /// Adds the cuts that are new, and forgets those long unused.
    pub fn renew_cuts(&mut self, found: Vec<Vec<Lit>>) {
        self.cuts.retain_mut(|cut| {
            cut.idle = if cut.multiplier > 0.0 { 0 } else { cut.idle + 1 };
            cut.idle <= IDLE_ROUNDS
        });
        let mut known: FxHashSet<Arc<[Lit]>> = self.cuts.iter().map(|cut| Arc::clone(&cut.literals)).collect();
        for literals in found.into_iter().map(Arc::<[Lit]>::from) {
            if known.insert(Arc::clone(&literals)) {
                self.cuts.push(Cut { literals, multiplier: 0.0, idle: 0 });
            }
        }
    }

    /// Gives the point the fixed values, and 0 for new variables.
    pub fn fix(&mut self, fixed: &Propagator, variables: usize) {
        self.point.resize(variables, 0.0);
        fixed.literals().iter().for_each(|lit| self.point[lit.var()] = f64::from(u8::from(lit.is_positive())));
    }

    /// Lets each node that is read past hand its spare cost towards its root. The bound cannot fall.
    /// A chain takes a few passes this way, and a number of sweeps quadratic in its length otherwise.
    pub fn ascend(&mut self, (formula, covers): Rows, fixed: &Propagator) {
        if self.cover_multipliers.is_empty() {
            let uses = |row: &Vec<Lit>| {
                row.iter().filter(|lit| self.point[lit.var()] == 1.0 && fixed.is_free(lit.var())).count()
            };
            self.cover_multipliers = covers.rows.iter().map(|row| f64::from(u8::from(uses(row) == 1))).collect();
        }
        let mut spare: Vec<f64> = formula.costs().iter().map(|&cost| cost as f64).collect();
        self.for_each_row((formula, covers), |row| {
            if *row.multiplier > 0.0 {
                for lit in row.literals {
                    spare[lit.var()] += if lit.is_positive() { -*row.multiplier } else { *row.multiplier };
                }
            }
        });
        self.hand_up(formula, fixed, &mut spare);
        if self.hand_to_extensions(formula, fixed, &mut spare) {
            self.hand_up(formula, fixed, &mut spare);
        }
    }

    /// From each node to its parent, deepest first, as far as keeping its class would cost more.
    fn hand_up(&mut self, formula: &Formula, fixed: &Propagator, spare: &mut [f64]) {
        for (index, multiplier) in self.clause_multipliers.iter_mut().enumerate().rev() {
            if let [parent, kept, child] = *formula.clauses().get(index)
                && self.point[child.var()] > NEARLY_TRUE
                && self.point[kept.var()] + self.point[child.var()] < self.point[parent.var()] + NEARLY_TIGHT
                && fixed.is_free(child.var())
            {
                let room = if fixed.holds(!kept) { f64::MAX } else { spare[kept.var()] };
                let handed = room.min(spare[child.var()]).max(0.0);
                *multiplier += handed;
                spare[parent.var()] += handed;
                spare[kept.var()] -= handed;
                spare[child.var()] -= handed;
            }
        }
    }

    /// From each node to the first that needs it as a suffix. Returns whether any had something to hand.
    fn hand_to_extensions(&mut self, formula: &Formula, fixed: &Propagator, spare: &mut [f64]) -> bool {
        let mut has_handed = false;
        for (clause, multiplier) in formula.clauses().since(0).zip(&mut self.clause_multipliers) {
            if let [node, suffix] = *clause
                && self.point[node.var()] > NEARLY_TRUE
                && spare[suffix.var()] > NEARLY_TIGHT
                && self.point[suffix.var()] < self.point[node.var()] + NEARLY_TIGHT
                && formula.is_suffix_clause(node.var(), suffix.var())
                && fixed.is_free(suffix.var())
                && fixed.is_free(node.var())
            {
                let handed = std::mem::take(&mut spare[suffix.var()]);
                *multiplier += handed;
                spare[node.var()] += handed;
                has_handed = true;
            }
        }
        has_handed
    }

    /// Moves the point and the multipliers towards the optimum under the fixed values.
    pub fn improve(&mut self, rows: Rows, fixed: &Propagator, programme: &mut Programme, sweeps: usize, stop: &Stop) {
        let awake = self.awake_variables(rows, fixed);
        let mut column_of: Vec<u32> = vec![0; awake.len()];
        let columns: Vec<Var> = (0..awake.len()).filter(|&var| awake[var] && fixed.is_free(var)).collect();
        programme.clear();
        for (column, &var) in (0..).zip(&columns) {
            column_of[var] = column;
            programme.add_column(rows.0.costs()[var] as f64, self.point[var]);
        }
        let mut is_loaded = Vec::new();
        self.for_each_row(rows, |row| {
            let is_met =
                row.literals.iter().any(|&lit| fixed.holds(lit) || !awake[lit.var()] && fixed.is_free(lit.var()));
            let open = row.literals.iter().filter(|lit| fixed.is_free(lit.var()));
            let renamed = open.map(|lit| Lit::new(column_of[lit.var()] as Var, lit.is_positive()));
            let loaded = !is_met && programme.add_row(renamed, *row.multiplier, row.cap());
            programme.work += 4 * row.literals.len() as u64;
            is_loaded.push(loaded);
            // A row that is broken outright earns without end, or up to its cap.
            *row.multiplier = if is_met || loaded { 0.0 } else { row.cap() };
        });
        programme.iterate(sweeps, stop);
        columns.iter().zip(&programme.columns).for_each(|(&var, column)| self.point[var] = column.value());
        let (mut is_loaded, mut solved) = (is_loaded.into_iter(), programme.rows.iter());
        self.for_each_row(rows, |row| {
            if is_loaded.next() == Some(true) {
                *row.multiplier = solved.next().map_or(0.0, |solved| solved.multiplier);
            }
        });
    }

    /// The variables of the rows that have a multiplier or that no variable at 0 satisfies. The
    /// others, most of a large formula, stay at 0 for this round.
    fn awake_variables(&mut self, rows: Rows, fixed: &Propagator) -> Vec<bool> {
        let used: Vec<bool> = self.point.iter().map(|&value| value > 0.0).collect();
        let mut awake = used.clone();
        self.for_each_row(rows, |row| {
            let is_met = |&lit: &Lit| fixed.holds(lit) || !lit.is_positive() && !used[lit.var()];
            if *row.multiplier > 0.0 || !row.literals.iter().any(is_met) {
                row.literals.iter().for_each(|lit| awake[lit.var()] = true);
            }
        });
        awake
    }

    /// The bound that the multipliers prove under the fixed values, however poor they are.
    pub fn bound(&mut self, (formula, covers): Rows, fixed: &Propagator) -> DualBound {
        let mut reduced_costs: Vec<i128> = formula.costs().iter().map(|&cost| i128::from(cost) * SCALE).collect();
        let mut value = 0;
        self.for_each_row((formula, covers), |row| {
            if *row.multiplier > 0.0 {
                let multiplier = scaled(*row.multiplier);
                value += multiplier;
                for lit in row.literals {
                    if lit.is_positive() {
                        reduced_costs[lit.var()] -= multiplier;
                    } else {
                        reduced_costs[lit.var()] += multiplier;
                        value -= multiplier;
                    }
                }
            }
        });
        for (var, &cost) in reduced_costs.iter().enumerate() {
            if fixed.holds(Lit::yes(var)) || cost < 0 && fixed.is_free(var) {
                value += cost;
            }
        }
        DualBound { value, reduced_costs }
    }

    /// The rows that make up [`bound`](Self::bound), with their scaled multipliers.
    pub fn combination(&mut self, (formula, covers): Rows) -> Vec<(Source, i128)> {
        let mut terms = Vec::new();
        self.for_each_row((formula, covers), |row| {
            let source = match row.place {
                _ if scaled(*row.multiplier) == 0 => return,
                Place::Clause(index) => Source::Clause(index),
                Place::Cut(literals) => Source::Cut(Arc::clone(literals)),
                Place::Cover(class) => Source::Cover(class),
            };
            terms.push((source, scaled(*row.multiplier)));
        });
        terms
    }

    /// For each class, the multipliers of the rows that hold its variable: how much the bound leans on it.
    pub fn loads(&mut self, (formula, covers): Rows) -> Vec<f64> {
        let mut loads = vec![0.0; formula.classes().count()];
        self.for_each_row((formula, covers), |row| {
            for lit in row.literals {
                if let Some(load) = loads.get_mut(lit.var()) {
                    *load += *row.multiplier;
                }
            }
        });
        loads
    }
}
