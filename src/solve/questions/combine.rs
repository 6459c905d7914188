//! Minimal DSAs for languages made from other languages.
//!
//! ```
//! use dsamin::Options;
//! use dsamin::combine::{Operation, combine};
//! use dsamin::formats::{ReadOptions, read_regex};
//! let read = |regex| read_regex(regex, &ReadOptions::default()).map(|input| input.automaton);
//! let (left, right) = (read("[ab]*ab")?, read("[ab]*b")?);
//! let minimum = combine(Operation::Difference, &[&left, &right], &Options::default())?;
//! // The empty language: one state and no transitions.
//! assert!(minimum.is_optimal());
//! assert_eq!(minimum.dsa.size(), 1);
//! # Ok::<(), dsamin::Error>(())
//! ```

use std::time::Instant;

use crate::automata::{Alphabet, Automaton, Dfa, constructions};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::solve::questions::minimum::minimize;
use crate::solve::terms::{Minimum, Options};

crate::base::choices::named_choices! {
    /// A way to make a language from one or two others.
    Operation {
        /// The words of either.
        Union = "union" | "or",
        /// The words of both.
        Intersection = "intersection" | "intersect" | "and",
        /// The words of the first that are not in the second.
        Difference = "difference" | "minus",
        /// The other words over the same alphabet.
        Complement = "complement" | "not",
        /// A word of the first, then a word of the second.
        Concatenation = "concatenation" | "concat" | "concatenate",
        /// Any number of words in a row, none included.
        Star = "star",
        /// The words read backwards.
        Reversal = "reversal" | "reverse",
    }
}

impl Operation {
    /// How many languages it takes.
    pub fn arity(self) -> usize {
        match self {
            Self::Complement | Self::Star | Self::Reversal => 1,
            Self::Union | Self::Intersection | Self::Difference | Self::Concatenation => 2,
        }
    }

    /// A complete DFA for the result, over the union of the operands' alphabets. A DFA operand
    /// rejects the letters that it lacks, and a DSA waits through them.
    pub fn apply(self, operands: &[&Automaton], limits: &Limits) -> Result<Dfa> {
        if operands.len() != self.arity() {
            let wanted = if self.arity() == 1 { "one language" } else { "two languages" };
            return Err(Error::input(format!("{self} takes {wanted}, not {}", operands.len())));
        }
        let alphabet = operands.iter().try_fold(Alphabet::default(), |all, operand| all.union(operand.alphabet()))?;
        let canonical = |operand: &&Automaton| Ok(operand.widened(&alphabet, limits)?.to_dfa(limits)?.canonical());
        let dfas = operands.iter().map(canonical).collect::<Result<Vec<Dfa>>>()?;
        match self {
            Self::Union => constructions::product(&dfas[0], &dfas[1], |left, right| left || right, limits),
            Self::Intersection => constructions::product(&dfas[0], &dfas[1], |left, right| left && right, limits),
            Self::Difference => constructions::product(&dfas[0], &dfas[1], |left, right| left && !right, limits),
            Self::Complement => constructions::complement(&dfas[0], limits),
            Self::Concatenation => constructions::concatenation(&dfas[0], &dfas[1], limits),
            Self::Star => constructions::star(&dfas[0], limits),
            Self::Reversal => constructions::reversal(&dfas[0], limits),
        }
    }
}

/// [`Operation::apply`], then [`minimize`] in what is left of the time limit.
pub fn combine(operation: Operation, operands: &[&Automaton], options: &Options) -> Result<Minimum> {
    let start = Instant::now();
    let dfa = operation.apply(operands, &options.limits)?;
    let time_limit = options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()));
    minimize(&dfa, &Options { time_limit, ..options.clone() })
}
