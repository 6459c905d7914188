//! Parity cuts, also called {0, ½}-cuts (Caprara and Fischetti, 1996): half of a sum of clauses, rounded up.
//!
//! They close the small gaps, each among a few classes, of which a large input has many. Branching
//! would try every combination of those. `encodings/bounds.md` has the argument.

use itertools::Itertools;
use rustc_hash::FxHashSet;

/// A set of rows gives a cut if its weight is below 1. It is broken by half of what is missing.
const MOST_WEIGHT: f64 = 0.85;

/// A value this close to 0 or 1 counts as that.
const NEARLY_WHOLE: f64 = 0.01;

const MOST_SLACK: f64 = 0.3;
const MOST_ROWS_IN_A_CUT: usize = 60;
const CUTS_PER_ROW: usize = 4;

/// A sum of rows modulo 2, with each column measured from the nearer of 0 and 1.
#[derive(Clone, Debug, Default)]
struct Sum {
    /// Both sorted.
    columns: Vec<u32>,
    rows: Vec<u32>,
    is_odd: bool,
}

/// Looks for odd sums of nearly tight rows by Gaussian elimination, after Koster, Zymolka and Kutschka (2009).
#[derive(Debug, Default)]
pub(super) struct Elimination {
    sums: Vec<Sum>,
    slacks: Vec<f64>,
    pub work: u64,
}

fn either_but_not_both(first: &[u32], second: &[u32]) -> Vec<u32> {
    let (mut merged, mut left, mut right) = (Vec::with_capacity(first.len() + second.len()), 0, 0);
    while let (Some(&one), Some(&other)) = (first.get(left), second.get(right)) {
        if one != other {
            merged.push(one.min(other));
        }
        left += usize::from(one <= other);
        right += usize::from(other <= one);
    }
    merged.extend_from_slice(&first[left..]);
    merged.extend_from_slice(&second[right..]);
    merged
}

impl Elimination {
    /// Offers a clause, as its free columns with their values and signs. Returns whether it is taken; those
    /// that are taken are numbered from 0.
    pub fn add_clause(&mut self, literals: &[(u32, f64, bool)]) -> bool {
        let is_fractional = |value: f64| value.min(1.0 - value) > NEARLY_WHOLE;
        let (mut slack, mut ones, mut fractions) = (-1.0, 0, 0);
        for &(_, value, is_positive) in literals {
            slack += if is_positive { value } else { 1.0 - value };
            ones += usize::from((value > 0.5) == is_positive);
            fractions += usize::from(is_fractional(value));
        }
        if slack > MOST_SLACK || fractions == 0 {
            return false;
        }
        let mut columns = Vec::with_capacity(fractions);
        for &(column, value, _) in literals {
            columns.extend(is_fractional(value).then_some(column));
        }
        columns.sort_unstable();
        self.sums.push(Sum { columns, rows: vec![self.sums.len() as u32], is_odd: ones % 2 == 0 });
        self.slacks.push(slack.max(0.0));
        self.work += 40;
        true
    }

