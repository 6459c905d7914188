//! Certificates: a DSA, and a proof that none is smaller than a bound.
//!
//! [`checker`](crate::checker) checks them; `docs/certificates.md` describes the format.
//!
//! ```
//! use dsamin::certificate::{self, Certificate};
//! use dsamin::formats::{ReadOptions, read_regex};
//! let options = dsamin::Options::default();
//! let language = read_regex("(a|b)*aab", &ReadOptions::default())?.automaton;
//! let (minimum, certificate) = certificate::minimize(&*language.to_dfa(&options.limits)?, &options)?;
//! assert!(minimum.is_optimal());
//! let mut bytes = Vec::new();
//! certificate.write(&mut bytes)?;
//! Certificate::read_bytes(&bytes, &options.limits)?;
//! # Ok::<(), dsamin::Error>(())
//! ```

mod hints;
mod numbering;
mod occurrences;
mod replay;
mod sum;

pub use crate::proof::format::Certificate;

use self::hints::Hints;
use self::occurrences::Occurrences;
use self::sum::Rows;
use crate::automata::Dfa;
use crate::base::error::Result;
use crate::proof::format::{Growth, Status};
use crate::solve::encoding::{Classes, Formula, Step};
use crate::solve::engines::journal::Reasons;
use crate::solve::search::driver::search_with_proof;
use crate::solve::terms::{Minimum, Options};

/// As [`minimize`](crate::minimize), with a certificate of both bounds, also if the search is stopped.
///
/// The core-guided search gives no reasons, and so takes no part.
pub fn minimize(dfa: &Dfa, options: &Options) -> Result<(Minimum, Certificate)> {
    let (minimum, (groups, growth, (priced_covers, proof), enumeration)) =
        search_with_proof(dfa, options, |Reasons { formula, covers, inferences }, pass, bound| {
            let groups = groups(formula.classes());
            if pass.is_some() {
                return Ok((groups, Vec::new(), Default::default(), pass));
            }
            let occurrences = Occurrences::new(&formula);
            let outline = replay::outline(Rows::new(&formula, &covers, bound), &occurrences, &inferences)?;
            Ok((
                groups,
                growth(&formula),
                numbering::proof(&formula, &covers, &outline, Hints::new(&occurrences)),
                None,
            ))
        })?;
    let certificate = Certificate {
        status: if minimum.is_optimal() { Status::Optimal } else { Status::Bounded },
        size: minimum.dsa.size(),
        lower_bound: minimum.lower_bound,
        dsa: minimum.dsa.clone().into(),
        groups,
        growth,
        covers: Vec::new(),
        priced_covers,
        proof,
        enumeration,
    };
    Ok((minimum, certificate))
}

fn groups(classes: &Classes) -> Vec<Vec<String>> {
    let alphabet = classes.canonical().alphabet();
    let names = |group: &Vec<_>| group.iter().map(|&letter| alphabet.symbol(letter).example()).collect();
    classes.groups().iter().map(names).collect()
}

fn growth(formula: &Formula) -> Vec<Growth> {
    let stored = |step: &Step| match step {
        Step::Expand(node) => Growth::Expand(*node),
        Step::Lasso(lasso) => Growth::Lasso { root: lasso.root, word: lasso.word.clone() },
    };
    formula.steps().iter().map(stored).collect()
}
