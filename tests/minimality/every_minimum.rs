//! The list of all minimal DSAs against the enumerator's, which knows nothing of letter groups.

use std::time::Duration;

use dsamin::{Options, Technique, all_minimal};

use crate::brute_force::{Model, Table, smallest_dsas};
use crate::exhaustive::TWO_LETTERS;
use crate::support::{Seeded, dfa, model};

fn listed(language: &Table, options: &Options) -> Vec<Model> {
    let minima = all_minimal(&dfa(language), usize::MAX, options).unwrap();
    assert!(minima.is_complete && !minima.exceeds_limit, "{language:?}");
    let mut models: Vec<Model> = minima.dsas.iter().map(|dsa| model(dsa).renumbered()).collect();
    models.sort();
    models
}

#[test]
fn the_lists_are_those_of_brute_force() {
    let (one, three) = (smallest_dsas(1, 12), smallest_dsas(3, 8));
    for (language, smallest) in TWO_LETTERS.iter().chain(&one).chain(&three) {
        let mut expected = smallest.clone();
        expected.sort();
        assert_eq!(listed(language, &Options::default()), expected, "{language:?}");
    }
}

#[test]
fn grouping_and_pruning_hide_no_minimum() {
    let mut plain = Options::default();
    plain.disabled = vec![Technique::Grouping, Technique::Hardening, Technique::PathCuts, Technique::ClassCover];
    for language in Seeded(21).languages(80).iter().filter(|language| language.rows.len() <= 10) {
        assert_eq!(listed(language, &Options::default()), listed(language, &plain), "{language:?}");
    }
}

#[test]
fn a_limit_or_a_stop_leaves_the_list_incomplete() {
    let (language, smallest) = TWO_LETTERS.iter().max_by_key(|(_, smallest)| smallest.len()).unwrap();
    for limit in 0..=smallest.len() {
        let minima = all_minimal(&dfa(language), limit, &Options::default()).unwrap();
        assert_eq!(minima.dsas.len(), limit);
        assert_eq!((minima.is_complete, minima.exceeds_limit), (limit == smallest.len(), limit < smallest.len()));
    }
    let mut stopped = Options::default();
    stopped.time_limit = Some(Duration::ZERO);
    assert!(!all_minimal(&dfa(language), usize::MAX, &stopped).unwrap().is_complete);
}
