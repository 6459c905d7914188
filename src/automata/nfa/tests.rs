//! Both constructions against the definition of the subset construction, on the NFA as it was given.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::Nfa;
use super::plain::Plain;
use super::pruned::Pruned;
use super::turn::{Halt, Table};
use crate::automata::{Alphabet, Dfa, Groups, Letter};
use crate::base::limits::Limits;
use crate::base::random::Random;

fn alphabet(letters: usize) -> Alphabet {
    Alphabet::new(('a'..).take(letters)).unwrap()
}

fn by_definition(nfa: &Nfa, alphabet: &Alphabet) -> Dfa {
    let closed = |mut set: BTreeSet<u32>| {
        while let Some(&(_, new)) = nfa.empty_moves.iter().find(|(p, q)| set.contains(p) && !set.contains(q)) {
            set.insert(new);
        }
        set
    };
    let step = |set: &BTreeSet<u32>, letter| {
        let moves = nfa.moves.iter().filter(|m| set.contains(&m.0) && nfa.labels[m.1 as usize].contains(&letter));
        closed(moves.map(|m| m.2).collect())
    };
    let accepts = |set: &BTreeSet<u32>| set.iter().any(|&state| nfa.accepting[state as usize]);
    Dfa::explore(alphabet, &Limits::default(), closed(nfa.initial.iter().copied().collect()), step, accepts).unwrap()
}

fn random_nfa(random: &mut Random, letters: usize) -> Nfa {
    let states = 1 + random.below(12);
    // Moves that go only a little forwards make chains and tries, where there is much to merge and prune.
    let reach = [2, 4, states][random.below(3)];
    let counts = [1 + random.below(2), random.below(3 * states), random.below(1 + states / 2)];
    let mut labels = vec![(0..letters).map(Letter::new).collect_vec()];
    labels.extend((0..4).map(|_| (0..letters).filter(|_| random.below(2) == 0).map(Letter::new).collect()));
    let accepting = (0..states).map(|_| random.below(4) == 0).collect();
    let mut arc = |_| {
        let source = random.below(states);
        (source as u32, random.below(5) as u32, ((source + random.below(reach)) % states) as u32)
    };
    let [initial, moves, empty] = counts.map(|count| (0..count).map(&mut arc).collect_vec());
    let (initial, empty_moves) = (initial.iter().map(|m| m.0).collect(), empty.iter().map(|m| (m.0, m.2)).collect());
    Nfa { accepting, initial, labels, moves, empty_moves }
}

/// Runs a construction in turns so short that it is stopped at every kind of place.
fn in_short_turns(mut advance: impl FnMut(usize) -> Result<(), Halt>) {
    let mut steps = 1;
    while let Err(halt) = advance(steps) {
        assert!(matches!(halt, Halt::Paused), "{halt:?}");
        steps += 1 + steps / 4;
    }
}

#[test]
fn each_construction_keeps_the_language_however_it_is_paused() {
    let (mut random, limits, mut pruning_helped) = (Random::new(1), Limits::default(), 0);
    let cases = 4000;
    for _ in 0..cases {
        let letters = random.below(5);
        let (nfa, alphabet) = (random_nfa(&mut random, letters), alphabet(letters));
        let groups = Groups::respecting(letters, &nfa.labels);
        let reduced = nfa.reduced(&groups, &limits).unwrap();
        let (mut pruned, mut plain) = (Pruned::new(&reduced, letters, &limits), Plain::new(&reduced, letters, &limits));
        in_short_turns(|steps| pruned.advance(steps));
        in_short_turns(|steps| plain.advance(steps));
        let dfa =
            |Table { accepting, rows }| Dfa::from_grouped_table(alphabet.clone(), groups.clone(), accepting, rows);
        let built = [dfa(pruned.into_table()), dfa(plain.into_table()), nfa.determinize(&alphabet, &limits).unwrap()];
        pruning_helped += usize::from(built[0].state_count() < built[1].state_count());
        let expected = by_definition(&nfa, &alphabet);
        built.iter().for_each(|dfa| assert_eq!(dfa.difference(&expected), None, "{nfa:?}"));
    }
    assert!(pruning_helped > cases / 50, "{pruning_helped}");
}

/// An NFA for Σ* and then one of the words, over letters 0 to 3. Label 4 is any letter, and state 1 accepts.
fn ending_in(words: &[Vec<u32>]) -> Nfa {
    let mut labels = (0..4).map(|letter| vec![Letter(letter)]).collect_vec();
    labels.push(labels.concat());
    let mut nfa =
        Nfa { accepting: vec![false, true], initial: vec![0], labels, moves: vec![(0, 4, 0)], ..Nfa::default() };
    for word in words {
        let first = nfa.accepting.len() as u32;
        nfa.accepting.extend(vec![false; word.len() + 1]);
        nfa.moves.extend((first..).zip(word).map(|(state, &label)| (state, label, state + 1)));
        nfa.empty_moves.extend([(0, first), (first + word.len() as u32, 1)]);
    }
    nfa
}

/// The states that the pruned construction makes, in at most so many steps for each state of the NFA.
fn states_within(nfa: &Nfa, steps_each: usize) -> usize {
    let limits = Limits::default();
    let reduced = nfa.reduced(&Groups::singletons(4), &limits).unwrap();
    let mut pruned = Pruned::new(&reduced, 4, &limits);
    pruned.advance(steps_each * nfa.accepting.len()).unwrap();
    pruned.into_table().accepting.len()
}

#[test]
fn a_gap_takes_linear_work() {
    // Σ* a Σ^{0..gap} b Σ*
    let gap = 3000;
    let mut nfa = ending_in(&[[vec![0], vec![4; gap], vec![1]].concat()]);
    nfa.empty_moves.extend((3..3 + gap as u32).map(|state| (state, 3 + gap as u32)));
    nfa.moves.push((1, 4, 1));
    assert_eq!(states_within(&nfa, 1000), gap + 3);
}

#[test]
fn a_long_periodic_word_takes_linear_work() {
    let mut nfa = ending_in(&[[0, 1].repeat(2500)]);
    assert_eq!(states_within(&nfa, 3000), 5001);
    // The same word anywhere.
    nfa.moves.push((1, 4, 1));
    assert_eq!(states_within(&nfa, 3000), 5001);
}

#[test]
fn a_list_of_keywords_takes_linear_work() {
    let mut random = Random::new(2);
    let words = (0..1000).map(|_| (0..12).map(|_| random.below(4) as u32).collect_vec()).collect_vec();
    let prefixes = words.iter().flat_map(|word| (0..=word.len()).map(|length| &word[..length])).unique().count();
    assert!(states_within(&ending_in(&words), 1000) <= prefixes);
}

#[test]
fn sets_too_long_to_compare_in_full_keep_the_language() {
    let mut nfa =
        ending_in(&[[vec![0; 50], vec![1]].concat(), [vec![0; 45], vec![4, 4, 2]].concat(), [0, 0, 3].repeat(3)]);
    for _ in 0..2 {
        let dfa = nfa.determinize(&alphabet(4), &Limits::default()).unwrap();
        assert_eq!(dfa.difference(&by_definition(&nfa, &alphabet(4))), None);
        nfa.empty_moves.push((1, 20));
    }
}
