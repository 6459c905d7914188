//! A first-order method for the linear programme.
//!
//! It is the proximal point method, with each step solved roughly by exact coordinate ascent on the
//! dual. It needs no factorisation, takes new rows and columns in its stride, and every multiplier
//! vector that it visits gives a valid bound.

use super::balance::{Column, Slider, balance, is_broken};
use super::programme::{AT_REST, FILLERS, LongRow, NO_CAP, Programme, ShortRow, WeightedRow};
use crate::base::stop::Stop;

/// A column's step is this over the root of its cost.
const STRIDE: f64 = 0.07;

/// The centre moves after this many sweeps; after each one, the method diverges.
const SWEEPS_PER_STEP: usize = 2;

/// It moves this many times as far as the step says.
const OVERSHOOT: f64 = 1.3;

/// Rows with no multiplier are looked at in only one of this many sweeps.
const SWEEPS_PER_FULL_SWEEP: usize = 12;

/// Neighbouring rows share columns, so that each would wait for the last. Taking rows from this many
/// stretches in turn lets the processor work on several at once.
const LANES: usize = 4;

/// The position of a filler.
const FAR: f64 = 1e30;

/// The step of a column that is to stay where it is.
const PINNED: f64 = 1e-9;

impl Programme {
    /// Sweeps over the rows this many times.
    pub fn iterate(&mut self, sweeps: usize, stop: &Stop) {
        self.iterate_with(None, sweeps, stop);
    }

    /// A guess at the optimum, perhaps with one column pinned to a value, and the work that it took. It is the
    /// Lagrangian after some sweeps, which settles much sooner than the bound.
    pub fn outlook(&self, pin: Option<(Column, f64)>, sweeps: usize, stop: &Stop) -> (f64, u64) {
        let mut trial = Self { work: 6 * (self.short_rows.len() + self.positives.len()) as u64, ..self.clone() };
        trial.iterate_with(pin, sweeps, stop);
        let columns = trial.reduced_costs().into_iter().zip(&trial.centres).skip(Self::FIRST as usize);
        let mut value: f64 = columns.map(|(cost, value)| cost * value).sum();
        trial.for_each_paid_row(|negative, _, multiplier| {
            value += if negative < Self::FIRST { multiplier } else { 0.0 }
        });
        value += trial.weighted_rows.iter().map(|row| row.multiplier * f64::from(row.least)).sum::<f64>();
        (value, trial.work)
    }

    fn iterate_with(&mut self, pin: Option<(Column, f64)>, sweeps: usize, stop: &Stop) {
        let reduced = self.reduced_costs();
        self.sliders.clear();
        self.sliders.extend(self.costs.iter().zip(&self.centres).zip(reduced).map(|((&cost, centre), reduced)| {
            let step = STRIDE / (cost.max(1) as f64).sqrt();
            Slider { position: centre - step * reduced, step }
        }));
        for filler in 0..Self::FIRST {
            self.sliders[filler as usize] = Slider { position: if filler < FILLERS { FAR } else { -FAR }, step: 0.0 };
        }
        if let Some((column, value)) = pin {
            self.centres[column as usize] = value;
            self.sliders[column as usize] = Slider { position: value, step: PINNED };
        }
        let mut busy = Busy::default();
        for sweep in 0..sweeps {
            if sweep % SWEEPS_PER_FULL_SWEEP == 0 {
                self.put_back(&mut busy);
                if stop.is_due() {
                    break;
                }
                self.sweep_all(&mut busy);
            } else {
                self.sweep_busy(&mut busy, sweep % 2 == 1);
            }
            for row in self.weighted_rows.iter_mut().filter(|row| row.multiplier > 0.0 || sweep % 4 == 0) {
                row.balance(&mut self.sliders);
                self.work += 4 + row.terms.len() as u64;
            }
            if sweep % SWEEPS_PER_STEP == SWEEPS_PER_STEP - 1 {
                for &column in &busy.columns {
                    let (slider, centre) = (&mut self.sliders[column as usize], &mut self.centres[column as usize]);
                    let value = (*centre + OVERSHOOT * (slider.position.clamp(0.0, 1.0) - *centre)).clamp(0.0, 1.0);
                    slider.position += value - *centre;
                    *centre = value;
                }
                self.work += busy.columns.len() as u64;
            }
        }
        self.put_back(&mut busy);
    }

    /// Balances every row, deepest first, and picks out those that have a multiplier and a column that is not at rest.
    fn sweep_all(&mut self, busy: &mut Busy) {
        let Self { sliders, positives, .. } = self;
        let Busy { paid_short_rows: short_rows, long_rows, .. } = busy;
        for row in self.short_rows.iter_mut().rev() {
            if row.multiplier > 0.0 || is_broken(sliders, row.negative, &row.positives) {
                row.multiplier = balance(sliders, row.negative, &row.positives, row.multiplier, NO_CAP);
                if row.multiplier > 0.0 {
                    short_rows.push(*row);
                }
            }
        }
        for row in self.long_rows.iter_mut().rev() {
            let columns = &positives[row.start as usize..row.end as usize];
            if row.multiplier > 0.0 || is_broken(sliders, row.negative, columns) {
                row.multiplier = balance(sliders, row.negative, columns, row.multiplier, row.cap);
                if row.multiplier > 0.0 {
                    long_rows.push(*row);
                }
            }
        }
        self.work += (2 * self.short_rows.len()
            + positives.len() / 2
            + sliders.len()
            + 8 * short_rows.len()
            + 20 * long_rows.len()) as u64;
        self.leave_out_the_resting(busy);
    }

