//! Tightening both bounds with the direct encoding.
//!
//! The board starts from the DFA itself and from nothing below, not from the first bounds of the lazy
//! search: every improvement is an answer of the SAT solver, and the DSA returned is the model's own.

use crate::automata::verifier::verify;
use crate::automata::{Dfa, Dsa, State};
use crate::base::error::{Error, Result};
use crate::solve::encoding::direct::{Direct, read_dsa};
use crate::solve::engines::board::Board;
use crate::solve::sat::Verdict;
use crate::solve::terms::{Goal, Minimum, Options};

/// Clauses loaded between two looks at the clock.
const CLAUSES_PER_LOOK: usize = 1 << 14;

pub(super) fn search(dfa: &Dfa, options: &Options, goal: Goal) -> Result<Minimum> {
    options.backend.check()?;
    let board = Board::new(options, &options.start(), goal).for_engine("direct");
    let started = std::time::Instant::now();
    let canonical = options.canonical(dfa)?;
    board.offer(canonical.size(), &[]);
    board.raise_lower(1);
    // The formula grows with the cube of the size, so small sizes are tried first.
    let mut size = (canonical.state_count() as u64).max(8);
    let mut best = None;
    while !board.stop.is_due() {
        size = size.min(board.target() - 1);
        match Direct::new(&canonical, size, &options.limits) {
            Ok(direct) => tighten(&direct, size, &board, &mut best)?,
            Err(refusal) if board.bounds().lower == 1 => return Err(refusal),
            Err(refusal) => {
                options.report(refusal.message().clone());
                break;
            }
        }
        let fits = |&larger: &u64| Direct::check_size(&canonical, larger, &options.limits).is_ok();
        size = (size + 1..=size + size / 4).rfind(fits).unwrap_or(size + 1);
    }
    let (dsa, kept) = best.unwrap_or_else(|| (Dsa::from_dfa(&canonical), canonical.states().collect()));
    // The formula speaks of the canonical DFA, and the answer must hold for the input as given.
    verify(&dsa, &dfa.widened(dsa.alphabet(), &options.limits)?, &options.limits)?;
    let dsa = if dsa.alphabet() == canonical.alphabet() { dsa.named_after(dfa, &canonical)? } else { dsa };
    board.charge(0, started.elapsed());
    let (lower_bound, statistics) = (board.bounds().lower, board.statistics());
    Ok(Minimum { dsa, lower_bound, canonical, lower_bound_on_trust: false, statistics, kept })
}

/// Asks for ever smaller DSAs, from `size` down, until there is none or the board is done.
fn tighten(direct: &Direct, size: u64, board: &Board, best: &mut Option<(Dsa, Vec<State>)>) -> Result<()> {
    let (cnf, mut solver) = (&direct.cnf, board.options.backend.start(&board.stop));
    log::info!("direct encoding for size {size}: {} variables, {} clauses", cnf.names.len(), cnf.clauses.len());
    for (index, clause) in cnf.clauses.since(0).enumerate() {
        if index % CLAUSES_PER_LOOK == 0 && board.stop.is_due() {
            return Ok(());
        }
        solver.add_clause(clause);
    }
    let mut most = size;
    while !board.stop.is_due() {
        match solver.solve(&[], u32::MAX) {
            Verdict::Unknown => {}
            Verdict::Core(_) => {
                board.raise_lower(most + 1);
                break;
            }
            Verdict::Satisfiable => {
                let model = solver.model(cnf.names.len());
                let found = read_dsa(&direct.dfa, direct.facts(&model));
                let found = found.filter(|(dsa, _)| (board.bounds().lower..=most).contains(&dsa.size()));
                let (dsa, kept) = found.ok_or_else(|| Error::internal("a model is no DSA within the bounds"))?;
                verify(&dsa, &direct.dfa, &board.options.limits)?;
                board.offer(dsa.size(), &[]);
                most = board.target().saturating_sub(1);
                solver.add_clause(&[!direct.exceeds[most as usize]]);
                *best = Some((dsa, kept));
            }
        }
    }
    Ok(())
}
