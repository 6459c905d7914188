//! Test words, against every mutant built in full and run straight from the definition.

use dsamin::{ErrorKind, Interrupt, Limits, Monitor, TestSuite, test_suite, verify};
use itertools::Itertools;

use crate::model::{Model, spelt, words};

fn mutants(model: &Model) -> Vec<Model> {
    let changed = |change: &dyn Fn(&mut Model)| {
        let mut mutant = model.clone();
        change(&mut mutant);
        mutant
    };
    let states = 0..model.accepting.len();
    let mut all = states.clone().map(|state| changed(&|mutant| mutant.accepting[state] ^= true)).collect_vec();
    for (index, &(_, _, target)) in model.transitions.iter().enumerate() {
        all.push(changed(&|mutant| drop(mutant.transitions.remove(index))));
        let others = states.clone().filter(|&other| other != target);
        all.extend(others.map(|other| changed(&|mutant| mutant.transitions[index].2 = other)));
    }
    all
}

fn suite_of(model: &Model) -> (TestSuite, Vec<(String, bool)>) {
    let suite = test_suite(&model.dsa(), &Limits::default()).unwrap();
    let tests = suite.tests.iter().map(|test| (suite.alphabet.spell(&test.word), test.accepted)).collect();
    (suite, tests)
}

fn same_language(first: &Model, second: &Model) -> bool {
    verify(&first.dsa().into(), &second.dsa().into(), &Limits::default()).unwrap().is_equivalent()
}

/// The transitions that some word fires. The label of each is such a word, after one that reaches its state.
fn fireable(model: &Model) -> Vec<&(usize, String, usize)> {
    let (mut reached, mut found, mut done) = (vec![model.initial], Vec::new(), 0);
    while let Some(&state) = reached.get(done) {
        for transition in model.transitions.iter().filter(|transition| transition.0 == state) {
            if model.moves(state, &transition.1).first().is_some_and(|&(_, fired)| fired == transition) {
                found.push(transition);
                reached.extend((!reached.contains(&transition.2)).then_some(transition.2));
            }
        }
        done += 1;
    }
    found.into_iter().sorted().collect()
}

fn check(model: &Model) -> TestSuite {
    let (suite, tests) = suite_of(model);
    assert!(tests.iter().all_unique() && tests.iter().all(|(word, accepted)| model.accepts(word) == *accepted));
    let moves = tests.iter().flat_map(|(word, _)| model.moves(model.initial, word));
    let fired = moves.map(|(_, transition)| transition).sorted().dedup().collect_vec();
    assert_eq!(fired, fireable(model), "{model:?}");
    assert_eq!((suite.fired, suite.unfired), (fired.len(), model.transitions.len() - fired.len()));

    let is_caught = |mutant: &Model| tests.iter().any(|(word, accepted)| mutant.accepts(word) != *accepted);
    let (caught, missed): (Vec<Model>, Vec<Model>) = mutants(model).into_iter().partition(is_caught);
    for mutant in &missed {
        assert!(same_language(model, mutant), "{tests:?} for {model:?} miss {mutant:?}");
    }
    assert_eq!((suite.caught, suite.harmless), (caught.len() as u64, missed.len() as u64), "{model:?}");
    suite
}

#[test]
fn every_fault_that_changes_the_language_is_caught() {
    let (mut harmless, mut unfired) = (0, 0);
    for seed in 0..600 {
        let suite = check(&Model::random(["a", "ab", "abc"][seed as usize % 3], 2 + seed as usize % 5, seed));
        harmless += suite.harmless;
        unfired += suite.unfired;
    }
    assert!(harmless > 1000 && unfired > 100, "the samples should have harmless faults and idle transitions");
}

#[test]
fn letters_that_are_in_no_label_tell_states_apart_too() {
    for seed in 0..150 {
        check(&Model { letters: "ABCDEFGHIJKLMNOPQRSTUVWXYZab0123456789", ..Model::random("ab", 4, seed) });
    }
}

fn model(letters: &'static str, accepting: &[bool], transitions: &[(usize, &str, usize)]) -> Model {
    let transitions = transitions.iter().map(|&(source, label, target)| (source, label.to_owned(), target)).collect();
    Model { letters, initial: 0, accepting: accepting.to_vec(), transitions }
}

#[test]
fn dropping_a_label_can_wake_one_that_it_blocked_or_its_suffix() {
    // Without `a`, the label `bab` can fire, and only a word that starts with b shows it.
    assert_eq!(check(&model("ab", &[false, false, true], &[(0, "a", 1), (0, "bab", 2)])).unfired, 1);
    // Without `ab`, its suffix makes the same move.
    assert_eq!(check(&model("ab", &[false, true], &[(0, "ab", 1), (0, "b", 1)])).harmless, 1);
    check(&model("", &[true], &[]));
}

