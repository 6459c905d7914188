//! Reading and writing: every format, its doubtful readings, its errors and its limits.

mod cases;
mod corpus;
mod files;
mod generated;
mod limits;
mod oracles;
mod producers;
mod resaved;
mod robustness;
mod round_trips;

use std::path::{Path, PathBuf};

use dsamin::formats::{ReadOptions, read_bytes};
use dsamin::{Automaton, Dfa, Limits, distinguish};

fn read(bytes: impl AsRef<[u8]>) -> Automaton {
    read_bytes(bytes.as_ref(), &ReadOptions::default()).unwrap_or_else(|error| panic!("{error:#}")).automaton
}

fn canonical(automaton: &Automaton) -> Dfa {
    automaton.to_dfa(&Limits::default()).unwrap().canonical()
}

fn letters(automaton: &Automaton) -> Vec<String> {
    let alphabet = automaton.alphabet();
    let mut letters: Vec<String> = alphabet.letters().map(|letter| alphabet.symbol(letter).to_string()).collect();
    letters.sort();
    letters
}

#[track_caller]
fn assert_same(left: &Automaton, right: &Automaton, context: &str) {
    assert_eq!(letters(left), letters(right), "{context}");
    assert_eq!(distinguish(left, right, &Limits::default()).unwrap(), None, "{context}");
}

/// The files in a folder beside this one.
fn files_in(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats").join(folder);
    let mut files: Vec<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    assert!(!files.is_empty());
    files
}

/// A seeded xorshift generator.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

/// A message as the command line words it.
fn with_flags(message: &dsamin::Message) -> String {
    message.naming(|setting| {
        let flag = format!("--{}", setting.name().replace('_', "-"));
        setting.value().map_or(flag.clone(), |value| format!("{flag} {value}"))
    })
}
