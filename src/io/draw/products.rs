//! A set of words as a disjoint union of products of sets of letters.

use std::hash::Hash;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::automata::Letter;
use crate::base::ordering::Ordered;

/// Every word that takes one letter from each set in turn.
pub type Product = Vec<Vec<Letter>>;

/// Fewer words than this read better listed than factored: `if, of` against `{i,o}·f`.
const FEWEST_FACTORED: usize = 3;

/// The distinct `words` over an alphabet of `letters` symbols, as products, shortest first.
pub fn factor(words: &[Vec<Letter>], letters: usize) -> Vec<Product> {
    let by_length = words.iter().map(Vec::as_slice).into_group_map_by(|word| word.len());
    by_length.into_iter().ordered().flat_map(|(length, words)| factor_equally_long(&words, length, letters)).collect()
}

/// Words that agree with `word` before some position, and are a product from there on.
struct Row {
    word: usize,
    /// The sets, last first.
    tail: Product,
    /// Equal for equal tails.
    tail_number: usize,
}

/// From the last position to the first, merges the rows that differ only there.
fn factor_equally_long(words: &[&[Letter]], length: usize, letters: usize) -> Vec<Product> {
    let mut numbers = FxHashMap::default();
    let mut number_prefixes = |word: &&[Letter]| {
        let mut prefixes = vec![usize::MAX];
        for (position, &letter) in word.iter().enumerate() {
            prefixes.push(number(&mut numbers, (prefixes[position], letter)));
        }
        prefixes
    };
    let prefixes: Vec<Vec<usize>> = words.iter().map(&mut number_prefixes).collect();
    let mut rows: Vec<Row> = (0..words.len()).map(|word| Row { word, tail: Vec::new(), tail_number: 0 }).collect();
    for position in (0..length).rev() {
        let groups = rows.into_iter().into_group_map_by(|row| (prefixes[row.word][position], row.tail_number));
        let mut tails = FxHashMap::default();
        rows = Vec::new();
        for mut group in groups.into_values() {
            let mut sets: Product = group.iter().map(|row| vec![words[row.word][position]]).collect();
            if length == 1 || group.len() >= FEWEST_FACTORED.min(letters) {
                sets = vec![sets.into_iter().flatten().sorted_unstable().collect()];
                group = group.into_iter().min_by_key(|row| row.word).into_iter().collect();
            }
            for (mut row, set) in group.into_iter().zip(sets) {
                row.tail_number = number(&mut tails, (set.clone(), row.tail_number));
                row.tail.push(set);
                rows.push(row);
            }
        }
    }
    rows.into_iter().ordered_by_key(|row| row.word).map(|row| row.tail.into_iter().rev().collect()).collect()
}

fn number<K: Eq + Hash>(numbers: &mut FxHashMap<K, usize>, key: K) -> usize {
    let fresh = numbers.len();
    *numbers.entry(key).or_insert(fresh)
}
