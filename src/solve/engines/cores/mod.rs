//! Core-guided MaxSAT on a SAT solver, and beside it a search without one where the size is linear.

mod lazy;
mod savings;
mod search;
mod totalizer;

use self::lazy::LazyProblem;
use self::savings::Savings;
pub(crate) use self::search::{CoreSearch, Examined, Problem};
use super::engine::{Context, Engine, FULL_SHARE, Kind, Progress, Proves, Starter};
use super::rounding::Rounding;
use crate::solve::encoding::Formula;
use crate::solve::terms::Technique;

pub(super) const KIND: Kind =
    Kind { technique: Technique::Cores, proves: Proves::Everything { with_reasons: false }, prepare };

/// Its share while another engine has the higher bound.
const BEHIND_SHARE: u64 = FULL_SHARE / 8;

/// Where the search over savings applies, it does this many times the work of the SAT solver.
const SAVINGS_RATIO: u64 = 4;

/// And it does this much, about a second's worth, before the SAT solver starts.
const SAVINGS_HEAD_START: u64 = 300_000_000;

fn prepare(context: Context) -> Starter {
    Box::new(move |thread| {
        (thread + 1 == context.threads).then(|| {
            let Context { classes, board, .. } = &context;
            let savings = board.options.uses(Technique::Savings).then(|| Savings::new(classes, board));
            Box::new(Cores { context: context.clone(), search: None, savings }) as _
        })
    })
}

struct Cores<'a> {
    context: Context<'a>,
    search: Option<CoreSearch<'a, LazyProblem<'a>>>,
    savings: Option<Savings<'a>>,
}

impl Engine for Cores<'_> {
    fn step(&mut self) -> Progress {
        let due = SAVINGS_HEAD_START + SAVINGS_RATIO * self.search.as_ref().map_or(0, CoreSearch::work);
        if let Some(savings) = self.savings.as_mut().filter(|savings| !savings.is_over() && savings.work < due) {
            savings.step();
            return Progress::Underway;
        }
        let Context { classes, board, threads, .. } = &self.context;
        let search = self.search.get_or_insert_with(|| {
            let most_bytes = board.options.limits.solver_bytes / (*threads as u64 + 1);
            let formula = Formula::new(classes, board.options.uses(Technique::Lassos), most_bytes);
            CoreSearch::new(
                LazyProblem { formula, rounding: Rounding::new(classes, board), stop: board.stop.clone() },
                board,
            )
        });
        if search.step() { Progress::Underway } else { Progress::Ended }
    }

    fn work(&self) -> u64 {
        self.search.as_ref().map_or(0, CoreSearch::work) + self.savings.as_ref().map_or(0, |savings| savings.work)
    }

    fn share(&mut self) -> u64 {
        let board = &self.context.board;
        match &self.search {
            _ if self.savings.as_ref().is_some_and(|savings| !savings.is_over()) => FULL_SHARE,
            Some(search) if search.bound() >= board.bounds().lower => FULL_SHARE,
            _ if !board.options.uses(Technique::Linear) => FULL_SHARE,
            // The linear bound alone proves most inputs, so the SAT solver waits until that has stalled.
            None if !board.has_branched() => 0,
            _ => BEHIND_SHARE,
        }
    }
}
