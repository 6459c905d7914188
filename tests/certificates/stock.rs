//! The stock `veripb` program as the judge.

use std::process::Command;

use dsamin::checker::{CheckOptions, Verdict, check_with};
use dsamin::{Automaton, ErrorKind};

use crate::support::*;

fn judged_by(program: &str) -> CheckOptions {
    let mut options = CheckOptions::default();
    options.program = Some(program.into());
    options
}

#[test]
#[ignore = "needs the veripb program"]
fn it_accepts_the_exported_files() {
    let examples = table(&in_project("instances/minima.tsv"), ["file"]);
    let examples = examples.iter().map(|[file]| read(in_project("instances").join(file)));
    let others: [Automaton; 2] = [petersen().dfa().clone().into(), random(40, 2, 1)];
    for language in examples.chain(others) {
        let directory = tempfile::tempdir().unwrap();
        let mut options = judged_by("veripb");
        options.export = Some(directory.path().into());
        let verdict = check_with(&language, &open(&certify(&language)).unwrap(), &options).unwrap();
        assert!(matches!(verdict, Verdict::Minimal { .. }), "{verdict:?}");
        let run = Command::new("veripb").args(["formula.opb", "proof.pbp"]).current_dir(&directory).output().unwrap();
        let said = String::from_utf8(run.stdout).unwrap();
        assert!(
            run.status.success() && said.contains("s VERIFIED UNSATISFIABLE") && !said.contains("Warning"),
            "{said}"
        );
    }
}

#[test]
#[ignore = "needs the veripb program"]
fn it_rejects_a_raised_bound() {
    let language = paper("m-star-10.dfa");
    let forged = with_bound(&with_larger_dsa(&certify(&language), &language), 56);
    let verdict = check_with(&language, &open(&forged).unwrap(), &judged_by("veripb")).unwrap();
    assert!(matches!(&verdict, Verdict::Invalid(reason) if reason.contains("VeriPB rejects")), "{verdict:?}");
}

#[test]
fn a_program_that_is_missing_or_silent_gives_no_verdict() {
    let language = paper("m-star-3.dfa");
    let certificate = open(&certify(&language)).unwrap();
    for program in ["no-such-proof-checker", "true", "false"] {
        let error = check_with(&language, &certificate, &judged_by(program)).unwrap_err();
        assert!(error.kind() == ErrorKind::Io && error.to_string().contains("proof checker"), "{error}");
    }
}
