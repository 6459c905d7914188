//! Boolean formulas over numbered variables, and the valuations that satisfy them.

use std::ops::RangeInclusive;

use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_TABLE};
use crate::io::read::scan::quoted_length;

/// One step of a formula in postfix order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Constant(bool),
    Variable(u32),
    Not,
    And,
    Or,
}

/// The spellings of Spot, Mata, SymPy, C and print. A longer one comes before its prefix.
const OPERATORS: [(&str, Step); 9] = [
    ("!", Step::Not),
    ("~", Step::Not),
    ("¬", Step::Not),
    ("&&", Step::And),
    ("&", Step::And),
    ("∧", Step::And),
    ("||", Step::Or),
    ("|", Step::Or),
    ("∨", Step::Or),
];

fn strength(operator: Step) -> u8 {
    match operator {
        Step::Not => 2,
        Step::And => 1,
        _ => 0,
    }
}

/// Parses a formula. `operand` adds the steps of a name or a quoted string. Errors have no place.
pub fn parse<'a>(
    text: &'a str,
    limits: &Limits,
    mut operand: impl FnMut(&'a str, &mut Vec<Step>) -> Result<()>,
) -> Result<Vec<Step>> {
    // Among the waiting operators, `None` is an open bracket.
    let (mut steps, mut waiting) = (Vec::new(), Vec::<Option<Step>>::new());
    let (mut rest, mut wants_operand, mut depth) = (text.trim(), true, 0);
    let malformed = || Error::input("expected a formula of propositions, brackets, !, & and |");
    let release = |steps: &mut Vec<Step>, waiting: &mut Vec<Option<Step>>, least: u8| {
        while let Some(Some(operator)) = waiting.pop_if(|top| top.is_some_and(|top| strength(top) >= least)) {
            steps.push(operator);
        }
    };
    while !rest.is_empty() {
        let operator = OPERATORS.iter().find(|(sign, _)| rest.starts_with(sign));
        let length = match (operator, rest.as_bytes()[0], wants_operand) {
            (Some(&(sign, Step::Not)), _, true) => {
                waiting.push(Some(Step::Not));
                sign.len()
            }
            (Some(&(sign, binary)), _, false) if binary != Step::Not => {
                release(&mut steps, &mut waiting, strength(binary));
                waiting.push(Some(binary));
                wants_operand = true;
                sign.len()
            }
            (None, b'(', true) => {
                depth += 1;
                limits.check_nesting(depth)?;
                waiting.push(None);
                1
            }
            (None, b')', false) if depth > 0 => {
                depth -= 1;
                release(&mut steps, &mut waiting, 0);
                waiting.pop();
                1
            }
            (None, first, true) => {
                let name = || Some(rest.find(|c| !is_in_name(c)).unwrap_or(rest.len())).filter(|&length| length > 0);
                let length = if first == b'"' { quoted_length(rest) } else { name() }.ok_or_else(malformed)?;
                operand(&rest[..length], &mut steps)?;
                wants_operand = false;
                length
            }
            _ => return Err(malformed()),
        };
        limits.check_transitions(steps.len() + waiting.len())?;
        rest = rest[length..].trim_start();
        // Mata goes on in the next line after a backslash.
        if let Some(after) = rest.strip_prefix('\\').filter(|after| after.starts_with(char::is_whitespace)) {
            rest = after.trim_start();
        }
    }
    if wants_operand || depth > 0 {
        return Err(malformed());
    }
    release(&mut steps, &mut waiting, 0);
    Ok(steps)
}

pub fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_.@\\'-".contains(c)
}

/// The conjunction that fixes these variables.
pub fn cube(literals: impl Iterator<Item = (usize, bool)>) -> Vec<Step> {
    let mut steps = vec![Step::Constant(true)];
    for (variable, value) in literals {
        steps.push(Step::Variable(variable as u32));
        steps.extend((!value).then_some(Step::Not));
        steps.push(Step::And);
    }
    steps
}

/// Finds valuations as numbers, in which variable `v` is bit `v`, within one budget for a whole file.
pub struct Solver<'a> {
    limits: &'a Limits,
    work: usize,
    runs: usize,
    /// An operand is a constant, or lies in the result from some position on.
    operands: Vec<std::result::Result<bool, usize>>,
}

impl<'a> Solver<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, work: 0, runs: 0, operands: Vec::new() }
    }

    /// The rising runs of numbers below `2^bits` that satisfy the formula.
    pub fn runs(&mut self, formula: &[Step], bits: u32) -> Result<Vec<RangeInclusive<u64>>> {
        let (mut runs, simple) = (Vec::new(), self.fix(formula, bits, false)?);
        self.split(&simple, bits, 0, &mut runs)?;
        Ok(runs)
    }

    fn split(&mut self, formula: &[Step], bits: u32, base: u64, runs: &mut Vec<RangeInclusive<u64>>) -> Result<()> {
        match formula {
            [Step::Constant(false)] => {}
            [Step::Constant(true)] => {
                let adjacent = runs.pop_if(|run| run.end() + 1 == base);
                self.runs += usize::from(adjacent.is_none());
                self.limits.check_label_letters(self.runs)?;
                runs.push(adjacent.map_or(base, |run| *run.start())..=base + (1 << bits) - 1);
            }
            _ => {
                for value in [false, true] {
                    let rest = self.fix(formula, bits - 1, value)?;
                    self.split(&rest, bits - 1, base | u64::from(value) << (bits - 1), runs)?;
                }
            }
        }
        Ok(())
    }

    /// The formula with one variable fixed: a constant, or free of constants.
    fn fix(&mut self, formula: &[Step], variable: u32, value: bool) -> Result<Vec<Step>> {
        const STEPS_PER_CALL: usize = 16;
        const STEPS_PER_ENTRY: usize = 2;
        self.work += formula.len() + STEPS_PER_CALL;
        if self.work / STEPS_PER_ENTRY > self.limits.table_entries.max(1 << 15) {
            return Err(Error::past(MAX_TABLE, "the guards divide the valuations too finely"));
        }
        let (mut result, operands) = (Vec::with_capacity(formula.len()), &mut self.operands);
        for &step in formula {
            let mut operand = || operands.pop().unwrap_or(Ok(false));
            let keep = |result: &mut Vec<Step>, start| {
                result.push(step);
                Err(start)
            };
            let end = result.len();
            let outcome = match step {
                Step::Constant(constant) => Ok(constant),
                Step::Variable(other) if other == variable => Ok(value),
                Step::Variable(_) => keep(&mut result, end),
                Step::Not => operand().map(|constant| !constant).or_else(|start| keep(&mut result, start)),
                Step::And | Step::Or => match (operand(), operand()) {
                    (Err(_), Err(start)) => keep(&mut result, start),
                    (Ok(constant), other) | (other, Ok(constant)) if constant == (step == Step::Or) => {
                        result.truncate(other.err().unwrap_or(end));
                        Ok(constant)
                    }
                    (Ok(_), other) | (other, Ok(_)) => other,
                },
            };
            operands.push(outcome);
        }
        result.extend(operands.pop().and_then(|outcome| outcome.ok()).map(Step::Constant));
        Ok(result)
    }
}
