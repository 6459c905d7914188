//! `dsamin combine` as a user runs it.

use std::process::{Command, Output};

use serde_json::Value;

const WAITS_FOR_AB: &str = r#"{"kind": "dsa", "alphabet": ["a", "b"], "states": ["p", "q"], "initial": "p",
    "accepting": ["q"], "transitions": [["p", ["a", "b"], "q"]]}"#;

fn dsamin(arguments: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("ab.json"), WAITS_FOR_AB).unwrap();
    Command::new(env!("CARGO_BIN_EXE_dsamin")).args(arguments.split(' ')).current_dir(&folder).output().unwrap()
}

fn json(arguments: &str) -> Value {
    let output = dsamin(&format!("{arguments} --json"));
    assert_eq!(output.status.code(), Some(0), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn each_operation_reports_what_minimize_does_for_the_same_language() {
    let cases = [
        ("union -e ab -e ba", "ab|ba"),
        ("intersection -e a[ab]* -e [ab]*b", "a[ab]*b"),
        ("difference ab.json -e b.*", "a+b"),
        ("difference -e a*b ab.json", "b -a a"),
        ("complement -e [ab]*a", "([ab]*b)?"),
        ("concatenation -e a* ab.json", "a*b*a+b"),
        ("star ab.json", "(b*a+b)*"),
        ("reversal ab.json", "ba+b*"),
    ];
    for (operation, regex) in cases {
        let (combined, direct) = (json(&format!("combine {operation}")), json(&format!("minimize -e {regex}")));
        assert_eq!(combined["status"], "optimal");
        for key in ["size", "lower_bound", "dfa"] {
            assert_eq!(combined[key], direct[key], "{operation}: {key}");
        }
        assert_eq!(combined["dsa"]["kind"], "dsa");
    }
}

#[test]
fn different_alphabets_are_widened_with_a_line_that_says_so() {
    let arguments = "combine intersection ab.json -e cab";
    assert!(String::from_utf8_lossy(&dsamin(arguments).stderr).contains("widened"));
    // The DSA waits through the c, so the result is {cab} and not empty.
    assert_eq!(json(arguments)["dfa"]["states"], 5);
}

#[test]
fn bad_usage_and_limits_end_with_status_2_and_the_cause() {
    let cases = [
        ("combine union ab.json", "expected 2 languages"),
        ("combine star ab.json ab.json", "expected 1 language"),
        ("combine shuffle ab.json", "possible values"),
        ("combine reversal -e [ab]{30}a[ab]* --max-states 1000", "--max-states"),
    ];
    for (arguments, cause) in cases {
        let output = dsamin(arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{arguments}");
    }
}