#[test]
fn one_word_may_do_for_a_whole_chain() {
    let chain = (0..12).map(|state| (state, "a", state + 1)).collect_vec();
    let suite = check(&model("a", &(0..=12).map(|state| state == 12).collect_vec(), &chain));
    // Each state needs a word that ends in it, and nothing more is needed.
    assert_eq!(suite.tests.len(), 13);
}

/// So many states with so many labels each, none of which blocks another.
fn large(states: usize, labels: usize) -> Model {
    let all = words("abcdefgh", 5).into_iter().filter(|word| word.len() == 5).collect_vec();
    let scatter = |n: usize| (n.wrapping_mul(0x9e37_79b9) >> 7) % states;
    let transitions = (0..states * labels).map(|n| (n / labels, all[n * 37 % all.len()].clone(), scatter(n))).collect();
    Model { letters: "abcdefgh", initial: 0, accepting: (0..states).map(|n| n % 3 == 1).collect(), transitions }
}

#[test]
fn ten_thousand_transitions() {
    let model = large(50, 200);
    let (suite, tests) = suite_of(&model);
    assert_eq!((suite.fired, suite.caught + suite.harmless), (10_000, 10_001 * 50));
    assert!(tests.len() < 20_000, "{} words", tests.len());
    for index in (0..10_000).step_by(1999) {
        let (_, label, target) = &model.transitions[index];
        let (mut dropped, mut sent) = (model.clone(), model.clone());
        dropped.transitions.remove(index);
        sent.transitions[index].2 = (target + 3) % 50;
        for mutant in [dropped, sent] {
            let mut near = tests.iter().filter(|(word, _)| word.contains(label));
            let (word, accepted) = near.find(|(word, accepted)| mutant.accepts(word) != *accepted).unwrap();
            assert_eq!(model.accepts(word), *accepted);
        }
    }
}

#[test]
fn limits_and_interrupts_are_obeyed() {
    let (dsa, mut limits, interrupt) = (large(10, 10).dsa(), Limits::default(), Interrupt::default());
    limits.table_entries = 400;
    assert_eq!(test_suite(&dsa, &limits).unwrap_err().kind(), ErrorKind::Limit);
    let chain = (0..10_000).map(|state| (state, "a", state + 1)).collect_vec();
    limits.table_entries = 4_000_000;
    assert!(test_suite(&model("a", &[true; 10_001], &chain).dsa(), &limits).unwrap_err().cause().contains("1000000"));
    interrupt.trigger();
    assert!(test_suite(&dsa, &Limits::default().within(None, &interrupt)).unwrap_err().cause().contains("stopped"));
}

#[test]
fn a_monitor_agrees_with_the_definition_at_every_letter() {
    for seed in 0..200 {
        let model = Model::random("abc", 4, seed);
        let dsa = model.dsa();
        let word = words("abc", 4).iter().skip(seed as usize % 7).step_by(7).join("");
        let mut monitor = Monitor::new(&dsa);
        for (end, letter) in (1..).zip(spelt(dsa.alphabet(), &word)) {
            assert_eq!(monitor.read(letter), model.accepts(&word[..end]), "{model:?} on {}", &word[..end]);
            let moves = model.moves(model.initial, &word[..end]);
            let (last, state) = moves.last().map_or((0, model.initial), |(end, transition)| (*end, transition.2));
            let seen = (monitor.moves() as usize, monitor.pending() as usize, monitor.state().index());
            assert_eq!(seen, (moves.len(), end - last, state));
            assert_eq!(monitor.fired().is_some(), last == end);
        }
    }
}

#[test]
fn a_monitor_needs_no_table_where_that_would_be_too_large() {
    let letter = |n: usize| dsamin::Letter::new(n % 5000);
    let alphabet = dsamin::Alphabet::new((0..5000).map(|n| format!("e{n}"))).unwrap();
    let mut dsa = dsamin::Dsa::new(alphabet, dsamin::State::new(0), vec![true]).unwrap();
    (0..5000).for_each(|n| dsa.add_transition(dsa.initial(), &[letter(n), letter(n + 1)], dsa.initial()).unwrap());
    let mut monitor = Monitor::new(&dsa);
    assert_eq!([7, 9, 10, 11, 4999, 0].map(|n| monitor.read(letter(n))), [false, false, true, false, false, true]);
}
