//! Unit propagation on a growing formula, which can be taken back to any earlier literal.

use crate::solve::encoding::{Formula, Lit, Trail, Var};

const END: u32 = u32::MAX;

/// How things stood before the call that took in a given literal.
#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    given: usize,
    trail: usize,
    cost: u128,
    /// These many clauses had been looked at under the assignment.
    clauses: usize,
}

#[derive(Debug, Default)]
pub(super) struct Propagator {
    values: Trail,
    /// Of the variables that are true.
    cost: u128,
    /// By literal: its latest occurrence.
    latest: Vec<u32>,
    /// A clause, and the occurrence of the same literal before it.
    occurrences: Vec<(u32, u32)>,
    clauses_indexed: usize,
    clauses_checked: usize,
    /// One for each given literal that has been taken in.
    marks: Vec<Mark>,
    pub work: u64,
}

impl Propagator {
    #[inline]
    pub fn holds(&self, lit: Lit) -> bool {
        self.values.holds(lit)
    }

    #[inline]
    pub fn is_free(&self, var: Var) -> bool {
        self.values.is_free(var)
    }

    pub fn chosen(&self) -> &[Var] {
        self.values.chosen()
    }

    pub fn cost(&self) -> u128 {
        self.cost
    }

    /// Takes back all that follows from the given literals after the first `kept`, and from those that came with them.
    pub fn retract(&mut self, kept: usize) {
        let Some(&Mark { given, trail, cost, clauses }) = self.marks.get(kept) else { return };
        self.marks.truncate(given);
        self.values.truncate(trail);
        (self.cost, self.clauses_checked) = (cost, clauses);
    }

    /// Takes in the clauses and the given literals that are new, and returns whether no clause is broken.
    pub fn propagate(&mut self, formula: &Formula, given: &[Lit]) -> bool {
        let clauses = formula.clauses();
        self.values.grow(formula.costs().len());
        self.latest.resize(2 * formula.costs().len(), END);
        for index in std::mem::replace(&mut self.clauses_indexed, clauses.len())..clauses.len() {
            for lit in clauses.get(index) {
                let before = std::mem::replace(&mut self.latest[lit.code()], self.occurrences.len() as u32);
                self.occurrences.push((index as u32, before));
            }
        }
        // The mark comes first, so that a conflict among the new clauses is taken back with the next literal.
        let (trail, chosen) = (self.values.literals().len(), self.chosen().len());
        let mark = Mark { given: self.marks.len(), trail, cost: self.cost, clauses: self.clauses_checked };
        let new = &given[self.marks.len()..];
        self.marks.resize(given.len(), mark);
        let unchecked = std::mem::replace(&mut self.clauses_checked, clauses.len())..clauses.len();
        let is_consistent = new.iter().all(|&lit| self.values.assign(lit))
            && unchecked.into_iter().all(|index| self.check(formula, index))
            && self.follow(formula, mark.trail);
        self.cost += self.chosen()[chosen..].iter().map(|&var| u128::from(formula.costs()[var])).sum::<u128>();
        is_consistent
    }

    fn follow(&mut self, formula: &Formula, mut done: usize) -> bool {
        while let Some(&lit) = self.values.literals().get(done) {
            done += 1;
            let mut next = self.latest[(!lit).code()];
            while let Some(&(clause, before)) = self.occurrences.get(next as usize) {
                if !self.check(formula, clause as usize) {
                    return false;
                }
                next = before;
            }
        }
        true
    }

    fn check(&mut self, formula: &Formula, clause: usize) -> bool {
        self.work += 4;
        self.values.enforce(formula.clauses().get(clause))
    }
}
