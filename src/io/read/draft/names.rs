//! Finding a state by its name.
//!
//! A hash table of a hundred thousand names, each compared with its first place in the file, is far
//! larger than the processor's cache, and then every transition waits for memory twice. Large files
//! number their states, so names that differ only in a number go in an array instead.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::automata::State;

const ABSENT: State = State(u32::MAX);
/// Keeps the array within 16 MB.
const HIGHEST: usize = 1 << 22;

pub struct StateNames<'a> {
    /// What stands before and after the number in the first name that has one.
    frame: Option<(String, String)>,
    numbered: Vec<State>,
    highest: usize,
    others: FxHashMap<Cow<'a, str>, State>,
}

impl<'a> StateNames<'a> {
    /// For a file of this many bytes.
    pub fn new(bytes: usize) -> Self {
        Self { frame: None, numbered: Vec::new(), highest: bytes.min(HIGHEST), others: FxHashMap::default() }
    }

    fn number(&self, name: &str) -> Option<usize> {
        let (before, after) = self.frame.as_ref()?;
        // An empty string points nowhere, and some processors are very slow to compare with that.
        let rest = if before.is_empty() { name } else { name.strip_prefix(before)? };
        let digits = if after.is_empty() { rest } else { rest.strip_suffix(after)? };
        let is_canonical = matches!(digits.as_bytes(), [b'0'] | [b'1'..=b'9', ..]);
        digits.parse().ok().filter(|&number| is_canonical && number <= self.highest)
    }

    pub fn get(&self, name: &str) -> Option<State> {
        match self.number(name) {
            Some(number) => self.numbered.get(number),
            None => self.others.get(name),
        }
        .copied()
        .filter(|&state| state != ABSENT)
    }

    pub fn insert(&mut self, name: Cow<'a, str>, state: State) {
        if self.frame.is_none()
            && let Some(start) = name.find(|c: char| c.is_ascii_digit())
        {
            let after = name[start..].trim_start_matches(|c: char| c.is_ascii_digit());
            self.frame = Some((name[..start].to_owned(), after.to_owned()));
        }
        match self.number(&name) {
            Some(number) => {
                self.numbered.resize(self.numbered.len().max(number + 1), ABSENT);
                self.numbered[number] = state;
            }
            None => _ = self.others.insert(name, state),
        }
    }

    pub fn remove(&mut self, name: Cow<'a, str>) {
        self.insert(name, ABSENT);
    }
}
