//! The formula and the proof in VeriPB's syntax.
//!
//! Only numbers pass from the certificate into these files. So a proof can use no rule but `rup`,
//! `pol` and `del`, and its conclusion is always that the formula has no model.

use std::io::{self, Write};

use crate::proof::checker::constraints::{Literal, clause_of};
use crate::proof::checker::formula::Formula;
use crate::proof::format::Rule;

/// In OPB: "the cost is below the bound", then the clauses.
pub(super) fn write_formula(formula: &Formula, bound: u64, out: &mut impl Write) -> io::Result<()> {
    let (variables, constraints) = (formula.costs.len(), formula.clauses.len().saturating_add(1));
    let degree = 1i128.saturating_sub(bound.into());
    // `intsize` is the bits that the largest sum of a line's absolute values takes, its degree included.
    let costs = formula.costs.iter().map(|&cost| u128::from(cost)).fold(degree.unsigned_abs(), u128::saturating_add);
    let largest = formula.clauses.iter().map(|clause| (clause.len() as u128).saturating_add(1)).fold(costs, u128::max);
    let bits = u128::BITS.saturating_sub(largest.leading_zeros());
    writeln!(out, "* #variable= {variables} #constraint= {constraints} #equal= 0 intsize= {bits}")?;
    writeln!(out, "* If this has no model, no DSA for the language has a size below {bound}.")?;
    for (variable, cost) in (1..=variables).zip(&formula.costs).filter(|&(_, &cost)| cost > 0) {
        write!(out, "-{cost} x{variable} ")?;
    }
    writeln!(out, ">= {degree} ;")?;
    for clause in &formula.clauses {
        write_clause(clause, out)?;
        out.write_all(b" ;\n")?;
    }
    Ok(())
}

/// One line for each step, from line 2 on.
pub(super) fn write_proof(proof: &[Rule], variables: usize, out: &mut impl Write) -> io::Result<()> {
    let clause = |literals| clause_of(literals, variables).ok_or(io::ErrorKind::InvalidData);
    writeln!(out, "pseudo-Boolean proof version 3.0")?;
    for rule in proof {
        match rule {
            Rule::Rup(literals) => {
                write!(out, "rup ")?;
                write_clause(&clause(literals)?, out)?;
            }
            Rule::RupFrom(literals, hints) => {
                write!(out, "rup ")?;
                write_clause(&clause(literals)?, out)?;
                write!(out, " : ~")?;
                hints.iter().try_for_each(|number| write!(out, " {number}"))?;
            }
            Rule::Pol(terms) => {
                write!(out, "pol")?;
                write_sum(terms, out)?;
            }
            Rule::Half(numbers, axioms) => {
                write!(out, "pol")?;
                write_sum(&numbers.iter().map(|&number| (number, 1)).collect::<Vec<_>>(), out)?;
                for Literal { variable, is_positive } in clause(axioms)? {
                    write!(out, " {}x{} +", if is_positive { "" } else { "~" }, variable.saturating_add(1))?;
                }
                write!(out, " 2 d")?;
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

fn write_clause(literals: &[Literal], out: &mut impl Write) -> io::Result<()> {
    for &literal in literals {
        out.write_all(if literal.is_positive { b"+1 x" } else { b"+1 ~x" })?;
        write!(out, "{} ", literal.variable.saturating_add(1))?;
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
