//! Goes through the search tree once more, now that the bound is known, and keeps what the proof needs.
//!
//! The search worked against the best DSA of the moment, and on a smaller formula. Against the
//! final bound most of its sums say nothing new, and many branches close before their leaves.

use std::borrow::Cow;

use super::occurrences::Occurrences;
use super::sum::{Inequality, Rows, Sum};
use crate::base::error::{Error, Result};
use crate::solve::encoding::{Lit, Trail};
use crate::solve::engines::journal::Inference;

/// The sums of the search, and the branches that unit propagation refutes with their help.
pub(super) struct Outline<'a> {
    /// Number 0 is the cost constraint alone.
    pub sums: Vec<Sum<'a>>,
    /// Halves before their whole; the last has no decisions.
    pub refutations: Vec<Refutation<'a>>,
}

pub(super) struct Refutation<'a> {
    pub decisions: &'a [Lit],
    /// The sums that it takes; none if both halves of the branch are refuted already.
    pub needs: Vec<usize>,
}

/// A sum that the current branch may use.
struct Candidate {
    sum: usize,
    /// Worked out when first asked for.
    inequality: Option<Inequality>,
    /// It is dropped once a branch of at most this depth is refuted.
    depth: usize,
    is_needed: bool,
}

struct Replay<'a> {
    rows: Rows<'a>,
    outline: Outline<'a>,
    occurrences: &'a Occurrences<'a>,
    values: Trail,
    candidates: Vec<Candidate>,
    /// The sums that have given variables their current values.
    reasons: Vec<usize>,
    /// For each depth of the current branch: how many values and reasons there were before it.
    levels: Vec<(usize, usize)>,
    /// At the start and after each depth: the variables that are free, the dearest first.
    free: Vec<Vec<u32>>,
}

pub(super) fn outline<'a>(
    rows: Rows<'a>,
    occurrences: &'a Occurrences,
    inferences: &'a [Inference],
) -> Result<Outline<'a>> {
    let mut replay = Replay {
        free: vec![rows.by_cost()],
        rows,
        outline: Outline { sums: Vec::new(), refutations: Vec::new() },
        occurrences,
        values: Trail::default(),
        candidates: Vec::new(),
        reasons: Vec::new(),
        levels: Vec::new(),
    };
    replay.values.grow(occurrences.variables());
    replay.offer(Sum { scale: 1, terms: Cow::default() });
    // A branch that has closed early; the inferences beneath it are passed over.
    let mut closed: Option<&[Lit]> = None;
    for inference in inferences {
        match inference {
            Inference::Refuted(decisions) if closed.is_some() => _ = closed.take_if(|branch| *branch == decisions),
            Inference::Refuted(decisions) => closed = Some(replay.refute(decisions)?).filter(|&part| part != decisions),
            Inference::Combination { .. } if closed.is_some() => {}
            Inference::Combination { scale, terms } => replay.offer(Sum { scale: *scale, terms: Cow::Borrowed(terms) }),
        }
    }
    match replay.outline.refutations.last() {
        Some(last) if last.decisions.is_empty() => Ok(replay.outline),
        _ => Err(Error::internal("the search left a branch open")),
    }
}

impl<'a> Replay<'a> {
    fn offer(&mut self, sum: Sum<'a>) {
        let (number, depth) = (self.outline.sums.len(), self.levels.len());
        self.candidates.push(Candidate { sum: number, inequality: None, depth, is_needed: false });
        self.outline.sums.push(sum);
    }

    /// Refutes the shortest beginning of `decisions` that it can, and returns it.
    fn refute(&mut self, decisions: &'a [Lit]) -> Result<&'a [Lit]> {
        let halves_are_refuted = decisions.len() < self.levels.len();
        let depth = if halves_are_refuted { decisions.len() } else { self.descend(decisions)? };
        let needs = if halves_are_refuted { Vec::new() } else { self.reasons.clone() };
        self.outline.refutations.push(Refutation { decisions: &decisions[..depth], needs });
        let (values, reasons) = self.levels[depth];
        self.levels.truncate(depth);
        self.free.truncate(depth + 1);
        self.values.truncate(values);
        self.reasons.truncate(reasons);
        self.candidates.retain(|candidate| candidate.depth < depth);
        Ok(&decisions[..depth])
    }

    /// Takes the decisions one by one until there is a conflict, and returns how many that was.
    fn descend(&mut self, decisions: &[Lit]) -> Result<usize> {
        for depth in self.levels.len()..=decisions.len() {
            self.levels.push((self.values.literals().len(), self.reasons.len()));
            let is_consistent = match depth.checked_sub(1) {
                Some(last) => self.occurrences.propagate(&mut self.values, [decisions[last]]),
                None => {
                    let units = self.rows.formula.clauses().since(0).filter(|clause| clause.len() == 1);
                    self.occurrences.propagate(&mut self.values, units.map(|clause| clause[0]))
                }
            };
            if !is_consistent || !self.propagate(depth) {
                return Ok(depth);
            }
        }
        Err(Error::internal(format!("the search's reasons do not prove the bound {}", self.rows.bound)))
    }

    /// Applies the sums until none says more, and returns whether none is broken. The latest that
    /// says anything always goes first, which leaves nothing for the ones that it supersedes.
    fn propagate(&mut self, depth: usize) -> bool {
        let mut free = self.free[depth].clone();
        let mut untried = self.candidates.len();
        while untried > 0 {
            if untried == self.candidates.len() {
                free.retain(|&var| self.values.is_free(var as usize));
            }
            untried -= 1;
            let candidate = &mut self.candidates[untried];
            let sum = &mut self.outline.sums[candidate.sum];
            let inequality = candidate
                .inequality
                .get_or_insert_with(|| self.rows.add_up(sum, &self.values, candidate.depth == depth));
            let Some(consequences) = self.rows.consequences(inequality, &self.values, &free) else {
                // Where this conflict is its only use, any sum that is broken too will do.
                if !candidate.is_needed
                    && candidate.depth == depth
                    && let Some(coarse) = self.rows.coarsest(sum, &self.values)
                {
                    *sum = coarse;
                }
                candidate.is_needed = true;
                self.reasons.push(candidate.sum);
                return false;
            };
            if !consequences.is_empty() {
                candidate.is_needed = true;
                self.reasons.push(candidate.sum);
                if !self.occurrences.propagate(&mut self.values, consequences) {
                    return false;
                }
                untried = self.candidates.len();
            }
        }
        self.free.push(free);
        true
    }
}