    /// Sets of rows whose cuts the point breaks, the best first. `distances` are those of the columns from 0 or 1.
    pub fn solve(&mut self, distances: &[f64], most_work: u64) -> Vec<Vec<u32>> {
        let mut holders: Vec<Vec<u32>> = vec![Vec::new(); distances.len()];
        for (number, sum) in (0..).zip(&self.sums) {
            sum.columns.iter().for_each(|&column| holders[column as usize].push(number));
        }
        // Columns far from whole must cancel. Among equals, those in few rows go first, which keeps the sums short.
        let rank =
            |&column: &usize| (std::cmp::Reverse((distances[column] * 8.0).round() as u32), holders[column].len());
        let order = (0..distances.len()).filter(|&column| !holders[column].is_empty()).sorted_by_key(rank);
        let mut slacks = self.slacks.clone();
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        for column in order.map(|column| column as u32) {
            let mut holding = std::mem::take(&mut holders[column as usize]);
            holding.sort_unstable();
            holding.dedup();
            holding.retain(|&number| self.sums[number as usize].columns.binary_search(&column).is_ok());
            let effort = |&number: &u32| {
                let sum = &self.sums[number as usize];
                slacks[number as usize] + 1e-3 * (sum.columns.len() + sum.rows.len()) as f64
            };
            let Some(pivot) = holding.iter().copied().min_by(|a, b| effort(a).total_cmp(&effort(b))) else { continue };
            let added = std::mem::take(&mut self.sums[pivot as usize]);
            for number in holding.into_iter().filter(|&number| number != pivot) {
                let old = std::mem::take(&mut self.sums[number as usize]);
                let rows = either_but_not_both(&old.rows, &added.rows);
                let slack: f64 = rows.iter().map(|&row| self.slacks[row as usize]).sum();
                self.work += 40 + 4 * (rows.len() + old.columns.len() + added.columns.len()) as u64;
                if slack > MOST_WEIGHT || rows.len() > MOST_ROWS_IN_A_CUT {
                    continue;
                }
                let sum = Sum {
                    columns: either_but_not_both(&old.columns, &added.columns),
                    rows,
                    is_odd: old.is_odd != added.is_odd,
                };
                let gained = added.columns.iter().filter(|column| old.columns.binary_search(column).is_err());
                gained.for_each(|&column| holders[column as usize].push(number));
                let weight = slack + sum.columns.iter().map(|&column| distances[column as usize]).sum::<f64>();
                if sum.is_odd && weight < MOST_WEIGHT && seen.insert(sum.rows.clone()) {
                    found.push(((1.0 - weight) / (sum.rows.len() as f64).sqrt(), sum.rows.clone()));
                }
                (self.sums[number as usize], slacks[number as usize]) = (sum, slack);
            }
            if self.work > most_work {
                break;
            }
        }
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        // Many cuts say the same of one place, so a row may be in only a few.
        let mut uses = vec![0; self.slacks.len()];
        let is_new = |rows: &Vec<u32>| {
            let is_new = rows.iter().map(|&row| uses[row as usize]).sum::<usize>() < CUTS_PER_ROW * rows.len();
            rows.iter().for_each(|&row| uses[row as usize] += usize::from(is_new));
            is_new
        };
        found.into_iter().map(|(_, rows)| rows).filter(is_new).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::{Alphabet, Dfa, State};
    use crate::base::random::Random;
    use crate::solve::encoding::{Classes, Formula, Lit};
    use crate::solve::engines::journal::{Half, Source};

    const VARIABLES: usize = 7;

    #[test]
    fn every_cut_is_broken_by_the_point_and_holds_in_every_model_of_its_clauses() {
        let dfa = Dfa::from_table(Alphabet::new(['a']).unwrap(), vec![true], vec![State::new(0)]).canonical();
        let classes = Classes::new(&dfa, true).unwrap();
        let (formula, mut random, mut cuts) = (Formula::new(&classes, false, 0), Random::new(9), 0);
        for _ in 0..400 {
            let point = [0; VARIABLES].map(|_| [0.0, 0.45, 0.5, 0.5, 0.55, 1.0][random.below(6)]);
            let (mut elimination, mut clauses) = (Elimination::default(), Vec::new());
            for _ in 0..14 {
                let variables = [0; 3].map(|_| random.below(VARIABLES)).into_iter().sorted().dedup().collect_vec();
                let clause = variables.into_iter().map(|var| Lit::new(var, random.below(3) > 0)).collect_vec();
                let literals = clause.iter().map(|lit| (lit.var() as u32, point[lit.var()], lit.is_positive()));
                if elimination.add_clause(&literals.collect_vec()) {
                    clauses.push(clause);
                }
            }
            for rows in elimination.solve(&point.map(|value| value.min(1.0 - value)), u64::MAX) {
                let chosen = rows.iter().map(|&row| &clauses[row as usize]).collect_vec();
                let sources = chosen.iter().map(|clause| Source::Cut(clause[..].into())).collect();
                let half = Half::new(sources, &formula, |var| point[var] > 0.5);
                let sum = |value: &dyn Fn(usize) -> f64| {
                    half.terms.iter().map(|&(var, times)| f64::from(times) * value(var)).sum::<f64>()
                };
                assert!(sum(&|var| point[var]) < f64::from(half.least));
                for bits in 0..1 << VARIABLES {
                    let model: Vec<bool> = (0..VARIABLES).map(|var| bits >> var & 1 == 1).collect();
                    if chosen.iter().all(|clause| clause.iter().any(|lit| lit.holds_in(&model))) {
                        assert!(sum(&|var| f64::from(u8::from(model[var]))) >= f64::from(half.least), "{chosen:?}");
                    }
                }
                cuts += 1;
            }
        }
        assert!(cuts > 100, "{cuts}");
    }
}
