//! A formula with all that its header tells.

use crate::automata::{Dfa, Letter};
use crate::solve::encoding::Var;
use crate::solve::exchange::{FormulaFormat, Problem};
use crate::solve::terms::EngineStatistics;

/// Where a formula came from, which decides what its answers imply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Basis {
    /// The direct encoding with room for this size.
    Direct(u64),
    Closed,
    Open,
    Stopped,
    Depth(usize),
}

/// A formula that is ready to be written.
#[derive(Debug)]
pub struct Export {
    pub(crate) format: FormulaFormat,
    pub(super) size: Option<u64>,
    pub(super) basis: Basis,
    /// The DFA whose states and letters the variables' names count.
    pub(super) dfa: Dfa,
    /// The letters that each letter number stands for.
    pub(super) groups: Vec<Vec<Letter>>,
    pub(super) problem: Problem,
    /// The variables of the open nodes that a model may use, in order.
    pub(super) open: Vec<Var>,
    pub(super) statistics: Vec<EngineStatistics>,
}

impl Export {
    /// Whether every model is a DSA. Otherwise the formula is a relaxation.
    pub fn is_exact(&self) -> bool {
        self.open.is_empty()
    }

    /// Whether the search that grew the formula was stopped, so that its optimum may be below the minimum.
    pub fn was_stopped(&self) -> bool {
        self.basis == Basis::Stopped
    }

    /// What the engines did in the search that grew the formula, if there was one.
    pub fn statistics(&self) -> &[EngineStatistics] {
        &self.statistics
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.problem.variables()
    }

    /// The number of hard constraints.
    pub fn constraints(&self) -> usize {
        self.problem.constraints()
    }

    pub(super) fn has_objective(&self) -> bool {
        self.format == FormulaFormat::Wcnf || self.size.is_none()
    }
}
