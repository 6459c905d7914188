//! The formula and the proof in VeriPB's syntax.
//!
//! Only numbers pass from the certificate into these files. So a proof can use no rule but `rup`,
//! `pol` and `del`, and its conclusion is always that the formula has no model.

use std::io::{self, Write};

use super::Failure;
use super::formula::Formula;
use crate::base::error::Error;
use crate::base::limits::{Limits, MAX_MEMORY};
use crate::proof::format::Rule;

/// Memory for one term of a sum in VeriPB.
const BYTES_PER_TERM: u64 = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Constraint {
    Given,
    Clause,
    Sum,
    Deleted,
}

/// Refuses steps that name what is not there, or that would take VeriPB past the memory limit.
/// Whether the steps follow is for VeriPB to say.
pub(super) fn check_steps(proof: &[Rule], formula: &Formula, limits: &Limits) -> Result<(), Failure> {
    let variables = formula.costs.len() as u64;
    // By number, from 1: the cost constraint, the clauses, and what the proof derives.
    let mut constraints = vec![Constraint::Given; 2 + formula.clauses.len()];
    constraints[0] = Constraint::Deleted;
    let mut sums: u64 = 0;
    for (step, rule) in (1..).zip(proof) {
        if let Rule::RupFrom(_, hints) = rule {
            let exists = |&number: &usize| constraints.get(number).is_some_and(|&kind| kind != Constraint::Deleted);
            require!(hints.iter().all(exists), "step {step} of the proof has a hint that is no constraint");
        }
        match rule {
            Rule::Rup(literals) | Rule::RupFrom(literals, _) => {
                let exist = literals.iter().all(|literal| (1..=variables).contains(&literal.unsigned_abs()));
                require!(exist, "step {step} of the proof has a variable that the formula has not");
                constraints.push(Constraint::Clause);
            }
            Rule::Pol(terms) => {
                // Sums of sums are not needed, and their coefficients could grow without bound.
                let can_add = |&(number, times): &(usize, u128)| {
                    times > 0 && matches!(constraints.get(number), Some(Constraint::Given | Constraint::Clause))
                };
                require!(
                    !terms.is_empty() && terms.iter().all(can_add),
                    "step {step} of the proof adds what it may not"
                );
                constraints.push(Constraint::Sum);
                sums += 1;
            }
            Rule::Del(numbers) => {
                require!(!numbers.is_empty(), "step {step} of the proof deletes nothing");
                for &number in numbers {
                    let is_derived = matches!(constraints.get(number), Some(Constraint::Clause | Constraint::Sum));
                    require!(is_derived, "step {step} of the proof deletes what it has not derived");
                    sums -= u64::from(constraints[number] == Constraint::Sum);
                    constraints[number] = Constraint::Deleted;
                }
            }
        }
        if sums.saturating_mul(variables * BYTES_PER_TERM) > limits.solver_bytes {
            return Err(Error::past(MAX_MEMORY, "the proof holds too many sums at once").into());
        }
    }
    let is_finished = matches!(proof.last(), Some(Rule::Rup(literals)) if literals.is_empty());
    require!(is_finished, "the proof does not end in the empty clause");
    Ok(())
}

/// In OPB: "the cost is below the bound", then the clauses.
pub(super) fn write_formula(formula: &Formula, bound: u64, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "* #variable= {} #constraint= {}", formula.costs.len(), 1 + formula.clauses.len())?;
    writeln!(out, "* If this has no model, no DSA for the language has a size below {bound}.")?;
    for (variable, cost) in (1..).zip(&formula.costs).filter(|&(_, &cost)| cost > 0) {
        write!(out, "-{cost} x{variable} ")?;
    }
    writeln!(out, ">= {} ;", 1 - i128::from(bound))?;
    for clause in &formula.clauses {
        write_clause(clause, out)?;
        out.write_all(b" ;\n")?;
    }
    Ok(())
}

/// One line for each step, from line 2 on.
pub(super) fn write_proof(proof: &[Rule], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "pseudo-Boolean proof version 3.0")?;
    for rule in proof {
        match rule {
            Rule::Rup(literals) => {
                write!(out, "rup ")?;
                write_clause(literals, out)?;
            }
            Rule::RupFrom(literals, hints) => {
                write!(out, "rup ")?;
                write_clause(literals, out)?;
                write!(out, " : ~")?;
                hints.iter().try_for_each(|number| write!(out, " {number}"))?;
            }
            Rule::Pol(terms) => {
                write!(out, "pol")?;
                write_sum(terms, out)?;
            }
            Rule::Del(numbers) => {
                write!(out, "del id")?;
                numbers.iter().try_for_each(|number| write!(out, " {number}"))?;
            }
        }
        writeln!(out, " ;")?;
    }
    writeln!(out, "output NONE ;\nconclusion UNSAT : -1 ;\nend pseudo-Boolean proof ;")
}

fn write_clause(literals: &[i64], out: &mut impl Write) -> io::Result<()> {
    for &literal in literals {
        out.write_all(if literal < 0 { b"+1 ~x" } else { b"+1 x" })?;
        write!(out, "{} ", literal.unsigned_abs())?;
    }
    out.write_all(b">= 1")
}

/// In reverse Polish notation. Adding one term at a time would take VeriPB quadratic time.
fn write_sum(terms: &[(usize, u128)], out: &mut impl Write) -> io::Result<()> {
    match terms {
        [] => Ok(()),
        [(number, 1)] => write!(out, " {number}"),
        [(number, times)] => write!(out, " {number} {times} *"),
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            write_sum(left, out)?;
            write_sum(right, out)?;
            out.write_all(b" +")
        }
    }
}
