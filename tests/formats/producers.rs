//! Other tools' files, published benchmarks and known pitfalls, which lie outside the project.

use std::path::{Path, PathBuf};

use dsamin::Limits;
use dsamin::formats::{AutomataFile, ReadOptions, read_bytes, read_file};
use itertools::Itertools;
use serde_json::Value;

use crate::{assert_same, canonical, read};

fn shared(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(path)
}

fn text(path: &str) -> String {
    std::fs::read_to_string(shared(path)).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn every_producer_gives_its_language_counts_or_note() {
    let table = text("producers/cases.tsv");
    assert!(table.lines().count() > 26);
    for row in table.lines().skip(1) {
        let (file, _, expected, states, letters, _) = row.split('\t').collect_tuple().unwrap();
        let path = shared("producers").join(file);
        let input = read_file(&path, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error:#}"));
        if expected == "note" {
            assert!(input.notes.iter().any(|note| note.contains("open alphabet")), "{file}");
            continue;
        }
        let dfa = canonical(&input.automaton);
        assert_eq!([dfa.state_count().to_string(), dfa.alphabet().size().to_string()], [states, letters], "{file}");
        if expected == "language" {
            assert_same(&input.automaton, &read(std::fs::read(path.with_extension("expected.json")).unwrap()), file);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_file_among_the_pitfalls_gives_its_words() {
    let cases = text("pitfalls.jsonl");
    let cases = cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases = cases.filter(|case| case["file"].is_object()).collect_vec();
    assert!(cases.len() > 4);
    for case in cases {
        let dfa = canonical(&read(case["file"]["text"].as_str().unwrap()));
        for (key, expected) in [("accepts", true), ("rejects", false)] {
            for word in serde_json::from_value::<Vec<Vec<String>>>(case[key].clone()).unwrap() {
                let letters: Vec<_> = word.iter().map(|name| dfa.alphabet().find(name).unwrap()).collect();
                assert_eq!(dfa.accepts(&letters), expected, "{}: {word:?}", case["name"]);
            }
        }
    }
}

/// The counts are those of `published.py` beside this file, which shares no code with the readers.
#[test]
#[ignore = "needs ../shared and Python"]
fn published_benchmarks_have_the_counts_that_a_plain_script_finds() {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/published.py");
    let options = ReadOptions::default();
    for name in text("real/files.tsv").lines().skip(1).map(|row| row.split('\t').next().unwrap()) {
        let path = shared("real/files").join(name);
        let file = AutomataFile::open(&path, &options).unwrap();
        let counts = file.numbers().map(|number| {
            let automaton = file.read(number).unwrap_or_else(|error| panic!("{error:#}")).automaton;
            let dfa = automaton.to_dfa(&Limits::default()).unwrap().canonical();
            format!("{} {}\n", dfa.state_count(), dfa.alphabet().size())
        });
        let expected = std::process::Command::new("python3").arg(&script).arg(&path).output().unwrap().stdout;
        assert_eq!(counts.collect::<String>(), String::from_utf8(expected).unwrap(), "{name}");
        assert_eq!(read_bytes(&std::fs::read(&path).unwrap(), &options).is_ok(), file.count() == 1);
    }
}
