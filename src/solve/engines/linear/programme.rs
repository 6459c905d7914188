//! A linear programme whose rows say "these literals sum to at least 1", with a point and multipliers.

use super::balance::{Column, Slider};

/// A column is at rest if it is this close to 0 or to 1, and stays there.
pub(super) const AT_REST: f64 = 1e-3;

/// The first columns are constants that fill the places of missing literals: 1 for a negative one, then 0.
/// There are several of each, again so that rows need not wait for each other.
pub(super) const FILLERS: u32 = 8;

/// A row of one negative and two positive literals, as nearly all are.
#[derive(Clone, Copy, Debug)]
pub(super) struct ShortRow {
    pub negative: Column,
    pub positives: [Column; 2],
    pub place: u32,
    pub multiplier: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LongRow {
    pub negative: Column,
    pub start: u32,
    pub end: u32,
    pub place: u32,
    pub multiplier: f64,
    /// The largest multiplier allowed.
    pub cap: f64,
}

/// A row with any coefficients: the columns times these add up to at least `least`.
#[derive(Clone, Debug)]
pub(super) struct WeightedRow {
    pub terms: Vec<(Column, i32)>,
    pub least: i32,
    pub multiplier: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Programme {
    pub costs: Vec<u64>,
    pub centres: Vec<f64>,
    pub sliders: Vec<Slider>,
    pub short_rows: Vec<ShortRow>,
    pub long_rows: Vec<LongRow>,
    pub weighted_rows: Vec<WeightedRow>,
    pub positives: Vec<Column>,
    pub work: u64,
}

/// The largest multiplier of a row that has no cap of its own. It is above every size.
pub(super) const NO_CAP: f64 = 1e19;

impl Programme {
    /// The number of the first column that is no filler.
    pub const FIRST: Column = 2 * FILLERS;

    pub fn clear(&mut self) {
        self.costs.clear();
        self.costs.resize(Self::FIRST as usize, 0);
        self.centres.clear();
        self.centres.resize(Self::FIRST as usize, 0.0);
        self.short_rows.clear();
        self.long_rows.clear();
        self.weighted_rows.clear();
        self.positives.clear();
    }

    #[inline]
    pub fn add_column(&mut self, cost: u64, value: f64) -> Column {
        self.costs.push(cost);
        self.centres.push(value);
        self.costs.len() as Column - 1
    }

    pub fn value(&self, column: Column) -> f64 {
        self.centres[column as usize]
    }

    #[inline]
    pub fn add_short_row(&mut self, negative: Option<Column>, [first, second]: [Option<Column>; 2], multiplier: f64) {
        let place = self.short_rows.len() as u32;
        let positives = [first.unwrap_or(FILLERS + place % FILLERS), second.unwrap_or(FILLERS + place % FILLERS)];
        self.short_rows.push(ShortRow { negative: negative.unwrap_or(place % FILLERS), positives, place, multiplier });
    }

    pub fn add_long_row(&mut self, negative: Option<Column>, positives: &[Column], multiplier: f64, cap: f64) {
        let (place, start) = (self.long_rows.len() as u32, self.positives.len() as u32);
        self.positives.extend_from_slice(positives);
        let (negative, end) = (negative.unwrap_or(place % FILLERS), self.positives.len() as u32);
        self.long_rows.push(LongRow { negative, start, end, place, multiplier, cap });
    }

    /// Visits the negative column, the positive ones and the multiplier of each row that has a multiplier.
    #[inline]
    pub fn for_each_paid_row(&self, mut visit: impl FnMut(Column, &[Column], f64)) {
        for row in &self.short_rows {
            if row.multiplier > 0.0 {
                visit(row.negative, &row.positives, row.multiplier);
            }
        }
        for row in &self.long_rows {
            if row.multiplier > 0.0 {
                visit(row.negative, self.positives_of(row), row.multiplier);
            }
        }
    }

    pub fn positives_of(&self, row: &LongRow) -> &[Column] {
        &self.positives[row.start as usize..row.end as usize]
    }

    pub fn columns_of_broken_rows(&self) -> Vec<Column> {
        let mut columns = Vec::new();
        let mut visit = |negative: Column, positives: &[Column]| {
            let asked = if negative < Self::FIRST { 1.0 } else { self.value(negative) };
            if positives.iter().map(|&column| self.value(column)).sum::<f64>() < asked - AT_REST {
                columns.extend_from_slice(positives);
            }
        };
        self.short_rows.iter().for_each(|row| visit(row.negative, &row.positives));
        self.long_rows
            .iter()
            .for_each(|row| visit(row.negative, &self.positives[row.start as usize..row.end as usize]));
        columns
    }

    pub fn reduced_costs(&self) -> Vec<f64> {
        let mut reduced: Vec<f64> = self.costs.iter().map(|&cost| cost as f64).collect();
        self.for_each_paid_row(|negative, positives, multiplier| {
            reduced[negative as usize] += multiplier;
            positives.iter().for_each(|&column| reduced[column as usize] -= multiplier);
        });
        for row in &self.weighted_rows {
            row.terms.iter().for_each(|&(column, times)| reduced[column as usize] -= row.multiplier * f64::from(times));
        }
        reduced
    }
}
