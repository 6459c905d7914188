//! What the search writes, the checker accepts.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use dsamin::checker::Verdict;
use dsamin::families::{self, Occurrence};
use dsamin::formats::{ReadOptions, read_bytes};
use dsamin::output::{OutputFormat, write};
use dsamin::reduction::{Graph, Reduction};
use dsamin::{Alphabet, Automaton, Limits, Options, Technique};
use serde_json::Value;

use crate::support::*;

fn assert_minimal(language: &Automaton, options: &Options, size: u64, name: &str) -> Value {
    let (_, certificate) = certify_with(language, options);
    assert_eq!(verdict(language, &certificate), Verdict::Minimal { size }, "{name}");
    certificate
}

fn plain_minimum(language: &Automaton) -> u64 {
    dsamin::minimize(&language.to_dfa(&Limits::default()).unwrap(), &Options::default()).unwrap().dsa.size()
}

#[test]
fn every_instance() {
    let rows = table(&in_project("instances/minima.tsv"), ["file", "minimum"]);
    assert!(rows.len() > 30);
    for [file, minimum] in rows {
        assert_minimal(
            &read(in_project("instances").join(&file)),
            &Options::default(),
            minimum.parse().unwrap(),
            &file,
        );
    }
}

#[test]
fn the_petersen_graph() {
    let reduction = petersen();
    let language = reduction.dfa().clone().into();
    let Verdict::Minimal { size } = verdict(&language, &certify(&language)) else { panic!("not accepted") };
    assert!(reduction.threshold(5) < size && size <= reduction.threshold(6));
}

/// These take the long path cuts.
#[test]
fn periodic_words() {
    for (pattern, size) in [("(abc){20}", 129), ("(aab){12}", 79)] {
        assert_minimal(&regex(pattern), &Options::default(), size, pattern);
    }
}

#[test]
fn languages_with_nothing_to_prove() {
    for (pattern, size) in [("", 1), ("a*", 3), ("[^\\s\\S]", 1), ("a", 4)] {
        assert_minimal(&regex(pattern), &Options::default(), size, pattern);
    }
}

#[test]
fn random_languages() {
    let limits = Limits::default();
    let dfas = (0..300).map(|seed| random(3 + seed as usize % 14, 2 + seed as usize % 3, seed));
    let dsas = (0..40).map(|seed| families::planted_dsa(3, 3, 2, 3, seed, &limits).unwrap().into());
    for (index, language) in dfas.chain(dsas).enumerate() {
        assert_minimal(&language, &Options::default(), plain_minimum(&language), &index.to_string());
    }
}

#[test]
fn proofs_that_branch() {
    let deletes = |certificate: &Value| certificate["proof"].as_array().unwrap().iter().any(|s| s["del"].is_array());
    let mut options = Options::default();
    options.disabled = vec![Technique::PathCuts, Technique::ClassCover];
    let branching = (0..12)
        .map(|seed| random(26, 2, seed))
        .filter(|language| deletes(&assert_minimal(language, &options, plain_minimum(language), "a random DFA")));
    assert!(branching.count() >= 3);
}

/// A stopped search has branches that are set aside, and others that it has not started on.
#[test]
fn a_tree_that_is_left_at_each_rise_of_its_lowest_bound() {
    let language = random(60, 2, 2);
    let mut bounds = Vec::new();
    for rises in 1.. {
        let mut options = Options::default();
        options.disabled = vec![Technique::PathCuts, Technique::ParityCuts, Technique::ClassCover];
        let (interrupt, seen) = (options.interrupt.clone(), std::sync::Mutex::new(std::collections::BTreeSet::new()));
        options.progress = Some(Arc::new(move |bounds| {
            let mut seen = seen.lock().unwrap();
            if seen.insert(bounds.lower) && seen.len() > rises {
                interrupt.trigger();
            }
        }));
        bounds.push(assert_bounded(&language, &options));
        if !options.interrupt.is_triggered() {
            break;
        }
    }
    assert!(bounds.len() > 8 && bounds.last() == Some(&plain_minimum(&language)), "{bounds:?}");
}

/// Branches are given away only after the warm-up, so these searches must be long ones.
#[test]
fn proofs_of_several_threads() {
    let mut options = Options::default();
    (options.threads, options.disabled) =
        (3, vec![Technique::ClassCover, Technique::LocalSearch, Technique::DualAscent]);
    for seed in 0..3 {
        let language = random(90, 2, seed);
        assert_minimal(&language, &options, plain_minimum(&language), "a random DFA");
    }
    let graph = Graph::new(14, (1..=14).flat_map(|v| [(v, v % 14 + 1), (v, (v + 3) % 14 + 1)])).unwrap();
    let language = Reduction::new(&graph, None, &Limits::default()).unwrap().dfa().clone().into();
    assert_minimal(&language, &options, plain_minimum(&language), "a graph");
}

#[test]
fn every_cut_comes_with_hints() {
    let certificate = certify(&random(120, 2, 1));
    let steps = certificate["proof"].as_array().unwrap();
    // The other clauses negate decisions, which are on classes.
    let bare = steps.iter().filter_map(|step| step["rup"].as_array()).flatten();
    assert!(steps.iter().filter(|step| step["rup_from"].is_array()).count() > 50);
    assert!(bare.map(|literal| literal.as_i64().unwrap()).all(|literal| literal.abs() <= 120));
}

