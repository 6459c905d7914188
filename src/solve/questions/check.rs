//! The checker of certificates. A verdict rests on no code of the encoding, the search or the search's verifier.
//!
//! It compares the certificate's DSA with the minimal DFA of the language, and checks the proof of the lower bound in
//! exact arithmetic. `docs/certificates.md` lists what remains to be trusted.
//!
//! ```
//! use dsamin::checker::{Verdict, check};
//! let (dfa, options) = (dsamin::Dfa::from_regex("(a|b)*aab")?, dsamin::Options::default());
//! let (_, certificate) = dsamin::certificate::minimize(&dfa, &options)?;
//! assert_eq!(check(&dfa.into(), &certificate, &options.limits)?, Verdict::Minimal { size: 10 });
//! # Ok::<(), dsamin::Error>(())
//! ```

pub use crate::proof::checker::{CheckOptions, Verdict, check};

use std::time::Instant;

use super::certify::{self, Certificate};
use crate::automata::Automaton;
use crate::base::error::Result;
use crate::proof::checker;
use crate::solve::terms::{Options, Technique};

/// As [`check`], with a time limit, a second opinion from VeriPB, or a copy of VeriPB's input.
///
/// VeriPB cannot follow an [enumeration](Certificate::has_enumeration). Once such a certificate is found valid, a
/// search makes another proof of its bound for VeriPB, which may take much longer. If a limit or the interrupt ends that
/// search, the verdict is [`Verdict::Stopped`].
pub fn check_with(language: &Automaton, certificate: &Certificate, options: &CheckOptions) -> Result<Verdict> {
    if !certificate.has_enumeration() || (options.program.is_none() && options.export.is_none()) {
        return checker::check_with(language, certificate, options);
    }
    let start = Instant::now();
    let time_left = || options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()));
    let alone = CheckOptions { program: None, export: None, ..options.clone() };
    let verdict = checker::check_with(language, certificate, &alone)?;
    let (Verdict::Minimal { size: bound } | Verdict::Bounded { lower_bound: bound, .. }) = verdict else {
        return Ok(verdict);
    };
    let search = Options {
        disabled: vec![Technique::Enumeration],
        time_limit: time_left(),
        limits: options.limits.clone(),
        interrupt: options.interrupt.clone(),
        ..Options::default()
    };
    let (minimum, other) = certify::minimize(&*language.to_dfa(&options.limits)?, &search)?;
    if minimum.lower_bound < bound {
        return Ok(Verdict::Stopped);
    }
    let second = checker::check_with(language, &other, &CheckOptions { time_limit: time_left(), ..options.clone() })?;
    Ok(if matches!(second, Verdict::Invalid(_) | Verdict::Stopped) { second } else { verdict })
}
