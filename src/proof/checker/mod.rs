//! The checker of certificates. It shares no code with the encoding, the search or the search's verifier.
//!
//! It makes the minimal DFA of the language, and compares the certificate's DSA with it: that is the
//! upper bound. For the lower bound it builds a formula of which every DSA gives a model that costs
//! at most its size, and checks, in exact arithmetic, the proof that no model costs less than the
//! bound. `encodings/lazy.md` proves the first half, and `docs/certificates.md` lists what remains to
//! be trusted.
//!
//! ```
//! use dsamin::checker::{Verdict, check};
//! use dsamin::formats::{ReadOptions, read_regex};
//! let options = dsamin::Options::default();
//! let language = read_regex("(a|b)*aab", &ReadOptions::default())?.automaton;
//! let (_, certificate) = dsamin::certificate::minimize(&*language.to_dfa(&options.limits)?, &options)?;
//! assert_eq!(check(&language, &certificate, &options.limits)?, Verdict::Minimal { size: 10 });
//!
//! let other = read_regex("(a|b)*abb", &ReadOptions::default())?.automaton;
//! assert!(matches!(check(&other, &certificate, &options.limits)?, Verdict::Invalid(_)));
//! # Ok::<(), dsamin::Error>(())
//! ```

mod classes;
mod clauses;
mod constraints;
mod endings;
mod enumeration;
mod failure;
mod formula;
mod partial;
mod partition;
mod prices;
mod rules;
mod second_opinion;
mod verdict;
mod witness;

use std::borrow::Cow;
use std::path::PathBuf;
use std::time::Duration;

use self::classes::Classes;
use self::failure::{Failure, require};
use self::formula::Formula;
use self::second_opinion::Claim;
pub use self::verdict::Verdict;
use crate::automata::verifier::distinguish;
use crate::automata::{Automaton, Dsa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::stop::{Interrupt, Stop};
use crate::proof::format::{Certificate, Status};

/// The settings of [`check_with`]. Start from `CheckOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// Bounds on memory and on the size of automata.
    pub limits: Limits,
    /// A VeriPB 3 program that must accept the proof too. Without one, a build with the feature
    /// `veripb` asks the VeriPB that is built in. That cannot be stopped: if the check is, VeriPB runs
    /// to its end on a thread of its own.
    pub program: Option<PathBuf>,
    /// An existing directory in which to leave VeriPB's input, `formula.opb` and `proof.pbp`.
    /// Nothing is written for a certificate that this checker rejects.
    pub export: Option<PathBuf>,
    /// Give up after this long.
    pub time_limit: Option<Duration>,
    /// Give up when this is triggered.
    pub interrupt: Interrupt,
}

/// Checks a certificate against a language. An error, such as a limit, says nothing about the certificate.
pub fn check(language: &Automaton, certificate: &Certificate, limits: &Limits) -> Result<Verdict> {
    check_with(language, certificate, &CheckOptions { limits: limits.clone(), ..CheckOptions::default() })
}

/// As [`check`], with a time limit, a second opinion from VeriPB, or a copy of VeriPB's input.
pub fn check_with(language: &Automaton, certificate: &Certificate, options: &CheckOptions) -> Result<Verdict> {
    let Certificate { size, lower_bound, .. } = *certificate;
    match check_all(language, certificate, options) {
        Ok(()) if lower_bound == size => Ok(Verdict::Minimal { size }),
        Ok(()) => Ok(Verdict::Bounded { size, lower_bound }),
        Err(Failure::Invalid(reason)) => Ok(Verdict::Invalid(reason)),
        Err(Failure::Stopped) => Ok(Verdict::Stopped),
        Err(Failure::Error(error)) => Err(error),
    }
}

fn check_all(language: &Automaton, certificate: &Certificate, options: &CheckOptions) -> Result<(), Failure> {
    let (limits, stop) = (&options.limits, &Stop::new(options.time_limit, &options.interrupt));
    let Certificate { status, size, lower_bound, ref proof, .. } = *certificate;
    let Automaton::Dsa(dsa) = &certificate.dsa else { return Err(Failure::Invalid("its automaton is no DSA".into())) };
    let Some(true_size) = witness::size(dsa) else { return Err(Failure::Invalid("the DSA is too large".into())) };
    require!(true_size == size, "the DSA has size {true_size}, not {size}");
    require!(lower_bound <= size, "the lower bound {lower_bound} is above the size {size}");
    require!(
        (status == Status::Optimal) == (lower_bound == size),
        "its status does not go with size {size} and lower bound {lower_bound}"
    );
    let classes = classes_of_both(language, dsa, certificate, limits, stop)?;
    if let Some(advice) = &certificate.enumeration {
        let Certificate { growth, covers, priced_covers, .. } = certificate;
        let is_alone = growth.is_empty() && covers.is_empty() && priced_covers.is_empty() && proof.is_empty();
        require!(is_alone, "it has both an enumeration and a formula");
        enumeration::check(&classes, advice, lower_bound, limits, stop)?;
        if options.program.is_some() || options.export.is_some() {
            return Err(Error::input(
                "the certificate is valid, but VeriPB cannot follow it: its bound rests on an enumeration. \
                 A search without the technique `enumeration` writes one that it can",
            )
            .into());
        }
        return Ok(());
    }
    let formula = Formula::new(&classes, certificate, limits, stop)?;
    rules::check(proof, &formula, lower_bound, limits, stop)?;

    let claim = Claim { formula: &formula, bound: lower_bound, proof };
    options.export.iter().try_for_each(|directory| claim.export(directory))?;
    second_opinion::ask(&claim, options.program.as_deref(), stop)
}

/// The classes of the language, once it is clear that the DSA has its letters and its words.
fn classes_of_both(
    language: &Automaton,
    dsa: &Dsa,
    certificate: &Certificate,
    limits: &Limits,
    stop: &Stop,
) -> Result<Classes, Failure> {
    // The minimum depends on the alphabet, even on letters that no accepted word has.
    let alphabet = language.alphabet().union(dsa.alphabet())?;
    let (ours, theirs) = (language.alphabet().size(), dsa.alphabet().size());
    let shared = ours.saturating_add(theirs).saturating_sub(alphabet.size());
    require!(
        alphabet.size() == ours && alphabet.size() == theirs,
        "the alphabets differ: the language has {ours} letters, the DSA has {theirs}, and they share {shared}"
    );
    // A DSA may have some times more prefixes than the input, which the limits are meant for, has states.
    let mut roomy = limits.clone();
    (roomy.states, roomy.table_entries) = (usize::MAX, limits.table_entries.saturating_mul(4));
    // Both now gather letters into the same symbols.
    let input = language.widened(&alphabet, limits)?;
    let wide =
        if dsa.alphabet() == &alphabet { Cow::Borrowed(dsa) } else { Cow::Owned(dsa.widened(&alphabet, &roomy)?) };
    let compared = Classes::new(&input.to_dfa(limits)?.completed(), dsa.alphabet(), &certificate.groups, stop)
        .and_then(|classes| witness::check_language(&wide, &classes, &roomy, stop).map(|()| classes));
    // The verdict stands already. The search's verifier only finds a word to explain it with.
    if matches!(compared, Err(Failure::Invalid(_)))
        && let Ok(Some(word)) = distinguish(language, &certificate.dsa, &roomy)
    {
        return Err(Failure::Invalid(format!("the DSA has another language: they differ on {word:?}")));
    }
    compared
}
