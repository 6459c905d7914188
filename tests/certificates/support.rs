//! Languages, and certificates as JSON that a test can alter.

use std::path::{Path, PathBuf};

use dsamin::certificate::{self, Certificate};
use dsamin::formats::{ReadOptions, read_file};
use dsamin::reduction::{Graph, Reduction};
use dsamin::{Automaton, Limits, Minimum, Options, Result, families};
use serde_json::{Value, json};

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: impl AsRef<Path>) -> Automaton {
    read_file(path, &ReadOptions::default()).unwrap().automaton
}

pub fn paper(file: &str) -> Automaton {
    read(in_project("instances/paper").join(file))
}

/// The rows of a table, as the values in these columns.
pub fn table<const N: usize>(path: &Path, columns: [&str; N]) -> Vec<[String; N]> {
    let text = std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
    let places = columns.map(|column| rows[0].iter().position(|&name| name == column).unwrap());
    rows[1..].iter().map(|row| places.map(|place| row[place].to_owned())).collect()
}

pub fn random(states: usize, letters: usize, seed: u64) -> Automaton {
    families::random_dfa(states, letters, 0.2, seed, &Limits::default()).unwrap().into()
}

/// M_G for the Petersen graph, whose cover number is 6.
pub fn petersen() -> Reduction {
    let edges = (1..=5).flat_map(|v| [(v, v % 5 + 1), (v, v + 5), (v + 5, (v + 1) % 5 + 6)]);
    Reduction::new(&Graph::new(10, edges).unwrap(), None, &Limits::default()).unwrap()
}

pub fn certify_with(language: &Automaton, options: &Options) -> (Minimum, Value) {
    let (minimum, certificate) = certificate::minimize(&language.to_dfa(&options.limits).unwrap(), options).unwrap();
    let mut bytes = Vec::new();
    certificate.write(&mut bytes).unwrap();
    (minimum, serde_json::from_slice(&bytes).unwrap())
}

pub fn certify(language: &Automaton) -> Value {
    certify_with(language, &Options::default()).1
}

pub fn open(certificate: &Value) -> Result<Certificate> {
    Certificate::read_bytes(certificate.to_string().as_bytes(), &Limits::default())
}

pub fn verdict(language: &Automaton, certificate: &Value) -> dsamin::checker::Verdict {
    dsamin::checker::check(language, &open(certificate).unwrap(), &Limits::default()).unwrap()
}

pub fn regex(pattern: &str) -> Automaton {
    dsamin::formats::read_regex(pattern, &ReadOptions::default()).unwrap().automaton
}

/// The same certificate with another claim: that the minimum is at least `bound`.
pub fn with_bound(certificate: &Value, bound: u64) -> Value {
    let mut forged = certificate.clone();
    forged["lower_bound"] = bound.into();
    forged["status"] = if forged["size"] == bound { "optimal" } else { "bounded" }.into();
    forged
}

/// The same certificate with the language's DFA for its DSA, and no claim that this is minimal.
pub fn with_larger_dsa(certificate: &Value, language: &Automaton) -> Value {
    let dsa = dsamin::Dsa::from_dfa(&language.to_dfa(&Limits::default()).unwrap());
    assert!(dsa.size() > certificate["size"].as_u64().unwrap());
    let mut weaker = certificate.clone();
    weaker["size"] = dsa.size().into();
    weaker["status"] = "bounded".into();
    weaker["dsa"] = dsamin::output::to_json(&dsa.into());
    weaker
}

/// The same certificate with no formula and the bound 0, which needs no proof.
pub fn without_proof(certificate: &Value) -> Value {
    let mut bare = with_bound(certificate, 0);
    bare.as_object_mut().unwrap().retain(|key, _| !["priced_covers", "enumeration"].contains(&key.as_str()));
    (bare["growth"], bare["covers"], bare["proof"]) = (json!([]), json!([]), json!([{"rup": []}]));
    bare
}
