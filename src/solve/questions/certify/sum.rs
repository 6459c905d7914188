//! Sums of rows, and what they force.
//!
//! A sum has every variable, by its cost, but its rows have few. So only those few are stored.

use std::borrow::Cow;
use std::cmp::Reverse;

use crate::solve::encoding::{Covers, Formula, Lit, Trail, Var};
use crate::solve::engines::journal::{Source, Terms};

/// `scale` × "the cost is below the bound" plus multiples of rows.
#[derive(Clone)]
pub(super) struct Sum<'a> {
    pub scale: i128,
    pub terms: Cow<'a, Terms>,
}

impl Sum<'_> {
    /// Nearly the same sum with a smaller scale. Rows whose share rounds to nothing are left out.
    pub fn rescaled(&self, scale: i128) -> Self {
        let divisor = self.scale / scale;
        let rounded = self.terms.iter().map(|(source, times)| (source, (times + divisor / 2) / divisor));
        Self { scale, terms: Cow::Owned(rounded.filter(|&(_, times)| times > 0).collect()) }
    }
}

/// The weights of the variables that are true add up to at most `room`.
///
/// A variable weighs `scale` × its cost, plus its shift, less the multiplier of its cover.
pub(super) struct Inequality {
    scale: i128,
    shifts: Vec<(Var, i128)>,
    covers: Vec<(usize, i128)>,
    room: i128,
}

/// The rows that sums are made of.
pub(super) struct Rows<'a> {
    pub formula: &'a Formula<'a>,
    /// The bound that is to be proved.
    pub bound: u64,
    /// By variable: the number of its cover, or 0 for none.
    cover_of: Vec<u32>,
    /// By variable, and by cover. All are 0 between calls.
    shifts: Vec<i128>,
    covers: Vec<i128>,
}

impl<'a> Rows<'a> {
    pub fn new(formula: &'a Formula<'a>, covers: &Covers, bound: u64) -> Self {
        let (tries, groups) = (formula.tries(), formula.classes().groups().len());
        let cover = |id| covers.row_of(tries, id).map_or(0, |_| 1 + tries[id].class() * groups + tries[id].group());
        let cover_of = (0..tries.len()).map(|id| cover(id) as u32).collect();
        let (shifts, covers) = (vec![0; tries.len()], vec![0; 1 + formula.classes().count() * groups]);
        Self { formula, bound, cover_of, shifts, covers }
    }

    /// The variables that cost anything, the dearest first.
    pub fn by_cost(&self) -> Vec<u32> {
        let costs = self.formula.costs();
        let mut variables: Vec<u32> = (0..costs.len() as u32).filter(|&var| costs[var as usize] > 0).collect();
        variables.sort_unstable_by_key(|&var| Reverse(costs[var as usize]));
        variables
    }

    /// If the values are to last as long as the inequality, it leaves out the variables that are false.
    pub fn add_up(&mut self, sum: &Sum, values: &Trail, are_lasting: bool) -> Inequality {
        let (mut shifted, mut covers, groups) = (Vec::new(), Vec::new(), self.formula.classes().groups().len());
        let mut room = (i128::from(self.bound) - 1) * sum.scale;
        let mut shift = |var: Var, by: i128| {
            shifted.extend((self.shifts[var] == 0).then_some(var));
            self.shifts[var] += by;
        };
        for (source, times) in sum.terms.iter() {
            let literals = match &source {
                Source::Clause(number) => self.formula.clauses().get(*number),
                Source::Cut(literals) => literals,
                Source::Half(half) => {
                    room -= times * i128::from(half.least);
                    half.terms.iter().for_each(|&(var, weight)| shift(var, -times * i128::from(weight)));
                    continue;
                }
                // A cover's own variable costs no less than its multiplier, and so is best false.
                &Source::Cover(class, group) => {
                    covers.push((1 + class as usize * groups + group as usize, times));
                    &[Lit::yes(class as usize)][..]
                }
            };
            room -= times;
            for lit in literals {
                shift(lit.var(), if lit.is_positive() { -times } else { times });
                room += if lit.is_positive() { 0 } else { times };
            }
        }
        let shifts = shifted.into_iter().map(|var| (var, std::mem::take(&mut self.shifts[var])));
        let shifts =
            shifts.filter(|&(var, shift)| shift != 0 && !(are_lasting && values.holds(Lit::no(var)))).collect();
        Inequality { scale: sum.scale, shifts, covers, room }
    }

    /// The values that free variables must take, or `None` if the inequality is broken.
    /// `by_cost` has the free variables, the dearest first.
    pub fn consequences(&mut self, inequality: &Inequality, values: &Trail, by_cost: &[u32]) -> Option<Vec<Lit>> {
        let Inequality { scale, shifts, covers, room } = inequality;
        shifts.iter().for_each(|&(var, shift)| self.shifts[var] = shift);
        covers.iter().for_each(|&(cover, times)| self.covers[cover] = times);
        let cost = |var: Var| scale * i128::from(self.formula.costs()[var]);
        let weight = |var: Var| cost(var) + self.shifts[var] - self.covers[self.cover_of[var] as usize];
        // No other free variable weighs less than nothing.
        let shifted = || shifts.iter().map(|&(var, _)| var).filter(|&var| values.is_free(var));
        let used = values.chosen().iter().map(|&var| weight(var)).chain(shifted().map(|var| weight(var).min(0)));
        let slack = room - used.sum::<i128>();
        let consequences = (slack >= 0).then(|| {
            let dear = by_cost.iter().map(|&var| var as Var).take_while(|&var| cost(var) > slack);
            let weighed = shifted().chain(dear).map(|var| (var, weight(var)));
            weighed.filter(|(_, weight)| weight.abs() > slack).map(|(var, weight)| Lit::new(var, weight < 0)).collect()
        });
        shifts.iter().for_each(|&(var, _)| self.shifts[var] = 0);
        covers.iter().for_each(|&(cover, _)| self.covers[cover] = 0);
        consequences
    }

    /// The sum at the smallest scale, of a few that are tried, at which `values` still break it.
    pub fn coarsest<'s>(&mut self, sum: &Sum<'s>, values: &Trail) -> Option<Sum<'s>> {
        let scales = [1, 1 << 4, 1 << 10, 1 << 16].into_iter().filter(|scale| sum.scale % scale == 0);
        scales.map(|scale| sum.rescaled(scale)).find(|coarse| {
            let inequality = self.add_up(coarse, values, true);
            self.consequences(&inequality, values, &[]).is_none()
        })
    }
}
