//! The checker stays apart from the search, short, and exact.

use std::fs;
use std::path::PathBuf;

use crate::support::in_project;

/// Each file under a path, with its code but for comments and empty lines.
fn sources(path: PathBuf) -> Vec<(PathBuf, Vec<String>)> {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| sources(entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(&path).unwrap();
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"));
    vec![(path, lines.map(str::to_owned).collect())]
}

#[track_caller]
fn assert_absent(texts: &[&str]) {
    for (path, lines) in sources(in_project("src/proof")) {
        for line in lines {
            assert!(texts.iter().all(|text| !line.contains(text)), "{}: {line}", path.display());
        }
    }
}

#[test]
fn the_checker_borrows_neither_from_the_search_nor_its_minimisation() {
    assert_absent(&["solve::", "paper::", "#[path", "include!", ".canonical", ".difference(", "tracking_dfa"]);
}

/// These overflow without a word from the lints of `src/proof/mod.rs`.
#[test]
fn no_arithmetic_gets_past_the_lints() {
    assert_absent(&[".sum(", ".sum::", ".product(", ".product::", ".pow(", ".abs(", "wrapping_", "overflowing_"]);
    let lints = fs::read_to_string(in_project("src/proof/mod.rs")).unwrap();
    assert!(lints.contains("#![forbid(") && lints.contains("clippy::arithmetic_side_effects"));
}

#[test]
fn the_checker_is_read_in_a_sitting() {
    let trusted = sources(in_project("src/proof/checker")).into_iter();
    let trusted = trusted.filter(|(path, _)| !path.iter().any(|part| part == "second_opinion"));
    let lines: usize = trusted.map(|(_, lines)| lines.len()).sum();
    assert!((100..1400).contains(&lines), "{lines} lines");
}
