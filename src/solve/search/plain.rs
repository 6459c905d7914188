//! The core-guided search on a fixed formula, for comparison.

use crate::base::error::Result;
use crate::solve::encoding::{Clauses, Lit};
use crate::solve::engines::board::Board;
use crate::solve::engines::cores::{CoreSearch, Examined, Problem};
use crate::solve::terms::Goal;
use crate::solve::terms::Options;

struct Plain<'a> {
    board: &'a Board<'a>,
    clauses: Clauses,
    costs: &'a [u64],
}

impl Problem for Plain<'_> {
    fn clauses(&self) -> &Clauses {
        &self.clauses
    }

    fn costs(&self) -> &[u64] {
        self.costs
    }

    fn examine(&mut self, model: &[bool], _is_complete: bool) -> Examined {
        let paid = self.costs.iter().zip(model).filter(|(_, value)| **value);
        self.board.offer(paid.map(|(cost, _)| cost).sum(), model);
        Examined::Unchanged
    }
}

/// A lower bound and the best model found, for clauses in DIMACS numbering over one variable for
/// each entry of `costs`, which says what it costs if true.
pub(crate) fn minimize_plain(
    clauses: &[Vec<i32>],
    costs: &[u64],
    options: &Options,
) -> Result<(u64, Option<Vec<bool>>)> {
    options.require_built_in("a plain vertex cover")?;
    options.backend.check()?;
    let board = Board::new(options, &options.start(), Goal::Optimum);
    let mut problem = Plain { board: &board, clauses: Clauses::default(), costs };
    for clause in clauses {
        problem.clauses.push(&clause.iter().map(|&number| Lit::from_dimacs(number)).collect::<Vec<_>>());
    }
    let mut search = CoreSearch::new(problem, &board);
    while !board.stop.is_due() && search.step() {}
    let bounds = board.bounds();
    Ok((bounds.lower, (bounds.upper < u64::MAX).then(|| board.solution())))
}
