//! The removal of useless transitions.

use dsamin::derivation::without_useless_transitions;
use dsamin::{Alphabet, Dsa, Letter, State};
use itertools::Itertools;

use crate::literal::{Words, remove_useless};
use crate::support::{Seeded, equivalent};

/// A DSA whose labels all leave state 0. State 1 accepts.
fn with_labels(letters: usize, labels: &Words) -> Dsa {
    let alphabet = Alphabet::new((0..letters).map(|number| format!("x{number}"))).unwrap();
    let mut dsa = Dsa::new(alphabet, State::new(0), vec![false, true]).unwrap();
    labels.iter().for_each(|(label, &target)| dsa.add_transition(State::new(0), label, target).unwrap());
    dsa
}

fn useful(dsa: &Dsa) -> Words {
    without_useless_transitions(dsa).unwrap().transitions().map(|t| (t.label.to_vec(), t.target)).collect()
}

fn edge(letters: impl IntoIterator<Item = usize>, target: usize) -> (Vec<Letter>, State) {
    (letters.into_iter().map(Letter::new).collect(), State::new(target))
}

#[test]
fn loops_that_overlap_each_other_go_as_the_definition_says() {
    let (mut seeded, mut some_stay) = (Seeded(8), 0);
    for _ in 0..3000 {
        let (letters, mut labels) = (2 + seeded.below(6), Words::new());
        for _ in 0..seeded.below(12) {
            let word = (0..=seeded.below(5)).map(|_| seeded.below(letters)).collect_vec();
            let mut more = labels.clone();
            more.extend([edge(word, usize::from(seeded.below(5) == 0))]);
            if with_labels(letters, &more).is_well_formed() {
                labels = more;
            }
        }
        let loops = |labels: &Words| labels.values().filter(|target| target.index() == 0).count();
        let (dsa, before) = (with_labels(letters, &labels), loops(&labels));
        remove_useless(&mut labels, State::new(0), false);
        assert_eq!(useful(&dsa), labels, "{dsa:?}");
        assert!(equivalent(with_labels(letters, &labels), dsa));
        some_stay += usize::from((1..before).contains(&loops(&labels)));
    }
    assert!(some_stay > 500, "{some_stay}");
}

#[test]
fn a_loop_goes_once_the_bigger_suffix_that_it_begins_has_gone() {
    let labels = Words::from([edge([0, 1], 0), edge([1, 2], 1), edge([2], 1)]);
    assert_eq!(useful(&with_labels(3, &labels)), Words::from([edge([2], 1)]));
}

#[test]
fn a_chain_of_loops_stays_or_goes_with_its_last() {
    const LOOPS: usize = 50_000;
    let mut labels: Words = (0..LOOPS).map(|letter| edge([letter, letter + 1], 0)).collect();
    assert!(useful(&with_labels(LOOPS + 1, &labels)).is_empty());
    labels.extend([edge([LOOPS, LOOPS], 1)]);
    assert!(useful(&with_labels(LOOPS + 1, &labels)) == labels);
}

#[test]
fn a_long_loop_that_overlaps_only_itself_goes() {
    let labels = Words::from([edge(std::iter::repeat_n(0, 300_000), 0), edge([1], 1)]);
    assert!(useful(&with_labels(2, &labels)) == Words::from([edge([1], 1)]));
}
