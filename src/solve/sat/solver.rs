//! What the engines ask of a SAT solver.

use crate::solve::encoding::Lit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Satisfiable,
    /// These assumptions cannot all hold; none, if the clauses alone contradict each other.
    Core(Vec<Lit>),
    /// Stopped, or out of conflicts.
    Unknown,
}

/// An incremental solver. Variables need no declaring.
pub(crate) trait Solver {
    fn add_clause(&mut self, clause: &[Lit]);

    /// Gives up after about `conflicts`; repeating the call does come to a verdict in the end.
    fn solve(&mut self, assumptions: &[Lit], conflicts: u32) -> Verdict;

    /// The first `variables` values of the model just found.
    fn model(&mut self, variables: usize) -> Vec<bool>;

    /// The effort so far, the same on every run, in units of a few nanoseconds.
    fn work(&self) -> u64;
}
