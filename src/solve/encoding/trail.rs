//! Values for some variables, in the order that they were given, so that the latest can be taken back.

use super::clauses::{Lit, Var};

#[derive(Debug, Default)]
pub(crate) struct Trail {
    /// By literal: whether it is true.
    holds: Vec<bool>,
    literals: Vec<Lit>,
    chosen: Vec<Var>,
}

impl Trail {
    /// Makes room for this many variables.
    pub fn grow(&mut self, variables: usize) {
        self.holds.resize(2 * variables, false);
    }

    #[inline]
    pub fn holds(&self, lit: Lit) -> bool {
        self.holds[lit.code()]
    }

    #[inline]
    pub fn is_free(&self, var: Var) -> bool {
        !self.holds(Lit::yes(var)) && !self.holds(Lit::no(var))
    }

    /// The literals that are true.
    #[inline]
    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    /// The variables that are true.
    #[inline]
    pub fn chosen(&self) -> &[Var] {
        &self.chosen
    }

    /// Takes back all but the first `length` values.
    pub fn truncate(&mut self, length: usize) {
        self.literals.drain(length..).for_each(|lit| self.holds[lit.code()] = false);
        while self.chosen.pop_if(|&mut var| !self.holds[Lit::yes(var).code()]).is_some() {}
    }

    /// Makes the literal true unless it is false. Returns whether it holds.
    #[inline]
    pub fn assign(&mut self, lit: Lit) -> bool {
        if self.is_free(lit.var()) {
            self.holds[lit.code()] = true;
            self.literals.push(lit);
            if lit.is_positive() {
                self.chosen.push(lit.var());
            }
        }
        self.holds(lit)
    }

    /// If only one literal of the clause can still be true, makes it so. Returns whether any can.
    #[inline]
    pub fn enforce(&mut self, clause: &[Lit]) -> bool {
        let mut possible = clause.iter().filter(|&&lit| !self.holds(!lit));
        match (possible.next(), possible.next()) {
            (None, _) => false,
            (Some(&only), None) => self.assign(only),
            _ => true,
        }
    }
}
