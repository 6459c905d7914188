//! What a solver prints, by the conventions of the SAT, MaxSAT and pseudo-Boolean competitions.

use itertools::Itertools;

use super::fault;
use crate::base::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Optimum,
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

/// The last `s` line, `o` line and model. Other lines are taken for logging.
#[derive(Debug)]
pub(crate) struct Reply {
    pub claim: Option<Claim>,
    cost: Option<u64>,
    /// Variables that the solver left out are false.
    pub model: Option<Vec<bool>>,
}

/// A model that may go on in the next `v` line.
enum Values {
    None,
    Bits(Vec<bool>),
    Literals { values: Vec<Option<bool>>, is_ended: bool },
}

impl Reply {
    pub fn parse(text: &str, variables: usize) -> Result<Self> {
        let (mut claim, mut cost, mut values) = (None, None, Values::None);
        // MiniSat's result file has a bare verdict, and then bare literals.
        let mut is_bare = false;
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
            let (key, rest) = line.split_once([' ', '\t']).map_or((line, &line[line.len()..]), |(k, r)| (k, r.trim()));
            match key {
                "s" => claim = Some(Claim::parse(rest).ok_or_else(|| fault(text, rest, "this is no verdict"))?),
                "o" => cost = Some(rest.parse().map_err(|_| fault(text, rest, "expected a cost"))?),
                "v" => values.extend(rest, variables).map_err(|(word, cause)| fault(text, word, cause))?,
                "SAT" | "UNSAT" | "INDET" if rest.is_empty() && claim.is_none() => {
                    (claim, is_bare) = (Claim::parse(key), true);
                }
                _ if is_bare && key.parse::<i64>().is_ok() => {
                    values.extend(line, variables).map_err(|(word, cause)| fault(text, word, cause))?;
                }
                _ => {}
            }
        }
        let model = match values {
            Values::None => None,
            Values::Bits(bits) if bits.len() >= variables => Some(bits[..variables].to_vec()),
            Values::Bits(bits) => {
                return Err(Error::input(format!("the model has {} values for {variables} variables", bits.len())));
            }
            Values::Literals { values, .. } => Some(values.iter().map(|&value| value == Some(true)).collect()),
        };
        match (claim, &model) {
            (None, None) if text.trim().is_empty() => Err(Error::input("the solver printed nothing")),
            (None, None) => Err(Error::input("the solver printed neither a verdict (`s` line) nor a model (`v` line)")),
            (Some(Claim::Optimum | Claim::Satisfiable), None) => {
                Err(Error::input("the solver printed no model (`v` line); it may need a flag for that, as rc2.py -vv"))
            }
            (Some(Claim::Unsatisfiable), Some(_)) => {
                Err(Error::input("the solver printed both UNSATISFIABLE and a model"))
            }
            _ => Ok(Self { claim, cost, model }),
        }
    }

    /// Whether the solver says that its model, which costs `cost`, is optimal. Fails if it names another cost.
    pub fn claims_optimum(&self, cost: u64) -> Result<bool> {
        match self.cost {
            Some(said) if self.claim == Some(Claim::Optimum) && said != cost => {
                Err(Error::input(format!("the solver says that the optimum is {said}, but its model costs {cost}")))
            }
            _ => Ok(self.claim == Some(Claim::Optimum)),
        }
    }
}

impl Claim {
    fn parse(words: &str) -> Option<Self> {
        match words.split_ascii_whitespace().join(" ").to_ascii_uppercase().as_str() {
            "OPTIMUM FOUND" | "OPTIMUM" => Some(Self::Optimum),
            "SATISFIABLE" | "SAT" => Some(Self::Satisfiable),
            "UNSATISFIABLE" | "UNSAT" => Some(Self::Unsatisfiable),
            "UNKNOWN" | "UNSUPPORTED" | "INDETERMINATE" | "INDET" => Some(Self::Unknown),
            _ => None,
        }
    }
}

impl Values {
    /// Takes in one line. An anytime solver prints several models; a line that cannot continue one starts the next.
    fn extend<'a>(&mut self, line: &'a str, variables: usize) -> Result<(), (&'a str, &'static str)> {
        let is_listing = matches!(self, Self::Literals { is_ended: false, .. });
        let is_binary = !line.is_empty() && line.bytes().all(|byte| matches!(byte, b'0' | b'1'));
        let bits = line.bytes().map(|byte| byte == b'1');
        match self {
            Self::Bits(earlier) if is_binary && earlier.len() < variables => earlier.extend(bits),
            // Among literals, a lone 0 or 10 is a literal too.
            _ if is_binary && line.len() > 1 && !is_listing => *self = Self::Bits(bits.collect()),
            _ => return self.extend_literals(line, variables),
        }
        Ok(())
    }

    fn extend_literals<'a>(&mut self, line: &'a str, variables: usize) -> Result<(), (&'a str, &'static str)> {
        for (place, word) in line.split_ascii_whitespace().enumerate() {
            let unsigned = word.strip_prefix(['-', '~']);
            let name = unsigned.unwrap_or(word);
            let number: usize =
                name.strip_prefix('x').unwrap_or(name).parse().map_err(|_| (word, "expected a literal"))?;
            let goes_on = matches!(self, Self::Literals { values, is_ended }
                if place > 0 || !*is_ended && !matches!(values.get(number.wrapping_sub(1)), Some(Some(_))));
            if !goes_on {
                *self = Self::Literals { values: vec![None; variables], is_ended: false };
            }
            if let Self::Literals { values, is_ended } = self {
                *is_ended = number == 0;
                // Some solvers print variables of their own too.
                let earlier =
                    values.get_mut(number.wrapping_sub(1)).and_then(|value| value.replace(unsigned.is_none()));
                if earlier == Some(unsigned.is_some()) {
                    return Err((word, "this variable is both true and false"));
                }
            }
        }
        Ok(())
    }
}
