//! The fewest states, against DSAs that are known to exist.

use dsamin::{Options, fewest_states};

use crate::brute_force::Table;
use crate::exhaustive::TWO_LETTERS;
use crate::support::{Seeded, dfa, each_backend, model};

/// The lower bound and the states of the DSA, which is checked by the oracle.
fn bounds(language: &Table, options: &Options) -> (usize, usize) {
    let found = fewest_states(&dfa(language), options).unwrap();
    assert_eq!(model(&found.dsa).language(), language.minimal());
    assert_eq!(found.is_optimal(), found.lower_bound == found.dsa.state_count());
    (found.lower_bound, found.dsa.state_count())
}

#[test]
fn no_known_dsa_has_fewer_states() {
    let mut random = Seeded(31);
    let planted: Vec<_> = (0..300).map(|index| random.model(2 + index % 2)).collect();
    for known in TWO_LETTERS.values().step_by(11).flatten().chain(&planted) {
        for options in each_backend() {
            let (lower, states) = bounds(&known.language(), &options);
            assert!(lower <= states && states <= known.labels.len(), "{known:?} with {options:?}");
        }
    }
}

#[test]
fn long_labels_save_states_that_the_smallest_dsa_keeps() {
    // Words of length 3: the smallest DSA has 4 states, and 8 labels between 2 states will do.
    let rows = (0..5).map(|state| vec![4.min(state + 1); 2]).collect();
    assert_eq!(bounds(&Table { rows, accepting: vec![false, false, false, true, false] }, &Options::default()), (2, 2));
}

#[test]
fn a_counter_needs_a_state_for_each_part_of_its_cycle() {
    // Words with two a's or more: the state after one a loops on b, which no label can bridge.
    let language = Table { rows: vec![vec![1, 0], vec![2, 1], vec![2, 2]], accepting: vec![false, false, true] };
    assert_eq!(bounds(&language, &Options::default()), (3, 3));
}

#[test]
fn a_dsa_too_large_to_build_leaves_the_bounds_apart() {
    // Words of length 40: 2 states would take 2^40 labels.
    let rows = (0..42).map(|state| vec![41.min(state + 1); 2]).collect();
    let language = Table { rows, accepting: (0..42).map(|state| state == 40).collect() };
    let found = fewest_states(&dfa(&language), &Options::default()).unwrap();
    assert_eq!(found.lower_bound, 2);
    assert!(!found.is_optimal() && found.dsa.state_count() < 10);
}
