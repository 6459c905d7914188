//! Unit propagation with two watched literals.

use crate::solve::encoding::{Clauses, Lit, Var};

#[derive(Debug, Default)]
pub(super) struct Propagator {
    /// By literal: whether it is true.
    holds: Vec<bool>,
    trail: Vec<Lit>,
    units: Vec<Lit>,
    /// By clause: its two watched literals, and the next clause that watches each.
    watches: Vec<[(Lit, u32); 2]>,
    /// By literal: the first clause that watches it.
    first_watcher: Vec<u32>,
    pub work: u64,
}

const NO_CLAUSE: u32 = u32::MAX;

impl Propagator {
    pub fn holds(&self, lit: Lit) -> bool {
        self.holds[lit.code()]
    }

    /// Everything that holds.
    pub fn literals(&self) -> &[Lit] {
        &self.trail
    }

    pub fn is_free(&self, var: Var) -> bool {
        !self.holds(Lit::yes(var)) && !self.holds(Lit::no(var))
    }

    /// Starts afresh from `given`, and returns whether no clause is broken.
    pub fn propagate(&mut self, clauses: &Clauses, variables: usize, given: &[Lit]) -> bool {
        self.trail.drain(..).for_each(|lit| self.holds[lit.code()] = false);
        self.holds.resize(2 * variables, false);
        self.first_watcher.resize(2 * variables, NO_CLAUSE);
        for clause in clauses.since(self.watches.len()) {
            let number = self.watches.len() as u32;
            let mut watch = |lit: Lit| (lit, std::mem::replace(&mut self.first_watcher[lit.code()], number));
            self.watches.push(if let [first, second, ..] = *clause {
                [watch(first), watch(second)]
            } else {
                self.units.push(clause[0]);
                [(clause[0], NO_CLAUSE); 2]
            });
        }
        let units = std::mem::take(&mut self.units);
        let mut consistent = units.iter().chain(given).all(|&lit| self.assign(lit));
        self.units = units;
        let mut done = 0;
        while consistent && done < self.trail.len() {
            consistent = self.visit_watchers(clauses, !self.trail[done]);
            done += 1;
        }
        consistent
    }

    fn assign(&mut self, lit: Lit) -> bool {
        if self.is_free(lit.var()) {
            self.holds[lit.code()] = true;
            self.trail.push(lit);
        }
        self.holds(lit)
    }

    fn visit_watchers(&mut self, clauses: &Clauses, falsified: Lit) -> bool {
        let mut consistent = true;
        let mut next = std::mem::replace(&mut self.first_watcher[falsified.code()], NO_CLAUSE);
        while next != NO_CLAUSE {
            self.work += 4;
            let number = next as usize;
            let side = usize::from(self.watches[number][0].0 != falsified);
            let other = self.watches[number][1 - side].0;
            next = self.watches[number][side].1;
            let mut watched = falsified;
            if consistent && !self.holds(other) {
                match clauses.get(number).iter().find(|&&lit| lit != other && !self.holds(!lit)) {
                    Some(&replacement) => watched = replacement,
                    None => consistent = self.assign(other),
                }
            }
            let first = &mut self.first_watcher[watched.code()];
            self.watches[number][side] = (watched, std::mem::replace(first, number as u32));
        }
        consistent
    }
}
