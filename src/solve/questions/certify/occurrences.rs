//! The clauses that hold each literal, and unit propagation through them.

use crate::solve::encoding::{Clauses, Formula, Lit, Trail};

pub(super) struct Occurrences<'a> {
    clauses: &'a Clauses,
    /// Clause numbers: those for the literal of code `c` from `starts[c]` on.
    numbers: Vec<u32>,
    starts: Vec<u32>,
}

impl<'a> Occurrences<'a> {
    pub fn new(formula: &'a Formula) -> Self {
        let clauses = formula.clauses();
        let mut starts = vec![0; 2 * formula.costs().len() + 1];
        clauses.since(0).flatten().for_each(|lit| starts[lit.code()] += 1);
        (1..starts.len()).for_each(|code| starts[code] += starts[code - 1]);
        let mut numbers = vec![0; clauses.literal_count()];
        for (number, clause) in (0..).zip(clauses.since(0)) {
            for lit in clause {
                starts[lit.code()] -= 1;
                numbers[starts[lit.code()] as usize] = number;
            }
        }
        Self { clauses, numbers, starts }
    }

    pub fn variables(&self) -> usize {
        self.starts.len() / 2
    }

    /// Each with its number.
    #[inline]
    pub fn of(&self, lit: Lit) -> impl Iterator<Item = (usize, &'a [Lit])> {
        let numbers = &self.numbers[self.starts[lit.code()] as usize..self.starts[lit.code() + 1] as usize];
        numbers.iter().map(|&number| (number as usize, self.clauses.get(number as usize)))
    }

    /// Makes these true, and what follows by unit propagation. Returns whether no clause is broken.
    pub fn propagate(&self, values: &mut Trail, literals: impl IntoIterator<Item = Lit>) -> bool {
        let mut done = values.literals().len();
        if !literals.into_iter().all(|lit| values.assign(lit)) {
            return false;
        }
        while let Some(&lit) = values.literals().get(done) {
            done += 1;
            for (_, clause) in self.of(!lit) {
                if !values.enforce(clause) {
                    return false;
                }
            }
        }
        true
    }
}
