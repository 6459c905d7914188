//! Labels that stand for letters named elsewhere: `Σ`, `Σ \ {a}`, `[^a]`, `other`.

use itertools::Itertools;

use super::ranges::{Set, members};

pub enum Wildcard {
    /// Every letter but these.
    AllBut(Box<dyn Iterator<Item = String>>),
    /// Every letter that no other transition of the state reads.
    Otherwise,
}

impl Wildcard {
    pub fn of(item: &str) -> Option<Self> {
        let is_among = |words: &[&str]| words.iter().any(|word| item.eq_ignore_ascii_case(word));
        if is_among(&["*", ".", "any"]) {
            return Some(Self::AllBut(Box::new(std::iter::empty())));
        } else if is_among(&["other", "others", "otherwise", "else", "default"]) {
            return Some(Self::Otherwise);
        } else if let Some(inner) = item.strip_prefix("[^").and_then(|rest| rest.strip_suffix(']')) {
            let ranges = members(&inner.chars().collect_vec()).filter(|ranges| !ranges.is_empty())?;
            return Some(Self::AllBut(Set::Characters(ranges).letters()));
        }
        let rest = ["Σ", "∑", "\\Sigma"].iter().find_map(|sign| item.strip_prefix(sign))?.trim();
        let list = if rest.is_empty() { rest } else { rest.strip_prefix(['\\', '∖', '-', '−', '–'])?.trim() };
        let list = list.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(list);
        let letters = list.split(',').map(str::trim).filter(|letter| !letter.is_empty()).map(str::to_owned);
        Some(Self::AllBut(Box::new(letters.collect_vec().into_iter())))
    }

    /// Whether a wildcard is written so that hardly anyone means a letter by it.
    pub fn is_plain(item: &str) -> bool {
        item.starts_with(['Σ', '∑', '\\', '['])
    }
}
