//! Seeded attempts to have something false accepted. They mean the same with and without overflow checks.

use std::process::{Command, Output};

use dsamin::checker::{CheckOptions, Verdict, check_with};
use dsamin::{Alphabet, Automaton, Dfa, Dsa, Letter, Limits, State, distinguish, families};
use serde_json::{Value, json};

use crate::forger::{Forgery, forge, judge};
use crate::program::{Folder, json_lines};
use crate::support::*;

pub fn bytes(seed: u64) -> impl Iterator<Item = u8> {
    let next = |state: &u64| Some(state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407));
    std::iter::successors(Some(seed), next).skip(3).map(|state| (state >> 56) as u8)
}

fn forgeries() -> impl Iterator<Item = Forgery> {
    let count = std::env::var("FORGERIES").map_or(5000, |count| count.parse().unwrap());
    (0..count).map(|seed| forge(&bytes(seed).take(300).collect::<Vec<_>>()))
}

/// Runs `check` in the program that `FORGERIES_JUDGE` names, such as an optimised one, or else in this build's.
fn run_check(folder: &Folder, arguments: &[&str]) -> Output {
    let program = std::env::var_os("FORGERIES_JUDGE").unwrap_or(env!("CARGO_BIN_EXE_dsamin").into());
    Command::new(program).arg("check").args(arguments).current_dir(folder.path(".")).output().unwrap()
}

#[test]
fn no_forgery_gets_a_false_bound_past_the_program() {
    let (folder, mut count) = (Folder::new(), 0);
    for Forgery { language, text, .. } in forgeries().filter(|forgery| forgery.is_false) {
        folder.write(&format!("languages/{count}.json"), dsamin::output::to_json(language).to_string());
        folder.write(&format!("forged/{count}.json.cert"), text);
        count += 1;
    }
    let lines = json_lines(&String::from_utf8(run_check(&folder, &["languages", "forged", "--json"]).stdout).unwrap());
    let with = |valid: bool| lines.iter().filter(|line| line["valid"] == valid).count();
    assert_eq!((lines.len(), with(true)), (count, 0));
    assert!(with(false) > count / 2);
}

#[test]
fn every_rule_meets_forgeries_and_none_proves_a_false_bound() {
    let verdicts = forgeries().filter_map(|forgery| judge(&forgery));
    let verdicts: Vec<String> = verdicts.map(|verdict| verdict.to_string()).collect();
    let first_rules = ["valid for bounds", "does not follow", "does not fit", "adds what it may not", "deletes what"];
    let later_rules = ["halves what", "odd coefficient", "below their price", "finds a DSA", "its stages", "its path"];
    for outcome in first_rules.into_iter().chain(later_rules) {
        let count = verdicts.iter().filter(|verdict| verdict.contains(outcome)).count();
        assert!(count >= 5, "only {count} attempts ended in {outcome:?}");
    }
}

#[test]
#[ignore = "needs ../shared/forged"]
fn the_forgeries_that_the_first_release_accepted() {
    let files: Vec<_> = std::fs::read_dir(in_project("../shared/forged")).unwrap().collect();
    assert!(files.len() >= 3);
    for file in files {
        let path = file.unwrap().path();
        let run = run_check(&Folder::new(), &["--regex", "(a|b)*aab", path.to_str().unwrap(), "--minimal"]);
        assert_eq!(run.status.code(), Some(1), "{}", path.display());
    }
}

/// Claims only that the DSA has the language.
fn without_bound(dsa: Dsa) -> Value {
    let groups: Vec<_> = dsa.alphabet().letters().map(|letter| [dsa.alphabet().symbol(letter).example()]).collect();
    json!({
        "format": "dsamin certificate", "version": 1, "status": "bounded", "size": dsa.size(), "lower_bound": 0,
        "groups": groups, "growth": [], "covers": [], "proof": [{"rup": []}], "dsa": dsamin::output::to_json(&dsa.into()),
    })
}

/// Small DSAs, well formed or not, of which many share a language.
#[test]
fn the_checker_and_the_verifier_agree_on_which_dsas_have_a_language() {
    let small = |seed| {
        let mut choices = bytes(seed).map(usize::from);
        let mut below = |bound| choices.next().unwrap() % bound;
        let accepting = vec![below(4) == 0, true, false];
        let mut dsa = Dsa::new(Alphabet::new(["a", "b"]).unwrap(), State::new(0), accepting).unwrap();
        for _ in 0..2 + below(8) {
            let label: Vec<_> = (0..1 + below(3)).map(|_| Letter::new(below(2))).collect();
            _ = dsa.add_transition(State::new(below(3)), &label, State::new(below(3)));
        }
        dsa
    };
    let dsas: Vec<(Automaton, Value)> = (0..70).map(|seed| (small(seed).into(), without_bound(small(seed)))).collect();
    let mut equal = 0;
    for ((language, _), (dsa, certificate)) in itertools::iproduct!(&dsas, &dsas) {
        let is_equal = distinguish(language, dsa, &Limits::default()).unwrap().is_none();
        assert_eq!(matches!(verdict(language, certificate), Verdict::Bounded { .. }), is_equal, "{certificate}");
        equal += usize::from(is_equal);
    }
    assert!((2 * dsas.len()..dsas.len().pow(2) / 2).contains(&equal), "{equal}");
}

/// With no growth, the exported formula has one variable for each class.
#[test]
fn the_classes_are_those_of_the_canonical_dfa() {
    let limits = Limits::default();
    let mut chain = Dfa::new(Alphabet::new(["a"]).unwrap(), State::new(0), (0..30_000).map(|q| q == 20_000).collect());
    for state in 1..30_000 {
        chain.as_mut().unwrap().add_transition(State::new(state - 1), Letter::new(0), State::new(state)).unwrap();
    }
    let tracking = (0..60).map(|seed| families::planted_dsa(4, 2, 2, 3, seed, &limits).unwrap().tracking_dfa(&limits));
    for dfa in tracking.chain([chain]).map(Result::unwrap) {
        let (canonical, directory) = (dfa.canonical(), tempfile::tempdir().unwrap());
        let mut options = CheckOptions::default();
        options.export = Some(directory.path().into());
        check_with(&dfa.into(), &open(&without_bound(Dsa::from_dfa(&canonical))).unwrap(), &options).unwrap();
        let formula = std::fs::read_to_string(directory.path().join("formula.opb")).unwrap();
        assert!(formula.starts_with(&format!("* #variable= {} ", canonical.state_count())));
    }
}

#[test]
fn an_interrupt_leaves_no_verdict() {
    let (language, options) = (paper("m-star-3.dfa"), CheckOptions::default());
    options.interrupt.trigger();
    assert_eq!(check_with(&language, &open(&certify(&language)).unwrap(), &options).unwrap(), Verdict::Stopped);
}
