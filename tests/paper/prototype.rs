//! The derivation against another implementation, and on real automata.

use std::collections::BTreeSet;
use std::process::Command;

use dsamin::derivation::{best, derive};
use dsamin::{Automaton, Dfa, Dsa, ErrorKind, Limits, Options};
use serde_json::Value;

use crate::support::{Transitions, automaton, candidate_sets, canonical_of, project, rows, transitions};

/// The prototype names the state `q3` of a DFA `3` in a DSA.
fn parts(dsa: &Dsa) -> (BTreeSet<String>, Transitions) {
    let bare = |name: &str| name.trim_start_matches('q').to_owned();
    let renamed = transitions(dsa).into_iter().map(|(source, label, target)| (bare(&source), label, bare(&target)));
    (dsa.states().map(|state| bare(&dsa.name(state))).collect(), renamed.collect())
}

#[test]
#[ignore = "needs python3"]
fn the_prototype_derives_the_same() {
    let output = Command::new("python3").arg("-B").arg(project("tests/paper/prototype.py")).output().unwrap();
    assert!(output.status.success() && !output.stdout.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let Automaton::Dfa(dfa) = automaton(&case["dfa"].to_string()) else { panic!("{line}") };
        let theirs = case["derived"].as_array().unwrap().iter().map(|json| match automaton(&json.to_string()) {
            Automaton::Dsa(dsa) => parts(&dsa),
            other => panic!("{other:?}"),
        });
        let ours = candidate_sets(&dfa).filter_map(|kept| derive(&dfa, &kept, &Limits::default()).unwrap().ok());
        assert_eq!(ours.map(|dsa| parts(&dsa)).collect::<BTreeSet<_>>(), theirs.collect(), "{line}");
    }
}

#[test]
#[ignore = "needs ../shared and tar"]
fn the_best_derivation_is_proved_on_mlregtest_up_to_40_states() {
    let (folder, shared) = (tempfile::tempdir().unwrap(), project("../shared/mlregtest"));
    let mut tar = Command::new("tar");
    assert!(
        tar.arg("-xzf").arg(shared.join("acceptors.tar.gz")).arg("-C").arg(folder.path()).status().unwrap().success()
    );
    for row in rows(&shared.join("minima.tsv")).iter().filter(|row| row[2].parse::<u32>().unwrap() <= 40) {
        let dfa = canonical_of(&folder.path().join(format!("{}.att", row[0])));
        let (found, minimum) = (best(&dfa, &Options::default()).unwrap(), row[4].parse::<u64>().unwrap());
        assert!(found.is_best() && found.dsa.size() >= minimum, "{row:?}");
        // Above the known minimum, only trying every set confirms the search.
        if found.dsa.size() > minimum && dfa.state_count() <= 20 {
            assert_eq!(least_of_all_sets(&dfa), found.dsa.size(), "{row:?}");
        }
    }
}

fn least_of_all_sets(dfa: &Dfa) -> u64 {
    // A DSA that is past this limit is larger than the DFA.
    let mut limits = Limits::default();
    limits.table_entries = 2 * dfa.size() as usize * dfa.alphabet().len().max(10);
    let size = |kept: Vec<_>| match derive(dfa, &kept, &limits) {
        Err(error) if error.kind() == ErrorKind::Limit => None,
        outcome => outcome.unwrap().ok().map(|dsa| dsa.size()),
    };
    candidate_sets(dfa).filter_map(size).min().unwrap()
}
