//! Each forgery is rejected, and for the right reason.

use dsamin::checker::{Verdict, check};
use dsamin::formats::{ReadOptions, read_regex};
use dsamin::{Automaton, ErrorKind, Limits};
use serde_json::{Value, json};

use crate::support::*;

const BY_PROPAGATION: &str = "does not follow by unit propagation";

#[track_caller]
fn assert_rejected(language: &Automaton, certificate: &Value, reason: &str) {
    match verdict(language, certificate) {
        Verdict::Invalid(given) => assert!(given.contains(reason), "expected {reason:?}, got {given:?}"),
        accepted => panic!("a forgery passed as {accepted:?}"),
    }
}

fn altered(certificate: &Value, key: &str, alter: impl FnOnce(&mut Vec<Value>)) -> Value {
    let mut forged = certificate.clone();
    alter(forged[key].as_array_mut().unwrap());
    forged
}

/// Languages whose DFA is not minimal as a DSA, with their certificates.
fn victims() -> impl Iterator<Item = (Automaton, Value)> {
    let languages = [paper("m-star-10.dfa"), paper("if-else-7.dsa"), petersen().dfa().clone().into(), random(30, 2, 3)];
    languages.into_iter().map(|language| {
        let certificate = certify(&language);
        (language, certificate)
    })
}

/// A certificate that is true but for a lower bound one above the minimum.
fn raised(language: &Automaton, certificate: &Value) -> Value {
    with_bound(&with_larger_dsa(certificate, language), certificate["size"].as_u64().unwrap() + 1)
}

#[test]
fn a_raised_bound() {
    for (language, certificate) in victims() {
        assert_rejected(&language, &raised(&language, &certificate), BY_PROPAGATION);
        let above = certificate["size"].as_u64().unwrap() + 1;
        assert_rejected(&language, &with_bound(&certificate, above), "above the size");
    }
}

#[test]
fn a_dsa_that_is_not_minimal() {
    for (language, certificate) in victims() {
        let mut larger = with_larger_dsa(&certificate, &language);
        let (size, lower_bound) = (larger["size"].as_u64().unwrap(), certificate["size"].as_u64().unwrap());
        assert_eq!(verdict(&language, &larger), Verdict::Bounded { size, lower_bound });
        assert_rejected(&language, &with_bound(&larger, size), BY_PROPAGATION);
        larger["status"] = "optimal".into();
        assert_rejected(&language, &larger, "status");
        larger["size"] = lower_bound.into();
        assert_rejected(&language, &larger, "the DSA has size");
    }
}

#[test]
fn a_dsa_for_another_language() {
    for (language, certificate) in victims() {
        let mut forged = certificate.clone();
        forged["dsa"]["accepting"] = json!([]);
        assert_rejected(&language, &forged, "another language");
    }
}

#[test]
fn a_certificate_for_another_language() {
    let certificate = certify(&regex("(a|b)*aab"));
    assert_rejected(&regex("(a|b)*abb"), &certificate, "another language");
    assert_rejected(&regex("(a|c)*aac"), &certificate, "alphabets differ");
}

#[test]
fn a_certificate_for_another_alphabet() {
    let mut options = ReadOptions::default();
    options.extra_letters.push("b".into());
    // These have the same words, but with a letter to reject the minimum is higher.
    let (narrow, wide) = (regex("a*"), read_regex("a*", &options).unwrap().automaton);
    assert_rejected(&narrow, &certify(&wide), "alphabets differ");
    assert_rejected(&wide, &certify(&narrow), "alphabets differ");
}

#[test]
fn the_proof_of_another_language() {
    // The first has the larger minimum, and the second's DFA is larger still.
    let (hard, easy) = (regex("(a|b)*aabba"), regex("(a|b)*aab"));
    let mut forged = with_larger_dsa(&certify(&easy), &easy);
    let borrowed = certify(&hard);
    for key in ["groups", "growth", "covers", "proof", "lower_bound"] {
        forged[key] = borrowed[key].clone();
    }
    assert!(forged["lower_bound"].as_u64() < forged["size"].as_u64());
    assert_rejected(&easy, &forged, "");
}

