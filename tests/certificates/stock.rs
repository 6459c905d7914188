//! The stock `veripb` program as a second opinion.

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
    let with_halves = read(in_project("tests/certificates/stored/version-2.dfa"));
    let others: [Automaton; 3] = [petersen().dfa().clone().into(), random(40, 2, 1), with_halves];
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
fn it_rejects_an_export_whose_bound_is_raised() {
    let (language, directory) = (paper("m-star-10.dfa"), tempfile::tempdir().unwrap());
    let mut options = CheckOptions::default();
    options.export = Some(directory.path().into());
    check_with(&language, &open(&certify(&language)).unwrap(), &options).unwrap();
    let formula = directory.path().join("formula.opb");
    std::fs::write(&formula, std::fs::read_to_string(&formula).unwrap().replace(">= -54 ;", ">= -55 ;")).unwrap();
    let run = Command::new("veripb").args(["formula.opb", "proof.pbp"]).current_dir(&directory).output().unwrap();
    assert!(!run.status.success() && String::from_utf8_lossy(&run.stderr).contains("Verification error"));
}

#[test]
#[cfg(unix)]
fn a_second_opinion_can_reject_but_not_accept() {
    use std::os::unix::fs::PermissionsExt;
    let folder = crate::program::Folder::new();
    let scripts = [
        ("yes", "echo s VERIFIED UNSATISFIABLE"),
        ("no", "echo Verification error >&2; exit 1"),
        ("slow", "exec sleep 600"),
    ];
    for (name, script) in scripts {
        folder.write(name, format!("#!/bin/sh\n{script}\n"));
        std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(0o755)).unwrap();
    }
    let language = regex("(a|b)*aab");
    folder.write("true.cert", certify(&language).to_string());
    folder.write("false.cert", with_bound(&with_larger_dsa(&certify(&language), &language), 20).to_string());
    folder.run("check aab.dsa true.cert --veripb ./yes").exits(0);
    folder.run("check aab.dsa true.cert --veripb ./no").exits(1);
    folder.run("check aab.dsa true.cert --veripb ./slow --time-limit 0.3").exits(3);
    folder.run("check aab.dsa false.cert --veripb ./yes --export out").exits(1);
    assert!(!folder.path("out/proof.pbp").exists());
    folder.run("check aab.dsa true.cert --export out").exits(0);
    folder.run("check aab.dsa false.cert --export out").exits(1).says("earlier run");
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
