//! The survey and the search against brute force.

use itertools::Itertools;

use super::{Conflicts, Savings};
use crate::automata::{Alphabet, Dfa, State};
use crate::base::random::Random;
use crate::solve::encoding::{Classes, Labelling};
use crate::solve::engines::board::Board;
use crate::solve::search::driver::search_by;
use crate::solve::terms::{Goal, Options};

fn finish(mut savings: Savings) {
    while !savings.is_over() {
        savings.step();
    }
}

/// State 0 leads to each middle state, letters swap pairs of those, and a few transitions are random.
fn swapping(random: &mut Random) -> Dfa {
    let (middle, swaps) = (2 + random.below(5), 1 + random.below(8));
    let (states, letters) = (middle + 3, middle + swaps + 1 + random.below(30));
    let mut table = vec![vec![states - 1; letters]; states];
    for state in 1..=middle {
        (table[0][state - 1], table[state][middle + swaps]) = (state, middle + 1);
    }
    for letter in (middle..).take(swaps) {
        let [one, other] = [0, 1].map(|_| 1 + random.below(middle));
        (table[one][letter], table[other][letter]) = (other, one);
    }
    for _ in 0..random.below(4) {
        table[random.below(states)][random.below(letters)] = random.below(states);
    }
    let accepting = (0..states).map(|state| state == middle + 1 || random.below(20) == 0).collect();
    let table = table.concat().into_iter().map(State::new).collect();
    Dfa::from_table(Alphabet::new(('一'..).take(letters)).unwrap(), accepting, table)
}

#[test]
fn where_it_applies_it_proves_the_least_size_over_all_sets_of_kept_classes() {
    let (mut random, mut proved) = (Random::new(3), 0);
    for _ in 0..200 {
        let dfa = swapping(&mut random);
        let strategy = |classes: &Classes, board: &Board| {
            finish(Savings::new(classes, board));
            let mut labelling = Labelling::new(classes, 100_000);
            let sizes = classes.all().filter(|&class| !classes.is_forced(class)).powerset().filter_map(|dropped| {
                let kept: Vec<bool> = classes.all().map(|class| !dropped.contains(&class)).collect();
                let roots = kept.iter().positions(|&is_kept| is_kept);
                roots.map(|root| labelling.label(root, &kept, dfa.size()).ok()).sum::<Option<u64>>()
            });
            Ok(sizes.min().unwrap())
        };
        let (found, least) = search_by(&dfa, &Options::default(), Goal::Optimum, strategy).unwrap();
        assert!((found.lower_bound..=found.dsa.size()).contains(&least), "{dfa:?}");
        proved += usize::from(found.is_optimal());
    }
    assert!(proved >= 60, "{proved}");
}

fn most_saved(savings: &[u64], rivals: &[u32], open: u32) -> u64 {
    let Some(choice) = open.checked_ilog2() else { return 0 };
    let (rest, choice) = (open ^ 1 << choice, choice as usize);
    most_saved(savings, rivals, rest).max(savings[choice] + most_saved(savings, rivals, rest & !rivals[choice]))
}

#[test]
fn the_rules_and_the_ceiling_lose_no_best_set_of_choices() {
    const WHOLE: u64 = 1 << 50;
    let (mut random, options) = (Random::new(4), Options::default());
    for round in 0..900 {
        let count = 4 + random.below(19);
        let savings: Vec<u64> = (0..count).map(|_| [0, 20, 1 << 40][round % 3] + random.below(12) as u64).collect();
        let density = (2.0 + 5.0 * random.fraction()) / count as f64;
        let all_pairs = (0..count).flat_map(|one| (0..one).map(move |other| (one, other)));
        let pairs: Vec<_> = all_pairs.filter(|_| random.fraction() < density).collect();
        let mut rivals = vec![0; count];
        pairs.iter().for_each(|&(one, other)| rivals[one] |= 1 << other);
        let board = Board::new(&options, &options.start(), Goal::Optimum);
        let (waiting, trail) = Default::default();
        let mut search = Savings { board: board.clone(), survey: None, whole: WHOLE, waiting, trail, work: 0 };
        search.postpone(Conflicts::new(savings.clone(), &pairs), 0);
        finish(search);
        let (kept, most) = (board.solution(), most_saved(&savings, &rivals, (1 << count) - 1));
        assert_eq!((board.bounds().lower, board.bounds().upper), (WHOLE - most, WHOLE - most));
        assert_eq!((0..count).filter(|&choice| !kept[choice]).map(|choice| savings[choice]).sum::<u64>(), most);
        assert!(pairs.iter().all(|&(one, other)| kept[one] || kept[other]));
    }
}
