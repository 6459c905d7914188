//! The exact engines against each other, on inputs large enough that they have to work.

use dsamin::{Options, Technique};

use crate::brute_force::Table;
use crate::support::{Seeded, each_backend, proved};

/// The words over `letters` that end with one of some random keywords.
fn keywords(random: &mut Seeded, letters: usize, count: usize) -> Table {
    let mut word = || (0..2 + random.up_to(3)).map(|_| random.below(letters)).collect();
    let words: Vec<Vec<usize>> = (0..count).map(|_| word()).collect();
    let step = |read: &Vec<usize>, letter| {
        let read = [&read[..], &[letter]].concat();
        let mut suffixes = (0..=read.len()).map(|start| &read[start..]);
        suffixes.find(|suffix| words.iter().any(|word| word.starts_with(suffix))).unwrap().to_vec()
    };
    Table::explore(letters, Vec::new(), step, |read| words.iter().any(|word| read.ends_with(word)))
}

#[test]
fn branch_and_bound_agrees_with_the_core_guided_search() {
    let mut random = Seeded(41);
    for round in 0..40 {
        let language = if round % 2 == 0 { keywords(&mut random, 5, 5) } else { random.table(18, 2) };
        let mut linear = Options::default();
        linear.disabled = vec![Technique::Cores, Technique::LocalSearch];
        let size = proved(&language, &linear).dsa.size();
        for mut options in each_backend() {
            options.disabled = vec![Technique::Linear];
            assert_eq!(proved(&language, &options).dsa.size(), size, "{language:?}");
        }
    }
}

#[test]
fn threads_that_share_a_tree_find_the_same_minimum() {
    let mut random = Seeded(42);
    for _ in 0..6 {
        let language = keywords(&mut random, 8, 7);
        let size = proved(&language, &Options::default()).dsa.size();
        // The weaker bound makes for a tree deep enough to share.
        let mut options = Options::default();
        options.disabled = vec![Technique::PathCuts, Technique::Cores];
        options.threads = 3;
        assert_eq!(proved(&language, &options).dsa.size(), size, "{language:?}");
    }
}

#[test]
fn the_enumeration_agrees_with_branch_and_bound_on_long_words() {
    let mut random = Seeded(43);
    for round in 0..12 {
        let (letters, (period, is_suffix)) = (2 + round % 2, [(60, false), (5, false), (60, true)][round % 3]);
        let unit: Vec<usize> = (0..period).map(|_| random.below(letters)).collect();
        let word: Vec<usize> = unit.into_iter().cycle().take(60).collect();
        let step = |read: &Option<usize>, letter| {
            let read = [&word[..(*read)?], &[letter]].concat();
            let starts = if is_suffix { 0..read.len() + 1 } else { 0..1 };
            starts.map(|start| &read[start..]).find(|suffix| word.starts_with(suffix)).map(<[usize]>::len)
        };
        let language = Table::explore(letters, Some(0), step, |read| *read == Some(word.len()));
        let sizes = [Technique::Enumeration, Technique::Linear].map(|technique| {
            let mut options = Options::default();
            options.disabled = vec![technique];
            proved(&language, &options).dsa.size()
        });
        assert_eq!(sizes[0], sizes[1], "{word:?}");
    }
}
