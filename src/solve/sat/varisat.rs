//! The varisat back end.
//!
//! varisat has neither an interrupt nor a conflict limit, but it does give up when it cannot write
//! its proof. So it writes one into a [`Fuse`], and is rebuilt from the clauses once that has blown.
//!
//! Version 0.2.2 can also leave assumptions out of a core, after earlier calls have fixed variables.
//! So a core counts only once it has failed by itself; otherwise a fresh solver is asked.

use std::cell::Cell;
use std::io;
use std::rc::Rc;

use varisat::{ExtendFormula, ProofFormat};

use super::solver::{Solver, Verdict};
use crate::base::stop::Stop;
use crate::solve::encoding::{Clauses, Lit};

/// About what one conflict adds to the proof.
const BYTES_PER_CONFLICT: u64 = 150;

pub(super) struct Varisat {
    solver: Option<varisat::Solver<'static>>,
    clauses: Clauses,
    loaded: usize,
    fuse: Fuse,
    /// The fewest conflicts granted to a call. It doubles with each rebuild, which forgets what was learnt.
    patience: u64,
    work: u64,
}

#[derive(Clone)]
struct Fuse {
    bytes_left: Rc<Cell<u64>>,
    stop: Stop,
}

impl io::Write for Fuse {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let left = self.bytes_left.get().checked_sub(bytes.len() as u64).filter(|_| !self.stop.is_due());
        self.bytes_left.set(left.ok_or(io::ErrorKind::TimedOut)?);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn convert(literals: &[Lit]) -> Vec<varisat::Lit> {
    literals.iter().map(|lit| varisat::Lit::from_index(lit.var(), lit.is_positive())).collect()
}

impl Varisat {
    pub fn new(stop: &Stop) -> Self {
        let fuse = Fuse { bytes_left: Rc::default(), stop: stop.clone() };
        Self { solver: None, clauses: Clauses::default(), loaded: 0, fuse, patience: 5000, work: 0 }
    }

    fn discard_solver(&mut self) {
        (self.solver, self.loaded) = (None, 0);
    }

    /// One call, whose core is not yet to be trusted.
    fn ask(&mut self, assumptions: &[Lit], conflicts: u32) -> Verdict {
        if self.fuse.stop.is_due() {
            return Verdict::Unknown;
        }
        self.fuse.bytes_left.set(u64::MAX);
        let solver = self.solver.get_or_insert_with(|| {
            let mut solver = varisat::Solver::new();
            solver.write_proof(self.fuse.clone(), ProofFormat::Varisat);
            solver
        });
        self.clauses.since(self.loaded).for_each(|clause| solver.add_clause(&convert(clause)));
        self.work += 100 * (self.clauses.len() - self.loaded) as u64;
        self.loaded = self.clauses.len();
        solver.assume(&convert(assumptions));
        // Models and cores go into the proof too.
        let overhead = 16 * (self.clauses.literal_count() + assumptions.len()) as u64;
        let granted = self.patience.max(conflicts.into()).saturating_mul(BYTES_PER_CONFLICT).saturating_add(overhead);
        self.fuse.bytes_left.set(granted);
        let answer = solver.solve();
        self.work += 1000 + 60 * assumptions.len() as u64 + 50 * (granted - self.fuse.bytes_left.get());
        match answer {
            Ok(true) => Verdict::Satisfiable,
            Ok(false) => {
                let core = solver.failed_core().unwrap_or_default();
                Verdict::Core(core.iter().map(|lit| Lit::new(lit.index(), lit.is_positive())).collect())
            }
            Err(_) => {
                self.discard_solver();
                self.patience = self.patience.saturating_mul(2);
                Verdict::Unknown
            }
        }
    }
}

impl Solver for Varisat {
    fn add_clause(&mut self, clause: &[Lit]) {
        self.clauses.push(clause);
    }

    fn solve(&mut self, assumptions: &[Lit], conflicts: u32) -> Verdict {
        for _ in 0..2 {
            let verdict = self.ask(assumptions, conflicts);
            let Verdict::Core(core) = &verdict else { return verdict };
            match self.ask(core, conflicts) {
                Verdict::Core(_) => return verdict,
                Verdict::Unknown => return Verdict::Unknown,
                Verdict::Satisfiable => self.discard_solver(),
            }
        }
        Verdict::Core(assumptions.to_vec())
    }

    fn model(&mut self, variables: usize) -> Vec<bool> {
        let mut values = vec![false; variables];
        let model = self.solver.as_ref().and_then(varisat::Solver::model).unwrap_or_default();
        model.iter().filter(|lit| lit.index() < variables).for_each(|lit| values[lit.index()] = lit.is_positive());
        self.work += 20 * model.len() as u64;
        values
    }

    fn work(&self) -> u64 {
        self.work
    }
}
