//! What is written reads back, and damaged input does no harm.

use dsamin::output::{OutputFormat, to_json, write};
use dsamin::{Alphabet, Automaton, Dfa, Dsa, Letter, State};
use itertools::Itertools;

use crate::robustness::{assert_round_trips, check};
use crate::{Dice, assert_same, files_in, read};

const CHARACTERS: &str = "ab01 \t\n\r\"\\,#<>&%$_-.[]{}/:;|!@'ελé\u{a0}\u{feff}\u{2028}";
const WORDS: [&str; 28] = [
    "",
    "->",
    "a,b",
    "a b",
    " a",
    "p1..p3",
    "p1",
    "eps",
    "<eps>",
    "@0@",
    "@_SPACE_@",
    "--",
    "%22",
    "%Final",
    "true",
    "initial",
    "\\n",
    "a-z",
    "\0",
    "Infinity",
    "state",
    "accepting",
    "to",
    "=1+1",
    "*q",
    "Σ",
    "1.0",
    "NA",
];

fn distinct(dice: &mut Dice, pool: &[&str], count: usize) -> Vec<String> {
    std::iter::repeat_with(|| dice.pick(pool).to_owned()).unique().take(count).collect()
}

#[test]
fn awkward_letters_and_names_survive_every_format() {
    let characters = CHARACTERS.split_inclusive(|_| true).collect_vec();
    let everything = [&characters[..], &WORDS].concat();
    let mut dice = Dice(3);
    for round in 0..1500 {
        let (states, letters) = (1 + dice.below(4), dice.below(5));
        let pool = if round % 3 == 0 { &everything } else { &characters };
        let alphabet = Alphabet::new(distinct(&mut dice, pool, letters)).unwrap();
        let (initial, names) = (State::new(dice.below(states)), distinct(&mut dice, &everything, states));
        let accepting = (0..states).map(|_| dice.below(2) == 0).collect_vec();
        let mut dfa =
            Dfa::new(alphabet.clone(), initial, accepting.clone()).unwrap().with_names(names.clone()).unwrap();
        let mut dsa = Dsa::new(alphabet, initial, accepting).unwrap().with_names(names).unwrap();
        for _ in 0..dice.below(1 + 2 * letters) {
            let [source, target] = [(); 2].map(|()| State::new(dice.below(states)));
            let word = (0..1 + dice.below(3)).map(|_| Letter::new(dice.below(letters))).collect_vec();
            // A second target for a label is refused, and leaves the automaton as it was.
            let _ = (dfa.add_transition(source, word[0], target), dsa.add_transition(source, &word, target));
        }
        for automaton in [Automaton::from(dfa), dsa.into()] {
            assert_round_trips(&automaton);
            let json = to_json(&automaton);
            assert_eq!(to_json(&read(json.to_string())), json);
        }
    }
}

#[test]
fn every_format_holds_every_printable_character() {
    let mut options = dsamin::formats::ReadOptions::default();
    options.extra_letters = vec!["é".into()];
    let automaton = dsamin::formats::read_regex("[ -~]*if", &options).unwrap().automaton;
    for format in ["text", "json", "att", "jflap", "mata", "dot", "csv", "tsv", "foma"] {
        let mut bytes = Vec::new();
        write(&automaton, format.parse().unwrap(), &mut bytes).unwrap();
        assert_same(&read(bytes), &automaton, format);
    }
}

#[test]
fn text_is_written_as_it_is_typed() {
    let text = "dsa\nalphabet a b \" \"\nstates p q\ninitial p\naccepting q\np a \" \" -> p\np aab, bb -> q\n";
    let mut bytes = Vec::new();
    write(&read(text), OutputFormat::Text, &mut bytes).unwrap();
    assert_eq!(String::from_utf8(bytes).unwrap(), text);
}

#[test]
fn a_dsa_is_refused_by_formats_for_dfas() {
    let dsa = read("dsa\nalphabet a\ninitial p\naccepting p");
    for format in [OutputFormat::Att, OutputFormat::Jflap, OutputFormat::Mata] {
        assert!(write(&dsa, format, &mut Vec::new()).unwrap_err().cause().contains("cannot hold a DSA"));
    }
}

#[test]
fn damaged_samples_do_no_harm() {
    for file in files_in("samples") {
        let bytes = std::fs::read(file).unwrap();
        for cut in 0..bytes.len() {
            check("any", &bytes[..cut]);
            check("any", &[&bytes[..cut], &bytes[cut + 1..]].concat());
        }
    }
}

/// foma takes any state on a line of its own for final, and HFST refuses an infinite weight.
#[test]
fn att_output_needs_no_weights() {
    for (text, expected) in [
        ("alphabet a\ninitial p\naccepting", "0 1 a a\n0 1 @0@ @0@\n"),
        ("initial p\naccepting q\np 0, 2 -> q", "0 1 0 0\n0 1 2 2\n1\n2 3 @0@ @0@\n"),
        ("initial p\naccepting q\np a -> q\np b -> s\ns a, b -> s", "0 1 a a\n1\n2 3 b b\n2 3 @0@ @0@\n"),
        ("accepting q\ninitial p\np 0, 1 -> q", "0 1 0 0\n0 1 1 1\n1\n"),
    ] {
        let (dfa, mut bytes) = (read(format!("dfa\n{text}")), Vec::new());
        write(&dfa, OutputFormat::Att, &mut bytes).unwrap();
        assert_eq!(String::from_utf8(bytes).unwrap(), expected.replace(' ', "\t"));
        assert_round_trips(&dfa);
    }
}

#[test]
fn a_table_is_written_as_it_is_typed_and_holds_no_formula() {
    for text in ["state,a,b\n->p,q,-\n*q,q,p\n", "state,\"\"\"=1\"\"\"\n\"->*\"\"@x\"\"\",\"\"\"@x\"\"\"\n"] {
        let mut bytes = Vec::new();
        write(&read(text), OutputFormat::Csv, &mut bytes).unwrap();
        assert_eq!(String::from_utf8(bytes).unwrap(), text);
    }
}

#[test]
fn mata_quotes_only_what_it_must_and_says_so() {
    let written = |letter: &str, format| {
        let (dfa, mut bytes) = (read(format!("0 0 {letter}\n0")), Vec::new());
        write(&dfa, format, &mut bytes).unwrap();
        let last = String::from_utf8(bytes).unwrap().lines().last().unwrap().to_owned();
        (last, dsamin::output::caveats(&dfa, format).len())
    };
    assert_eq!(written("-", OutputFormat::Mata), ("0 - 0".to_owned(), 0));
    assert_eq!(written("&", OutputFormat::Mata), ("0 \"&\" 0".to_owned(), 1));
    assert_eq!(written("&", OutputFormat::MataNumbers), ("0 0 0".to_owned(), 0));
}