#[test]
fn a_dropped_clause() {
    let language = petersen().dfa().clone().into();
    let certificate = certify(&language);
    let without_lassos = altered(&certificate, "growth", |steps| steps.retain(|step| step["lasso"].is_null()));
    assert_ne!(without_lassos, certificate);
    assert_rejected(&language, &without_lassos, "step");
    for (language, certificate) in victims() {
        assert_rejected(&language, &altered(&certificate, "growth", |steps| drop(steps.remove(0))), "");
    }
    let only_the_end = altered(&certificate, "proof", |steps| drop(steps.drain(..steps.len() - 1)));
    assert_rejected(&language, &only_the_end, BY_PROPAGATION);
}

#[test]
fn an_invented_clause() {
    for (language, certificate) in victims() {
        // The initial class is always kept, so the first of these would refute anything.
        for (clause, reason) in
            [(json!([-1]), BY_PROPAGATION), (json!([0]), "variable"), (json!([i64::MIN]), "variable")]
        {
            let mut forged = raised(&language, &certificate);
            forged["proof"] = json!([{"rup": clause}, {"rup": []}]);
            assert_rejected(&language, &forged, reason);
        }
        assert_rejected(&language, &altered(&certificate, "covers", |covers| covers.push(0.into())), "no cover");
    }
}

#[test]
fn a_false_node() {
    // Classes 0 to 2 have read nothing, a and ab. Node 3 is a at class 0, and its child ab is barred.
    let language = regex("(a|b)*ab");
    let cases = [
        (vec![3], "before it exists"),
        (vec![usize::MAX], "before it exists"),
        (vec![0, 0], "twice"),
        (vec![0, 3, 4], "barred"),
    ];
    for (nodes, reason) in cases {
        let mut forged = certify(&language);
        forged["growth"] = nodes.iter().map(|node| json!({"expand": node})).collect();
        assert_rejected(&language, &forged, reason);
    }
    // This has 6 classes. Nodes 6 and 7 are a and b at class 0, and node 9 is ab, which needs b first.
    let language = regex("abbb");
    let mut forged = certify(&language);
    forged["growth"] = json!([{"expand": 0}, {"expand": 6}, {"expand": 9}]);
    assert_rejected(&language, &forged, "before its suffixes");
}

#[test]
fn a_false_lasso() {
    // In (a|b)*aab the words a, aa and aab are essential at class 0, and aaa is not.
    let language = regex("(a|b)*aab");
    let cases = [
        (0, vec![], "closes no cycle"),
        (0, vec![0], "closes no cycle"),
        (0, vec![0, 0, 1], "closes no cycle"),
        (0, vec![0, 0, 0], "not essential"),
        (0, vec![1, 1], "not essential"),
        (0, vec![2], "does not exist"),
        (4, vec![0, 0], "does not exist"),
    ];
    for (root, word, reason) in cases {
        let lasso = json!({"lasso": {"root": root, "word": word}});
        assert_rejected(&language, &altered(&certify(&language), "growth", |steps| steps.push(lasso)), reason);
    }
}

#[test]
fn a_wrong_group() {
    let language = regex("[a-c]*ab[a-d]?d");
    let cases = [
        (json!([["a", "b"], ["c"], ["d"]]), "apart"),
        (json!([["a"], ["b"], ["c"]]), "in no group"),
        (json!([["a"], ["b"], ["c", "c"], ["d"]]), "twice"),
        (json!([["a"], ["b"], ["c"], ["d"], ["d"]]), "twice"),
        (json!([["a"], ["b"], ["c"], ["d"], []]), "empty"),
        (json!([["a"], ["b"], ["c"], ["d", "e"]]), "no letter"),
    ];
    for (groups, reason) in cases {
        let mut forged = certify(&language);
        forged["groups"] = groups;
        assert_rejected(&language, &forged, reason);
    }
}

#[test]
fn a_cut_off_proof() {
    for (language, certificate) in victims() {
        let length = certificate["proof"].as_array().unwrap().len();
        for kept in [0, length / 2, length - 1] {
            assert_rejected(&language, &altered(&certificate, "proof", |steps| steps.truncate(kept)), "does not end");
        }
    }
}

#[test]
fn steps_that_name_what_they_may_not() {
    let (language, certificate) = victims().next().unwrap();
    let cases = [
        json!([{"pol": []}]),
        json!([{"pol": [[0, 1]]}]),
        json!([{"pol": [[1, 0]]}]),
        json!([{"pol": [[usize::MAX, 1]]}]),
        json!([{"rup_from": [[1], [0]]}]),
        json!([{"rup_from": [[1], [usize::MAX]]}]),
        json!([{"rup_from": [[-1], []]}]),
        json!([{"rup_from": [[-1], [2, 3]]}]),
        json!([{"del": []}]),
        json!([{"del": [1]}]),
        json!([{"del": [usize::MAX]}]),
    ];
    for steps in cases {
        let forged = altered(&certificate, "proof", |proof| proof.insert(0, steps[0].clone()));
        assert_rejected(&language, &forged, "step 1 of the proof");
    }
}

