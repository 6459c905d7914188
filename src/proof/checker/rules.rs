//! The lower bound: the steps of a proof that the formula has no model that costs less.
//!
//! Every constraint that is kept holds in every such model. So if the empty clause is kept, there is none.

use std::collections::BTreeMap;

use super::clauses::Clauses;
use super::constraints::{Conflict, Inequality, Row, Sum, Tally, Values, clause_of};
use super::failure::{Failure, go_on, require};
use super::formula::Formula;
use crate::base::error::Error;
use crate::base::limits::{Limits, MAX_MEMORY};
use crate::base::stop::Stop;
use crate::proof::format::Rule;

/// The number of "the cost is below the bound". The clauses of the formula follow it.
const COST: usize = 1;

/// A clause of this many literals is worth a look at the clock.
const LONG: usize = 100;

const BYTES_PER_TERM: usize = 40;

struct Known<'a> {
    costs: &'a [u64],
    bound: u64,
    clauses: Clauses,
    /// By number.
    sums: BTreeMap<usize, Sum>,
    /// By number. They can be added, but do not propagate.
    halves: BTreeMap<usize, Row>,
    terms_of_halves: usize,
    /// Up to this number, constraints are those of the formula.
    last_given: usize,
    /// Empty between steps.
    values: Values,
    stop: &'a Stop,
}

pub(super) fn check(
    proof: &[Rule],
    formula: &Formula,
    bound: u64,
    limits: &Limits,
    stop: &Stop,
) -> Result<(), Failure> {
    let is_finished = matches!(proof.last(), Some(Rule::Rup(literals)) if literals.is_empty());
    require!(is_finished, "the proof does not end in the empty clause");
    let variables = formula.costs.len();
    let mut known = Known {
        costs: &formula.costs,
        bound,
        clauses: Clauses::new(variables),
        sums: BTreeMap::new(),
        halves: BTreeMap::new(),
        terms_of_halves: 0,
        last_given: formula.clauses.len().saturating_add(COST),
        values: Values::new(variables),
        stop,
    };
    // There is no constraint 0.
    known.clauses.skip();
    known.add(&[(COST, 1)])?;
    formula.clauses.iter().for_each(|clause| known.clauses.push(clause.clone()));

    for (step, rule) in (1..=u64::MAX).zip(proof) {
        go_on(stop)?;
        let outcome = match rule {
            Rule::Rup(literals) => known.infer(literals, None),
            Rule::RupFrom(literals, hints) => known.infer(literals, Some(hints)),
            Rule::Pol(terms) => known.add(terms),
            Rule::Half(numbers, axioms) => known.halve(numbers, axioms),
            Rule::Del(numbers) => known.delete(numbers),
        };
        outcome.map_err(|failure| match failure {
            Failure::Invalid(fault) => Failure::Invalid(format!("step {step} of the proof {fault}")),
            other => other,
        })?;
        let sums = known.sums.len().saturating_mul(variables).saturating_mul(size_of::<i128>());
        if sums.saturating_add(known.terms_of_halves.saturating_mul(BYTES_PER_TERM)) as u64 > limits.solver_bytes {
            return Err(Error::past(MAX_MEMORY, "the proof holds too many sums at once").into());
        }
    }
    Ok(())
}

