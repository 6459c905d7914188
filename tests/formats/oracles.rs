//! Regexes against regex-automata, and determinisation against a direct simulation.

use std::collections::BTreeSet;

use dsamin::formats::{ReadOptions, read_regex};
use dsamin::{Dfa, Letter};
use itertools::Itertools;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::{Dice, canonical, read};

fn accepts(dfa: &Dfa, word: &str) -> bool {
    let letters: Option<Vec<Letter>> = word.chars().map(|c| dfa.alphabet().find(&c.to_string())).collect();
    letters.is_some_and(|letters| dfa.accepts(&letters))
}

fn words(letters: &[&str], longest: usize) -> Vec<String> {
    let of_length = |n| std::iter::repeat_n(letters, n).multi_cartesian_product().map(|word| word.into_iter().join(""));
    (0..=longest).flat_map(of_length).collect()
}

fn pattern(dice: &mut Dice, depth: usize) -> String {
    let atoms = [
        "a",
        "a",
        "b",
        "b",
        "é",
        "ab",
        ".",
        "[ab]",
        "[^a]",
        r"\w",
        r"\D",
        r"\s",
        "[a-c&&[^b]]",
        "(?i:A)",
        "()",
        "^",
        "$",
    ];
    let mut inner = || pattern(dice, depth.saturating_sub(1));
    let (left, right) = if depth == 0 { return dice.pick(&atoms).to_owned() } else { (inner(), inner()) };
    match dice.below(7) {
        0..3 => format!("{left}{right}"),
        3 => format!("({left}|{right})"),
        4 => left,
        _ => format!("({left}){}", dice.pick(&["*", "*", "+", "?", "*?", "{0}", "{2}", "{2,}", "{0,2}", "{1,3}"])),
    }
}

#[test]
fn regexes_agree_with_regex_automata() {
    let letters = ["a", "b", "é", "7", "\n"];
    let mut options = ReadOptions::default();
    options.extra_letters = letters.map(String::from).into();
    let (mut dice, words, mut matches) = (Dice(1), words(&letters, 4), 0);
    for round in 0..1000 {
        let pattern = pattern(&mut dice, 1 + round % 4);
        let dfa = canonical(&read_regex(&pattern, &options).unwrap().automaton);
        let oracle = PikeVM::new(&format!(r"(?s)\A(?:{pattern})\z")).unwrap();
        let mut cache = oracle.create_cache();
        let long = (0..50).map(|_| (0..5 + dice.below(6)).map(|_| dice.pick(&letters[..2])).collect::<String>());
        for word in words.iter().cloned().chain(long) {
            let expected = oracle.is_match(&mut cache, word.as_str());
            assert_eq!(accepts(&dfa, &word), expected, "{pattern} on {word:?}");
            matches += usize::from(expected);
        }
    }
    assert!(matches > 10_000, "{matches}");
}

#[test]
fn a_class_of_all_unicode_letters_is_read() {
    let dfa = canonical(&read_regex(r"\p{L}+\d", &ReadOptions::default()).unwrap().automaton);
    assert!(dfa.alphabet().len() > 100_000 && dfa.state_count() == 4 && accepts(&dfa, "é語7"));
}

#[test]
fn determinisation_agrees_with_simulation() {
    let (mut dice, words) = (Dice(2), words(&["a", "b", "c"], 5));
    for _ in 0..500 {
        let states = 1 + dice.below(6);
        let moves = (0..dice.below(16))
            .map(|_| (dice.below(states), dice.pick(&['a', 'b', 'c', 'ε']), dice.below(states)))
            .collect_vec();
        let [initial, accepting] = [(); 2].map(|()| BTreeSet::from([dice.below(states), dice.below(states)]));
        let lines = moves.iter().map(|(p, a, q)| format!("{p} {a} -> {q}\n")).join("");
        let text =
            format!("nfa\ninitial {}\naccepting {}\n{lines}", initial.iter().join(" "), accepting.iter().join(" "));
        let dfa = canonical(&read(&text));
        let step = |set: &BTreeSet<usize>, letter| -> BTreeSet<usize> {
            moves.iter().filter(|(p, a, _)| set.contains(p) && *a == letter).map(|&(_, _, q)| q).collect()
        };
        let close = |set| (0..states).fold(set, |set, _| &step(&set, 'ε') | &set);
        for word in &words {
            let reached = word.chars().fold(close(initial.clone()), |set, letter| close(step(&set, letter)));
            assert_eq!(accepts(&dfa, word), !reached.is_disjoint(&accepting), "{text}on {word:?}");
        }
    }
}
