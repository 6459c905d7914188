//! Clauses with an objective, and their text in each format.

use std::io::{self, Write};

use super::FormulaFormat;
use crate::solve::encoding::direct::Cnf;
use crate::solve::encoding::{Lit, Var};

#[derive(Debug, Default)]
pub(crate) struct Problem {
    pub cnf: Cnf,
    /// Variables with what they cost if true. The sum is below 2^63.
    pub costs: Vec<(Var, u64)>,
    /// For OPB only: a bound on the cost, which takes the place of the objective.
    pub most_cost: Option<u64>,
}

impl Problem {
    pub fn variables(&self) -> usize {
        self.cnf.names.len()
    }

    /// The hard constraints.
    pub fn constraints(&self) -> usize {
        self.cnf.clauses.len() + usize::from(self.most_cost.is_some())
    }

    /// What a model costs; `None` if it breaks a clause.
    pub fn cost_of(&self, model: &[bool]) -> Option<u64> {
        let holds = self.cnf.clauses.since(0).all(|clause| clause.iter().any(|lit| lit.holds_in(model)));
        holds.then(|| self.costs.iter().filter(|&&(var, _)| model[var]).map(|&(_, cost)| cost).sum())
    }

    /// Writes the formula, with the comments that `header` writes where the format wants them.
    pub fn write(
        &self,
        format: FormulaFormat,
        out: &mut dyn Write,
        header: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let out = &mut io::BufWriter::new(out);
        if format.is_opb() {
            write!(out, "* #variable= {} #constraint= {}", self.variables(), self.constraints())?;
            if format == FormulaFormat::Opb {
                write!(out, " #equal= 0 intsize= {}", self.integer_bits())?;
            }
            writeln!(out)?;
        }
        header(out)?;
        match format {
            FormulaFormat::Dimacs => {
                writeln!(out, "p cnf {} {}", self.variables(), self.constraints())?;
                self.write_clauses("", out)?;
            }
            FormulaFormat::Wcnf => {
                self.write_clauses("h ", out)?;
                self.costs.iter().try_for_each(|&(var, cost)| writeln!(out, "{cost} -{} 0", var + 1))?;
            }
            FormulaFormat::Opb | FormulaFormat::ShortOpb => self.write_inequalities(out)?,
        }
        out.flush()
    }

    /// OPB's `intsize`: the bits that the largest sum of a line's absolute values takes, its bound included.
    fn integer_bits(&self) -> u32 {
        let costs = self.costs.iter().map(|&(_, cost)| u128::from(cost)).sum::<u128>();
        let clause_sum = |clause: &[Lit]| {
            let negated = clause.iter().filter(|lit| !lit.is_positive()).count();
            (clause.len() + negated.abs_diff(1)) as u128
        };
        let sums = self.cnf.clauses.since(0).map(clause_sum);
        sums.fold(costs + u128::from(self.most_cost.unwrap_or(0)), u128::max).max(1).ilog2() + 1
    }

    fn write_clauses(&self, mark: &str, out: &mut impl Write) -> io::Result<()> {
        for clause in self.cnf.clauses.since(0) {
            out.write_all(mark.as_bytes())?;
            clause.iter().try_for_each(|lit| write!(out, "{} ", lit.to_dimacs()))?;
            writeln!(out, "0")?;
        }
        Ok(())
    }

    /// Only `>=` and no `~`, which is all that every reader of OPB knows.
    fn write_inequalities(&self, out: &mut impl Write) -> io::Result<()> {
        let sum = |sign: char, out: &mut dyn Write| {
            self.costs.iter().try_for_each(|&(var, cost)| write!(out, "{sign}{cost} x{} ", var + 1))
        };
        if let Some(most) = self.most_cost {
            sum('-', out)?;
            writeln!(out, ">= {} ;", -i128::from(most))?;
        } else if !self.costs.is_empty() {
            write!(out, "min: ")?;
            sum('+', out)?;
            writeln!(out, ";")?;
        }
        let sign = |lit: &Lit| if lit.is_positive() { '+' } else { '-' };
        for clause in self.cnf.clauses.since(0) {
            clause.iter().try_for_each(|lit| write!(out, "{}1 x{} ", sign(lit), lit.var() + 1))?;
            writeln!(out, ">= {} ;", 1 - clause.iter().filter(|lit| !lit.is_positive()).count() as i64)?;
        }
        Ok(())
    }
}
