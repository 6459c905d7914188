//! The CaDiCaL back end.

use cadical_sys::{CaDiCal, Status, Terminator};

use super::solver::{Solver, Verdict};
use crate::base::stop::Stop;
use crate::solve::encoding::Lit;

pub(super) struct Cadical {
    solver: CaDiCal,
    variables: i32,
    calls_work: u64,
}

impl Terminator for Stop {
    fn terminated(&mut self) -> bool {
        self.is_due()
    }
}

impl Cadical {
    pub fn new(stop: &Stop) -> Self {
        let mut solver = CaDiCal::new();
        // True costs something, so false is the better guess. Factoring would claim variable numbers
        // that the formula grows into, and the lucky phases only cost time over thousands of calls.
        for option in ["phase", "factor", "lucky"] {
            solver.set(option, 0);
        }
        solver.connect_terminator(stop.clone());
        Self { solver, variables: 0, calls_work: 0 }
    }

    fn declare(&mut self, literals: &[Lit]) {
        let needed = literals.iter().map(|lit| lit.to_dimacs().abs()).max().unwrap_or(0);
        if needed > self.variables {
            self.solver.resize(needed);
            self.variables = needed;
        }
    }
}

impl Solver for Cadical {
    fn add_clause(&mut self, clause: &[Lit]) {
        self.declare(clause);
        clause.iter().for_each(|lit| self.solver.add(lit.to_dimacs()));
        self.solver.add(0);
        self.calls_work += 100;
    }

    fn solve(&mut self, assumptions: &[Lit], conflicts: u32) -> Verdict {
        self.declare(assumptions);
        assumptions.iter().for_each(|lit| self.solver.assume(lit.to_dimacs()));
        self.solver.limit("conflicts", conflicts.try_into().unwrap_or(i32::MAX));
        self.calls_work += 1000 + 40 * assumptions.len() as u64;
        match self.solver.solve() {
            Status::SATISFIABLE => Verdict::Satisfiable,
            Status::UNSATISFIABLE => {
                Verdict::Core(assumptions.iter().copied().filter(|lit| self.solver.failed(lit.to_dimacs())).collect())
            }
            Status::UNKNOWN => Verdict::Unknown,
        }
    }

    fn model(&mut self, variables: usize) -> Vec<bool> {
        self.calls_work += 20 * variables as u64;
        (1..=variables as i32).map(|var| var <= self.variables && self.solver.val(var) > 0).collect()
    }

    fn work(&self) -> u64 {
        let count = |name| self.solver.get_statistic_value(name).max(0) as u64;
        self.calls_work + 40 * count("propagations") + 3000 * count("conflicts")
    }
}