#[test]
fn without_each_technique() {
    let limits = Limits::default();
    let alphabet = Alphabet::new(["a", "b", "c"]).unwrap();
    let words = ["abc", "cab", "bb"].map(|word| word.chars().map(|c| alphabet.find(&c.to_string()).unwrap()).collect());
    let triangle = Reduction::new(&Graph::new(3, [(1, 2), (2, 3), (1, 3)]).unwrap(), Some(3), &limits).unwrap();
    let mut languages = vec![paper("m-star-10.dfa"), paper("if-else-7.dsa"), triangle.dfa().clone().into()];
    languages.push(families::keywords(&alphabet, &words, Occurrence::AtEnd, &limits).unwrap().into());
    languages.extend((0..12).map(|seed| random(12, 2, seed)));
    for (index, language) in languages.iter().enumerate() {
        let size = plain_minimum(language);
        for disabled in Technique::ALL.chunks(1).chain([Technique::ALL]) {
            let mut options = Options::default();
            options.disabled = disabled.to_vec();
            assert_minimal(language, &options, size, &format!("language {index} without {disabled:?}"));
        }
    }
}

/// Returns the certified lower bound.
fn assert_bounded(language: &Automaton, options: &Options) -> u64 {
    let (minimum, certificate) = certify_with(language, options);
    let (size, lower_bound) = (minimum.dsa.size(), minimum.lower_bound);
    let expected = if size == lower_bound { Verdict::Minimal { size } } else { Verdict::Bounded { size, lower_bound } };
    assert_eq!(verdict(language, &certificate), expected);
    lower_bound
}

#[test]
fn a_run_stopped_at_each_improvement() {
    for seed in 0..3 {
        let language = random(36, 2, seed);
        let (minimum, mut bounds) = (plain_minimum(&language), Vec::new());
        for improvements in 0.. {
            let mut options = Options::default();
            let (interrupt, seen) = (options.interrupt.clone(), AtomicUsize::new(0));
            options.progress = Some(Arc::new(move |_| {
                if seen.fetch_add(1, Ordering::Relaxed) >= improvements {
                    interrupt.trigger();
                }
            }));
            bounds.push(assert_bounded(&language, &options));
            if !options.interrupt.is_triggered() {
                break;
            }
        }
        bounds.dedup();
        assert!(bounds.len() > 2 && bounds.is_sorted() && bounds.last() == Some(&minimum), "{bounds:?}");
    }
}

#[test]
fn a_run_stopped_by_time_or_memory() {
    let language = random(300, 2, 1);
    for milliseconds in [0, 30, 600] {
        let mut options = Options::default();
        options.time_limit = Some(Duration::from_millis(milliseconds));
        assert_bounded(&language, &options);
    }
    let mut options = Options::default();
    options.limits.solver_bytes = 40_000;
    assert_bounded(&random(14, 2, 1), &options);
}

#[test]
fn the_language_may_be_given_in_another_form() {
    let certificate = certify(&paper("m-star-10.dfa"));
    for file in ["a-star-10.dsa", "m-star-star-10.dfa"] {
        assert_eq!(verdict(&paper(file), &certificate), Verdict::Minimal { size: 55 });
    }
    let reordered = br#"{"kind": "dfa", "alphabet": ["b", "a"], "initial": "p", "accepting": ["r"],
        "transitions": [["q", "b", "r"], ["p", "a", "q"], ["r", "a", "q"]]}"#;
    let reordered = read_bytes(reordered, &ReadOptions::default()).unwrap().automaton;
    assert!(matches!(verdict(&reordered, &certify(&regex("(ab)+"))), Verdict::Minimal { .. }));
}

#[test]
fn a_class_of_letters_may_be_spelt_out_on_either_side() {
    let path = Reduction::new(&Graph::new(3, [(1, 2), (2, 3)]).unwrap(), None, &Limits::default()).unwrap();
    let symbolic: Automaton = path.dfa().clone().into();
    let mut text = Vec::new();
    write(&symbolic, OutputFormat::Att, &mut text).unwrap();
    let spelt = read_bytes(&text, &ReadOptions::default()).unwrap().automaton;
    assert!(spelt.alphabet().len() > 625 && symbolic.alphabet().len() < 10);
    assert_eq!(verdict(&spelt, &certify(&symbolic)), Verdict::Minimal { size: 2562 });
    assert_eq!(verdict(&symbolic, &certify(&spelt)), Verdict::Minimal { size: 2562 });
}

#[test]
#[ignore = "needs ../shared/mlregtest and tar"]
fn every_minimum_of_mlregtest() {
    let (shared, unpacked) = (in_project("../shared/mlregtest"), tempfile::tempdir().unwrap());
    let mut tar = std::process::Command::new("tar");
    assert!(tar.arg("xzf").arg(shared.join("acceptors.tar.gz")).current_dir(&unpacked).status().unwrap().success());
    let rows = table(&shared.join("minima.tsv"), ["name", "minimum"]);
    assert_eq!(rows.len(), 1470);
    for [name, minimum] in rows {
        let language = read(unpacked.path().join(format!("{name}.att")));
        assert_minimal(&language, &Options::default(), minimum.parse().unwrap(), &name);
    }
}
