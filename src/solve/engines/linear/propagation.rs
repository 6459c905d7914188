//! Unit propagation on a growing formula, which can be taken back to any earlier literal.

use crate::solve::encoding::{Formula, Lit, Var};

const END: u32 = u32::MAX;

/// How things stood before the call that took in a given literal.
#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    given: usize,
    trail: usize,
    chosen: usize,
    cost: u128,
    /// These many clauses had been looked at under the assignment.
    clauses: usize,
}

#[derive(Debug, Default)]
pub(super) struct Propagator {
    /// By literal: whether it is true.
    holds: Vec<bool>,
    trail: Vec<Lit>,
    /// The variables that are true, and their cost.
    chosen: Vec<Var>,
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
    pub fn holds(&self, lit: Lit) -> bool {
        self.holds[lit.code()]
    }

    pub fn is_free(&self, var: Var) -> bool {
        !self.holds(Lit::yes(var)) && !self.holds(Lit::no(var))
    }

    pub fn chosen(&self) -> &[Var] {
        &self.chosen
    }

    pub fn cost(&self) -> u128 {
        self.cost
    }

    /// Takes back all that follows from the given literals after the first `kept`, and from those that came with them.
    pub fn retract(&mut self, kept: usize) {
        let Some(&Mark { given, trail, chosen, cost, clauses }) = self.marks.get(kept) else { return };
        self.marks.truncate(given);
        self.trail.drain(trail..).for_each(|lit| self.holds[lit.code()] = false);
        self.chosen.truncate(chosen);
        (self.cost, self.clauses_checked) = (cost, clauses);
    }

    /// Takes in the clauses and the given literals that are new, and returns whether no clause is broken.
    pub fn propagate(&mut self, formula: &Formula, given: &[Lit]) -> bool {
        let clauses = formula.clauses();
        self.holds.resize(2 * formula.costs().len(), false);
        self.latest.resize(2 * formula.costs().len(), END);
        for index in std::mem::replace(&mut self.clauses_indexed, clauses.len())..clauses.len() {
            for lit in clauses.get(index) {
                let before = std::mem::replace(&mut self.latest[lit.code()], self.occurrences.len() as u32);
                self.occurrences.push((index as u32, before));
            }
        }
        // The mark comes first, so that a conflict among the new clauses is taken back with the next literal.
        let (trail, chosen) = (self.trail.len(), self.chosen.len());
        let mark = Mark { given: self.marks.len(), trail, chosen, cost: self.cost, clauses: self.clauses_checked };
        let new = &given[self.marks.len()..];
        self.marks.resize(given.len(), mark);
        let unchecked = std::mem::replace(&mut self.clauses_checked, clauses.len())..clauses.len();
        new.iter().all(|&lit| self.assign(formula, lit))
            && unchecked.into_iter().all(|index| self.check(formula, index))
            && self.follow(formula, mark.trail)
    }

    fn follow(&mut self, formula: &Formula, mut done: usize) -> bool {
        while let Some(&lit) = self.trail.get(done) {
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
        let mut possible = formula.clauses().get(clause).iter().filter(|&&lit| !self.holds(!lit));
        match (possible.next(), possible.next()) {
            (None, _) => false,
            (Some(&only), None) => self.assign(formula, only),
            _ => true,
        }
    }

    fn assign(&mut self, formula: &Formula, lit: Lit) -> bool {
        if self.is_free(lit.var()) {
            self.holds[lit.code()] = true;
            self.trail.push(lit);
            if lit.is_positive() {
                self.chosen.push(lit.var());
                self.cost += u128::from(formula.costs()[lit.var()]);
            }
        }
        self.holds(lit)
    }
}
