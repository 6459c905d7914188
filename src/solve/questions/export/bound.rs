//! "The cost is at most K" as clauses.

use std::collections::VecDeque;

use itertools::Itertools;

use crate::solve::encoding::direct::{Cnf, Counter, constant};
use crate::solve::encoding::{Lit, Var};

/// A counter propagates best, but has a variable for each term and each sum.
const MOST_COUNTER_VARIABLES: u64 = 1_000_000;

pub(super) fn bound_cost(cnf: &mut Cnf, costs: &[(Var, u64)], most: u64) {
    // What unit clauses settle needs no counting.
    let mut settled = vec![None; cnf.names.len()];
    for clause in cnf.clauses.since(0).filter(|clause| clause.len() == 1) {
        settled[clause[0].var()] = Some(clause[0].is_positive());
    }
    let paid: u64 = costs.iter().filter(|&&(var, _)| settled[var] == Some(true)).map(|&(_, cost)| cost).sum();
    let Some(most) = most.checked_sub(paid) else { return cnf.require(&[], &[]) };
    let terms = costs.iter().filter(|&&(var, _)| settled[var].is_none());
    let terms = terms.map(|&(var, cost)| (Lit::yes(var), cost.min(most.saturating_add(1)))).collect_vec();
    if terms.iter().map(|&(_, cost)| cost).sum::<u64>() <= most {
        return;
    }
    if most.saturating_mul(terms.len() as u64) <= MOST_COUNTER_VARIABLES {
        let mut counter = Counter::new(most as usize);
        terms.iter().for_each(|&(lit, cost)| counter.add(cnf, lit, &[(constant(true), cost as usize)]));
    } else {
        bound_by_adders(cnf, &terms, most);
    }
}

/// Sums in binary (Warners, Information Processing Letters 1998) and compares with `most`.
fn bound_by_adders(cnf: &mut Cnf, terms: &[(Lit, u64)], most: u64) {
    let (mut digits, mut carries) = (Vec::new(), VecDeque::new());
    for place in 0..u64::BITS as usize {
        let mut column = std::mem::take(&mut carries);
        column.extend(terms.iter().filter(|&&(_, cost)| cost >> place & 1 == 1).map(|&(lit, _)| lit));
        while column.len() > 1 {
            let inputs = [(); 3].map(|()| column.pop_front().unwrap_or(constant(false)));
            let [digit, carry] = ["digit", "carry"].map(|family| cnf.variable(family, &[place, carries.len()]));
            for values in 0..8u32 {
                let case = [0, 1, 2].map(|i| if values >> i & 1 == 1 { inputs[i] } else { !inputs[i] });
                cnf.require(&case, &[Lit::new(digit.var(), values.count_ones() % 2 == 1)]);
            }
            for (&one, &other) in inputs.iter().tuple_combinations() {
                cnf.require(&[one, other], &[carry]);
                cnf.require(&[carry], &[one, other]);
            }
            column.push_back(digit);
            carries.push_back(carry);
        }
        digits.push(column.pop_front().unwrap_or(constant(false)));
    }
    // The sum is too large if it has a 1 where `most` has a 0, and every higher 1 of `most`.
    let mut higher_ones = Vec::new();
    for (place, &digit) in digits.iter().enumerate().rev() {
        higher_ones.push(digit);
        if most >> place & 1 == 0 {
            cnf.require(&higher_ones, &[]);
            higher_ones.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::random::Random;
    use crate::base::stop::Stop;
    use crate::solve::sat::{Backend, Verdict};

    #[test]
    fn allows_exactly_the_assignments_within_the_bound() {
        let mut random = Random::new(1);
        // The larger weights are past the counter's reach.
        for scale in [4, 20, 1 << 24, 1 << 58].repeat(15) {
            let costs = (0..6).map(|var| (var, 1 + random.next() % scale)).collect_vec();
            let cost = |set: usize| costs.iter().filter(|(var, _)| set >> var & 1 == 1).map(|term| term.1).sum::<u64>();
            let most = cost(random.below(64)).saturating_sub(random.next() % 2);
            let mut cnf = Cnf::default();
            let inputs = (0..6).map(|var| cnf.variable("input", &[var])).collect_vec();
            cnf.require(&[], &inputs[..1]);
            bound_cost(&mut cnf, &costs, most);
            let mut solver = Backend::default().start(&Stop::default());
            cnf.clauses.since(0).for_each(|clause| solver.add_clause(clause));
            for set in (1..64).step_by(2) {
                let assumed = (0..6).map(|var| Lit::new(var, set >> var & 1 == 1)).collect_vec();
                assert_eq!(solver.solve(&assumed, u32::MAX) == Verdict::Satisfiable, cost(set) <= most, "{costs:?}");
            }
        }
    }
}
