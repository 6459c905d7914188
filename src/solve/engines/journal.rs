//! The reasons for a lower bound, from which a certificate is made.

use std::sync::{Arc, Mutex, PoisonError};

use crate::solve::encoding::{Classes, Formula, Lit, Var};

/// Which inequality a row is.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// The formula's clause with this number.
    Clause(usize),
    /// A clause that follows from the formula by unit propagation.
    Cut(Arc<[Lit]>),
    /// The cover of this class and group. Its multiplier is at most the cost of any of its nodes.
    Cover(u32, u32),
    Half(Arc<Half>),
}

/// Half of a sum of clauses, rounded up: the coefficients of the true variables add up to at least `least`.
#[derive(Debug)]
pub(crate) struct Half {
    /// Clauses and cuts.
    pub clauses: Vec<Source>,
    /// "This literal is at least 0" is added too, once for each variable whose coefficient would be odd.
    pub axioms: Vec<Lit>,
    pub terms: Vec<(Var, i32)>,
    pub least: i32,
}

impl Half {
    /// `is_high` says of a variable whether it is nearer to 1, which makes its negation the cheaper axiom.
    pub fn new(clauses: Vec<Source>, formula: &Formula, is_high: impl Fn(Var) -> bool) -> Self {
        let mut literals: Vec<Lit> = Vec::new();
        for clause in &clauses {
            literals.extend_from_slice(match clause {
                Source::Clause(number) => formula.clauses().get(*number),
                Source::Cut(literals) => literals,
                Source::Cover(..) | Source::Half(_) => unreachable!("only clauses are halved"),
            });
        }
        literals.sort_unstable();
        let (mut axioms, mut terms, mut least) = (Vec::new(), Vec::new(), clauses.len() as i32);
        for same in literals.chunk_by(|a, b| a.var() == b.var()) {
            let var = same[0].var();
            let axiom = (same.len() % 2 == 1).then(|| Lit::new(var, !is_high(var)));
            let negatives = same.iter().chain(&axiom).filter(|lit| !lit.is_positive()).count() as i32;
            let coefficient = same.len().div_ceil(2) as i32 - negatives;
            least -= negatives;
            axioms.extend(axiom);
            terms.extend((coefficient != 0).then_some((var, coefficient)));
        }
        Self { clauses, axioms, terms, least: (least + 1).div_euclid(2) }
    }
}

/// One step of the argument that no solution costs less than the bound.
#[derive(Debug)]
pub(crate) enum Inference {
    /// `scale` × "the cost is below the bound" plus these multiples of rows.
    Combination { scale: i128, terms: Vec<(Source, i128)> },
    /// With the steps so far, unit propagation refutes these decisions.
    Refuted(Vec<Lit>),
}

/// A formula, and inferences after which unit propagation refutes "the cost is below the bound".
pub(crate) struct Reasons<'a> {
    pub formula: Formula<'a>,
    pub inferences: Vec<Inference>,
}

impl<'a> Reasons<'a> {
    /// The first lower bound takes no inference.
    pub fn for_the_forced_cost(classes: &'a Classes<'a>) -> Self {
        Self { formula: Formula::new(classes, false, 0), inferences: vec![Inference::Refuted(Vec::new())] }
    }
}

#[derive(Default)]
pub(crate) struct Journal<'a>(Mutex<Option<Reasons<'a>>>);

impl<'a> Journal<'a> {
    pub fn enter(&self, reasons: Reasons<'a>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(reasons);
    }

    pub fn take(&self) -> Option<Reasons<'a>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}
