//! Lower bounds from multipliers, in integers.

use super::propagation::Propagator;
use crate::solve::encoding::Lit;

/// A lower bound in exact arithmetic, with all numbers multiplied by [`SCALE`].
#[derive(Debug)]
pub(super) struct DualBound {
    pub value: i128,
    pub reduced_costs: Vec<i128>,
}

impl DualBound {
    /// Sizes are whole numbers, so the bound rounds up.
    pub fn rounded(&self) -> u64 {
        ((self.value.max(0) + SCALE - 1) / SCALE).try_into().unwrap_or(u64::MAX)
    }

    pub fn fraction(&self) -> f64 {
        self.value as f64 / SCALE as f64
    }

    /// The values that free variables must have in any solution that costs less than `target`.
    pub fn consequences(&self, target: u64, fixed: &Propagator) -> impl Iterator<Item = Lit> {
        let slack = (i128::from(target) - 1) * SCALE - self.value;
        let costly =
            self.reduced_costs.iter().enumerate().filter(move |(var, cost)| cost.abs() > slack && fixed.is_free(*var));
        costly.map(|(var, &cost)| Lit::new(var, cost < 0))
    }
}

/// Large enough that rounding the multipliers of millions of rows loses less than a hundredth.
pub(super) const SCALE: i128 = 1 << 30;

pub(super) fn scaled(multiplier: f64) -> i128 {
    let scaled = multiplier * SCALE as f64;
    // The direct conversion is a slow library call.
    if scaled < 9e18 { i128::from(scaled as i64) } else { scaled as i128 }
}
