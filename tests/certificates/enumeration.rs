//! With any advice that it takes, the checker's enumeration accepts the minimum and nothing above it.

use dsamin::checker::{CheckOptions, Verdict, check_with};
use dsamin::{Automaton, ErrorKind, Limits, Options, Technique};
use serde_json::{Value, json};

use crate::sceptic::bytes;
use crate::support::*;

fn word(seed: u64, length: usize, letters: u8) -> String {
    bytes(seed).take(length).map(|byte| char::from(b'a' + byte % letters)).collect()
}

fn enumerated(language: &Automaton) -> Value {
    let mut options = Options::default();
    options.disabled = vec![Technique::PathCuts, Technique::ClassCover];
    let certificate = certify_with(language, &options).1;
    assert!(certificate["enumeration"].is_object() && certificate["version"] == 2, "{certificate}");
    certificate
}

#[test]
fn long_words_get_certificates_that_cannot_be_raised() {
    let patterns = ["(ab){150}".into(), format!("[ab]*{}", word(3, 150, 2)), word(1, 400, 3)];
    let reaches = patterns.map(|pattern| {
        let language = regex(&pattern);
        let certificate = enumerated(&language);
        let size = certificate["size"].as_u64().unwrap();
        assert_eq!(verdict(&language, &certificate), Verdict::Minimal { size });
        let raised = with_bound(&with_larger_dsa(&certificate, &language), size + 1);
        assert_eq!(
            verdict(&language, &raised),
            Verdict::Invalid(format!("the enumeration finds a DSA of size {size}"))
        );
        certificate["enumeration"]["reach"].as_u64().unwrap()
    });
    assert!(reaches[0] > 0);
}

#[test]
fn no_advice_changes_the_minimum() {
    let patterns = (0..36).map(|seed| {
        let [first, second] = [word(seed, 3 + seed as usize % 5, 2), word(seed + 99, 3, 3)];
        let shapes = ["[ab]*U", "U", "[a-c]*U[a-c]*V", "U[bc]{2}(V)*", "(U|V)c", "(U)+[ac]V"];
        shapes[seed as usize % 6].replace('U', &first).replace('V', &second)
    });
    let languages = patterns.map(|pattern| regex(&pattern)).chain((0..20).map(|seed| random(9, 2, seed)));
    let (mut choices, mut long_paths, mut staged) = (bytes(5).map(usize::from), 0, 0);
    for language in languages {
        let (dfa, honest) = (language.to_dfa(&Limits::default()).unwrap().canonical(), certify(&language));
        let minimum = honest["size"].as_u64().unwrap();
        if dsamin::Dsa::from_dfa(&language.to_dfa(&Limits::default()).unwrap()).size() <= minimum {
            continue;
        }
        let (_, rows, _) = crate::prices::table_of(&dfa, &honest);
        let mut certificate = without_proof(&with_larger_dsa(&honest, &language));
        (certificate["version"], certificate["proof"]) = (2.into(), json!([]));
        // The fewer classes can be reached from a class, the later it is.
        let stage = |start: usize| {
            let mut reached = std::collections::BTreeSet::from([start]);
            (0..rows.len()).for_each(|_| reached.extend(reached.clone().iter().flat_map(|&class| &rows[class])));
            rows.len() - reached.len()
        };
        for round in 0..6 {
            let stages: Vec<usize> = (0..rows.len()).map(|class| stage(class) * (round % 2)).collect();
            let mut path = vec![0];
            for _ in 0..20 {
                let row = &rows[path[path.len() - 1]];
                let next = row[choices.next().unwrap() % row.len()];
                let advice = [&path[1..], &[next]].concat();
                certificate["enumeration"] = json!({"stages": stages, "path": advice, "reach": 1});
                path.extend(matches!(verdict(&language, &certificate), Verdict::Bounded { .. }).then_some(next));
            }
            certificate["enumeration"] =
                json!({"stages": stages, "path": path[1..], "reach": ([3, 8, 1000][round / 2])});
            assert!(matches!(verdict(&language, &with_bound(&certificate, minimum)), Verdict::Bounded { .. }));
            let refusal = verdict(&language, &with_bound(&certificate, minimum + 1));
            assert_eq!(refusal, Verdict::Invalid(format!("the enumeration finds a DSA of size {minimum}")));
            long_paths += usize::from(path.len() > 3);
            staged += usize::from(stages.iter().any(|&stage| stage > 0));
        }
    }
    assert!(long_paths > 50 && staged > 50, "{long_paths} {staged}");
}

#[test]
fn the_stored_certificate_stays_valid() {
    let (language, mut options) = (regex("(ab){150}"), CheckOptions::default());
    let path = in_project("tests/certificates/stored/version-2-enumeration.cert");
    let certificate = dsamin::certificate::Certificate::read_file(path, &options.limits).unwrap();
    assert_eq!(check_with(&language, &certificate, &options).unwrap(), Verdict::Minimal { size: 607 });
    options.limits.solver_bytes = 1000;
    assert_eq!(check_with(&language, &certificate, &options).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn an_enumeration_is_exported_through_a_second_proof_only_if_it_is_valid() {
    let (language, folder, mut options) = (regex("(ab){20}"), tempfile::tempdir().unwrap(), CheckOptions::default());
    options.export = Some(folder.path().to_owned());
    let certificate = open(&enumerated(&language)).unwrap();
    assert!(certificate.has_enumeration());
    assert!(matches!(check_with(&regex("(ab){19}"), &certificate, &options).unwrap(), Verdict::Invalid(_)));
    assert!(!folder.path().join("formula.opb").exists());
    assert_eq!(check_with(&language, &certificate, &options).unwrap(), Verdict::Minimal { size: 87 });
    assert!(std::fs::read_to_string(folder.path().join("formula.opb")).unwrap().contains("a size below 87"));
}
