//! Reads the labels of a picture by the manual's rules, and compares the words with the automaton's.

use std::collections::{BTreeMap, BTreeSet};

use dsamin::output::OutputFormat;
use dsamin::{Alphabet, Automaton, Letter};
use itertools::Itertools;

use crate::samples::{self, drawn, dsa};

type Words = BTreeSet<Vec<String>>;

/// The text of each group of an SVG picture, by its id or else its class.
pub fn texts(automaton: &Automaton) -> BTreeMap<String, String> {
    texts_in(&drawn(automaton, OutputFormat::Svg))
}

pub fn texts_in(svg: &str) -> BTreeMap<String, String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let line = |text: roxmltree::Node| text.descendants().filter(|n| n.is_text()).filter_map(|n| n.text()).join("");
    let entry = |group: roxmltree::Node| {
        let lines = group.children().filter(|n| n.has_tag_name("text")).map(line).join("\n");
        (group.attribute("id").or(group.attribute("class")).unwrap().to_owned(), lines)
    };
    document.descendants().filter(|n| n.has_tag_name("g")).map(entry).collect()
}

struct Reader<'a> {
    rest: &'a str,
    alphabet: &'a [String],
}

impl Reader<'_> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self) -> char {
        let c = self.rest.chars().next().unwrap();
        self.rest = &self.rest[c.len_utf8()..];
        c
    }

    fn letter(&mut self) -> String {
        if !self.eat("'") {
            return self.next().into();
        }
        let mut name = String::new();
        while !self.eat("'") {
            let escaped = self.eat("\\");
            name.push(match self.next() {
                'n' if escaped => '\n',
                'r' if escaped => '\r',
                't' if escaped => '\t',
                'u' if escaped => {
                    let (digits, rest) = self.rest[1..].split_once('}').unwrap();
                    self.rest = rest;
                    char::from_u32(u32::from_str_radix(digits, 16).unwrap()).unwrap()
                }
                c => c,
            });
        }
        name
    }

    fn set(&mut self) -> Vec<String> {
        if self.eat("(") {
            let inner = self.set();
            assert!(self.eat(")"));
            return inner;
        }
        if self.eat("Σ") {
            let excluded = if self.eat("∖") { self.set() } else { Vec::new() };
            return self.alphabet.iter().filter(|letter| !excluded.contains(letter)).cloned().collect();
        }
        if self.eat("{") {
            let mut letters = self.set();
            while self.eat(",") {
                letters.extend(self.set());
            }
            assert!(self.eat("}"));
            return letters;
        }
        let first = self.letter();
        if !self.eat("–") {
            return vec![first];
        }
        let last = self.letter();
        if let (Ok(first), Ok(last)) = (first.parse::<char>(), last.parse::<char>()) {
            return (first..=last).map(String::from).collect();
        }
        let prefix = first.trim_end_matches(|c: char| c.is_ascii_digit());
        let number = |name: &str| name.strip_prefix(prefix).unwrap().parse::<u64>().unwrap();
        (number(&first)..=number(&last)).map(|n| format!("{prefix}{n}")).collect()
    }

    fn words(mut self) -> Words {
        let (mut words, mut product) = (Words::new(), Vec::new());
        while !self.rest.is_empty() {
            product.push(self.set());
            self.eat("·");
            if self.eat(",") || self.rest.is_empty() {
                self.eat(" ");
                product.drain(..).multi_cartesian_product().for_each(|word| assert!(words.insert(word)));
            }
        }
        words
    }
}

fn assert_labels_read_back(automaton: &Automaton) {
    let name = |letter: Letter| automaton.alphabet().symbol(letter).to_string();
    let transitions = match automaton {
        Automaton::Dfa(dfa) => dfa.transitions().map(|(p, a, q)| (p, vec![a], q)).collect_vec(),
        Automaton::Dsa(dsa) => dsa.transitions().map(|t| (t.source, t.label.to_vec(), t.target)).collect(),
        _ => unreachable!(),
    };
    let mut expected = BTreeMap::<String, Words>::new();
    for (p, word, q) in transitions {
        expected
            .entry(format!("s{}-s{}", p.index(), q.index()))
            .or_default()
            .insert(word.into_iter().map(name).collect());
    }
    let alphabet = automaton.alphabet().letters().map(name).collect_vec();
    let edges = texts(automaton).into_iter().filter(|(id, _)| id.contains('-')).collect_vec();
    assert_eq!(edges.len(), expected.len());
    for (id, text) in edges {
        let joined = text.replace("…\n", "").replace(['\n', '\u{200e}'], "");
        assert_eq!(Reader { rest: &joined, alphabet: &alphabet }.words(), expected[&id], "{text}");
    }
}

#[test]
fn labels_stand_for_exactly_their_words() {
    assert_labels_read_back(&samples::awkward());
    assert_labels_read_back(&samples::paper());
    (0..60).map(samples::seeded).for_each(|automaton| assert_labels_read_back(&automaton));
}

#[test]
fn every_set_of_two_letter_words_over_three_letters_reads_back() {
    for set in 1..1usize << 9 {
        let words = (0..9).filter(|bit| set >> bit & 1 == 1).map(|bit| (0, vec![bit / 3, bit % 3], 1));
        assert_labels_read_back(&dsa(Alphabet::new(["a", ",", "ab"]).unwrap(), 2, words).into());
    }
}

#[test]
fn large_sets_are_short() {
    let label = |words: Vec<Vec<usize>>| {
        let automaton = dsa(Alphabet::new('a'..='z').unwrap(), 2, words.into_iter().map(|word| (0, word, 1)));
        texts(&automaton.into()).remove("s0-s1").unwrap()
    };
    assert_eq!(label((0..26).map(|i| vec![i]).collect()), "Σ");
    assert_eq!(label((0..26).filter(|i| ![4, 8].contains(i)).map(|i| vec![i]).collect()), "Σ∖{e,i}");
    assert_eq!(label((0..6).map(|i| vec![i]).collect()), "a–f");
    assert_eq!(label((0..26).map(|i| vec![0, 1, i]).collect()), "ab·Σ");
    assert_eq!(label((0..26 * 5).map(|i| vec![i % 26, 23, i / 26]).collect()), "Σ·x·{a–e}");
    assert_eq!(label(vec![vec![8, 5], vec![14, 5]]), "if, of");
}

#[test]
fn the_if_else_dsa_has_the_labels_of_the_papers_figure() {
    let texts = texts(&samples::paper());
    let labels = ["s0-s1", "s0-s2", "s1-s0", "s1-s3", "s2-s2", "alphabet"].map(|id| texts[id].as_str());
    assert_eq!(labels, ["if", "else", "endif", "if", "Σ", "Σ = {' '–'~'}, 95 letters"]);
}

#[test]
fn a_class_is_a_range() {
    assert_eq!(texts(&samples::symbolic())["s0-s1"], "a·(Σ∖{a,b})");
    assert!(texts(&samples::symbolic())["alphabet"].contains("{a, b, 'p1'–'p5000000000'}"));
}

#[test]
fn what_is_left_out_is_counted() {
    let label = &texts(&samples::oversized())["s1-s0"];
    let (shown, rest) = label.rsplit_once("… and ").unwrap();
    assert_eq!(shown.matches(',').count() + rest.trim_end_matches(" more").parse::<usize>().unwrap(), 1500);
}
