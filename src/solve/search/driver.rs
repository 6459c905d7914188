//! From a DFA to a verified result: first bounds, a strategy to tighten them, and the DSA.

use itertools::Itertools;

use super::portfolio;
use crate::automata::verifier::verify;
use crate::automata::{Dfa, Dsa, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::solve::encoding::{Classes, Formula, Labelling};
use crate::solve::engines::board::Board;
use crate::solve::engines::linear::{Inference, LinearSearch, Purpose, Status, Task};
use crate::solve::engines::local::LocalSearch;
use crate::solve::terms::Technique;
use crate::solve::terms::{Goal, Minimum, Options};

pub(crate) fn search(dfa: &Dfa, options: &Options, goal: Goal) -> Result<Minimum> {
    Ok(search_by(dfa, options, goal, |classes, board| {
        portfolio::run(classes, board);
        Ok(())
    })?
    .0)
}

/// Searches by branch and bound alone, and hands its final formula, its inferences and its lower
/// bound to `conclude`. Unit propagation refutes "the cost is below the bound" after the inferences.
pub(crate) fn search_with_proof<T>(
    dfa: &Dfa,
    options: &Options,
    conclude: impl FnOnce(&Formula, &[Inference], u64) -> Result<T>,
) -> Result<(Minimum, T)> {
    options.require_built_in("writing a certificate")?;
    search_by(dfa, options, Goal::Optimum, |classes, board| {
        let root = Task::root(portfolio::formula(classes, options, 1), board);
        let mut linear = LinearSearch::new(root, board, Purpose::Proof);
        let mut local = LocalSearch::new(classes, board, 0);
        let mut status = Status::Searching;
        while status == Status::Searching && !board.stop.is_due() {
            status = linear.step(&mut local);
            board.raise_lower(linear.bound());
            local.advance(portfolio::local_share(linear.work()), Some(linear.hint()));
        }
        let (formula, inferences) = linear.into_proof();
        conclude(&formula, &inferences, board.bounds().lower)
    })
}

/// Puts first bounds on a board, lets `strategy` tighten them, and builds and verifies the best DSA.
pub(crate) fn search_by<T>(
    dfa: &Dfa,
    options: &Options,
    goal: Goal,
    strategy: impl FnOnce(&Classes, &Board) -> Result<T>,
) -> Result<(Minimum, T)> {
    options.backend.check()?;
    let stop = options.start();
    let canonical = dfa.canonical();
    let classes = Classes::new(&canonical, options.uses(Technique::Grouping))?;
    let board = Board::new(options, &stop, goal);
    board.offer(classes.all().map(|class| classes.root_cost(class)).sum(), &vec![true; classes.count()]);
    board.raise_lower(classes.forced_cost());
    LocalSearch::new(&classes, &board, 0).propose(&vec![false; classes.count()]);
    let result = strategy(&classes, &board)?;
    let (bounds, kept) = (board.bounds(), board.solution());
    let dsa = verified_dsa(&classes, &kept, dfa, options)?;
    if dsa.size() != bounds.upper || bounds.lower > bounds.upper {
        return Err(Error::internal(format!("a DSA of size {} contradicts {bounds:?}", dsa.size())));
    }
    let kept = kept.iter().positions(|&is_kept| is_kept).map(State::new).collect();
    Ok((Minimum { dsa, lower_bound: bounds.lower, canonical, lower_bound_on_trust: false, kept }, result))
}

/// The smallest DSA on the kept classes, checked against the user's own DFA.
pub(crate) fn verified_dsa(classes: &Classes, kept: &[bool], dfa: &Dfa, options: &Options) -> Result<Dsa> {
    // The limits are for inputs; a tracking DFA may be some times larger than the canonical one.
    let table_entries = options.limits.table_entries.saturating_mul(4);
    let limits = Limits { states: usize::MAX, table_entries, ..options.limits.clone() };
    let dsa = Labelling::build(classes, kept, &limits)?;
    verify(&dsa, dfa, &limits)?;
    Ok(dsa)
}
