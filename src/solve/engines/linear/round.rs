//! One round's linear programme: the part of the relaxation that can matter near the current point.
//!
//! Leaving a row out only weakens a bound. A variable that is left out is in no row but a cover, so its
//! reduced cost is not negative.

use super::balance::Column;
use super::programme::{NO_CAP, Programme, WeightedRow};
use super::propagation::Propagator;
use super::relaxation::{Point, Relaxation};
use crate::solve::encoding::{Covers, Formula, Lit, Var};

/// A cover without a multiplier is left out if the point meets it with this much to spare.
const COVER_SLACK: f64 = 0.2;

/// Where a row has its place in the relaxation.
#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    Demand(u32),
    /// By the node.
    Prefix(u32),
    Suffix(u32),
    Cut(u32),
    Cover(u32),
    Parity(u32),
}

/// What a round is made from, beside the relaxation.
#[derive(Clone, Copy)]
pub(super) struct Setting<'s> {
    pub formula: &'s Formula<'s>,
    pub covers: &'s Covers,
    pub fixed: &'s Propagator,
    pub point: &'s Point,
}

pub(super) const PREFIX: usize = 0;
pub(super) const SUFFIX: usize = 1;
const NONE: u32 = u32::MAX;

/// What loading needs of a variable, in one place, since most of its time goes into waiting for memory.
#[derive(Clone, Copy, Debug)]
struct Slot {
    /// 0 for none.
    column: Column,
    cover: u32,
    cost: u64,
    /// For its prefix and its suffix clause: the variable that it implies, and the multiplier, which is 0 between rounds.
    implied: [u32; 2],
    multipliers: [f64; 2],
}

