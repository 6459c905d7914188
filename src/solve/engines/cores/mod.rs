//! Core-guided MaxSAT on a SAT solver.

mod lazy;
mod search;
mod totalizer;

use self::lazy::LazyProblem;
pub(crate) use self::search::{CoreSearch, Examined, Problem};
use super::engine::{Context, Engine, FULL_SHARE, Kind, Progress, Proves, Starter};
use super::rounding::Rounding;
use crate::solve::encoding::Formula;
use crate::solve::terms::Technique;

pub(super) const KIND: Kind =
    Kind { technique: Technique::Cores, proves: Proves::Everything { with_reasons: false }, prepare };

/// Its share while another engine has the higher bound.
const BEHIND_SHARE: u64 = FULL_SHARE / 8;

fn prepare(context: Context) -> Starter {
    Box::new(move |thread| {
        (thread + 1 == context.threads).then(|| Box::new(Cores { context: context.clone(), search: None }) as _)
    })
}

struct Cores<'a> {
    context: Context<'a>,
    search: Option<CoreSearch<'a, LazyProblem<'a>>>,
}

impl Engine for Cores<'_> {
    fn step(&mut self) -> Progress {
        let Context { classes, board, threads, .. } = &self.context;
        let search = self.search.get_or_insert_with(|| {
            let most_bytes = board.options.limits.solver_bytes / (*threads as u64 + 1);
            let formula = Formula::new(classes, board.options.uses(Technique::Lassos), most_bytes);
            CoreSearch::new(LazyProblem { formula, rounding: Rounding::new(classes, board) }, board)
        });
        if search.step() { Progress::Underway } else { Progress::Ended }
    }

    fn work(&self) -> u64 {
        self.search.as_ref().map_or(0, CoreSearch::work)
    }

    fn share(&mut self) -> u64 {
        let board = &self.context.board;
        match &self.search {
            Some(search) if search.bound() >= board.bounds().lower => FULL_SHARE,
            _ if !board.options.uses(Technique::Linear) => FULL_SHARE,
            // The linear bound alone proves most inputs, so the SAT solver waits until that has stalled.
            None if !board.has_branched() => 0,
            _ => BEHIND_SHARE,
        }
    }
}
