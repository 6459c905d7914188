//! A partial assignment that is closed under the formula's clauses and can be taken back.

use crate::encoding::{Clauses, Lit, Var};

pub(super) struct Assignment<'a> {
    clauses: &'a Clauses,
    /// The numbers of the clauses that hold each literal: those of code `c` from `starts[c]` on.
    occurrences: Vec<u32>,
    starts: Vec<u32>,
    /// By literal: whether it is true.
    holds: Vec<bool>,
    trail: Vec<Lit>,
}

impl<'a> Assignment<'a> {
    pub fn new(clauses: &'a Clauses, variables: usize) -> Self {
        let mut starts = vec![0; 2 * variables + 1];
        clauses.since(0).flatten().for_each(|lit| starts[lit.code()] += 1);
        (1..starts.len()).for_each(|code| starts[code] += starts[code - 1]);
        let mut occurrences = vec![0; clauses.literal_count()];
        for (number, clause) in (0..).zip(clauses.since(0)) {
            for lit in clause {
                starts[lit.code()] -= 1;
                occurrences[starts[lit.code()] as usize] = number;
            }
        }
        Self { clauses, occurrences, starts, holds: vec![false; 2 * variables], trail: Vec::new() }
    }

    pub fn holds(&self, lit: Lit) -> bool {
        self.holds[lit.code()]
    }

    pub fn is_free(&self, var: Var) -> bool {
        !self.holds(Lit::yes(var)) && !self.holds(Lit::no(var))
    }

    /// How many variables have a value.
    pub fn len(&self) -> usize {
        self.trail.len()
    }

    /// Takes back all but the first `length` values.
    pub fn truncate(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|lit| self.holds[lit.code()] = false);
    }

    /// Makes these true, and what follows by unit propagation. Returns whether no clause is broken.
    pub fn extend(&mut self, literals: impl IntoIterator<Item = Lit>) -> bool {
        let mut done = self.trail.len();
        if !literals.into_iter().all(|lit| self.assign(lit)) {
            return false;
        }
        while let Some(&lit) = self.trail.get(done) {
            done += 1;
            let code = (!lit).code();
            for place in self.starts[code]..self.starts[code + 1] {
                let clause = self.clauses.get(self.occurrences[place as usize] as usize);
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
        }
        self.holds(lit)
    }
}