impl Slot {
    fn new(var: Var, Setting { formula, covers, .. }: Setting) -> Self {
        let implied = |clause: usize| formula.clauses().get(clause)[1].var() as u32;
        Self {
            column: 0,
            cover: covers.row_of(formula.tries(), var).map_or(NONE, |row| row as u32),
            cost: formula.costs()[var],
            implied: formula.links(var).map(|clause| clause.map_or(NONE, implied)),
            multipliers: [0.0; 2],
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Round {
    pub programme: Programme,
    pub short_origins: Vec<Origin>,
    pub long_origins: Vec<Origin>,
    pub weighted_origins: Vec<Origin>,
    /// By column, fillers left out.
    variables: Vec<Var>,
    /// By variable.
    slots: Vec<Slot>,
    /// By column.
    covers: Vec<u32>,
    /// By column: whether its prefix clause is in. A node that only its parent asks for does not need it.
    is_held: Vec<bool>,
    /// By column: whether it is 0 and far from rising, so that its links can wait.
    is_cold: Vec<bool>,
    positives: Vec<Column>,
}

impl Round {
    pub fn variable(&self, column: Column) -> Var {
        self.variables[(column - Programme::FIRST) as usize]
    }

    /// The free variables of the round, with their values.
    pub fn values(&self) -> impl Iterator<Item = (Var, f64)> {
        self.variables.iter().zip(Programme::FIRST..).map(|(&var, column)| (var, self.programme.value(column)))
    }

    /// 0 for a variable that the round has not.
    pub fn column_of(&self, var: Var) -> Column {
        self.slots[var].column
    }

    pub fn row_count(&self) -> usize {
        self.short_origins.len() + self.long_origins.len()
    }

    /// Sets up the programme, and drops from the relaxation the rows that the fixed values meet.
    pub fn load(&mut self, relaxation: &mut Relaxation, setting: Setting) {
        self.variables.drain(..).for_each(|var| self.slots[var].column = 0);
        self.slots.extend((self.slots.len()..setting.formula.costs().len()).map(|var| Slot::new(var, setting)));
        self.covers.clear();
        self.programme.clear();
        self.short_origins.clear();
        self.long_origins.clear();
        self.weighted_origins.clear();
        self.is_held.clear();
        self.is_held.resize(Programme::FIRST as usize, true);
        for &(var, link, multiplier) in &relaxation.links {
            self.slots[var as usize].multipliers[link as usize] = multiplier;
        }
        self.load_demands(relaxation, setting);
        self.load_cuts(relaxation, setting);
        self.load_parity_cuts(relaxation, setting);
        self.find_cold_columns();
        self.hold_cut_nodes(relaxation, setting);
        self.load_links(setting);
        relaxation.links.drain(..).for_each(|(var, ..)| self.slots[var as usize].multipliers = [0.0; 2]);
        self.load_covers(relaxation, setting);
        self.programme.work += (4 * relaxation.demands.len() + 24 * self.row_count() + 8 * self.variables.len()) as u64;
    }

    fn column(&mut self, var: Var, Setting { fixed, point, .. }: Setting) -> Option<Column> {
        let slot = &mut self.slots[var];
        if slot.column == 0 && fixed.is_free(var) {
            slot.column = self.programme.add_column(slot.cost, point.values[var]);
            self.variables.push(var);
            self.covers.push(slot.cover);
            self.is_held.push(false);
        }
        Some(slot.column).filter(|&column| column > 0)
    }

    fn load_demands(&mut self, relaxation: &mut Relaxation, setting: Setting) {
        let Setting { formula, fixed, point, .. } = setting;
        let seen = std::mem::replace(&mut relaxation.demands_seen, formula.demands().len());
        relaxation.demands.extend(formula.demands()[seen..].iter().map(|&clause| (clause, 0.0)));
        let mut place = 0;
        relaxation.demands.retain(|&(clause, multiplier)| {
            let literals = formula.clauses().get(clause as usize);
            if literals.iter().any(|&lit| fixed.holds(lit)) {
                return false;
            }
            let asker = literals[0].var();
            if multiplier > 0.0 || point.values[asker] > 0.0 || !fixed.is_free(asker) {
                self.add_clause(literals, Origin::Demand(place), multiplier, setting);
            }
            place += 1;
            true
        });
    }

    fn load_cuts(&mut self, relaxation: &mut Relaxation, setting: Setting) {
        relaxation.cuts.retain(|cut| !cut.literals.iter().any(|&lit| setting.fixed.holds(lit)));
        for (place, cut) in (0..).zip(&relaxation.cuts) {
            self.add_long_row(&cut.literals, Origin::Cut(place), cut.multiplier, setting);
        }
    }

    fn load_parity_cuts(&mut self, relaxation: &mut Relaxation, setting: Setting) {
        for (place, cut) in (0..).zip(&mut relaxation.parity_cuts) {
            let mut row = WeightedRow {
                terms: Vec::new(),
                least: cut.half.least,
                multiplier: std::mem::take(&mut cut.multiplier),
            };
            for &(var, times) in &cut.half.terms {
                match self.column(var, setting) {
                    Some(column) => row.terms.push((column, times)),
                    None => row.least -= times * i32::from(setting.fixed.holds(Lit::yes(var))),
                }
            }
            self.programme.work += 8 * cut.half.terms.len() as u64;
            if !row.terms.is_empty() && row.terms.iter().map(|&(_, times)| times.min(0)).sum::<i32>() < row.least {
                self.programme.weighted_rows.push(row);
                self.weighted_origins.push(Origin::Parity(place));
            }
        }
    }

    fn find_cold_columns(&mut self) {
        let (programme, spare) = (&self.programme, self.programme.reduced_costs());
        let is_cold = |column: usize| {
            spare[column] > programme.costs[column] as f64 / 2.0 && programme.value(column as Column) == 0.0
        };
        self.is_cold = (0..spare.len()).map(is_cold).collect();
        programme.columns_of_broken_rows().into_iter().for_each(|column| self.is_cold[column as usize] = false);
    }

    fn hold_cut_nodes(&mut self, relaxation: &Relaxation, setting: Setting) {
        for &(var, _) in relaxation.parity_cuts.iter().flat_map(|cut| &cut.half.terms) {
            self.hold(var, setting);
        }
        for lit in relaxation.cuts.iter().flat_map(|cut| cut.literals.iter()) {
            if lit.is_positive() && !self.is_cold[self.column_of(lit.var()) as usize] {
                self.hold(lit.var(), setting);
            }
        }
    }

    /// The suffix clause of every column that is not cold, which may bring more columns.
    fn load_links(&mut self, setting: Setting) {
        let mut done = 0;
        while let Some(&var) = self.variables.get(done) {
            done += 1;
            let Slot { column, multipliers, .. } = self.slots[var];
            if multipliers[PREFIX] > 0.0 {
                self.hold(var, setting);
            }
            if (self.is_cold.get(column as usize) != Some(&true) || multipliers[SUFFIX] > 0.0)
                && let Some(fallback) = self.add_link(var, SUFFIX, setting)
            {
                self.hold(fallback, setting);
            }
        }
    }

    /// Brings in the prefix clauses from a node up to its root.
    fn hold(&mut self, mut var: Var, setting: Setting) {
        while !std::mem::replace(&mut self.is_held[self.slots[var].column as usize], true) {
            match self.add_link(var, PREFIX, setting) {
                Some(parent) => var = parent,
                None => return,
            }
        }
    }

    /// Adds a clause of a node that has a column. Returns the variable that it implies, unless that is true already.
    fn add_link(&mut self, var: Var, link: usize, setting: Setting) -> Option<Var> {
        let Slot { column, implied, multipliers, .. } = self.slots[var];
        let implied =
            Some(implied[link] as Var).filter(|&to| to != NONE as Var && !setting.fixed.holds(Lit::yes(to)))?;
        let positive = self.column(implied, setting);
        self.programme.add_short_row(Some(column), [positive, None], multipliers[link]);
        self.short_origins.push(if link == PREFIX { Origin::Prefix(var as u32) } else { Origin::Suffix(var as u32) });
        Some(implied)
    }

    /// A clause of the formula has its negative literal first.
    fn add_clause(&mut self, literals: &[Lit], origin: Origin, multiplier: f64, setting: Setting) {
        if literals.len() > 3 {
            return self.add_long_row(literals, origin, multiplier, setting);
        }
        let mut column = |place: usize| literals.get(place).and_then(|lit| self.column(lit.var(), setting));
        let (negative, positives) = (column(0), [column(1), column(2)]);
        self.programme.add_short_row(negative, positives, multiplier);
        self.short_origins.push(origin);
    }

    fn add_long_row(&mut self, literals: &[Lit], origin: Origin, multiplier: f64, setting: Setting) {
        let mut negative = None;
        self.positives.clear();
        for lit in literals {
            match self.column(lit.var(), setting) {
                column if lit.is_positive() => self.positives.extend(column),
                column => negative = column,
            }
        }
        self.programme.add_long_row(negative, &self.positives, multiplier, NO_CAP);
        self.programme.work += 4 * literals.len() as u64;
        self.long_origins.push(origin);
    }

    fn load_covers(&mut self, relaxation: &mut Relaxation, setting: Setting) {
        let Setting { covers, fixed, point, .. } = setting;
        let row_of = |cover: u32| (cover != NONE).then_some(cover as usize);
        let is_first = relaxation.covers.is_empty();
        relaxation.covers.resize(covers.rows.len(), 0.0);
        let sum_of = |class: Var| if fixed.holds(Lit::yes(class)) { f64::INFINITY } else { point.values[class] };
        let mut sums: Vec<f64> = covers.rows.iter().map(|cover| sum_of(cover.class)).collect();
        fixed
            .chosen()
            .iter()
            .filter_map(|&var| row_of(self.slots[var].cover))
            .for_each(|row| sums[row] = f64::INFINITY);
        // Each cover's columns are chained, by column.
        let (mut latest, mut before) = (vec![0; sums.len()], vec![0; self.is_held.len()]);
        for (&cover, column) in self.covers.iter().zip(Programme::FIRST..) {
            if let Some(row) = row_of(cover) {
                sums[row] += self.programme.value(column);
                before[column as usize] = std::mem::replace(&mut latest[row], column);
            }
        }
        self.programme.work += (4 * sums.len() + 2 * fixed.chosen().len()) as u64;
        for (row, (cover, multiplier)) in covers.rows.iter().zip(&mut relaxation.covers).enumerate() {
            let is_met_by_one_node = sums[row] == 1.0 && latest[row] > 0 && point.values[cover.class] == 0.0;
            if is_first && (is_met_by_one_node || covers.holds(cover.class)) {
                *multiplier = cover.most_multiplier();
            }
            if sums[row] == f64::INFINITY || *multiplier == 0.0 && sums[row] > 1.0 + COVER_SLACK {
                *multiplier = 0.0;
                continue;
            }
            let class = self.column(cover.class, setting);
            self.positives.clear();
            let mut node = latest[row];
            while node > 0 {
                self.positives.push(node);
                node = before[node as usize];
            }
            self.positives.extend(class);
            self.programme.add_long_row(None, &self.positives, *multiplier, cover.most_multiplier());
            self.long_origins.push(Origin::Cover(row as u32));
        }
    }
}
