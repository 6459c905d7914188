//! The checker of certificates. It shares no code with the encoding or the search.
//!
//! The upper bound is the DSA, which the verifier compares with the language. For the lower bound
//! the checker builds a formula of which every DSA gives a model that costs at most its size, and
//! VeriPB checks the proof that no model costs less than the bound. `encodings/lazy.md` proves the
//! first half, and `docs/certificates.md` lists what remains to be trusted.
//!
//! ```
//! # #[cfg(feature = "veripb")] {
//! use dsamin::checker::{Verdict, check};
//! use dsamin::formats::{ReadOptions, read_regex};
//! let options = dsamin::Options::default();
//! let language = read_regex("(a|b)*aab", &ReadOptions::default())?.automaton;
//! let (_, certificate) = dsamin::certificate::minimize(&*language.to_dfa(&options.limits)?, &options)?;
//! assert_eq!(check(&language, &certificate, &options.limits)?, Verdict::Minimal { size: 10 });
//!
//! let other = read_regex("(a|b)*abb", &ReadOptions::default())?.automaton;
//! assert!(matches!(check(&other, &certificate, &options.limits)?, Verdict::Invalid(_)));
//! # }
//! # Ok::<(), dsamin::Error>(())
//! ```

/// Ends the check with this reason unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::proof::checker::Failure::Invalid(format!($($reason)+)));
        }
    };
}

mod classes;
mod formula;
mod proof;
mod referee;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use self::classes::Classes;
use self::formula::Formula;
use crate::automata::Automaton;
use crate::automata::verifier::distinguish;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::proof::format::{Certificate, Status};

/// What a certificate establishes about a language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Its DSA has the language, and no smaller one has.
    Minimal {
        /// The size of the DSA.
        size: u64,
    },
    /// Its DSA has the language, but is not shown to be minimal.
    Bounded {
        /// The size of the DSA.
        size: u64,
        /// No DSA for the language is smaller than this.
        lower_bound: u64,
    },
    /// Nothing, for this reason.
    Invalid(String),
}

/// How [`check_with`] has the proof checked. Start from `CheckOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// Bounds on memory and on the size of automata.
    pub limits: Limits,
    /// A VeriPB 3 program to run. Without one, the built-in VeriPB is used; in a build without the
    /// feature `veripb`, the program of that name.
    pub program: Option<PathBuf>,
    /// An existing directory in which to leave what VeriPB was given: `formula.opb` and `proof.pbp`.
    pub export: Option<PathBuf>,
}

/// Why a check ended early.
enum Failure {
    /// The certificate is wrong.
    Invalid(String),
    /// It could not be checked.
    Error(Error),
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}

/// Checks a certificate against a language. An error, such as a limit, says nothing about the certificate.
pub fn check(language: &Automaton, certificate: &Certificate, limits: &Limits) -> Result<Verdict> {
    check_with(language, certificate, &CheckOptions { limits: limits.clone(), ..CheckOptions::default() })
}

/// As [`check`], with a choice of proof checker and a copy of its input.
pub fn check_with(language: &Automaton, certificate: &Certificate, options: &CheckOptions) -> Result<Verdict> {
    let Certificate { size, lower_bound, .. } = *certificate;
    match check_size(language, certificate, &options.limits).and_then(|()| check_bound(language, certificate, options))
    {
        Ok(()) if lower_bound == size => Ok(Verdict::Minimal { size }),
        Ok(()) => Ok(Verdict::Bounded { size, lower_bound }),
        Err(Failure::Invalid(reason)) => Ok(Verdict::Invalid(reason)),
        Err(Failure::Error(error)) => Err(error),
    }
}

/// The DSA has the alphabet, the language and the size, and the claims agree with each other.
fn check_size(language: &Automaton, certificate: &Certificate, limits: &Limits) -> Result<(), Failure> {
    let Certificate { status, size, lower_bound, .. } = *certificate;
    let Automaton::Dsa(dsa) = &certificate.dsa else { return Err(Failure::Invalid("its automaton is no DSA".into())) };
    require!(dsa.size() == size && size < u64::MAX, "the DSA has size {}, not {size}", dsa.size());
    require!(lower_bound <= size, "the lower bound {lower_bound} is above the size {size}");
    require!(
        (status == Status::Optimal) == (lower_bound == size),
        "its status does not go with size {size} and lower bound {lower_bound}"
    );
    // The minimum depends on the alphabet, so this must not be left to the widening in `distinguish`.
    let (ours, theirs) = (language.alphabet(), dsa.alphabet());
    let shared = ours.size() + theirs.size() - ours.union(theirs)?.size();
    require!(
        shared == ours.size() && shared == theirs.size(),
        "the alphabets differ: the language has {} letters, the DSA has {}, and they share {shared}",
        ours.size(),
        theirs.size()
    );
    // A tracking DFA may be some times larger than the input that the limits are meant for.
    let roomy = Limits { states: usize::MAX, table_entries: limits.table_entries.saturating_mul(4), ..limits.clone() };
    let witness = distinguish(language, &certificate.dsa, &roomy)?;
    require!(witness.is_none(), "the DSA has another language: they differ on {:?}", witness.unwrap_or_default());
    Ok(())
}

/// No DSA for the language is smaller than the lower bound.
fn check_bound(language: &Automaton, certificate: &Certificate, options: &CheckOptions) -> Result<(), Failure> {
    let limits = &options.limits;
    let classes = Classes::new(language, certificate.dsa.alphabet(), &certificate.groups, limits)?;
    let formula = Formula::new(&classes, &certificate.growth, &certificate.covers, limits)?;
    proof::check_steps(&certificate.proof, &formula, limits)?;

    let scratch = tempfile::tempdir().map_err(|error| Error::from(error).in_file(std::env::temp_dir().display()))?;
    let (formula_path, proof_path) = (scratch.path().join("formula.opb"), scratch.path().join("proof.pbp"));
    write_file(&formula_path, |out| proof::write_formula(&formula, certificate.lower_bound, out))?;
    write_file(&proof_path, |out| proof::write_proof(&certificate.proof, out))?;
    if let Some(directory) = &options.export {
        for (path, name) in [(&formula_path, "formula.opb"), (&proof_path, "proof.pbp")] {
            let copy = |out: &mut dyn Write| Ok(std::io::copy(&mut File::open(path)?, out).map(drop)?);
            crate::io::write::write_atomically(directory.join(name), copy)?;
        }
    }
    referee::judge(&formula_path, &proof_path, options.program.as_deref())
}

fn write_file(path: &Path, fill: impl FnOnce(&mut BufWriter<File>) -> std::io::Result<()>) -> Result<()> {
    let written = File::create_new(path).and_then(|file| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        fill(&mut out)?;
        out.flush()
    });
    written.map_err(|error| Error::from(error).in_file(path.display()))
}