    fn leave_out_the_resting(&self, busy: &mut Busy) {
        let mut moves = vec![false; self.centres.len()];
        for ((moves, slider), &centre) in moves.iter_mut().zip(&self.sliders).zip(&self.centres) {
            let is_between = (AT_REST..1.0 - AT_REST).contains(&centre);
            *moves = is_between | ((slider.position.clamp(0.0, 1.0) - centre).abs() > AT_REST);
        }
        moves[..Self::FIRST as usize].fill(false);
        let mut is_busy = moves.clone();
        self.weighted_rows.iter().flat_map(|row| &row.terms).for_each(|&(column, _)| is_busy[column as usize] = true);
        busy.paid_short_rows.retain(|row| wakes(&moves, &mut is_busy, row.negative, &row.positives));
        busy.long_rows.retain(|row| wakes(&moves, &mut is_busy, row.negative, self.positives_of(row)));
        busy.columns.clear();
        for (column, &is_busy) in (Self::FIRST..).zip(&is_busy[Self::FIRST as usize..]) {
            if is_busy {
                busy.columns.push(column);
            }
        }
        busy.interleave();
        let long_work: u64 = busy.long_rows.iter().map(|row| u64::from(row.end - row.start) + 6).sum();
        busy.work = 4 * busy.short_rows.len() as u64 + long_work;
    }

    fn sweep_busy(&mut self, busy: &mut Busy, is_backwards: bool) {
        let Self { sliders, positives, .. } = self;
        let (short_rows, long_rows) = (busy.short_rows.len(), busy.long_rows.len());
        for place in 0..short_rows {
            let row = &mut busy.short_rows[if is_backwards { short_rows - 1 - place } else { place }];
            row.multiplier = balance(sliders, row.negative, &row.positives, row.multiplier, NO_CAP);
        }
        for place in 0..long_rows {
            let row = &mut busy.long_rows[if is_backwards { long_rows - 1 - place } else { place }];
            let columns = &positives[row.start as usize..row.end as usize];
            row.multiplier = balance(sliders, row.negative, columns, row.multiplier, row.cap);
        }
        self.work += busy.work;
    }

    fn put_back(&mut self, busy: &mut Busy) {
        busy.short_rows.drain(..).for_each(|row| self.short_rows[row.place as usize] = row);
        busy.long_rows.drain(..).for_each(|row| self.long_rows[row.place as usize] = row);
    }
}

impl WeightedRow {
    /// One step of Newton's method. The sum is not convex here, so columns at 0 or 1 count a little towards the slope.
    fn balance(&mut self, sliders: &mut [Slider]) {
        let (mut sum, mut slope) = (0.0, 0.0);
        for &(column, times) in &self.terms {
            let (Slider { position, step }, times) = (sliders[column as usize], f64::from(times));
            let value = position.clamp(0.0, 1.0);
            sum += times * value;
            slope += times * times * step * if (value - position).abs() < 0.02 { 1.0 } else { 0.1 };
        }
        let next = (self.multiplier + (f64::from(self.least) - sum) / slope).clamp(0.0, NO_CAP);
        let change = next - std::mem::replace(&mut self.multiplier, next);
        for &(column, times) in self.terms.iter().filter(|_| change != 0.0) {
            let slider = &mut sliders[column as usize];
            slider.position += slider.step * change * f64::from(times);
        }
    }
}

/// Copies of the rows that have a multiplier, side by side in memory, and the columns that can move.
#[derive(Default)]
struct Busy {
    /// In their first order, until they are interleaved.
    paid_short_rows: Vec<ShortRow>,
    short_rows: Vec<ShortRow>,
    long_rows: Vec<LongRow>,
    columns: Vec<Column>,
    /// Of one sweep.
    work: u64,
}

impl Busy {
    fn interleave(&mut self) {
        let stretch = self.paid_short_rows.len().div_ceil(LANES);
        for offset in 0..stretch {
            for lane in 0..LANES {
                if let Some(&row) = self.paid_short_rows.get(offset + lane * stretch) {
                    self.short_rows.push(row);
                }
            }
        }
        self.paid_short_rows.clear();
    }
}

/// Whether a column of the row moves. If so, all of them become busy.
#[inline(always)]
fn wakes(moves: &[bool], is_busy: &mut [bool], negative: Column, positives: &[Column]) -> bool {
    let mut is_moved = moves[negative as usize];
    for &column in positives {
        is_moved |= moves[column as usize];
    }
    is_busy[negative as usize] |= is_moved;
    for &column in positives {
        is_busy[column as usize] |= is_moved;
    }
    is_moved
}
