//! Growing the formula at home, since each round starts the outside solver from nothing.

use crate::solve::encoding::{Classes, Formula};
use crate::solve::engines::board::Board;
use crate::solve::engines::linear::{LinearSearch, Purpose, Status, Task};
use crate::solve::engines::local::LocalSearch;
use crate::solve::terms::{Goal, Options, Technique};

/// The most work for the linear relaxation: some seconds.
const LINEAR_WORK: u64 = 1_000_000_000;

/// The linear relaxation gets this many times the work of local search.
const LOCAL_RATIO: u64 = 8;

/// Hands on the formula with all of the best DSA, and all that the linear relaxation needs before it would branch.
///
/// The bounds found on the way go on the board, but the lower one stays short of the goal: the last
/// step is the outside solver's, so that it is a second opinion on an easy input too.
pub(super) fn with_grown_formula<T>(classes: &Classes, board: &Board, then: impl FnOnce(Formula) -> T) -> T {
    // The outside solver sees no class covers, so the formula must grow without their help.
    let mut options = Options { progress: None, ..board.options.clone() };
    options.disabled.push(Technique::ClassCover);
    let scratch = Board::new(&options, &board.stop, Goal::Optimum);
    let mut formula = Formula::new(classes, options.uses(Technique::Lassos), options.limits.solver_bytes / 2);
    if options.uses(Technique::Linear) {
        scratch.offer(board.bounds().upper, &board.solution());
        let mut linear = LinearSearch::new(Task::root(formula, &scratch), &scratch, Purpose::Bounds);
        let mut local = LocalSearch::new(classes, &scratch, 0);
        let mut status = Status::Searching;
        while status == Status::Searching
            && !scratch.stop.is_due()
            && !linear.has_branched()
            && linear.work() < LINEAR_WORK
        {
            status = linear.step(&mut local);
            scratch.raise_lower(linear.bound());
            local.advance(linear.work() / LOCAL_RATIO, Some(linear.hint()));
        }
        board.offer(scratch.bounds().upper, &scratch.solution());
        board.raise_lower(scratch.bounds().lower.min(board.target().saturating_sub(1)));
        formula = linear.into_proof().0;
    }
    formula.follow(&board.solution());
    then(formula)
}
