//! Lower bounds from multipliers, in integers.

use super::balance::Column;
use super::programme::Programme;

/// Large enough that rounding the multipliers of millions of rows loses less than a hundredth.
pub(super) const SCALE: i128 = 1 << 30;

/// A lower bound in exact arithmetic, with all numbers multiplied by [`SCALE`].
///
/// Multipliers and costs are below 2⁶⁴ and all coefficients together below 2³², so no sum reaches 2¹²⁷.
#[derive(Debug)]
pub(super) struct DualBound {
    value: i128,
    /// By column.
    reduced_costs: Vec<i128>,
}

impl DualBound {
    /// The bound that the multipliers prove, however poor they are, when the fixed variables cost this much.
    pub fn new(programme: &Programme, fixed_cost: u128) -> Self {
        let mut reduced_costs: Vec<i128> = programme.costs.iter().map(|&cost| i128::from(cost) * SCALE).collect();
        let mut value = i128::from(u64::try_from(fixed_cost).unwrap_or(u64::MAX)) * SCALE;
        programme.for_each_paid_row(|negative, positives, multiplier| {
            let multiplier = scaled(multiplier);
            value += if negative < Programme::FIRST { multiplier } else { 0 };
            reduced_costs[negative as usize] += multiplier;
            positives.iter().for_each(|&column| reduced_costs[column as usize] -= multiplier);
        });
        for row in &programme.weighted_rows {
            let multiplier = scaled(row.multiplier);
            value += multiplier * i128::from(row.least);
            row.terms
                .iter()
                .for_each(|&(column, times)| reduced_costs[column as usize] -= multiplier * i128::from(times));
        }
        reduced_costs[..Programme::FIRST as usize].fill(0);
        value += reduced_costs.iter().map(|&cost| cost.min(0)).sum::<i128>();
        Self { value, reduced_costs }
    }

    /// Sizes are whole numbers, so the bound rounds up.
    pub fn rounded(&self) -> u64 {
        ((self.value.max(0) + SCALE - 1) / SCALE).try_into().unwrap_or(u64::MAX)
    }

    pub fn fraction(&self) -> f64 {
        self.value as f64 / SCALE as f64
    }

    /// The values that columns must have in any solution that costs less than `target`, which is above the bound.
    pub fn consequences(&self, target: u64) -> impl Iterator<Item = (Column, bool)> {
        let slack = (i128::from(target) - 1) * SCALE - self.value;
        (0..)
            .zip(&self.reduced_costs)
            .filter(move |(_, cost)| cost.abs() > slack)
            .map(|(column, &cost)| (column, cost < 0))
    }
}

pub(super) fn scaled(multiplier: f64) -> i128 {
    let scaled = multiplier * SCALE as f64;
    // The direct conversion is a slow library call.
    if scaled < 9e18 { i128::from(scaled as i64) } else { scaled as i128 }
}
