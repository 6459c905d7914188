//! Clauses over named variables, and a counter that bounds a weighted sum.

use std::fmt;

use itertools::Itertools;

use crate::solve::encoding::{Clauses, Lit};

/// Stands for the constant true; no formula has this many variables.
const TRUTH: usize = 1 << 30;

/// A literal that always has this value. [`Cnf::require`] leaves none in a clause.
pub(crate) fn constant(value: bool) -> Lit {
    Lit::new(TRUTH, value)
}

/// What a variable means: a family and up to three numbers, as in `child(0,1,4)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Name<'a> {
    pub family: &'a str,
    numbers: [usize; 3],
    arity: usize,
}

impl<'a> Name<'a> {
    fn new(family: &'a str, given: &[usize]) -> Self {
        let mut numbers = [0; 3];
        numbers[..given.len()].copy_from_slice(given);
        Self { family, numbers, arity: given.len() }
    }

    pub fn parse(text: &'a str) -> Option<Self> {
        let (family, list) = text.strip_suffix(')')?.split_once('(')?;
        let numbers: Vec<usize> = list.split_terminator(',').map(str::parse).try_collect().ok()?;
        (numbers.len() <= 3).then(|| Self::new(family, &numbers))
    }

    pub fn numbers(&self) -> &[usize] {
        &self.numbers[..self.arity]
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.family, self.numbers().iter().format(","))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Cnf {
    pub names: Vec<Name<'static>>,
    pub clauses: Clauses,
    scratch: Vec<Lit>,
}

impl Cnf {
    pub fn variable(&mut self, family: &'static str, numbers: &[usize]) -> Lit {
        self.names.push(Name::new(family, numbers));
        Lit::yes(self.names.len() - 1)
    }

    /// If all `premises` hold, so does one of the `conclusions`.
    pub fn require(&mut self, premises: &[Lit], conclusions: &[Lit]) {
        self.scratch.clear();
        for lit in premises.iter().map(|&lit| !lit).chain(conclusions.iter().copied()) {
            if lit == constant(true) {
                return;
            }
            if lit != constant(false) {
                self.scratch.push(lit);
            }
        }
        if self.scratch.is_empty() {
            // OPB cannot write an empty clause, and some readers of the other formats trip over one.
            let absurd = self.variable("absurd", &[]);
            self.clauses.push(&[absurd]);
            self.scratch.push(!absurd);
        }
        self.clauses.push(&self.scratch);
    }

    pub fn at_most_one(&mut self, literals: &[Lit]) {
        literals.iter().tuple_combinations().for_each(|(&one, &other)| self.require(&[one, other], &[]));
    }
}

/// A sequential weight counter (Hölldobler, Manthey and Steinke, KI 2012) that forbids a sum above a bound.
pub(crate) struct Counter {
    /// Entry `v` is true if the terms so far sum to at least `v`. The last, one past the bound, is false.
    at_least: Vec<Lit>,
    /// The most that the terms so far can sum to.
    reach: usize,
    terms: usize,
}

impl Counter {
    pub fn new(most: usize) -> Self {
        Self { at_least: (0..most + 2).map(|sum| constant(sum == 0)).collect(), reach: 0, terms: 0 }
    }

    /// Adds a term that is 0 unless `condition` holds, and then the greatest weight whose literal holds.
    pub fn add(&mut self, cnf: &mut Cnf, condition: Lit, weights: &[(Lit, usize)]) {
        let before = self.at_least.clone();
        self.reach += weights.iter().map(|&(_, weight)| weight).max().unwrap_or(0);
        for sum in 1..before.len().min(self.reach + 1) {
            if sum < before.len() - 1 {
                self.at_least[sum] = cnf.variable("sum", &[self.terms, sum]);
            }
            cnf.require(&[before[sum]], &[self.at_least[sum]]);
            for &(case, weight) in weights {
                cnf.require(&[condition, case, before[sum.saturating_sub(weight)]], &[self.at_least[sum]]);
            }
        }
        self.terms += 1;
    }

    /// Entry `v` is true if the sum exceeds `v`. The variables among them can be false otherwise.
    pub fn into_exceeds(self) -> Vec<Lit> {
        self.at_least[1..].to_vec()
    }
}
