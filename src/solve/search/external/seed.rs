//! Growing the formula at home, since each round starts the outside solver from nothing.

use crate::solve::encoding::{Classes, Formula};
use crate::solve::engines::board::Board;
use crate::solve::engines::journal::Journal;
use crate::solve::search::portfolio;
use crate::solve::terms::{Goal, Options, Technique};

/// The most work for the linear relaxation: some seconds.
const LINEAR_WORK: u64 = 1_000_000_000;

/// Hands on the formula with all of the best DSA, and all that the linear relaxation needs before it would branch.
///
/// The bounds found on the way go on the board, but the lower one stays short of the goal: the last
/// step is the outside solver's, so that it is a second opinion on an easy input too.
pub(super) fn with_grown_formula<T>(classes: &Classes, board: &Board, then: impl FnOnce(Formula) -> T) -> T {
    // The outside solver sees nothing but the formula, which must therefore grow without other help.
    let options = Options { progress: None, ..board.options.for_the_formula_alone() };
    let (scratch, journal) = (Board::new(&options, &board.stop, Goal::Optimum), Journal::default());
    if options.uses(Technique::Linear) {
        scratch.offer(board.bounds().upper, &board.solution());
        portfolio::run_until(classes, &scratch, Some(&journal), &|work| scratch.has_branched() || work > LINEAR_WORK);
        let board = board.for_engine(Technique::Linear.name());
        board.offer(scratch.bounds().upper, &scratch.solution());
        board.raise_lower(scratch.bounds().lower.min(board.target().saturating_sub(1)));
    }
    let mut formula =
        journal.take().map_or_else(|| Formula::new(classes, options.uses(Technique::Lassos), 0), |r| r.formula);
    formula.allow(options.limits.solver_bytes / 2);
    formula.follow(&board.solution());
    then(formula)
}
