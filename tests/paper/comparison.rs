//! The paper's comparison theorem.

use dsamin::comparison::{Comparison, compare};
use dsamin::formats::{ReadOptions, read_regex};
use dsamin::{Options, families};

use crate::support::Seeded;

fn sizes(comparison: &Comparison) -> [u64; 3] {
    [comparison.trim_dfa, comparison.smallest_dga, comparison.minimal_dsa].map(|figure| figure.size)
}

#[test]
fn the_minimal_dsa_lies_between_its_bounds_from_the_complete_dfa() {
    let mut seeded = Seeded(5);
    for dfa in (0..300).map(|_| seeded.dfa(9)) {
        let found = compare(&dfa, &Options::default()).unwrap();
        let (complete, dsa) = (found.complete_dfa.size, found.minimal_dsa.size);
        assert!(found.minimal_dsa.proved && found.derived_dsa.proved);
        assert!(complete <= dsa * 2 * (1 + 2 * dfa.alphabet().size()) && dsa <= complete);
        assert!(dsa <= found.derived_dsa.size && found.derived_dsa.size <= complete);
        assert!(found.smallest_dga.size <= found.trim_dfa.size.min(found.fewest_states_dga.size));
        assert!(found.fewest_states_dga.states <= found.smallest_dga.states);
    }
}

#[test]
fn the_dsa_can_be_the_smallest() {
    let options = Options::default();
    let [trim, dga, dsa] =
        sizes(&compare(&families::ends_with_alphabet(5, &options.limits).unwrap(), &options).unwrap());
    assert_eq!((trim, dsa), (66, 14));
    assert!(dsa < dga);
}

#[test]
fn the_dsa_can_be_the_largest() {
    let options = Options::default();
    let language = read_regex("(ab)*", &ReadOptions::default()).unwrap().automaton;
    let found = compare(&language.to_dfa(&options.limits).unwrap(), &options).unwrap();
    assert_eq!((sizes(&found), found.fewest_states_dga.size), ([6, 4, 10], 4));
}
