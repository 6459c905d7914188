//! The search against a list of every small DSA.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::brute_force::{Model, Table, smallest_dsas};
use crate::support::{Seeded, each_backend, minimum, model, proved};

pub static TWO_LETTERS: LazyLock<BTreeMap<Table, Vec<Model>>> = LazyLock::new(|| smallest_dsas(2, 10));

/// The result must be one of the smallest DSAs, which says more than that it has their size.
fn assert_found<'a>(languages: impl Iterator<Item = (&'a Table, &'a Vec<Model>)>) {
    for (language, smallest) in languages {
        for options in each_backend() {
            let found = model(&proved(language, &options).dsa);
            assert_eq!(found.size(), smallest[0].size(), "{found:?} against {:?} with {options:?}", smallest[0]);
            assert!(smallest.contains(&found.renumbered()), "{found:?} is not among {smallest:?}");
        }
    }
}

#[test]
fn the_enumerator_lists_each_smallest_dsa_once() {
    assert_eq!(TWO_LETTERS.len(), 7596);
    for smallest in TWO_LETTERS.values() {
        for (index, model) in smallest.iter().enumerate() {
            assert_eq!(model.renumbered(), *model);
            assert!(!smallest[..index].contains(model));
        }
    }
    // The paper's language with two different minima: ab then a, or a then ba.
    let chain = |first: &[usize], second: &[usize]| Model {
        letters: 2,
        labels: vec![[(first.to_vec(), 1)].into(), [(second.to_vec(), 2)].into(), BTreeMap::new()],
        accepting: vec![false, false, true],
    };
    let (one, other) = (chain(&[0, 1], &[0]), chain(&[0], &[1, 0]));
    let smallest = &TWO_LETTERS[&one.language()];
    assert!(smallest.contains(&one) && smallest.contains(&other), "{smallest:?}");
}

#[test]
fn every_language_over_two_letters_up_to_size_10() {
    assert_found(TWO_LETTERS.iter());
}

#[test]
fn every_language_over_one_letter_up_to_size_14() {
    assert_found(smallest_dsas(1, 14).iter());
}

#[test]
fn a_sample_over_three_letters_up_to_size_9() {
    assert_found(smallest_dsas(3, 9).iter().step_by(17));
}

#[test]
fn a_language_that_is_not_listed_needs_more() {
    let mut random = Seeded(1);
    let languages = (0..600).map(|index| random.table(3 + index % 3, 2).minimal());
    let unlisted: Vec<Table> = languages.filter(|language| !TWO_LETTERS.contains_key(language)).collect();
    assert!(unlisted.len() > 100);
    for language in unlisted {
        assert!(minimum(&language) > 10, "{language:?}");
    }
}
