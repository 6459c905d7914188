//! Runs the cases in `cases/`.
//!
//! A line `flags: …` holds for the cases below it. A case is a line `= PATTERN`, or `= file JSON-STRING`, and indented
//! lines that say what is expected:
//!
//! | key | value |
//! | --- | --- |
//! | `same` | a plain regex with the same words over the case's alphabet |
//! | `accepts`, `rejects` | a JSON list of words, each a string or a list of letters |
//! | `letters` | the alphabet in order, as a JSON list |
//! | `note` | a part of each note in turn; the one on letters that were never named may be left out |
//! | `error`, `place` | a part of the cause, and the line and the column |

use std::path::Path;

use dsamin::formats::{ReadOptions, read_bytes, read_regex};
use dsamin::{Limits, distinguish};
use serde_json::Value;

use crate::{accepts, letters, notes, options, worded};

fn run(pattern: &str, expected: &[(&str, &str)], options: &ReadOptions) {
    let values = |key: &'static str| expected.iter().filter(move |pair| pair.0 == key).map(|pair| pair.1);
    let known = ["same", "accepts", "rejects", "letters", "note", "error", "place"];
    assert!(!expected.is_empty() && expected.iter().all(|(key, _)| known.contains(key)), "an unknown key, or none");
    let result = match pattern.strip_prefix("file ") {
        Some(text) => read_bytes(serde_json::from_str::<String>(text).unwrap().as_bytes(), options),
        None => read_regex(pattern, options),
    };
    if let Some(cause) = values("error").next() {
        let error = result.expect_err("no refusal");
        assert!(worded(error.message()).contains(cause), "{error:#}");
        let place = error.place().map(|(line, column)| format!("{line}:{column}"));
        return assert_eq!(place.as_deref(), values("place").next(), "{error:#}");
    }
    let input = result.unwrap_or_else(|error| panic!("{error:#}"));
    for plain in values("same") {
        let mut over = ReadOptions::default();
        over.extra_letters = letters(&input.automaton);
        let other = read_regex(plain, &over).unwrap().automaton;
        assert_eq!(letters(&other), over.extra_letters);
        assert_eq!(distinguish(&input.automaton, &other, &Limits::default()).unwrap(), None);
    }
    for (key, verdict) in [("accepts", true), ("rejects", false)] {
        for word in values(key).flat_map(|list| serde_json::from_str::<Vec<Value>>(list).unwrap()) {
            assert_eq!(accepts(&input.automaton, spelt(&word)), verdict, "{word}");
        }
    }
    for list in values("letters") {
        assert_eq!(letters(&input.automaton), serde_json::from_str::<Vec<String>>(list).unwrap());
    }
    let mut notes = notes(&input);
    notes.retain(|note| !note.contains("ranges only") || values("note").any(|part| note.contains(part)));
    assert_eq!(notes.len(), values("note").count(), "{notes:?}");
    assert!(notes.iter().zip(values("note")).all(|(note, part)| note.contains(part)), "{notes:?}");
}

fn spelt(word: &Value) -> Vec<String> {
    match word.as_str() {
        Some(text) => text.chars().map(String::from).collect(),
        None => serde_json::from_value(word.clone()).unwrap(),
    }
}

#[test]
fn every_case_gives_its_result() {
    let (mut failed, mut count) = (Vec::new(), 0);
    for file in Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/regexes/cases").read_dir().unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let (mut lines, mut flags) =
            (text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).peekable(), "");
        while let Some(line) = lines.next() {
            let Some(pattern) = line.strip_prefix("= ") else {
                flags = line.strip_prefix("flags:").unwrap();
                continue;
            };
            let keys = std::iter::from_fn(|| lines.next_if(|line| line.starts_with("  ")));
            let expected: Vec<_> = keys.map(|line| line.trim_start().split_once(": ").unwrap()).collect();
            if std::panic::catch_unwind(|| run(pattern, &expected, &options(shell_words::split(flags).unwrap())))
                .is_err()
            {
                eprintln!("in {pattern} with{flags}\n");
                failed.push(pattern.to_owned());
            }
            count += 1;
        }
    }
    assert!(failed.is_empty() && count > 100, "{failed:#?} of {count}");
}

/// Where a case allows it, a note or a refusal will do in place of the right words.
#[test]
#[ignore = "needs ../shared"]
fn the_pitfalls_of_other_tools_are_avoided() {
    let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/pitfalls.jsonl")).unwrap();
    let cases = crate::program::json_lines(&text).into_iter().filter(|case| case["arguments"][0] == "--regex");
    let mut count = 0;
    for case in cases {
        let arguments = spelt(&case["arguments"]);
        let mut options = options(arguments[2..].iter().map(|value| match value.starts_with(['-', '[']) {
            true => value.clone(),
            false => serde_json::to_string(&spelt(&value.as_str().into())).unwrap(),
        }));
        let unflagged = read_regex(&arguments[1], &options).unwrap();
        options.patterns.syntax = case["syntax"].as_str().map(|name| name.parse().unwrap());
        let automaton = read_regex(&arguments[1], &options).unwrap().automaton;
        let all_are =
            |key, verdict| case[key].as_array().unwrap().iter().all(|word| accepts(&automaton, spelt(word)) == verdict);
        let is_told = notes(&unflagged).iter().any(|note| !note.contains("ranges only"));
        assert!(
            all_are("accepts", true) && all_are("rejects", false) || case["else"] == "note or refusal" && is_told,
            "{case}"
        );
        assert!(case["syntax"].is_null() || is_told, "{case}");
        count += 1;
    }
    assert!(count > 10);
}
