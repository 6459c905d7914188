//! A first-order method for a linear programme whose rows say "these literals sum to at least 1".
//!
//! It is the proximal point method, with each step solved roughly by exact coordinate ascent on the
//! dual. It needs no factorisation, takes new rows and columns in its stride, and every multiplier
//! vector that it visits gives a valid bound.

use crate::base::stop::Stop;
use crate::solve::encoding::Lit;

/// A column's step is this over the root of its cost.
const STRIDE: f64 = 0.1;

/// The centre moves after this many sweeps; after each one, the method diverges.
const SWEEPS_PER_STEP: usize = 2;

/// Rows with no multiplier are looked at in only one of this many sweeps.
const SWEEPS_PER_FULL_SWEEP: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    /// `centre` − `step` × the reduced cost; the value is this, clamped to [0, 1].
    position: f64,
    step: f64,
    centre: f64,
}

impl Column {
    pub fn value(&self) -> f64 {
        self.position.clamp(0.0, 1.0)
    }

    fn level(&self, lit: Lit) -> f64 {
        if lit.is_positive() { self.position } else { 1.0 - self.position }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    start: u32,
    end: u32,
    pub multiplier: f64,
    /// The largest multiplier allowed.
    cap: f64,
}

#[derive(Debug, Default)]
pub(super) struct Programme {
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    literals: Vec<Lit>,
    pub work: u64,
}

impl Programme {
    pub fn clear(&mut self) {
        self.columns.clear();
        self.rows.clear();
        self.literals.clear();
    }

    pub fn add_column(&mut self, cost: f64, value: f64) {
        let step = STRIDE / cost.max(1.0).sqrt();
        self.columns.push(Column { position: value - step * cost, step, centre: value });
    }

    /// Adds a row over distinct columns, unless it is empty. Returns whether it did.
    pub fn add_row(&mut self, literals: impl Iterator<Item = Lit>, multiplier: f64, cap: f64) -> bool {
        let start = self.literals.len() as u32;
        self.literals.extend(literals);
        let row = Row { start, end: self.literals.len() as u32, multiplier, cap };
        if row.end > start {
            self.rows.push(row);
            self.shift(row, multiplier);
        }
        row.end > start
    }

    fn shift(&mut self, row: Row, change: f64) {
        for lit in &self.literals[row.start as usize..row.end as usize] {
            let column = &mut self.columns[lit.var()];
            column.position += column.step * if lit.is_positive() { change } else { -change };
        }
    }

    /// Sweeps over the rows this many times.
    pub fn iterate(&mut self, sweeps: usize, stop: &Stop) {
        let mut busy_rows: Vec<u32> = Vec::new();
        let mut busy_columns: Vec<u32> = Vec::new();
        let mut is_busy = vec![false; self.columns.len()];
        for sweep in 0..sweeps {
            if sweep % SWEEPS_PER_FULL_SWEEP == 0 {
                if stop.is_due() {
                    return;
                }
                busy_rows.clear();
                for index in (0..self.rows.len()).rev() {
                    self.balance(index);
                    if self.rows[index].multiplier > 0.0 {
                        busy_rows.push(index as u32);
                        let row = self.rows[index];
                        self.literals[row.start as usize..row.end as usize]
                            .iter()
                            .for_each(|lit| is_busy[lit.var()] = true);
                    }
                }
                busy_columns.clear();
                for (index, column) in self.columns.iter().enumerate() {
                    if std::mem::take(&mut is_busy[index]) || column.centre > 0.0 {
                        busy_columns.push(index as u32);
                    }
                }
                self.work += self.columns.len() as u64;
            } else if sweep % 2 == 0 {
                busy_rows.iter().for_each(|&index| self.balance(index as usize));
            } else {
                busy_rows.iter().rev().for_each(|&index| self.balance(index as usize));
            }
            if sweep % SWEEPS_PER_STEP == SWEEPS_PER_STEP - 1 {
                for &index in &busy_columns {
                    let column = &mut self.columns[index as usize];
                    let change = column.value() - column.centre;
                    column.centre += change;
                    column.position += change;
                }
                self.work += busy_columns.len() as u64;
            }
        }
    }

    /// Sets one multiplier to its best value given the others: where the row's literals sum to 1.
    fn balance(&mut self, index: usize) {
        let row = self.rows[index];
        let literals = &self.literals[row.start as usize..row.end as usize];
        self.work += literals.len() as u64;
        let sum: f64 = literals.iter().map(|&lit| self.columns[lit.var()].level(lit).clamp(0.0, 1.0)).sum();
        if sum >= 1.0 && row.multiplier == 0.0 || (sum - 1.0).abs() < 1e-12 {
            return;
        }
        // Michelot's projection on a simplex: solve for the literals above 0, drop those that fall below, repeat.
        let (mut change, mut count) = (f64::MAX.sqrt(), usize::MAX);
        loop {
            let (mut levels, mut steps, mut above) = (0.0, 0.0, 0);
            for &lit in literals {
                let column = &self.columns[lit.var()];
                let level = column.level(lit);
                if level + change * column.step > 0.0 {
                    (levels, steps, above) = (levels + level, steps + column.step, above + 1);
                }
            }
            self.work += literals.len() as u64;
            if above >= count || above == 0 {
                break;
            }
            (change, count) = ((1.0 - levels) / steps, above);
        }
        let multiplier = (row.multiplier + change).clamp(0.0, row.cap);
        self.rows[index].multiplier = multiplier;
        self.shift(row, multiplier - row.multiplier);
    }
}
