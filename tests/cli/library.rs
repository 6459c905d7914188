//! The library gives a Rust caller what the program prints.

use dsamin::formats::{ReadOptions, read_file};
use dsamin::{Alphabet, Automaton, Dfa, Dsa, Limits, Options, State, Symbol, verify};
use serde::Serialize;
use serde_json::{from_value, json};

use crate::program::{ENDS_IN_AAB, Folder};

#[test]
fn results_serialise_and_print_as_on_the_command_line() {
    #[track_caller]
    fn same(result: &impl Serialize, command: &str) {
        let printed = Folder::new().run(&format!("{command} --regex a*b+a --json")).out;
        assert_eq!(serde_json::to_string(result).unwrap() + "\n", printed);
    }
    let (dfa, options) = (Dfa::from_regex("a*b+a").unwrap(), Options::default());
    let minimum = dsamin::minimize(&dfa, &options).unwrap();
    same(&minimum, "minimize");
    same(&dsamin::decide(&dfa, 3, &options).unwrap(), "decide -k 3");
    same(&dsamin::decide(&dfa, 30, &options).unwrap(), "decide -k 30");
    same(&dsamin::all_minimal(&dfa, 9, &options).unwrap(), "minimize --all");
    same(&dsamin::count_minimal(&dfa, 9, &options).unwrap(), "minimize --count");
    same(&dsamin::fewest_states(&dfa, &options).unwrap(), "minimize --objective states");
    same(&verify(&ENDS_IN_AAB.parse().unwrap(), &dfa.into(), &options.limits).unwrap(), "verify aab.dsa");
    assert_eq!(format!("{minimum}\n"), Folder::new().run("minimize --regex a*b+a").out);
    assert_eq!(json!(minimum.to_string().parse::<Dsa>().unwrap()), json!(minimum.dsa));
    assert_eq!(json!(from_value::<Dsa>(json!(minimum)).unwrap()), json!(minimum.dsa));
}

/// The paper's examples, and one whose letters plain text must quote or cannot hold.
fn samples() -> Vec<Automaton> {
    let class = Symbol::Class { prefix: "p ".into(), first: 1, last: 9 };
    let alphabet = Alphabet::from_symbols([Symbol::Single("\"\n".into()), class]).unwrap();
    let mut odd = Dsa::new(alphabet.clone(), State::new(1), vec![true, false]).unwrap();
    odd.add_transition(State::new(1), &alphabet.word(["p 3", "\"\n"]).unwrap(), State::new(0)).unwrap();
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/instances/paper")).unwrap();
    files
        .map(|file| read_file(file.unwrap().path(), &ReadOptions::default()).unwrap().automaton)
        .chain([odd.into()])
        .collect()
}

#[test]
fn automata_come_back_from_strings_and_from_serde() {
    for automaton in samples() {
        let stored = json!(automaton);
        assert_eq!(json!(automaton.to_string().parse::<Automaton>().unwrap()), stored);
        assert_eq!(json!(from_value::<Automaton>(stored.clone()).unwrap()), stored);
        assert_eq!(&from_value::<Alphabet>(stored["alphabet"].clone()).unwrap(), automaton.alphabet());
        let (dfa, dsa): (Dfa, Dsa) = (from_value(stored.clone()).unwrap(), from_value(stored).unwrap());
        for other in [dfa.into(), dsa.into()] {
            assert!(verify(&automaton, &other, &Limits::default()).unwrap().is_equivalent());
        }
    }
    assert!(from_value::<Dsa>(json!({"kind": "dsa"})).unwrap_err().to_string().contains("is missing"));
    assert!(from_value::<Alphabet>(json!(["a", "a"])).unwrap_err().to_string().contains("twice"));
}

#[test]
fn words_and_alphabets_are_parsed_as_on_the_command_line() {
    for (text, shown) in [("a-c0a", "{a, b, c, 0}"), ("open, close", "{open, close}"), (r#"["a b"]"#, "{a b}")] {
        assert_eq!(text.parse::<Alphabet>().unwrap().to_string(), shown);
    }
    let dsa: Dsa = ENDS_IN_AAB.parse().unwrap();
    let accepts = |text| dsa.alphabet().parse_word(text).map(|word| dsa.accepts(&word));
    assert_eq!(["b aab", "aaba", ""].map(|text| accepts(text).unwrap()), [true, false, false]);
    let error = accepts("abc").unwrap_err();
    assert!(error.to_string().contains("column 3") && !error.to_string().contains("--"), "{error}");
    assert!(error.message().settings().any(|setting| setting.name() == "alphabet"));
}
