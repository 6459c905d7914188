//! Growing the formula at home, since each round starts the outside solver from nothing.

use crate::encoding::{Classes, Formula};
use crate::search::board::Board;
use crate::search::linear::LinearSearch;
use crate::search::local::LocalSearch;
use crate::search::options::Options;
use crate::search::outcome::Goal;
use crate::search::technique::Technique;

/// The most work for the linear relaxation: some seconds.
const LINEAR_WORK: u64 = 1_000_000_000;

/// The formula with all of the best DSA, and all that the linear relaxation needs before it would branch.
pub(super) fn grow<'a>(classes: &'a Classes<'a>, board: &Board) -> Formula<'a> {
    // The outside solver sees no class covers, so the formula must grow without their help.
    let mut options = Options { progress: None, ..board.options.clone() };
    options.disabled.push(Technique::ClassCover);
    let scratch = Board::new(&options, &board.stop, Goal::Optimum);
    scratch.offer(board.bounds().upper, &board.solution());
    let fresh = || Formula::new(classes, options.uses(Technique::Lassos), options.limits.solver_bytes / 2);
    let mut linear = LinearSearch::new(fresh(), LocalSearch::new(classes, &scratch, 1), &scratch, false);
    let mut local = LocalSearch::new(classes, &scratch, 0);
    while !scratch.stop.is_due() && linear.branchings == 0 && linear.work() < LINEAR_WORK && linear.step() {
        if options.uses(Technique::LocalSearch) && local.work() * 8 < linear.work() {
            local.advance(20_000);
        }
    }
    let mut formula = fresh();
    todo!()
}
