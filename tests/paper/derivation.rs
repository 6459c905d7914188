use std::time::Duration;

use dsamin::derivation::{Obstacle, best, derive, induced, refinement, simple_words, without_useless_transitions};
use dsamin::{Alphabet, Dfa, Dsa, ErrorKind, Letter, Limits, Options, State, Symbol, families, minimize};
use itertools::Itertools;

use crate::literal;
use crate::support::{Seeded, candidate_sets, canonical_of, equivalent, named, project, rows, transitions};

/// Random DFAs, and tracking DFAs, in which long labels and useless self-loops are common.
fn small_dfas(count: usize) -> impl Iterator<Item = Dfa> {
    let mut seeded = Seeded(1);
    let next = move |i| if i % 3 == 0 { seeded.dsa().tracking_dfa(&Limits::default()).unwrap() } else { seeded.dfa(7) };
    (0..).map(next).filter(|dfa| dfa.state_count() <= 8).take(count)
}

fn check_obstacle(dfa: &Dfa, kept: &[State], obstacle: &Obstacle) {
    match obstacle {
        Obstacle::IllFormed { from, label, word } => {
            let words = literal::simple_words(dfa, kept, *from);
            assert!(kept.contains(from) && kept.contains(&words[label]) && !kept.contains(&words[word]));
            assert!(word.ends_with(label));
        }
        Obstacle::Incompatible { from, word, letter, suffix } => {
            let words = literal::simple_words(dfa, kept, *from);
            let target = dfa.target(words[word], *letter).unwrap();
            assert!(kept.contains(from) && !kept.contains(&words[word]) && !kept.contains(&target));
            let (longest, &end) = literal::longest_suffix(&words, &[&word[..], &[*letter]].concat()).unwrap();
            assert!(longest == suffix && end != target);
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn every_set_and_the_best_set_agree_with_the_literal_definitions() {
    let options = Options::default();
    let (mut derived, mut refused) = (0, 0);
    for dfa in small_dfas(1500) {
        let mut sizes = Vec::new();
        for kept in candidate_sets(&dfa) {
            match (derive(&dfa, &kept, &options.limits).unwrap(), literal::derive(&dfa, &kept)) {
                (Ok(dsa), Some(expected)) => {
                    assert_eq!(transitions(&dsa), expected, "{dfa:?} {kept:?}");
                    let in_two_steps = without_useless_transitions(&induced(&dfa, &kept, &options.limits).unwrap());
                    assert_eq!(transitions(&in_two_steps.unwrap()), expected);
                    sizes.push(dsa.size());
                }
                (Err(obstacle), None) => {
                    check_obstacle(&dfa, &kept, &obstacle);
                    refused += 1;
                }
                (ours, expected) => panic!("{dfa:?} {kept:?}: {ours:?}, but expected {expected:?}"),
            }
        }
        derived += sizes.len();
        let found = best(&dfa, &options).unwrap();
        assert!(found.is_best());
        assert_eq!(Some(found.dsa.size()), sizes.into_iter().min(), "{dfa:?}");
    }
    assert!(derived > 5000 && refused > 4000, "{derived} {refused}");
}

#[test]
fn simple_words_agree_with_the_literal_definition() {
    for dfa in small_dfas(100) {
        for (from, kept) in dfa.states().cartesian_product(candidate_sets(&dfa).collect_vec()) {
            let expected = literal::simple_words(&dfa, &kept, from).into_iter().collect_vec();
            assert_eq!(simple_words(&dfa, &kept, from, &Limits::default()).unwrap(), expected);
        }
    }
}

#[test]
fn the_search_finds_the_best_of_all_sets_in_larger_dfas() {
    let (options, mut seeded) = (Options::default(), Seeded(2));
    for dfa in (0..120).map(|_| seeded.dfa(13)) {
        let sizes = candidate_sets(&dfa).filter_map(|kept| derive(&dfa, &kept, &options.limits).unwrap().ok());
        let found = best(&dfa, &options).unwrap();
        assert_eq!((Some(found.dsa.size()), found.is_best()), (sizes.map(|dsa| dsa.size()).min(), true), "{dfa:?}");
    }
}

#[test]
fn a_stopped_search_gives_true_bounds() {
    let mut options = Options::default();
    let dfa = families::random_dfa(30, 2, 0.1, 1, &options.limits).unwrap();
    let size = best(&dfa, &options).unwrap().dsa.size();
    for micros in [0, 100, 300, 1000, 3000, 10_000] {
        options.time_limit = Some(Duration::from_micros(micros));
        let found = best(&dfa, &options).unwrap();
        assert!(found.lower_bound <= size && size <= found.dsa.size());
        assert!(micros > 0 || !found.is_best());
    }
}

#[test]
fn the_papers_examples_have_their_best_derived_sizes() {
    for row in rows(&project("instances/minima.tsv")) {
        let found = best(&canonical_of(&project("instances").join(&row[6])), &Options::default()).unwrap();
        assert!(found.is_best() && (row[5] == "?" || row[5] == found.dsa.size().to_string()), "{row:?}");
    }
}

#[test]
fn m_star_star_derives_what_m_star_cannot() {
    let limits = Limits::default();
    let (star, star_star) = (families::m_star(10, &limits).unwrap(), families::m_star_star(10, &limits).unwrap());
    let from =
        |dfa: &Dfa, names: &[&str]| derive(dfa, &named(dfa, names), &limits).unwrap().map_err(|o| o.describe(dfa));
    assert_eq!(from(&star, &["q0", "p", "q2", "q4"]).unwrap().size(), 67);
    assert_eq!(from(&star_star, &["q0", "p", "q4"]).unwrap().size(), 55);
    assert_eq!(
        from(&star, &["q0", "p", "q4"]).unwrap_err(),
        "the set is not well-formed: from q0, the simple word \"b\" to the kept state p is a suffix of the \
         simple word \"ab\" to q2, which is not kept"
    );
    assert!(from(&star, &["q0", "q4"]).unwrap_err().starts_with("the transition p -a-> p is not suffix-compatible"));
    assert_eq!(from(&star, &["q0", "p"]).unwrap_err(), "the accepting state q4 is not kept");
}

fn assert_derived_from_its_tracking_dfa(dsa: &Dsa) {
    let (tracking, kept) = refinement(dsa, &Limits::default()).unwrap();
    let derived = derive(&tracking, &kept, &Limits::default()).unwrap().unwrap();
    assert_eq!((derived.state_count(), transitions(&derived)), (dsa.state_count(), transitions(dsa)));
}

#[test]
fn a_well_formed_dsa_without_useless_transitions_is_derived_from_its_tracking_dfa() {
    let (mut seeded, mut tried) = (Seeded(3), 0);
    for dsa in (0..6000).map(|_| seeded.dsa()).filter(Dsa::is_well_formed) {
        let lean = without_useless_transitions(&dsa).unwrap();
        assert!(equivalent(lean.clone(), dsa));
        if refinement(&lean, &Limits::default()).unwrap().1.len() == lean.state_count() {
            assert_derived_from_its_tracking_dfa(&lean);
            tried += 1;
        }
    }
    assert!(tried > 1500, "{tried}");
}

#[test]
fn a_minimal_dsa_is_derived_from_its_refinement() {
    let options = Options::default();
    for dfa in small_dfas(300).chain([families::m_star(10, &options.limits).unwrap()]) {
        let minimum = minimize(&dfa, &options).unwrap();
        assert_derived_from_its_tracking_dfa(&minimum.dsa);
        assert!(minimum.dsa.size() <= best(&dfa, &options).unwrap().dsa.size());
    }
}

#[test]
fn a_class_of_letters_counts_as_its_letters_do() {
    let class = Symbol::Class { prefix: "d".into(), first: 1, last: 3 };
    let symbolic = Alphabet::from_symbols([Symbol::Single("a".into()), class]).unwrap();
    let listed = Alphabet::new(["a", "d1", "d2", "d3"]).unwrap();
    for dfa in small_dfas(600).filter(|dfa| dfa.alphabet().len() == 2) {
        let size = |alphabet: &Alphabet| {
            let accepting = dfa.states().map(|state| dfa.is_accepting(state)).collect();
            let mut wide = Dfa::new(alphabet.clone(), dfa.initial(), accepting).unwrap();
            for (state, letter) in dfa.states().cartesian_product(alphabet.letters()) {
                let target = dfa.target(state, Letter::new(letter.index().min(1))).unwrap();
                wide.add_transition(state, letter, target).unwrap();
            }
            best(&wide, &Options::default()).unwrap().dsa.size()
        };
        assert_eq!(size(&symbolic), size(&listed));
    }
}

#[test]
fn exponentially_many_words_are_counted_or_refused() {
    let mut options = Options::default();
    options.limits.table_entries = 100_000;
    // The words of length 40, as a partial DFA.
    let alphabet = Alphabet::new(["a", "b"]).unwrap();
    let mut dfa = Dfa::new(alphabet.clone(), State::new(0), (0..=40).map(|i| i == 40).collect()).unwrap();
    for (i, letter) in (0..40).cartesian_product(alphabet.letters()) {
        dfa.add_transition(State::new(i), letter, State::new(i + 1)).unwrap();
    }
    let ends = [0, 40, 41].map(State::new);
    assert_eq!(derive(&dfa, &ends, &options.limits).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(induced(&dfa, &ends, &options.limits).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(best(&dfa, &options).unwrap().dsa.size(), 41 + 40 * 4);

    // Here the simple words are as many, but nearly all are useless.
    let if_else = families::if_else(95).unwrap();
    let (tracking, kept) = refinement(&if_else, &options.limits).unwrap();
    assert_eq!(induced(&tracking, &kept, &options.limits).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(derive(&tracking, &kept, &options.limits).unwrap().unwrap().size(), if_else.size());
    assert!(best(&tracking.canonical(), &options).unwrap().is_best());
}
