//! The few clauses from which a path cut follows.
//!
//! Without them VeriPB propagates through much of the formula for every cut, which takes quadratic
//! time. A cut follows backwards along its path, by making variables false only, and that stays local.

use rustc_hash::FxHashSet;

use super::occurrences::Occurrences;
use crate::solve::encoding::{Lit, Var};

/// A variable that is false, and the clause that says so, with its number.
type Consequence<'a> = (Var, Option<(usize, &'a [Lit])>);

pub(super) struct Hints<'a> {
    occurrences: &'a Occurrences<'a>,
    is_false: Vec<bool>,
    trail: Vec<Consequence<'a>>,
}

impl<'a> Hints<'a> {
    pub fn new(occurrences: &'a Occurrences<'a>) -> Self {
        Self { occurrences, is_false: vec![false; occurrences.variables()], trail: Vec::new() }
    }

    /// The numbers of the clauses that refute the negation of `cut`, in the order in which they propagate.
    pub fn find(&mut self, cut: &[Lit]) -> Option<Vec<usize>> {
        cut.iter().filter(|lit| lit.is_positive()).for_each(|lit| self.falsify((lit.var(), None)));
        let hints = self.conflict(cut).map(|(number, clause)| {
            let mut wanted: FxHashSet<Lit> = clause.iter().copied().collect();
            let mut hints = vec![number];
            for &(var, reason) in self.trail.iter().rev() {
                if let Some((number, clause)) = reason.filter(|_| wanted.contains(&Lit::yes(var))) {
                    hints.push(number);
                    wanted.extend(clause);
                }
            }
            hints.reverse();
            hints
        });
        self.trail.drain(..).for_each(|(var, _)| self.is_false[var] = false);
        hints
    }

    /// Every clause of the formula has at most one negative literal.
    fn conflict(&mut self, cut: &[Lit]) -> Option<(usize, &'a [Lit])> {
        let mut done = 0;
        while let Some(&(var, _)) = self.trail.get(done) {
            done += 1;
            for (number, clause) in self.occurrences.of(Lit::yes(var)) {
                if clause.iter().all(|lit| !lit.is_positive() || self.is_false[lit.var()]) {
                    match clause.iter().find(|lit| !lit.is_positive() && !cut.contains(lit)) {
                        Some(left) => self.falsify((left.var(), Some((number, clause)))),
                        None => return Some((number, clause)),
                    }
                }
            }
        }
        None
    }

    fn falsify(&mut self, consequence: Consequence<'a>) {
        if !std::mem::replace(&mut self.is_false[consequence.0], true) {
            self.trail.push(consequence);
        }
    }
}
