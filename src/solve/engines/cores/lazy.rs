//! The lazily grown formula as a problem for the core-guided search.

use super::search::{Examined, Problem};
use crate::base::stop::Stop;
use crate::solve::encoding::{Clauses, Formula};
use crate::solve::engines::rounding::Rounding;

pub(crate) struct LazyProblem<'a> {
    pub formula: Formula<'a>,
    pub rounding: Rounding<'a>,
    pub stop: Stop,
}

impl Problem for LazyProblem<'_> {
    fn clauses(&self) -> &Clauses {
        self.formula.clauses()
    }

    fn costs(&self) -> &[u64] {
        self.formula.costs()
    }

    fn examine(&mut self, model: &[bool], is_complete: bool) -> Examined {
        let kept = &model[..self.formula.classes().count()];
        let mut values: Vec<f64> = model.iter().map(|&value| f64::from(u8::from(value))).collect();
        let before = self.formula.steps().len();
        if is_complete {
            self.formula.refine(&mut values, &self.stop);
        } else {
            // Expanding would chase nodes that the solver has set at no cost.
            (0..kept.len()).any(|root| kept[root] && self.formula.cut_lassos(root, &values, &self.stop));
        }
        if self.formula.steps().len() > before {
            self.rounding.propose(kept);
            return Examined::Grown;
        }
        self.rounding.propose_solution(kept, model.len());
        Examined::Unchanged
    }
}