#[test]
fn the_largest_multipliers_do_not_wrap_round() {
    let (language, certificate) = victims().next().unwrap();
    let mut forged = raised(&language, &certificate);
    forged["proof"] = json!([{"pol": [[1, "X"], [2, "X"], [3, "X"], [1, "X"]]}, {"rup": []}]);
    for shift in [0, 1, 2, 3, 8, 63, 64, 65, 66, 72] {
        let text = forged.to_string().replace("\"X\"", &(u128::MAX >> shift).to_string());
        let forged = dsamin::certificate::Certificate::read_bytes(text.as_bytes(), &Limits::default()).unwrap();
        assert!(matches!(check(&language, &forged, &Limits::default()), Ok(Verdict::Invalid(_))));
    }
}

/// A half rounds up once, and only with even coefficients. Constraint 2 says that x1 is true.
#[test]
fn a_half_that_says_too_much() {
    let language = read(in_project("tests/certificates/stored/version-2.dfa"));
    let certificate: Value = serde_json::from_str(include_str!("stored/version-2.cert")).unwrap();
    assert_rejected(&language, &raised(&language, &certificate), BY_PROPAGATION);
    let cases = [
        (json!([[2], []]), "odd coefficient"),
        (json!([[2], [1, 2]]), "odd coefficient"),
        (json!([[], [1, -1]]), "halves what"),
        (json!([[1, 1], []]), "halves what"),
        (json!([[2], [0]]), "halves what"),
    ];
    for (half, reason) in cases {
        let forged = altered(&certificate, "proof", |proof| proof.insert(0, json!({"half": half})));
        assert_rejected(&language, &forged, reason);
    }
    // These come to x1 ≥ 1 and 0 ≥ 0. One more on the right would be a contradiction.
    for half in [json!([[2], [1]]), json!([[2, 2], []]), json!([[2], [-1]])] {
        let mut forged = without_proof(&certificate);
        forged = with_bound(&forged, certificate["size"].as_u64().unwrap());
        let number = 3 + certificate["dsa"]["accepting"].as_array().unwrap().len();
        forged["proof"] = json!([{"half": half}, {"pol": [[number, 1]]}, {"rup": []}]);
        assert_rejected(&language, &forged, "step 3 of the proof does not follow");
    }
}

#[test]
fn a_small_file_cannot_ask_for_much_memory() {
    let (language, certificate) = victims().next().unwrap();
    let many_sums =
        altered(&certificate, "proof", |proof| drop(proof.splice(..0, vec![json!({"pol": [[1, 1]]}); 9000])));
    for (forged, bytes, cause) in [(&certificate, 1000, "too many nodes"), (&many_sums, 1 << 20, "too many sums")] {
        let mut limits = Limits::default();
        limits.solver_bytes = bytes;
        let error = check(&language, &open(forged).unwrap(), &limits).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.cause().contains(cause), "{error}");
    }
}

/// Every number of the proof and the formula is changed in turn, under a bound that is false.
#[test]
fn no_single_change_proves_a_false_bound() {
    fn numbers(value: &Value, path: String, found: &mut Vec<String>) {
        match value {
            Value::Number(_) => found.push(path),
            Value::Array(items) => items.iter().enumerate().for_each(|(i, v)| numbers(v, format!("{path}/{i}"), found)),
            Value::Object(keys) => keys.iter().for_each(|(key, v)| numbers(v, format!("{path}/{key}"), found)),
            _ => {}
        }
    }
    for language in [paper("m-star-10.dfa"), random(14, 2, 5)] {
        let forged = raised(&language, &certify(&language));
        let mut paths = Vec::new();
        ["growth", "covers", "priced_covers", "proof"]
            .iter()
            .for_each(|key| numbers(&forged[key], format!("/{key}"), &mut paths));
        assert!(paths.len() > 10);
        for path in &paths {
            let old = forged.pointer(path).unwrap().as_i64().unwrap();
            for new in [old + 1, (old - 1).abs(), old * 2] {
                let mut changed = forged.clone();
                *changed.pointer_mut(path).unwrap() = new.into();
                assert_rejected(&language, &changed, "");
            }
        }
    }
}
