use dsamin::dga::{Dga, fewest_states, smallest, trim};
use dsamin::{Dfa, Limits, Options, State, families};
use itertools::Itertools;

use crate::support::{Seeded, candidate_sets, equivalent};

/// Suppresses the states that are not kept one at a time, as the paper does.
fn suppressed(dfa: &Dfa, kept: &[State]) -> Option<Dga> {
    let mut others = dfa.states().rev().filter(|state| !kept.contains(state));
    others.try_fold(Dga::from_dfa(dfa).unwrap(), |dga, state| dga.suppress(state, &Limits::default()).ok())
}

#[test]
fn both_searches_agree_with_suppressing_every_set() {
    let (options, mut seeded) = (Options::default(), Seeded(4));
    for dfa in (0..500).map(|_| seeded.dfa(10)) {
        let trim = trim(&dfa).unwrap();
        let all = candidate_sets(&trim).filter_map(|kept| suppressed(&trim, &kept)).collect_vec();
        let (fewest, least) = (fewest_states(&dfa, &options).unwrap(), smallest(&dfa, &options).unwrap());
        assert_eq!(Some(fewest.kept.len()), all.iter().map(Dga::state_count).min());
        assert_eq!(Some(least.size), all.iter().map(Dga::size).min());
        for found in [fewest, least] {
            let (dga, stepwise) = (found.to_dga(&options.limits).unwrap(), suppressed(&trim, &found.kept).unwrap());
            assert!(found.proved);
            assert_eq!((dga.size(), dga.to_string()), (found.size, stepwise.to_string()));
            assert!(equivalent(dga.to_dfa(&options.limits).unwrap(), dfa.clone()));
            let words = (0..5).flat_map(|n| (0..n).map(|_| dfa.alphabet().letters()).multi_cartesian_product());
            words.for_each(|word| assert_eq!(dga.accepts(&word), dfa.accepts(&word)));
        }
    }
}

fn suppressed_states_hold_a_cycle(dfa: &Dfa, kept: &[State]) -> bool {
    let mut left = dfa.states().filter(|state| !kept.contains(state)).collect_vec();
    let goes_on =
        |left: &[State], q| dfa.alphabet().letters().any(|a| dfa.target(q, a).is_some_and(|r| left.contains(&r)));
    while let Some(end) = left.iter().position(|&state| !goes_on(&left, state)) {
        left.remove(end);
    }
    !left.is_empty()
}

#[test]
fn the_fewest_states_are_found_where_reductions_do_not_suffice() {
    let options = Options::default();
    for seed in 0..40 {
        let dfa = families::random_dfa(14, 3 + seed as usize % 3, 0.05, seed, &options.limits).unwrap();
        let found = fewest_states(&dfa, &options).unwrap();
        let expected = candidate_sets(&found.trim).find(|kept| !suppressed_states_hold_a_cycle(&found.trim, kept));
        assert_eq!((found.kept.len(), found.proved), (expected.unwrap().len(), true));
    }
}

#[test]
fn a_stopped_search_gives_a_dga_and_claims_no_proof() {
    let options = Options::default();
    options.interrupt.trigger();
    let dfa = families::random_dfa(80, 4, 0.05, 1, &options.limits).unwrap();
    for found in [fewest_states(&dfa, &options).unwrap(), smallest(&dfa, &options).unwrap()] {
        assert!(!found.proved);
        assert_eq!(found.to_dga(&options.limits).unwrap().size(), found.size);
    }
}
