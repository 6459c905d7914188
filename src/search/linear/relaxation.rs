//! The linear relaxation of the formula: its rows, their multipliers and the current point.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::propagation::Propagator;
use super::proximal::{Programme, knob};
use crate::encoding::{Class, Formula, Lit, Var};

/// A cut is forgotten after this many rounds without a multiplier.
const IDLE_ROUNDS: u32 = 4;

/// Which inequality a row is.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// The formula's clause with this number.
    Clause(usize),
    /// A clause that follows from the formula by unit propagation.
    Cut(Rc<[Lit]>),
    /// The class is kept, or some state reads past a word of this class. The nodes that do not
    /// exist yet count too; as each costs at least 1, the multiplier may be 1 at most.
    Cover(Class),
}

#[derive(Clone, Debug)]
struct Cut {
    literals: Rc<[Lit]>,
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

/// For each class, the literals of its cover row; none where there is no such row.
#[derive(Debug, Default)]
pub(super) struct Covers {
    rows: Vec<Vec<Lit>>,
    nodes_seen: usize,
}

impl Covers {
    pub fn new(formula: &Formula) -> Self {
        let classes = formula.classes();
        let mut rows: Vec<Vec<Lit>> = classes.all().map(|class| vec![Lit::yes(class)]).collect();
        for class in classes.all().filter(|&class| classes.is_forced(class)) {
            rows[class].clear();
            // An accepting state's copy has the idle class, for nothing.
            classes.idle(class).into_iter().for_each(|idle| rows[idle].clear());
        }
        Self { rows, nodes_seen: classes.count() }
    }

    pub fn update(&mut self, formula: &Formula) {
        let tries = formula.tries();
        for id in (self.nodes_seen..tries.len()).filter(|&id| !tries[id].is_barred()) {
            if let Some(row) = self.rows.get_mut(tries[id].class()).filter(|row| !row.is_empty()) {
                row.push(Lit::yes(id));
            }
        }
        self.nodes_seen = tries.len();
    }
}

/// A row as `Relaxation::rows` lends it out.
struct RowRef<'r> {
    place: Place<'r>,
    literals: &'r [Lit],
    multiplier: &'r mut f64,
}

#[derive(Clone, Copy)]
enum Place<'r> {
    Clause(usize),
    Cut(&'r Rc<[Lit]>),
    Cover(Class),
}

impl RowRef<'_> {
    fn cap(&self) -> f64 {
        if matches!(self.place, Place::Cover(_)) { 1.0 } else { 1e19 }
    }
}

/// A lower bound in exact arithmetic, with all numbers multiplied by `scale`.
#[derive(Debug)]
pub(super) struct DualBound {
    pub scale: i128,
    pub value: i128,
    pub reduced_costs: Vec<i128>,
}

impl DualBound {
    /// Sizes are whole numbers, so the bound rounds up.
    pub fn rounded(&self) -> u64 {
        ((self.value.max(0) + self.scale - 1) / self.scale).try_into().unwrap_or(u64::MAX)
    }

    pub fn fraction(&self) -> f64 {
        self.value as f64 / self.scale as f64
    }

    /// The values that free variables must have in any solution that costs less than `target`.
    pub fn consequences(&self, target: u64, fixed: &Propagator) -> impl Iterator<Item = Lit> {
        let slack = (i128::from(target) - 1) * self.scale - self.value;
        let costly =
            self.reduced_costs.iter().enumerate().filter(move |(var, cost)| cost.abs() > slack && fixed.is_free(*var));
        costly.map(|(var, &cost)| Lit::new(var, cost < 0))
    }
}

/// Large enough that rounding the multipliers of millions of rows loses less than a hundredth.
const SCALE: i128 = 1 << 30;

