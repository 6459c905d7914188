//! The checker and all that it leans on stay apart from the search.

use std::fs;
use std::path::PathBuf;

use crate::support::in_project;

/// What the checker may name after `crate::`, and where that code is.
const TRUSTED: [(&str, &str); 8] = [
    ("checker", "src/checker"),
    ("certificate_format", "src/certificate_format.rs"),
    ("automata", "src/automata"),
    ("verifier", "src/verifier.rs"),
    ("formats", "src/formats"),
    ("choices", "src/choices.rs"),
    ("error", "src/error.rs"),
    ("limits", "src/limits.rs"),
];

/// Items of that code under their shorter paths, and the writers of files, which decide nothing.
const ALSO_ALLOWED: &str = "Alphabet Automaton Dfa Dsa Error Letter Limits Result State Symbol Transition output";

/// Each file under a path, with its code but for comments and tests.
fn sources(path: PathBuf) -> Vec<(PathBuf, String)> {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| sources(entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(&path).unwrap();
    let lines = text.lines().take_while(|&line| line != "#[cfg(test)]");
    vec![(path, lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"))]
}

#[test]
fn trusted_code_names_only_trusted_code() {
    for (path, code) in TRUSTED.iter().flat_map(|(_, place)| sources(in_project(place))) {
        for named in code.split("crate::").skip(1) {
            let mut allowed = TRUSTED.iter().map(|&(module, _)| module).chain(ALSO_ALLOWED.split(' '));
            let is_trusted = allowed.any(|name| named.starts_with(name));
            assert!(is_trusted, "{} uses crate::{}", path.display(), named.lines().next().unwrap());
        }
    }
}

#[test]
fn the_checker_has_no_other_way_out() {
    let checker = sources(in_project("src/checker"));
    for (path, code) in &checker {
        assert!(!code.contains("super::super") && !code.contains("#[path"), "{}", path.display());
    }
    for file in ["src/checker/mod.rs", "src/certificate_format.rs"] {
        assert!(!sources(in_project(file))[0].1.contains("super::"), "{file}");
    }
    let lines: usize = checker.iter().map(|(_, code)| code.lines().count()).sum();
    assert!((100..700).contains(&lines), "{lines} lines are not read in a sitting");
}
