//! Checking a model against the text of an exported formula, which has one constraint a line.

use itertools::Itertools;

use super::FormulaFormat;
use super::header::Header;
use crate::base::error::{Error, Result};
use crate::solve::exchange::fault;

/// What one line says of a model.
enum Line {
    Constraint { holds: bool },
    Objective { terms: usize, cost: i128 },
}

/// The value of the objective; 0 if there is none. Fails at the first constraint that the model breaks.
pub(super) fn evaluate(text: &str, header: &Header, model: &[bool]) -> Result<u64> {
    let (mut constraints, mut objective_terms, mut total) = (0, 0, 0);
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['c', '*', 'p'])) {
        let words = line.split_ascii_whitespace().collect_vec();
        let meaning = match (header.format, &words[..]) {
            (FormulaFormat::Opb | FormulaFormat::ShortOpb, _) => inequality(&words, model),
            (FormulaFormat::Dimacs, literals) | (FormulaFormat::Wcnf, ["h", literals @ ..]) => {
                clause_holds(literals, model).map(|holds| Line::Constraint { holds })
            }
            (FormulaFormat::Wcnf, _) => soft_clause(&words, model),
        };
        match meaning
            .ok_or_else(|| fault(text, line, format!("this is no {} line over the variables", header.format)))?
        {
            Line::Constraint { holds: true } => constraints += 1,
            Line::Constraint { holds: false } => {
                return Err(fault(text, line, "the solver's model breaks this constraint; is it for another formula?"));
            }
            Line::Objective { terms, cost } => (objective_terms, total) = (objective_terms + terms, total + cost),
        }
    }
    if (constraints, objective_terms) != (header.constraints, header.objective_terms) {
        return Err(Error::input(format!(
            "the file has {constraints} constraints and {objective_terms} objective terms, but its header says {} and \
             {}; was it cut off?",
            header.constraints, header.objective_terms
        )));
    }
    u64::try_from(total).map_err(|_| Error::input(format!("the objective comes to {total}, which is no size")))
}

fn value(number: &str, model: &[bool]) -> Option<bool> {
    model.get(number.parse::<usize>().ok()?.checked_sub(1)?).copied()
}

fn clause_holds(words: &[&str], model: &[bool]) -> Option<bool> {
    let [literals @ .., "0"] = words else { return None };
    literals.iter().try_fold(false, |holds, word| {
        Some(holds | (value(word.strip_prefix('-').unwrap_or(word), model)? != word.starts_with('-')))
    })
}

fn soft_clause(words: &[&str], model: &[bool]) -> Option<Line> {
    let (weight, literals) = words.split_first()?;
    let weight = weight.parse::<u64>().ok()?;
    Some(Line::Objective { terms: 1, cost: if clause_holds(literals, model)? { 0 } else { weight.into() } })
}

fn inequality(words: &[&str], model: &[bool]) -> Option<Line> {
    let sum = |terms: &[&str]| {
        terms.chunks(2).try_fold(0, |sum, term| {
            let is_true = value(term.get(1)?.strip_prefix('x')?, model)?;
            Some(sum + i128::from(term[0].parse::<i64>().ok()?) * i128::from(is_true))
        })
    };
    match words {
        ["min:", terms @ .., ";"] => Some(Line::Objective { terms: terms.len() / 2, cost: sum(terms)? }),
        [terms @ .., ">=", least, ";"] => Some(Line::Constraint { holds: sum(terms)? >= least.parse::<i128>().ok()? }),
        _ => None,
    }
}
