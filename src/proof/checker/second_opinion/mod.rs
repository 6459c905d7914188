//! Hands a proof that has been accepted to VeriPB, as files, as a program or built in.
//!
//! Nothing here can make a certificate valid, so a sceptic need not read it.

mod syntax;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use super::failure::{Failure, go_on, require};
use super::formula::Formula;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::Stop;
use crate::io::write::write_atomically;
use crate::proof::format::Rule;

const FORMULA: &str = "formula.opb";
const PROOF: &str = "proof.pbp";

/// What the program prints once it has checked a refutation.
const ACCEPTED: &str = "s VERIFIED UNSATISFIABLE";

/// How long to wait for VeriPB between two looks at the clock.
const PAUSE: Duration = Duration::from_millis(2);

/// That the proof shows the formula to have no model that costs less than the bound.
pub(super) struct Claim<'a> {
    pub formula: &'a Formula,
    pub bound: u64,
    pub proof: &'a [Rule],
}

impl Claim<'_> {
    pub fn export(&self, directory: &Path) -> Result<()> {
        write_file(&directory.join(FORMULA), |out| syntax::write_formula(self.formula, self.bound, out))?;
        write_file(&directory.join(PROOF), |out| syntax::write_proof(self.proof, self.formula.costs.len(), out))
    }

    fn in_scratch_directory(&self) -> Result<tempfile::TempDir> {
        let scratch =
            tempfile::tempdir().map_err(|error| Error::from(error).in_file(std::env::temp_dir().display()))?;
        self.export(scratch.path())?;
        Ok(scratch)
    }
}

fn write_file(path: &Path, fill: impl Fn(&mut BufWriter<&mut dyn Write>) -> io::Result<()>) -> Result<()> {
    write_atomically(path, |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        fill(&mut out)?;
        Ok(out.flush()?)
    })
}

/// Succeeds if VeriPB accepts the proof, or if there is no VeriPB to ask.
pub(super) fn ask(claim: &Claim, program: Option<&Path>, stop: &Stop) -> Result<(), Failure> {
    match program {
        Some(program) => run_program(program, claim.in_scratch_directory()?.path(), stop),
        #[cfg(feature = "veripb")]
        None => call_library(claim.in_scratch_directory()?.path(), stop),
        #[cfg(not(feature = "veripb"))]
        None => Ok(()),
    }
}

#[cfg(feature = "veripb")]
fn call_library(directory: &Path, stop: &Stop) -> Result<(), Failure> {
    use std::sync::mpsc::{RecvTimeoutError, channel};

    use veripb::error::VeriPBError;

    let (formula, derivation) = (directory.join(FORMULA), directory.join(PROOF));
    let (sender, receiver) = channel();
    std::thread::Builder::new().spawn(move || {
        let arguments = veripb::args::Args {
            formula,
            derivation,
            opb: true,
            print_verification_result: false,
            show_warnings: false,
            ..Default::default()
        };
        _ = sender.send(veripb::run_checker(arguments).map_err(|error| match error.downcast_ref() {
            Some(VeriPBError::Checking { error, line, .. }) => {
                Failure::Invalid(format!("VeriPB rejects step {} of the proof: {error}", line.saturating_sub(1)))
            }
            _ => Error::new(ErrorKind::Io, format!("VeriPB failed: {error:#}")).into(),
        }));
    })?;
    loop {
        match receiver.recv_timeout(PAUSE) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => go_on(stop)?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Failure::Invalid("VeriPB broke down on the proof".into()));
            }
        }
    }
}

fn run_program(program: &Path, directory: &Path, stop: &Stop) -> Result<(), Failure> {
    let failed = |cause: String| Error::new(ErrorKind::Io, cause).in_file(program.display());
    // Unlike a pipe, a file never makes the program wait for its reader.
    let (out, err) = (directory.join("out"), directory.join("err"));
    let mut command = Command::new(program);
    command.args([directory.join(FORMULA), directory.join(PROOF)]).stdin(Stdio::null());
    let mut child = command.stdout(File::create(&out)?).stderr(File::create(&err)?).spawn().map_err(|error| {
        failed(format!("cannot run this proof checker: {error}; `cargo install veripb` installs it"))
    })?;
    while child.try_wait()?.is_none() && !stop.is_due() {
        std::thread::sleep(PAUSE);
    }
    child.kill()?;
    let status = child.wait()?;
    if status.success() && String::from_utf8_lossy(&fs::read(out)?).lines().any(|line| line == ACCEPTED) {
        return Ok(());
    }
    go_on(stop)?;
    let complaint = String::from_utf8_lossy(&fs::read(err)?).split_whitespace().take(60).collect::<Vec<_>>().join(" ");
    require!(
        !complaint.contains("Verification error") && !complaint.contains("panicked"),
        "VeriPB rejects the proof: {complaint}"
    );
    Err(failed(format!("this proof checker gave no verdict ({status}); VeriPB 3 is needed. {complaint}")).into())
}
