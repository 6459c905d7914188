//! Incremental totalizers (Martins, Joshi, Manquinho and Lynce, CP 2014).

use crate::solve::encoding::{Lit, Var};
use crate::solve::sat::Solver;

/// Counts the true ones among its inputs, as far as has been asked.
#[derive(Debug)]
pub(crate) struct Totalizer {
    inputs: usize,
    /// `outputs[i]` is true if more than `i` inputs are.
    outputs: Vec<Var>,
    halves: Option<Box<[Self; 2]>>,
}

impl Totalizer {
    pub fn new(inputs: &[Var]) -> Self {
        if inputs.len() < 2 {
            return Self { inputs: inputs.len(), outputs: inputs.to_vec(), halves: None };
        }
        let (left, right) = inputs.split_at(inputs.len() / 2);
        Self { inputs: inputs.len(), outputs: Vec::new(), halves: Some(Box::new([Self::new(left), Self::new(right)])) }
    }

    /// A variable that is true if at least `count` ≥ 1 inputs are; `None` if there are fewer.
    pub fn at_least(&mut self, count: usize, fresh: &mut dyn FnMut() -> Var, solver: &mut dyn Solver) -> Option<Var> {
        if let Some(halves) = &mut self.halves {
            for sum in self.outputs.len() + 1..=count.min(self.inputs) {
                for half in halves.iter_mut() {
                    half.at_least(sum, fresh, solver);
                }
                let output = fresh();
                self.outputs.push(output);
                let [left, right] = &**halves;
                for from_left in sum.saturating_sub(right.inputs)..=sum.min(left.inputs) {
                    let reached = |half: &Self, count: usize| count.checked_sub(1).map(|i| Lit::no(half.outputs[i]));
                    let clause = [reached(left, from_left), reached(right, sum - from_left), Some(Lit::yes(output))];
                    solver.add_clause(&clause.into_iter().flatten().collect::<Vec<_>>());
                }
            }
        }
        self.outputs.get(count - 1).copied()
    }
}
