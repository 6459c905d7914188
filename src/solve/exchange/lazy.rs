//! One stage of the lazy formula, as a problem for another solver.

use itertools::Itertools;

use super::problem::Problem;
use crate::base::error::{Error, Result};
use crate::solve::encoding::direct::{Cnf, constant};
use crate::solve::encoding::{Formula, Lit, Var};

pub(crate) struct Snapshot {
    pub problem: Problem,
    /// The literal of each node. Barred nodes have no variable, so the numbers have no gaps.
    pub literals: Vec<Lit>,
    /// The variables of the open nodes that a model may use, in order.
    pub open: Vec<Var>,
}

impl Snapshot {
    /// A node that alone costs more than `most_cost` is forbidden, which keeps the weights small.
    pub fn new(formula: &Formula, most_cost: u64) -> Result<Self> {
        let (mut cnf, mut costs, mut open) = (Cnf::default(), Vec::new(), Vec::new());
        let mut literals: Vec<Lit> = Vec::new();
        for (id, &cost) in formula.costs().iter().enumerate() {
            let node = &formula.tries()[id];
            if node.is_barred() {
                literals.push(constant(false));
                continue;
            }
            let lit = match node.depth() {
                0 => cnf.variable("kept", &[id]),
                _ => cnf.variable("inner", &[literals[node.parent()].var() + 1, node.group()]),
            };
            literals.push(lit);
            if cost > most_cost {
                cnf.require(&[lit], &[]);
            } else {
                costs.push((lit.var(), cost));
                open.extend(formula.is_open(id).then(|| lit.var()));
            }
        }
        if costs.iter().map(|&(_, cost)| u128::from(cost)).sum::<u128>() >= 1 << 63 {
            return Err(Error::limit("the formula's weights sum to 2^63 or more, which solvers cannot read"));
        }
        for clause in formula.clauses().since(0) {
            let renamed = |lit: &Lit| if lit.is_positive() { literals[lit.var()] } else { !literals[lit.var()] };
            cnf.require(&[], &clause.iter().map(renamed).collect_vec());
        }
        Ok(Self { problem: Problem { cnf, costs, most_cost: None }, literals, open })
    }

    /// The value of each node in a model.
    pub fn node_values(&self, model: &[bool]) -> Vec<bool> {
        self.literals.iter().map(|&lit| lit != constant(false) && lit.holds_in(model)).collect()
    }
}
