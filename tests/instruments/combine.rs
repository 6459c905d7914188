use dsamin::combine::{Operation, combine};
use dsamin::formats::{ReadOptions, read_regex};
use dsamin::{Alphabet, Automaton, Dfa, ErrorKind, Letter, Limits, Options, State, Symbol};

use crate::model::{Model, spelt, words};

type Language<'a> = &'a dyn Fn(&str) -> bool;

fn by_definition(operation: Operation, a: Language, b: Language, word: &str) -> bool {
    match operation {
        Operation::Union => a(word) || b(word),
        Operation::Intersection => a(word) && b(word),
        Operation::Difference => a(word) && !b(word),
        Operation::Complement => !a(word),
        Operation::Concatenation => (0..=word.len()).any(|cut| a(&word[..cut]) && b(&word[cut..])),
        Operation::Star => {
            word.is_empty()
                || (1..=word.len()).any(|cut| a(&word[..cut]) && by_definition(operation, a, b, &word[cut..]))
        }
        Operation::Reversal => a(&word.chars().rev().collect::<String>()),
        _ => panic!("{operation} needs a definition here"),
    }
}

fn regex(pattern: &str) -> Automaton {
    read_regex(pattern, &ReadOptions::default()).unwrap().automaton
}

/// The first operand is a DFA, which rejects the letter that it lacks; the second is a DSA, which waits.
#[test]
fn every_operation_agrees_with_its_definition_over_different_alphabets() {
    let limits = Limits::default();
    for seed in 0..150 {
        let (left, right) = (Model::random("ab", 4, seed), Model::random("cb", 4, seed + 1000));
        let operands: [Automaton; 2] = [left.dsa().tracking_dfa(&limits).unwrap().into(), right.dsa().into()];
        let (a, b) = (|word: &str| !word.contains('c') && left.accepts(word), |word: &str| right.accepts(word));
        for &operation in Operation::ALL {
            let dfa = operation.apply(&operands.each_ref()[..operation.arity()], &limits).unwrap();
            for word in if operation.arity() == 1 { words("ab", 8) } else { words("abc", 5) } {
                let expected = by_definition(operation, &a, &b, &word);
                assert_eq!(dfa.accepts(&spelt(dfa.alphabet(), &word)), expected, "{operation}, seed {seed}, {word:?}");
            }
        }
    }
}

#[test]
fn the_result_is_a_proved_minimum_with_the_right_words() {
    for seed in 0..25 {
        let (left, right) = (Model::random("ab", 2, seed), Model::random("ab", 2, seed + 1000));
        let operands: [Automaton; 2] = [left.dsa().into(), right.dsa().into()];
        for &operation in Operation::ALL {
            let minimum = combine(operation, &operands.each_ref()[..operation.arity()], &Options::default()).unwrap();
            assert!(minimum.is_optimal(), "{operation}, seed {seed}");
            for word in words("ab", 7) {
                let expected = by_definition(operation, &|w| left.accepts(w), &|w| right.accepts(w), &word);
                let accepted = minimum.dsa.run(&spelt(minimum.dsa.alphabet(), &word)).accepted;
                assert_eq!(accepted, expected, "{operation}, seed {seed}, {word:?}");
            }
        }
    }
}

#[test]
fn classes_of_letters_are_split_and_never_listed() {
    let one_letter_of = |first, last| -> Automaton {
        let alphabet = Alphabet::from_symbols([Symbol::Class { prefix: "p".into(), first, last }]).unwrap();
        let mut dfa = Dfa::new(alphabet, State::new(0), vec![false, true]).unwrap();
        dfa.add_transition(State::new(0), Letter::new(0), State::new(1)).unwrap();
        dfa.into()
    };
    let operands = [&one_letter_of(1, 6_000_000_000), &one_letter_of(5, 9_000_000_000)];
    let both = Operation::Intersection.apply(&operands, &Limits::default()).unwrap();
    assert_eq!(both.alphabet().len(), 3);
    let accepted =
        ["p4", "p5", "p6000000000", "p6000000001"].map(|name| both.accepts(&[both.alphabet().find(name).unwrap()]));
    assert_eq!(accepted, [false, true, true, false]);
}

#[test]
fn an_empty_alphabet_leaves_only_the_empty_word() {
    let nothing = Automaton::from(Dfa::new(Alphabet::default(), State::new(0), vec![false]).unwrap());
    for &operation in Operation::ALL {
        let dfa = operation.apply(&[&nothing; 2][..operation.arity()], &Limits::default()).unwrap();
        assert_eq!(dfa.accepts(&[]), matches!(operation, Operation::Complement | Operation::Star), "{operation}");
    }
}

#[test]
fn a_result_past_the_limit_is_refused() {
    let mut limits = Limits::default();
    limits.states = 1000;
    let (starts, anything) = (regex("[ab]{40}a[ab]*"), regex("[ab]*"));
    let cases = [
        (Operation::Reversal, vec![starts]),
        (Operation::Concatenation, vec![anything, regex("a[ab]{40}")]),
        (Operation::Star, vec![regex("a|b|(aa[ab]{40}c)")]),
        (Operation::Union, vec![regex("(a{41})*"), regex("(a{43})*")]),
    ];
    for (operation, operands) in cases {
        let error = operation.apply(&operands.iter().collect::<Vec<_>>(), &limits).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{operation}");
    }
}

#[test]
fn the_wrong_number_of_operands_is_refused() {
    let error = Operation::Union.apply(&[&regex("a")], &Limits::default()).unwrap_err();
    assert_eq!(error.to_string(), "union takes two languages, not 1");
}
