//! The enumeration alone, on DFAs too small for the portfolio to start it.

use super::Enumeration;
use crate::automata::{Alphabet, Dfa, State};
use crate::base::random::Random;
use crate::solve::encoding::{Classes, Labelling};
use crate::solve::engines::board::Board;
use crate::solve::search::driver::search_by;
use crate::solve::terms::{Goal, Options};

/// Most transitions lead a little forward or to the last state, so that there are many stages.
fn layered(random: &mut Random, backward: f64) -> Dfa {
    let (states, letters) = (2 + random.below(10), 1 + random.below(3));
    let mut target = |source: usize| match random.fraction() {
        share if share < backward => random.below(states),
        share if share < 0.7 => (source + 1 + random.below(2)).min(states - 1),
        _ => states - 1,
    };
    let table = (0..states * letters).map(|entry| State::new(target(entry / letters))).collect();
    let accepting = (0..states).map(|state| state + 2 == states || random.below(8) == 0).collect();
    Dfa::from_table(Alphabet::new(('a'..).take(letters)).unwrap(), accepting, table)
}

fn least_over_all_kept_sets(classes: &Classes) -> u64 {
    let mut labelling = Labelling::new(classes, 100_000);
    let whole = classes.all().map(|class| classes.root_cost(class)).sum();
    let size = |bits: u32| {
        let kept: Vec<bool> = classes.all().map(|class| classes.is_forced(class) || bits >> class & 1 == 1).collect();
        classes
            .all()
            .filter(|&root| kept[root])
            .map(|root| labelling.label(root, &kept, whole).ok())
            .sum::<Option<u64>>()
    };
    (0..1 << classes.count()).filter_map(size).min().unwrap()
}

#[test]
fn it_proves_the_least_size_over_all_sets_of_kept_classes() {
    let mut random = Random::new(7);
    for round in 0..1500 {
        let dfa = layered(&mut random, [0.0, 0.1, 0.5][round % 3]);
        let enumerate = |classes: &Classes, board: &Board| {
            let mut enumeration = Enumeration::new(classes, board, None, u64::MAX);
            if round % 4 > 0 {
                enumeration.look_ahead([1, 4, 9, 100][round / 4 % 4]);
            }
            assert!(enumeration.advance(u64::MAX));
            Ok(least_over_all_kept_sets(classes))
        };
        let (found, least) = search_by(&dfa, &Options::default(), Goal::Optimum, enumerate).unwrap();
        assert_eq!((found.lower_bound, found.dsa.size()), (least, least), "{dfa:?}");
    }
}
