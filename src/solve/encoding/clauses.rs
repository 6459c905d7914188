//! Literals, and a list of clauses that only grows.

use std::ops::Not;

/// A Boolean variable, numbered from 0.
pub(crate) type Var = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lit(u32);

impl Lit {
    pub fn new(var: Var, value: bool) -> Self {
        Self(2 * var as u32 + u32::from(!value))
    }

    pub fn yes(var: Var) -> Self {
        Self::new(var, true)
    }

    pub fn no(var: Var) -> Self {
        Self::new(var, false)
    }

    pub fn var(self) -> Var {
        (self.0 >> 1) as Var
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// A dense number for tables with an entry for each literal.
    pub fn code(self) -> usize {
        self.0 as usize
    }

    pub fn holds_in(self, model: &[bool]) -> bool {
        model[self.var()] == self.is_positive()
    }

    pub fn from_dimacs(number: i32) -> Self {
        Self::new(number.unsigned_abs() as Var - 1, number > 0)
    }

    pub fn to_dimacs(self) -> i32 {
        let number = self.var() as i32 + 1;
        if self.is_positive() { number } else { -number }
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Clauses {
    literals: Vec<Lit>,
    ends: Vec<u32>,
}

impl Clauses {
    pub fn push(&mut self, clause: &[Lit]) {
        self.literals.extend_from_slice(clause);
        self.ends.push(self.literals.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn literal_count(&self) -> usize {
        self.literals.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[Lit] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.literals[start as usize..self.ends[index] as usize]
    }

    /// The clauses from number `first` on.
    pub fn since(&self, first: usize) -> impl Iterator<Item = &[Lit]> {
        (first..self.len()).map(|index| self.get(index))
    }
}
