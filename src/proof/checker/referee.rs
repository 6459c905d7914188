//! Hands the formula and the proof to VeriPB, built in or as a program.

use std::path::Path;
use std::process::{Command, Stdio};

use super::Failure;
use crate::base::error::{Error, ErrorKind};

/// What the program prints once it has checked a refutation.
const ACCEPTED: &str = "s VERIFIED UNSATISFIABLE";

/// Succeeds only if VeriPB accepts the proof.
pub(super) fn judge(formula: &Path, proof: &Path, program: Option<&Path>) -> Result<(), Failure> {
    #[cfg(feature = "veripb")]
    if program.is_none() {
        return call_library(formula, proof);
    }
    run_program(program.unwrap_or(Path::new("veripb")), formula, proof)
}

#[cfg(feature = "veripb")]
fn call_library(formula: &Path, proof: &Path) -> Result<(), Failure> {
    use veripb::error::VeriPBError;

    let arguments = veripb::args::Args {
        formula: formula.into(),
        derivation: proof.into(),
        opb: true,
        print_verification_result: false,
        show_warnings: false,
        ..Default::default()
    };
    let outcome = std::panic::catch_unwind(|| {
        veripb::run_checker(arguments).map_err(|error| match error.downcast_ref() {
            Some(VeriPBError::Checking { error, line, .. }) => {
                Failure::Invalid(format!("VeriPB rejects step {} of the proof: {error}", line.saturating_sub(1)))
            }
            _ => Error::new(ErrorKind::Io, format!("VeriPB failed: {error:#}")).into(),
        })
    });
    outcome.unwrap_or_else(|_| Err(Failure::Invalid("VeriPB broke down on the proof".into())))
}

fn run_program(program: &Path, formula: &Path, proof: &Path) -> Result<(), Failure> {
    let failed = |cause: String| Error::new(ErrorKind::Io, cause).in_file(program.display());
    let output = Command::new(program).args([formula, proof]).stdin(Stdio::null()).output().map_err(|error| {
        failed(format!("cannot run this proof checker: {error}; `cargo install veripb` installs it"))
    })?;
    if output.status.success() && String::from_utf8_lossy(&output.stdout).lines().any(|line| line == ACCEPTED) {
        return Ok(());
    }
    let complaint = String::from_utf8_lossy(&output.stderr).split_whitespace().take(60).collect::<Vec<_>>().join(" ");
    require!(
        !complaint.contains("Verification error") && !complaint.contains("panicked"),
        "VeriPB rejects the proof: {complaint}"
    );
    Err(failed(format!("this proof checker gave no verdict ({}); VeriPB 3 is needed. {complaint}", output.status))
        .into())
}
