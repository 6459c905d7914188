//! Clauses and linear inequalities over 0 and 1, and what each forces when some variables have values.

use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Literal {
    pub variable: usize,
    pub is_positive: bool,
}

impl Literal {
    pub fn negated(self) -> Self {
        Self { is_positive: !self.is_positive, ..self }
    }
}

/// A clause as a certificate numbers it, each literal once; `None` if it has a variable past these.
pub(super) fn clause_of(numbers: &[i64], variables: usize) -> Option<Vec<Literal>> {
    let mut clause = Vec::with_capacity(numbers.len());
    for &number in numbers {
        let variable = usize::try_from(number.unsigned_abs()).ok()?.checked_sub(1).filter(|&v| v < variables)?;
        clause.push(Literal { variable, is_positive: number > 0 });
    }
    clause.sort_unstable();
    clause.dedup();
    Some(clause)
}

/// No model has all the values that were assumed.
pub(super) struct Conflict;

/// What is assumed, and what has followed.
pub(super) struct Values {
    by_variable: Vec<Option<bool>>,
    /// The true literals, oldest first.
    pub trail: Vec<Literal>,
}

impl Values {
    pub fn new(variables: usize) -> Self {
        Self { by_variable: vec![None; variables], trail: Vec::new() }
    }

    pub fn is_true(&self, literal: Literal) -> bool {
        self.by_variable[literal.variable] == Some(literal.is_positive)
    }

    pub fn is_false(&self, literal: Literal) -> bool {
        self.is_true(literal.negated())
    }

    pub fn set(&mut self, literal: Literal) -> Result<(), Conflict> {
        if self.by_variable[literal.variable].is_none() {
            self.by_variable[literal.variable] = Some(literal.is_positive);
            self.trail.push(literal);
        }
        if self.is_true(literal) { Ok(()) } else { Err(Conflict) }
    }

    pub fn clear(&mut self) {
        self.trail.drain(..).for_each(|literal| self.by_variable[literal.variable] = None);
    }

    /// If all literals of the clause but one are false, that one is true.
    pub fn apply(&mut self, clause: &[Literal]) -> Result<(), Conflict> {
        let mut open = clause.iter().filter(|&&literal| !self.is_false(literal));
        match (open.next(), open.next()) {
            (None, _) => Err(Conflict),
            (Some(&last), None) => self.set(last),
            _ => Ok(()),
        }
    }
}

/// Σ coefficient × variable ≥ degree, with few variables.
#[derive(Default)]
pub(super) struct Row {
    pub coefficients: BTreeMap<usize, i128>,
    degree: i128,
}

impl Row {
    /// Adds Σ literal ≥ `least`, in which ¬x stands for 1 − x.
    pub fn add(&mut self, literals: &[Literal], least: i128) -> Option<()> {
        self.degree = self.degree.checked_add(least)?;
        for literal in literals {
            let coefficient = self.coefficients.entry(literal.variable).or_default();
            *coefficient = coefficient.checked_add(if literal.is_positive { 1 } else { -1 })?;
            self.degree = self.degree.checked_sub((!literal.is_positive).into())?;
        }
        Some(())
    }

    /// If every coefficient is even, half of the left side is a whole number, so half of the degree rounds up.
    pub fn halved(mut self) -> Option<Self> {
        for coefficient in self.coefficients.values_mut() {
            *coefficient = (*coefficient % 2 == 0).then_some(*coefficient / 2)?;
        }
        self.degree = self.degree.checked_add(1)?.div_euclid(2);
        Some(self)
    }
}

/// Σ coefficient × variable ≥ degree. Whatever would overflow gives `None`.
pub(super) struct Inequality {
    coefficients: Vec<i128>,
    degree: i128,
}

impl Inequality {
    /// 0 ≥ 0.
    pub fn new(variables: usize) -> Self {
        Self { coefficients: vec![0; variables], degree: 0 }
    }

    /// Adds a multiple of −Σ cost × variable ≥ 1 − bound.
    pub fn add_costs(&mut self, costs: &[u64], bound: u64, times: u128) -> Option<()> {
        for (coefficient, &cost) in self.coefficients.iter_mut().zip(costs) {
            *coefficient = coefficient.checked_sub_unsigned(times.checked_mul(cost.into())?)?;
        }
        self.degree =
            self.degree.checked_add_unsigned(times)?.checked_sub_unsigned(times.checked_mul(bound.into())?)?;
        Some(())
    }

    /// Adds a multiple of Σ literal ≥ 1, in which ¬x stands for 1 − x.
    pub fn add_clause(&mut self, clause: &[Literal], times: u128) -> Option<()> {
        self.degree = self.degree.checked_add_unsigned(times)?;
        for literal in clause {
            let coefficient = &mut self.coefficients[literal.variable];
            if literal.is_positive {
                *coefficient = coefficient.checked_add_unsigned(times)?;
            } else {
                *coefficient = coefficient.checked_sub_unsigned(times)?;
                self.degree = self.degree.checked_sub_unsigned(times)?;
            }
        }
        Some(())
    }

    pub fn add_row(&mut self, row: &Row, times: u128) -> Option<()> {
        let times = i128::try_from(times).ok()?;
        self.degree = self.degree.checked_add(row.degree.checked_mul(times)?)?;
        for (&variable, coefficient) in &row.coefficients {
            self.coefficients[variable] = self.coefficients[variable].checked_add(coefficient.checked_mul(times)?)?;
        }
        Some(())
    }

    pub fn finish(self) -> Option<Sum> {
        let most = self.coefficients.iter().try_fold(0i128, |most, &c| most.checked_add(c.max(0)))?;
        Some(Sum { slack: most.checked_sub(self.degree)?, coefficients: self.coefficients })
    }
}

/// An inequality, ready to propagate.
pub(super) struct Sum {
    coefficients: Vec<i128>,
    /// By how much the greatest value of the left side exceeds the degree.
    slack: i128,
}

/// A sum that follows a growing trail.
pub(super) struct Tally<'a> {
    coefficients: &'a [i128],
    /// The slack under the first `seen` values.
    slack: i128,
    seen: usize,
    /// No variable without a value has a greater weight.
    heaviest: u128,
}

impl<'a> Tally<'a> {
    pub fn new(sum: &'a Sum) -> Self {
        Self { coefficients: &sum.coefficients, slack: sum.slack, seen: 0, heaviest: u128::MAX }
    }

    /// A value against the sign of its coefficient uses up slack, and one that would use more than is left is ruled out.
    pub fn apply(&mut self, values: &mut Values) -> Result<(), Conflict> {
        for literal in &values.trail[self.seen..] {
            let coefficient = self.coefficients[literal.variable];
            let used = if literal.is_positive == (coefficient > 0) { 0 } else { coefficient.unsigned_abs() };
            // What is too far below zero to fit is still below zero.
            self.slack = self.slack.saturating_sub_unsigned(used);
        }
        let slack = u128::try_from(self.slack).or(Err(Conflict))?;
        if self.heaviest > slack {
            self.heaviest = 0;
            for (variable, &coefficient) in self.coefficients.iter().enumerate() {
                if values.by_variable[variable].is_some() {
                    continue;
                } else if coefficient.unsigned_abs() > slack {
                    values.set(Literal { variable, is_positive: coefficient > 0 })?;
                } else {
                    self.heaviest = self.heaviest.max(coefficient.unsigned_abs());
                }
            }
        }
        // The values just set agree with their signs.
        self.seen = values.trail.len();
        Ok(())
    }
}
