//! However a certificate grows the formula, its optimum stays at or below the true minimum.
//!
//! The honest tests show that the checker's formula is strong enough. This shows that it is not too
//! strong: it reads the formula as VeriPB gets it and finds the optimum by brute force.

use dsamin::checker::{CheckOptions, check_with};
use dsamin::{Automaton, Limits};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::support::*;

/// The OPB text, if the checker allows this growth and these covers.
fn formula(language: &Automaton, certificate: &Value) -> Option<String> {
    let directory = tempfile::tempdir().unwrap();
    let mut options = CheckOptions::default();
    options.export = Some(directory.path().into());
    check_with(language, &open(certificate).unwrap(), &options).unwrap();
    std::fs::read_to_string(directory.path().join("formula.opb")).ok()
}

/// Tries every set of kept classes. A broken clause is then mended by its last variable, which for
/// a cover is the one of cost 1; if that is a class, the set has no model.
fn optimum(formula: &str, classes: usize) -> u64 {
    let mut rows = formula.lines().filter(|line| !line.starts_with('*')).map(|line| {
        let terms = line.split_once(">=").unwrap().0.split_whitespace().tuples();
        let term = |(weight, literal): (&str, &str)| {
            let variable: usize = literal.trim_start_matches(['~', 'x']).parse().unwrap();
            (variable - 1, !literal.starts_with('~'), weight.parse::<i64>().unwrap().unsigned_abs())
        };
        terms.map(term).collect_vec()
    });
    let costs = rows.next().unwrap();
    let (covers, horn): (Vec<_>, Vec<_>) = rows.partition(|row| row.len() > 1 && row.iter().all(|term| term.1));
    let cost = |kept: Vec<usize>| {
        let mut model = kept;
        while let Some(broken) = horn.iter().chain(&covers).find(|row| row.iter().all(|t| model.contains(&t.0) != t.1))
        {
            model.push(broken.iter().filter(|term| term.1).map(|term| term.0).max().filter(|&v| v >= classes)?);
        }
        Some(costs.iter().filter(|term| model.contains(&term.0)).map(|term| term.2).sum())
    };
    (0..classes).powerset().filter_map(cost).min().unwrap()
}

#[test]
fn no_growth_lifts_the_optimum_above_the_minimum() {
    let (mut lassos, mut covers, mut tight) = (0, 0, 0);
    let patterns = ["[a-c]*a[bc]", "(a[bc])*", "[a-c]*[bc][bc]a[a-c]*"].map(regex);
    for language in (0..20).map(|seed| random(3 + seed as usize % 3, 2, seed)).chain(patterns) {
        let classes = language.to_dfa(&Limits::default()).unwrap().canonical().state_count();
        let mut certificate = certify(&language);
        let minimum = certificate["size"].as_u64().unwrap();
        // Only an accepted certificate is exported, and the bound 0 needs no proof.
        certificate = without_proof(&certificate);
        let mut offer = |key: &str, step: Value| {
            certificate[key].as_array_mut().unwrap().push(step);
            let is_allowed = formula(&language, &certificate).is_some();
            if !is_allowed {
                certificate[key].as_array_mut().unwrap().pop();
            }
            usize::from(is_allowed)
        };
        (0..30).for_each(|node| _ = offer("growth", json!({"expand": node})));
        let words = (2..=3).flat_map(|length| vec![0..2; length].into_iter().multi_cartesian_product());
        for (word, root) in words.cartesian_product(0..classes) {
            lassos += offer("growth", json!({"lasso": {"root": root, "word": word}}));
        }
        covers += (0..classes).map(|class| offer("covers", class.into())).sum::<usize>();
        let found = optimum(&formula(&language, &certificate).unwrap(), classes);
        assert!(found <= minimum, "{found} is above {minimum}: {certificate}");
        tight += usize::from(found == minimum);
    }
    assert!(lassos > 50 && covers > 20 && tight > 15, "{lassos} lassos, {covers} covers, {tight} tight");
}
