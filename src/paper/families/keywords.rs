//! Languages of keyword sets, by Aho and Corasick's automaton.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::{alphabet, at_least};
use crate::automata::{Alphabet, Dfa, Letter, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::random::Random;

/// Where in a word a keyword must stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Occurrence {
    /// The word ends with it.
    AtEnd,
    /// The word contains it.
    Anywhere,
}

/// The canonical DFA of the words in which one of these keywords occurs.
pub fn keywords(alphabet: &Alphabet, words: &[Vec<Letter>], occurrence: Occurrence, limits: &Limits) -> Result<Dfa> {
    let width = alphabet.len();
    // No trie edge enters the root, so 0 also means "no child".
    let (mut table, mut hit) = (vec![0; width], vec![false]);
    for word in words {
        let mut node = 0;
        for letter in word {
            if letter.index() >= width {
                return Err(Error::input("a keyword has a letter that is not in the alphabet"));
            }
            let slot = node * width + letter.index();
            if table[slot] == 0 {
                limits.check_table(hit.len() + 1, width)?;
                table[slot] = hit.len();
                hit.push(false);
                table.resize(hit.len() * width, 0);
            }
            node = table[slot];
        }
        hit[node] = true;
    }
    let mut queue: VecDeque<(usize, usize)> = table[..width].iter().filter(|&&n| n != 0).map(|&n| (n, 0)).collect();
    while let Some((node, fallback)) = queue.pop_front() {
        hit[node] |= hit[fallback];
        for letter in 0..width {
            let shorter = table[fallback * width + letter];
            match table[node * width + letter] {
                0 => table[node * width + letter] = shorter,
                child => queue.push_back((child, shorter)),
            }
        }
    }
    let target = |(slot, &next): (usize, &usize)| {
        let node = slot / width;
        State::new(if occurrence == Occurrence::Anywhere && hit[node] { node } else { next })
    };
    let table = table.iter().enumerate().map(target).collect();
    Ok(Dfa::from_table(alphabet.clone(), hit, table).canonical())
}

/// [`keywords`] for `count` random words, with lengths and letters drawn uniformly.
pub fn random_keywords(
    count: usize,
    letters: usize,
    lengths: RangeInclusive<usize>,
    occurrence: Occurrence,
    seed: u64,
    limits: &Limits,
) -> Result<Dfa> {
    let (shortest, longest) = lengths.into_inner();
    at_least(1, letters, "number of letters")?;
    at_least(1, shortest, "shortest length")?;
    at_least(shortest, longest, "longest length")?;
    limits.check_table(count.saturating_mul(longest), letters)?;
    let mut random = Random::new(seed);
    let word = |_| {
        let length = shortest + random.below(longest - shortest + 1);
        (0..length).map(|_| Letter::new(random.below(letters))).collect()
    };
    keywords(&alphabet(letters, limits)?, &(0..count).map(word).collect::<Vec<_>>(), occurrence, limits)
}