fn scaled(multiplier: f64) -> i128 {
    let scaled = multiplier * SCALE as f64;
    // The direct conversion is a slow library call.
    if scaled < 9e18 { i128::from(scaled as i64) } else { scaled as i128 }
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

    fn for_each_row(&mut self, formula: &Formula, covers: &Covers, mut visit: impl FnMut(RowRef)) {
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

    /// Adds the cuts that are new, forgets those long unused, and returns how many it added.
    pub fn renew_cuts(&mut self, found: Vec<Vec<Lit>>) -> usize {
        self.cuts.retain_mut(|cut| {
            cut.idle = if cut.multiplier > 0.0 { 0 } else { cut.idle + 1 };
            cut.idle <= IDLE_ROUNDS
        });
        let before = self.cuts.len();
        let mut known: FxHashSet<Rc<[Lit]>> = self.cuts.iter().map(|cut| Rc::clone(&cut.literals)).collect();
        for literals in found.into_iter().map(Rc::<[Lit]>::from) {
            if known.insert(Rc::clone(&literals)) {
                self.cuts.push(Cut { literals, multiplier: 0.0, idle: 0 });
            }
        }
        self.cuts.len() - before
    }

    /// Charges each class that the point passes exactly once.
    pub fn guess_covers(&mut self, covers: &Covers) {
        let uses = |row: &Vec<Lit>| row.iter().filter(|lit| self.point[lit.var()] == 1.0).count();
        self.cover_multipliers = covers.rows.iter().map(|row| f64::from(u8::from(uses(row) == 1))).collect();
    }

    /// Lets each node that is read past hand its spare cost up to its parent, as far as keeping its
    /// class would cost more. The bound cannot fall. A chain takes one pass this way, and a number of
    /// sweeps quadratic in its length otherwise.
    pub fn ascend(&mut self, formula: &Formula, covers: &Covers, fixed: &Propagator) {
        let mut spare: Vec<f64> = formula.costs().iter().map(|&cost| cost as f64).collect();
        self.for_each_row(formula, covers, |row| {
            if *row.multiplier > 0.0 {
                for lit in row.literals {
                    spare[lit.var()] += if lit.is_positive() { -*row.multiplier } else { *row.multiplier };
                }
            }
        });
        let least = knob("ASC", 0.9);
        for (index, multiplier) in self.clause_multipliers.iter_mut().enumerate().rev() {
            if let [parent, kept, child] = *formula.clauses().get(index)
                && self.point[child.var()] > least
                && self.point[kept.var()] + self.point[child.var()] < self.point[parent.var()] + 0.01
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

    /// Moves the point and the multipliers towards the optimum under the fixed values.
    pub fn improve(
        &mut self,
        formula: &Formula,
        covers: &Covers,
        fixed: &Propagator,
        programme: &mut Programme,
        sweeps: usize,
        stride: f64,
    ) -> f64 {
        programme.clear();
        self.point.resize(formula.costs().len(), 0.0);
        let mut column_of: Vec<u32> = vec![0; self.point.len()];
        let mut free: Vec<Var> = Vec::new();
        let pow = knob("POW", 1.0);
        for (var, &cost) in formula.costs().iter().enumerate() {
            if cost > 0 && fixed.is_free(var) {
                column_of[var] = free.len() as u32;
                free.push(var);
                programme.add_column(
                    cost as f64,
                    self.point[var],
                    if pow == 1.0 { stride } else { stride * (cost as f64).powf(1.0 - pow) },
                );
            } else {
                self.point[var] = f64::from(u8::from(fixed.holds(Lit::yes(var))));
            }
        }
        let mut is_loaded = Vec::new();
        self.for_each_row(formula, covers, |row| {
            let is_met = row.literals.iter().any(|&lit| fixed.holds(lit));
            let open = row.literals.iter().filter(|lit| fixed.is_free(lit.var()));
            let renamed = open.map(|lit| Lit::new(column_of[lit.var()] as Var, lit.is_positive()));
            let loaded = !is_met && programme.add_row(renamed, *row.multiplier, row.cap());
            programme.work += 6 * row.literals.len() as u64;
            is_loaded.push(loaded);
            // A row that is broken outright earns without end, or up to its cap.
            *row.multiplier = if is_met || loaded { 0.0 } else { row.cap() };
        });
        let movement = programme.iterate(sweeps);
        free.iter().zip(&programme.columns).for_each(|(&var, column)| self.point[var] = column.value());
        let (mut is_loaded, mut rows) = (is_loaded.into_iter(), programme.rows.iter());
        self.for_each_row(formula, covers, |row| {
            if is_loaded.next() == Some(true) {
                *row.multiplier = rows.next().map_or(0.0, |solved| solved.multiplier);
            }
        });
        movement
    }

    /// The bound that the multipliers prove under the fixed values, however poor they are.
    pub fn bound(&mut self, formula: &Formula, covers: &Covers, fixed: &Propagator) -> DualBound {
        let mut reduced_costs: Vec<i128> = formula.costs().iter().map(|&cost| i128::from(cost) * SCALE).collect();
        let mut value = 0;
        self.for_each_row(formula, covers, |row| {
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
        DualBound { scale: SCALE, value, reduced_costs }
    }

    /// The rows that make up [`bound`](Self::bound), with their scaled multipliers.
    pub fn combination(&mut self, formula: &Formula, covers: &Covers) -> Vec<(Source, i128)> {
        let mut terms = Vec::new();
        self.for_each_row(formula, covers, |row| {
            let source = match row.place {
                _ if scaled(*row.multiplier) == 0 => return,
                Place::Clause(index) => Source::Clause(index),
                Place::Cut(literals) => Source::Cut(Rc::clone(literals)),
                Place::Cover(class) => Source::Cover(class),
            };
            terms.push((source, scaled(*row.multiplier)));
        });
        terms
    }

    /// For each class, the multipliers of the rows that hold its variable: how much the bound leans on it.
    pub fn loads(&mut self, formula: &Formula, covers: &Covers) -> Vec<f64> {
        let mut loads = vec![0.0; formula.classes().count()];
        self.for_each_row(formula, covers, |row| {
            for lit in row.literals {
                if let Some(load) = loads.get_mut(lit.var()) {
                    *load += *row.multiplier;
                }
            }
        });
        loads
    }
}
