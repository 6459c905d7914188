//! A partial assignment that is closed under the formula's clauses and can be taken back.

use super::occurrences::Occurrences;
use crate::solve::encoding::{Lit, Var};

pub(super) struct Assignment<'a> {
    occurrences: &'a Occurrences<'a>,
    /// By literal: whether it is true.
    holds: Vec<bool>,
    trail: Vec<Lit>,
    chosen: Vec<Var>,
}

impl<'a> Assignment<'a> {
    pub fn new(occurrences: &'a Occurrences<'a>) -> Self {
        Self { occurrences, holds: vec![false; 2 * occurrences.variables()], trail: Vec::new(), chosen: Vec::new() }
    }

    pub fn holds(&self, lit: Lit) -> bool {
        self.holds[lit.code()]
    }

    pub fn is_free(&self, var: Var) -> bool {
        !self.holds(Lit::yes(var)) && !self.holds(Lit::no(var))
    }

    /// The variables that are true.
    pub fn chosen(&self) -> &[Var] {
        &self.chosen
    }

    /// How many variables have a value.
    pub fn len(&self) -> usize {
        self.trail.len()
    }

    /// Takes back all but the first `length` values.
    pub fn truncate(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|lit| self.holds[lit.code()] = false);
        while self.chosen.pop_if(|&mut var| !self.holds[Lit::yes(var).code()]).is_some() {}
    }

    /// Makes these true, and what follows by unit propagation. Returns whether no clause is broken.
    pub fn extend(&mut self, literals: impl IntoIterator<Item = Lit>) -> bool {
        let mut done = self.trail.len();
        if !literals.into_iter().all(|lit| self.assign(lit)) {
            return false;
        }
        while let Some(&lit) = self.trail.get(done) {
            done += 1;
            for (_, clause) in self.occurrences.of(!lit) {
                let mut possible = clause.iter().filter(|&&other| !self.holds(!other));
                match (possible.next(), possible.next()) {
                    (None, _) => return false,
                    (Some(&only), None) => _ = self.assign(only),
                    _ => {}
                }
            }
        }
        true
    }

    fn assign(&mut self, lit: Lit) -> bool {
        if self.is_free(lit.var()) {
            self.holds[lit.code()] = true;
            self.trail.push(lit);
            self.chosen.extend(lit.is_positive().then_some(lit.var()));
        }
        self.holds(lit)
    }
}