impl Known<'_> {
    /// `rup` and `rup_from`: a clause holds if making all its literals false leads to a conflict.
    fn infer(&mut self, literals: &[i64], hints: Option<&[usize]>) -> Result<(), Failure> {
        let Some(clause) = clause_of(literals, self.costs.len()) else {
            return Err(Failure::Invalid("has a variable that the formula has not".into()));
        };
        let exists = |&number: &usize| self.clauses.get(number).is_some() || self.sums.contains_key(&number);
        require!(hints.unwrap_or_default().iter().all(exists), "has a hint that is no constraint");
        let outcome = clause.iter().try_for_each(|literal| self.values.set(literal.negated()));
        let outcome = outcome.and_then(|()| match hints {
            Some(hints) => self.propagate_hints(hints),
            None => self.propagate_all(),
        });
        self.values.clear();
        // Propagation gives up when the time is up.
        go_on(self.stop)?;
        require!(matches!(outcome, Err(Conflict)), "does not follow by unit propagation");
        self.clauses.push(clause);
        Ok(())
    }

    fn propagate_hints(&mut self, hints: &[usize]) -> Result<(), Conflict> {
        loop {
            let before = self.values.trail.len();
            for number in hints {
                match self.clauses.get(*number) {
                    Some(clause) if clause.len() < LONG => self.values.apply(clause)?,
                    _ if self.stop.is_due() => return Ok(()),
                    Some(clause) => self.values.apply(clause)?,
                    None => Tally::new(&self.sums[number]).apply(&mut self.values)?,
                }
            }
            if self.values.trail.len() == before || self.stop.is_due() {
                return Ok(());
            }
        }
    }

    /// Clauses are cheap and go first. Of the sums, the latest is the likeliest to give the conflict.
    fn propagate_all(&mut self) -> Result<(), Conflict> {
        let mut tallies: Vec<Tally> = self.sums.values().rev().map(Tally::new).collect();
        self.clauses.apply_short(&mut self.values)?;
        self.clauses.propagate(&mut self.values, 0)?;
        loop {
            let before = self.values.trail.len();
            for tally in &mut tallies {
                let seen = self.values.trail.len();
                tally.apply(&mut self.values)?;
                self.clauses.propagate(&mut self.values, seen)?;
            }
            if self.values.trail.len() == before || self.stop.is_due() {
                return Ok(());
            }
        }
    }

    /// `pol`: positive multiples of inequalities that hold add up to one that holds.
    fn add(&mut self, terms: &[(usize, u128)]) -> Result<(), Failure> {
        let too_large = || Failure::Invalid("has a sum that does not fit in 128 bits".into());
        require!(!terms.is_empty(), "adds nothing");
        let mut total = Inequality::new(self.costs.len());
        for &(number, times) in terms {
            let (clause, half) = (self.clauses.get(number), self.halves.get(&number));
            require!(times > 0 && (clause.is_some() || half.is_some() || number == COST), "adds what it may not");
            if clause.is_none_or(|clause| clause.len() >= LONG) {
                go_on(self.stop)?;
            }
            let added = match (clause, half) {
                (Some(clause), _) => total.add_clause(clause, times),
                (_, Some(half)) => total.add_row(half, times),
                (None, None) => total.add_costs(self.costs, self.bound, times),
            };
            added.ok_or_else(too_large)?;
        }
        self.sums.insert(self.clauses.skip(), total.finish().ok_or_else(too_large)?);
        Ok(())
    }

    /// `half`: clauses and literals add up to an inequality that holds, and so does its half.
    fn halve(&mut self, numbers: &[usize], axioms: &[i64]) -> Result<(), Failure> {
        let mut total = Row::default();
        let mut added = clause_of(axioms, self.costs.len()).and_then(|axioms| total.add(&axioms, 0));
        for &number in numbers {
            go_on(self.stop)?;
            added = added.and(self.clauses.get(number)).and_then(|clause| total.add(clause, 1));
        }
        require!(added.is_some() && !numbers.is_empty(), "halves what it may not");
        let half = total.halved().ok_or_else(|| Failure::Invalid("halves an odd coefficient".into()))?;
        self.terms_of_halves = self.terms_of_halves.saturating_add(half.coefficients.len());
        self.halves.insert(self.clauses.skip(), half);
        Ok(())
    }

    /// `del`: knowing less is always sound.
    fn delete(&mut self, numbers: &[usize]) -> Result<(), Failure> {
        require!(!numbers.is_empty(), "deletes nothing");
        for &number in numbers {
            let terms = self.halves.remove(&number).map(|half| half.coefficients.len());
            self.terms_of_halves = self.terms_of_halves.saturating_sub(terms.unwrap_or(0));
            let is_gone = number > self.last_given
                && (terms.is_some() || self.clauses.remove(number) || self.sums.remove(&number).is_some());
            require!(is_gone, "deletes what it has not derived");
        }
        Ok(())
    }
}
