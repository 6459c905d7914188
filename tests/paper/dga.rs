use std::collections::HashMap;

use dsamin::dga::{Dga, fewest_states, keeping, smallest, trim};
use dsamin::{Alphabet, Dfa, Letter, Limits, Options, State, families};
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

#[test]
fn suppressing_at_once_is_suppressing_one_by_one() {
    let (mut seeded, mut refused) = (Seeded(9), 0);
    for dfa in (0..300).map(|_| seeded.dfa(8).canonical()) {
        for kept in candidate_sets(&dfa) {
            let at_once = keeping(&dfa, &kept, &Limits::default()).map(|dga| dga.to_string());
            refused += usize::from(at_once.as_ref().is_err_and(|error| error.to_string().contains("on a cycle")));
            assert_eq!(at_once.ok(), suppressed(&dfa, &kept).map(|dga| dga.to_string()), "{dfa:?} {kept:?}");
        }
        assert!(keeping(&dfa, &[], &Limits::default()).unwrap_err().to_string().ends_with("it is initial"));
    }
    assert!(refused > 100, "{refused}");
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

/// The edges of one state, and what they add to the size.
type Edges = (usize, Vec<(Vec<Letter>, usize)>);

/// Every prefix-free set of edges over two letters whose labels begin with `prefix`.
fn edge_sets(prefix: &[Letter], states: usize, budget: usize) -> Vec<Edges> {
    let mut sets = Vec::new();
    if budget <= prefix.len() {
        return vec![(0, Vec::new())];
    }
    if !prefix.is_empty() {
        sets.extend((0..states).map(|target| (prefix.len() + 1, vec![(prefix.to_vec(), target)])));
    }
    let below = |letter, budget| edge_sets(&[prefix, &[Letter::new(letter)]].concat(), states, budget);
    for (cost, first) in below(0, budget) {
        sets.extend(
            below(1, budget - cost).into_iter().map(|(more, rest)| (cost + more, [&first[..], &rest].concat())),
        );
    }
    sets
}

/// Calls `visit` with the edges of each DGA that begins with `chosen` and has edges for at most `budget`.
fn each_dga(chosen: &mut Vec<Edges>, states: usize, budget: usize, visit: &mut impl FnMut(&[Edges])) {
    if chosen.len() == states {
        return visit(chosen);
    }
    for edges in edge_sets(&[], states, budget) {
        let left = budget - edges.0;
        chosen.push(edges);
        each_dga(chosen, states, left, visit);
        chosen.pop();
    }
}

/// The canonical DFA of a DGA. Bit `i` of `accepting` is set if state `i` accepts.
fn language(alphabet: &Alphabet, dga: &[Edges], accepting: usize) -> Dfa {
    let mut prefixes = (0..dga.len()).map(|state| (state, &[][..])).collect_vec();
    let edges = || dga.iter().enumerate().flat_map(|(state, (_, edges))| edges.iter().map(move |edge| (state, edge)));
    prefixes.extend(edges().flat_map(|(state, (label, _))| (1..label.len()).map(move |end| (state, &label[..end]))));
    let number = |state, word: &[Letter]| State::new(prefixes.iter().position(|&p| p == (state, word)).unwrap());
    let accepts = (0..prefixes.len()).map(|state| accepting >> state & 1 == 1).collect();
    let mut dfa = Dfa::new(alphabet.clone(), State::new(0), accepts).unwrap();
    for (state, (label, target)) in edges() {
        for (read, &letter) in label.iter().enumerate() {
            let next = if read + 1 == label.len() { State::new(*target) } else { number(state, &label[..=read]) };
            dfa.add_transition(number(state, &label[..read]), letter, next).unwrap();
        }
    }
    dfa.canonical()
}

#[test]
fn no_dga_at_all_beats_suppressing_states() {
    const LARGEST: usize = 11;
    let (options, alphabet) = (Options::default(), Alphabet::new(["a", "b"]).unwrap());
    let mut least = HashMap::new();
    // With more states, the edges could not reach them all.
    for states in 1..=LARGEST.div_ceil(3) {
        each_dga(&mut Vec::new(), states, LARGEST - states, &mut |dga| {
            let size = states + dga.iter().map(|(cost, _)| cost).sum::<usize>();
            for dfa in (0..1 << states).map(|accepting| language(&alphabet, dga, accepting)) {
                let accepting = dfa.states().map(|state| dfa.is_accepting(state)).collect_vec();
                let known = least.entry((accepting, dfa.transitions().collect_vec())).or_insert((dfa, size, states));
                (known.1, known.2) = (known.1.min(size), known.2.min(states));
            }
        });
    }
    assert!(least.len() > 10_000, "{}", least.len());
    for (dfa, size, states) in least.values() {
        assert_eq!(smallest(dfa, &options).unwrap().size, *size as u64, "{dfa:?}");
        assert!(fewest_states(dfa, &options).unwrap().kept.len() <= *states, "{dfa:?}");
    }
}
