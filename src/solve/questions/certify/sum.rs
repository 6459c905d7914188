//! Sums of rows, and the inequalities that they come to.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::assignment::Assignment;
use crate::solve::encoding::{Formula, Lit};
use crate::solve::engines::journal::Source;

/// `scale` × "the cost is below the bound" plus multiples of rows.
#[derive(Clone)]
pub(super) struct Sum<'a> {
    pub scale: i128,
    pub terms: Cow<'a, [(Source, i128)]>,
}

impl Sum<'_> {
    /// Nearly the same sum with a smaller scale. Rows whose share rounds to nothing are left out.
    pub fn rescaled(&self, scale: i128) -> Self {
        let divisor = self.scale / scale;
        let rounded = self.terms.iter().map(|(source, times)| (source.clone(), (times + divisor / 2) / divisor));
        Self { scale, terms: rounded.filter(|&(_, times)| times > 0).collect() }
    }
}

/// The weights of the literals that are true add up to at most `room`.
pub(super) struct Inequality {
    weights: Vec<(Lit, i128)>,
    room: i128,
}

impl Inequality {
    /// The room that is left; negative if the inequality is broken.
    pub fn slack(&self, values: &Assignment) -> i128 {
        self.room - self.weights.iter().filter(|&&(lit, _)| values.holds(lit)).map(|(_, weight)| weight).sum::<i128>()
    }

    /// The values that free variables must take, given the slack.
    pub fn consequences(&self, slack: i128, values: &Assignment) -> Vec<Lit> {
        let too_heavy = self.weights.iter().filter(|&&(lit, weight)| values.is_free(lit.var()) && weight > slack);
        too_heavy.map(|&(lit, _)| !lit).collect()
    }

    /// Drops the variables that have values. The result holds as long as they keep them.
    pub fn restrict(&mut self, values: &Assignment) {
        self.room = self.slack(values);
        self.weights.retain(|(lit, _)| values.is_free(lit.var()));
        self.weights.shrink_to_fit();
    }
}

/// The rows that sums are made of.
pub(super) struct Rows<'a> {
    pub formula: &'a Formula<'a>,
    /// The bound that is to be proved.
    pub bound: u64,
}

impl Rows<'_> {
    pub fn add_up(&self, sum: &Sum) -> Inequality {
        let tries = self.formula.tries();
        let mut reduced_costs: Vec<i128> = self.formula.costs().iter().map(|&c| i128::from(c) * sum.scale).collect();
        let mut room = (i128::from(self.bound) - 1) * sum.scale;
        let mut covers: FxHashMap<(usize, usize), i128> = FxHashMap::default();
        for &(ref source, times) in sum.terms.iter() {
            room -= times;
            let literals = match source {
                Source::Clause(number) => self.formula.clauses().get(*number),
                Source::Cut(literals) => literals,
                Source::Half(_) => unreachable!("a search that gives its reasons uses no parity cuts"),
                &Source::Cover(class, group) => {
                    reduced_costs[class as usize] -= times;
                    *covers.entry((class as usize, group as usize)).or_default() += times;
                    continue;
                }
            };
            for lit in literals {
                if lit.is_positive() {
                    reduced_costs[lit.var()] -= times;
                } else {
                    reduced_costs[lit.var()] += times;
                    room += times;
                }
            }
        }
        // A cover's own variable costs no less than its multiplier, and so is best false.
        let mut weights = Vec::new();
        for (node, reduced_cost) in reduced_costs.into_iter().enumerate().filter(|&(node, _)| !tries[node].is_barred())
        {
            let cover = covers.get(&(tries[node].class(), tries[node].group())).filter(|_| tries[node].depth() > 0);
            let weight = reduced_cost - cover.unwrap_or(&0);
            room -= weight.min(0);
            if weight != 0 {
                weights.push((Lit::new(node, weight > 0), weight.abs()));
            }
        }
        Inequality { weights, room }
    }

    /// The sum at the smallest scale, of a few that are tried, at which `values` still break it.
    pub fn coarsest<'s>(&self, sum: &Sum<'s>, values: &Assignment) -> Option<Sum<'s>> {
        let scales = [1, 1 << 4, 1 << 10, 1 << 16].into_iter().filter(|scale| sum.scale % scale == 0);
        scales.map(|scale| sum.rescaled(scale)).find(|coarse| self.add_up(coarse).slack(values) < 0)
    }
}
