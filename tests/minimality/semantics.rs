//! Runs, the tracking DFA, the canonical DFA and witnesses, against their definitions.

use dsamin::{Dfa, Limits, State, distinguish};

use crate::brute_force::{Step, Table, words};
use crate::support::{Seeded, alphabet, dfa, dsa, letters, numbers, table};

#[test]
fn runs_and_the_tracking_dfa_follow_the_definition() {
    let mut random = Seeded(2);
    let mut ill_formed = 0;
    for (width, length) in [(1, 24), (2, 8), (3, 5)] {
        let words = words(width, length);
        for _ in 0..300 {
            let model = random.model(width);
            let (dsa, language) = (dsa(&model), model.language());
            let tracking = dsa.tracking_dfa(&Limits::default()).unwrap();
            ill_formed += usize::from(!dsa.is_well_formed());
            assert!(tracking.is_complete());
            assert_eq!(table(&tracking).minimal(), language, "{model:?}");
            for word in &words {
                let (steps, accepted) = model.run(word);
                let run = dsa.run(&letters(word));
                let moves = run.moves.iter().map(|made| Step {
                    start: made.read.start as usize,
                    end: made.read.end as usize,
                    label: numbers(made.transition.label),
                    target: made.transition.target.index(),
                });
                assert_eq!(moves.collect::<Vec<_>>(), steps, "{model:?} on {word:?}");
                let answers = [run.accepted, tracking.accepts(&letters(word)), language.accepts(word)];
                assert_eq!(answers, [accepted; 3], "{model:?} on {word:?}");
            }
        }
    }
    assert!((100..800).contains(&ill_formed), "both kinds must occur: {ill_formed}");
}

#[test]
fn well_formed_means_that_no_label_ends_inside_another() {
    let mut random = Seeded(3);
    for index in 0..2000 {
        let model = random.model(1 + index % 3);
        let ends_inside =
            |short: &[usize], long: &[usize]| (1..long.len()).any(|length| long[..length].ends_with(short));
        let blocked = model.labels.iter().any(|row| row.keys().any(|x| row.keys().any(|y| ends_inside(x, y))));
        assert_eq!(dsa(&model).is_well_formed(), !blocked, "{model:?}");
    }
}

#[test]
fn the_canonical_dfa_is_moores() {
    let mut random = Seeded(4);
    for _ in 0..3000 {
        let (states, width) = (random.up_to(14), random.below(4));
        let full = random.table(states, width);
        let mut partial = Dfa::new(alphabet(width), State::new(random.below(states)), full.accepting.clone()).unwrap();
        for (source, letter, target) in dfa(&full).transitions().filter(|_| random.below(6) > 0) {
            partial.add_transition(source, letter, target).unwrap();
        }
        let (canonical, expected) = (partial.canonical(), table(&partial).minimal());
        assert_eq!((table(&canonical), canonical.state_count()), (expected.clone(), expected.rows.len()));
        assert_eq!(canonical.size() as usize, expected.rows.len() * (1 + 2 * width));
    }
}

/// The depth of the first pair of states that disagree, in the whole product.
fn shortest_difference(left: &Table, right: &Table) -> Option<usize> {
    let step = |&(p, q): &(usize, usize), a: usize| (left.rows[p][a], right.rows[q][a]);
    let product = Table::explore(left.letters(), (0, 0), step, |&(p, q)| left.accepting[p] != right.accepting[q]);
    let mut depth = vec![usize::MAX; product.rows.len()];
    depth[0] = 0;
    for (state, row) in product.rows.iter().enumerate() {
        row.iter().for_each(|&target| depth[target] = depth[target].min(depth[state] + 1));
    }
    product.accepting.iter().position(|&differs| differs).map(|state| depth[state])
}

#[test]
fn a_witness_is_a_shortest_word_that_differs() {
    let mut random = Seeded(5);
    let mut equivalent = 0;
    for index in 0..3000 {
        let width = 1 + index % 3;
        let model = random.model(width);
        let left = model.language();
        // One changed transition makes differences that lie deep.
        let mut right = left.clone();
        right.rows[random.below(left.rows.len())][random.below(width)] = random.below(left.rows.len());
        let witness = distinguish(&dsa(&model).into(), &dfa(&right).into(), &Limits::default()).unwrap();
        assert_eq!(witness.as_ref().map(Vec::len), shortest_difference(&left, &right), "{model:?}, {right:?}");
        let Some(names) = witness else {
            equivalent += 1;
            continue;
        };
        let word: Vec<usize> = names.iter().map(|name| alphabet(width).find(name).unwrap().index()).collect();
        assert_ne!(model.run(&word).1, right.accepts(&word), "{model:?}, {right:?}");
    }
    assert!((100..2900).contains(&equivalent), "both answers must occur: {equivalent}");
}
