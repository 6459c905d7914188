//! Runs the strategies against one board until the goal is reached or time is up.

use itertools::Itertools;

use super::board::Board;
use super::cores::{CoreSearch, LazyProblem};
use super::linear::{Inference, LinearSearch};
use super::local::LocalSearch;
use super::options::Options;
use super::outcome::{Goal, Minimum};
use super::technique::Technique;
use crate::automata::{Dfa, State};
use crate::encoding::{Classes, Formula, Labelling};
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::verifier::verify;

pub(crate) fn search(dfa: &Dfa, options: &Options, goal: Goal) -> Result<Minimum> {
    Ok(search_by(dfa, options, goal, |classes, board| Ok(run(classes, board)))?.0)
}

/// Searches by branch and bound alone, and hands its final formula, its inferences and its lower
/// bound to `conclude`. Unit propagation refutes "the cost is below the bound" after the inferences.
pub(crate) fn search_with_proof<T>(
    dfa: &Dfa,
    options: &Options,
    conclude: impl FnOnce(&Formula, &[Inference], u64) -> Result<T>,
) -> Result<(Minimum, T)> {
    search_by(dfa, options, Goal::Optimum, |classes, board| {
        let mut linear = LinearSearch::new(formula(classes, options), LocalSearch::new(classes, board, 1), board, true);
        while !board.stop.is_due() && linear.step() {}
        let (formula, inferences) = linear.into_proof();
        conclude(&formula, &inferences, board.bounds().lower)
    })
}

/// Puts first bounds on a board, lets `strategy` tighten them, and builds and verifies the best DSA.
pub(super) fn search_by<T>(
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
    board.raise_lower(
        classes.all().filter(|&class| classes.is_forced(class)).map(|class| classes.root_cost(class)).sum(),
    );
    LocalSearch::new(&classes, &board, 0).propose(&vec![false; classes.count()]);
    let result = strategy(&classes, &board)?;
    let (bounds, kept) = (board.bounds(), board.solution());
    // The limits are for inputs; a tracking DFA may be some times larger than the canonical one.
    let limits = Limits {
        states: usize::MAX,
        table_entries: options.limits.table_entries.saturating_mul(4),
        ..options.limits.clone()
    };
    let dsa = Labelling::build(&classes, &kept, &limits)?;
    verify(&dsa, dfa, &limits)?;
    if dsa.size() != bounds.upper || bounds.lower > bounds.upper {
        return Err(Error::internal(format!("a DSA of size {} contradicts {bounds:?}", dsa.size())));
    }
    let kept = kept.iter().positions(|&is_kept| is_kept).map(State::new).collect();
    Ok((Minimum { dsa, lower_bound: bounds.lower, canonical, kept }, result))
}

fn formula<'a>(classes: &'a Classes<'a>, options: &Options) -> Formula<'a> {
    Formula::new(classes, options.uses(Technique::Lassos), options.limits.solver_bytes / 2)
}

fn run(classes: &Classes, board: &Board) {
    let options = board.options;
    let formula = || formula(classes, options);
    if board.stop.is_due() {
        return;
    }
    let mut linear = options
        .uses(Technique::Linear)
        .then(|| LinearSearch::new(formula(), LocalSearch::new(classes, board, 1), board, false));
    let mut cores: Option<CoreSearch<_>> = None;
    let mut cores_done = !options.uses(Technique::Cores) && linear.is_some();
    while !board.stop.is_due() {
        let linear_work = linear.as_ref().map_or(u64::MAX, |l| l.work());
        let branching = linear.as_ref().is_none_or(|l| l.branchings > 0);
        let cores_work = if cores_done || !branching { u64::MAX } else { cores.as_ref().map_or(0, |c| c.work()) };
        if linear_work.min(cores_work) == u64::MAX {
            break;
        }
        let leads = cores.as_ref().zip(linear.as_ref()).is_some_and(|(c, l)| c.bound() > l.bound());
        if if leads {
            linear_work.saturating_mul(8) <= cores_work
        } else {
            linear_work <= cores_work.saturating_mul(8) && linear.is_some()
        } {
            if !linear.as_mut().unwrap().step() {
                log::info!("branchings {:?}", linear.map(|l| (l.branchings, l.work() / 1_000_000)));
                linear = None;
            }
        } else {
            let cores = cores.get_or_insert_with(|| {
                CoreSearch::new(LazyProblem { formula: formula(), local: LocalSearch::new(classes, board, 2) }, board)
            });
            cores_done = !cores.step();
            let share = cores.work() / 6;
            cores.problem.local.advance(share, None);
        }
    }
    log::info!(
        "branchings {:?} {:?}",
        linear.map(|l| (l.branchings, l.work() / 1_000_000)),
        cores.map(|c| (c.bound(), c.work() / 1_000_000))
    );
}
