//! Numbers for distinct lists of numbers.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

/// The lists lie end to end in one array, and are numbered as they come.
#[derive(Default)]
pub(super) struct Interner {
    members: Vec<u32>,
    ends: Vec<usize>,
    /// By hash; a list whose hash is taken moves on to the next value.
    numbers: FxHashMap<u32, u32>,
}

impl Interner {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn total_length(&self) -> usize {
        self.members.len()
    }

    pub fn get(&self, number: u32) -> &[u32] {
        let index = number as usize;
        &self.members[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn number(&mut self, list: &[u32]) -> u32 {
        let mut key = FxBuildHasher.hash_one(list) as u32;
        while let Some(&known) = self.numbers.get(&key) {
            if self.get(known) == list {
                return known;
            }
            key = key.wrapping_add(1);
        }
        let fresh = self.len() as u32;
        self.numbers.insert(key, fresh);
        self.members.extend_from_slice(list);
        self.ends.push(self.members.len());
        fresh
    }
}
