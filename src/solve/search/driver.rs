//! From a DFA to a verified result: first bounds, a strategy to tighten them, and the DSA.

use itertools::Itertools;

use super::portfolio;
use crate::automata::verifier::verify;
use crate::automata::{Dfa, Dsa, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::proof::format::Exhaustion;
use crate::solve::encoding::{Classes, Labelling};
use crate::solve::engines::board::Board;
use crate::solve::engines::journal::{Journal, Reasons};
use crate::solve::engines::rounding::Rounding;
use crate::solve::terms::Technique;
use crate::solve::terms::{EngineStatistics, Goal, Minimum, Options};

pub(crate) fn search(dfa: &Dfa, options: &Options, goal: Goal) -> Result<Minimum> {
    Ok(search_by(dfa, options, goal, |classes, board| {
        portfolio::run(classes, board, None);
        Ok(())
    })?
    .0)
}

/// Searches with the engines that give their reasons, and hands these and the lower bound to `conclude`.
/// If it is given a pass of the enumeration, the bound rests on that alone.
pub(crate) fn search_with_proof<T>(
    dfa: &Dfa,
    options: &Options,
    conclude: impl FnOnce(Reasons, Option<Exhaustion>, u64) -> Result<T>,
) -> Result<(Minimum, T)> {
    options.require_built_in("writing a certificate")?;
    search_by(dfa, options, Goal::Optimum, |classes, board| {
        let journal = Journal::default();
        portfolio::run(classes, board, Some(&journal));
        let pass = journal.take_pass().filter(|_| board.leader() == Technique::Enumeration.name());
        let reasons = journal.take().unwrap_or_else(|| Reasons::for_the_forced_cost(classes));
        conclude(reasons, pass, board.bounds().lower)
    })
}

/// The result of a search without its DSA.
pub(crate) struct KeptStates {
    pub canonical: Dfa,
    pub kept: Vec<State>,
    pub lower_bound: u64,
    pub statistics: Vec<EngineStatistics>,
}

/// Builds and verifies no DSA, which can take longer than the search. The caller checks what it reads off the states.
pub(crate) fn search_for_states(dfa: &Dfa, options: &Options, goal: Goal) -> Result<KeptStates> {
    options.backend.check()?;
    let stop = options.start();
    let canonical = options.canonical(dfa)?;
    let classes = Classes::new(&canonical, options.uses(Technique::Grouping))?;
    let board = with_first_bounds(&classes, Board::new(options, &stop, goal));
    portfolio::run(&classes, &board, None);
    let kept = board.solution().iter().positions(|&is_kept| is_kept).map(State::new).collect();
    Ok(KeptStates { kept, lower_bound: board.bounds().lower, statistics: board.statistics(), canonical })
}

fn with_first_bounds<'a>(classes: &Classes, board: Board<'a>) -> Board<'a> {
    board.offer(classes.all().map(|class| classes.root_cost(class)).sum(), &vec![true; classes.count()]);
    board.raise_lower(classes.forced_cost());
    Rounding::new(classes, &board).propose(&vec![false; classes.count()]);
    board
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
    let canonical = options.canonical(dfa)?;
    let classes = Classes::new(&canonical, options.uses(Technique::Grouping))?;
    let board = with_first_bounds(&classes, Board::new(options, &stop, goal));
    let result = strategy(&classes, &board)?;
    let (bounds, kept) = (board.bounds(), board.solution());
    let dsa = verified_dsa(&classes, &kept, dfa, options)?;
    if dsa.size() != bounds.upper || bounds.lower > bounds.upper {
        return Err(Error::internal(format!("a DSA of size {} contradicts {bounds:?}", dsa.size())));
    }
    let kept = kept.iter().positions(|&is_kept| is_kept).map(State::new).collect();
    let statistics = board.statistics();
    statistics.iter().for_each(|entry| log::info!("{entry}"));
    Ok((Minimum { dsa, lower_bound: bounds.lower, canonical, lower_bound_on_trust: false, statistics, kept }, result))
}

/// The smallest DSA on the kept classes, checked against the user's own DFA.
pub(crate) fn verified_dsa(classes: &Classes, kept: &[bool], dfa: &Dfa, options: &Options) -> Result<Dsa> {
    // The limits are for inputs; a tracking DFA may be some times larger than the canonical one.
    let table_entries = options.limits.table_entries.saturating_mul(4);
    let limits = Limits { states: usize::MAX, table_entries, ..options.limits.clone() };
    let dsa = Labelling::build(classes, kept, &limits)?;
    verify(&dsa, dfa, &limits)?;
    dsa.named_after(dfa, classes.canonical())
}
