//! The inequalities that a bound is made of.

use std::sync::Arc;

use crate::solve::encoding::{Formula, Lit, Var};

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
