use std::collections::{BTreeMap, BTreeSet};

use dsamin::diagnosis::{Finding, NamedTransition, diagnose};
use dsamin::{Limits, Options, distinguish, minimize};
use itertools::Itertools;
use serde_json::json;

use crate::model::{Model, words};

fn findings(model: &Model) -> Vec<Finding> {
    diagnose(&model.dsa(), &Limits::default()).unwrap()
}

fn number(name: &str) -> usize {
    name[1..].parse().unwrap()
}

fn unnamed(t: &NamedTransition) -> (usize, String, usize) {
    (number(&t.source), t.label.concat(), number(&t.target))
}

fn act(model: &mut Model, finding: &Finding) {
    match finding {
        Finding::UnreachableState { state, .. } => {
            // Whatever the state is like must make no difference.
            model.transitions.retain(|t| t.0 != number(state));
            model.accepting[number(state)] ^= true;
        }
        Finding::BlockedLabel { transition, .. }
        | Finding::UselessBiggerSuffix { transition, .. }
        | Finding::UselessSelfLoop { transition, .. } => {
            let place = model.transitions.iter().position(|t| *t == unnamed(transition)).unwrap();
            model.transitions.remove(place);
        }
        Finding::EquivalentStates { states, .. } => {
            for state in model.transitions.iter_mut().map(|t| &mut t.2).chain([&mut model.initial]) {
                if states.contains(&format!("q{state}")) {
                    *state = number(&states[states.len() - 1]);
                }
            }
        }
        _ => panic!("nothing acts on: {finding}"),
    }
}

#[test]
fn acting_on_each_finding_keeps_the_language() {
    let mut kinds = BTreeMap::new();
    let words = words("abc", 5);
    for seed in 0..3000 {
        let original = Model::random(if seed % 2 == 0 { "ab" } else { "abc" }, 4, seed);
        let mut model = original.clone();
        for finding in findings(&original) {
            act(&mut model, &finding);
            let witness = distinguish(&model.dsa().into(), &original.dsa().into(), &Limits::default()).unwrap();
            assert_eq!(witness, None, "seed {seed}: {finding}");
            *kinds.entry(json!(finding)["kind"].to_string()).or_insert(0) += 1;
        }
        assert!(words.iter().all(|word| model.accepts(word) == original.accepts(word)), "seed {seed}");
    }
    assert!(kinds.len() == 5 && kinds.values().all(|&count| count >= 50), "{kinds:?}");
}

/// A label fires on some word if and only if it fires on itself.
#[test]
fn nothing_unreachable_blocked_or_equivalent_is_missed() {
    for seed in 0..1500 {
        let model = Model::random("ab", 4, seed);
        let fires = |t: &&(usize, String, usize)| model.moves(t.0, &t.1)[0].1 == *t;
        let mut reached = BTreeSet::from([0]);
        for t in model.transitions.iter().filter(fires).collect_vec().repeat(4) {
            reached.extend(reached.contains(&t.0).then_some(t.2));
        }
        let from = |initial| Model { initial, ..model.clone() }.dsa().into();
        let alike = |&(p, q): &(usize, usize)| distinguish(&from(p), &from(q), &Limits::default()).unwrap().is_none();
        let (mut unreachable, mut blocked, mut pairs) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for finding in findings(&model) {
            match finding {
                Finding::UnreachableState { state, .. } => unreachable.extend([number(&state)]),
                Finding::EquivalentStates { states, .. } => {
                    pairs.extend(states.iter().map(|s| number(s)).tuple_combinations::<(_, _)>())
                }
                Finding::BlockedLabel { transition, by, .. } => {
                    let t = unnamed(&transition);
                    assert_eq!(model.moves(t.0, &t.1)[0].1.1, by.concat(), "seed {seed}");
                    blocked.insert(t);
                }
                _ => {}
            }
        }
        assert_eq!(unreachable, (0..model.accepting.len()).filter(|q| !reached.contains(q)).collect(), "seed {seed}");
        let never = model.transitions.iter().filter(|t| reached.contains(&t.0) && !fires(t));
        assert_eq!(blocked, never.cloned().collect(), "seed {seed}");
        assert_eq!(pairs, reached.iter().copied().tuple_combinations().filter(alike).collect(), "seed {seed}");
    }
}

#[test]
fn a_minimal_dsa_has_no_finding() {
    for seed in 0..100 {
        let dfa = Model::random("ab", 3, seed).dsa().tracking_dfa(&Limits::default()).unwrap();
        let minimum = minimize(&dfa, &Options::default()).unwrap();
        assert_eq!(diagnose(&minimum.dsa, &Limits::default()).unwrap(), [], "seed {seed}");
    }
}

fn model(accepting: &[bool], transitions: &[(usize, &str, usize)]) -> Model {
    let transitions = transitions.iter().map(|&(p, label, q)| (p, label.to_owned(), q)).collect();
    Model { letters: "abcd", initial: 0, accepting: accepting.to_vec(), transitions }
}

#[test]
fn a_self_loop_is_useless_unless_it_overlaps_another_label() {
    assert_eq!(findings(&model(&[false, true], &[(0, "ab", 1), (0, "ba", 0)])), []);
    let overlaps_itself = findings(&model(&[false, true], &[(0, "c", 1), (0, "aba", 0)]));
    assert!(matches!(overlaps_itself[..], [Finding::UselessSelfLoop { .. }]));
}

#[test]
fn a_label_between_makes_a_bigger_suffix_useful() {
    assert_eq!(findings(&model(&[false, true, false], &[(0, "a", 1), (0, "ba", 2), (0, "cba", 1)])), []);
}

#[test]
fn every_kind_has_its_sentence_and_its_json() {
    let transitions = [(0, "a", 1), (0, "ab", 3), (0, "ba", 1), (0, "c", 2), (0, "d", 0)];
    let found = findings(&model(&[false, true, true, false], &transitions));
    let sentences = [
        r#"state "q3" is unreachable"#,
        r#"label "ab" from "q0" to "q3" can never fire: "a" fires before it is complete"#,
        r#"label "ba" from "q0" to "q1" is useless: its suffix "a" makes the same move"#,
        r#"self-loop "d" at "q0" is useless: the state would wait there anyway"#,
        r#"states "q1", "q2" are equivalent: they accept the same words"#,
    ];
    assert_eq!(found.iter().map(Finding::to_string).collect_vec(), sentences);
    let objects = json!([
        {"kind": "unreachable_state", "state": "q3"},
        {"kind": "blocked_label", "source": "q0", "label": ["a", "b"], "target": "q3", "by": ["a"]},
        {"kind": "useless_bigger_suffix", "source": "q0", "label": ["b", "a"], "target": "q1", "by": ["a"]},
        {"kind": "useless_self_loop", "source": "q0", "label": ["d"], "target": "q0"},
        {"kind": "equivalent_states", "states": ["q1", "q2"]},
    ]);
    assert_eq!(json!(found), objects);
}
