//! Labels that stand for several letters: `a-z`, `[0-9_]`, `[97-122]`.

use std::ops::RangeInclusive;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::producer::Producer;
use crate::base::message::message;
use crate::io::read::Ranges;
use crate::io::read::draft::Draft;
use crate::io::read::scan::{brief, characters};
use crate::io::read::settings::RANGES;

#[derive(PartialEq)]
pub enum Set {
    Characters(Vec<RangeInclusive<char>>),
    Numbers(RangeInclusive<u64>),
}

impl Set {
    pub fn letters(self) -> Box<dyn Iterator<Item = String>> {
        match self {
            Self::Characters(ranges) => Box::new(ranges.into_iter().flatten().map(String::from)),
            Self::Numbers(range) => Box::new(range.map(|number| number.to_string())),
        }
    }
}

/// How one file writes its ranges.
pub struct RangeReading<'a> {
    producer: Producer,
    choice: Option<Ranges>,
    /// Whether some letter is a number of several digits.
    numbered: bool,
    /// The characters that are labels by themselves.
    alone: FxHashSet<&'a str>,
}

impl<'a> RangeReading<'a> {
    pub fn settle(producer: Producer, items: &[&'a str], draft: &mut Draft) -> Self {
        let numbered = producer == Producer::Mata || items.iter().any(|item| number(item).is_some_and(|n| n > 9));
        let alone = items.iter().copied().filter(|item| item.chars().nth(1).is_none()).collect();
        let reading = Self { producer, choice: draft.options.ranges, numbered, alone };
        if reading.choice.is_some() {
            return reading;
        }
        let mut tell = |item: Option<&&str>, text: &dyn Fn(String) -> String, other: Ranges| {
            item.map(|item| draft.note(message![text(brief(item)), RANGES.to(other)])).is_some()
        };
        let read = || items.iter().filter(|item| reading.expand(item).is_some());
        let cut = read().find(|item| {
            matches!(reading.shape(item), Some(Set::Characters(all)) if all.len() > 1 && item.contains('-'))
                && reading.expand(item) != reading.shape(item)
        });
        let only_first = |item| format!("only the first range in {item} was read, as in JFLAP; for all use ");
        if !tell(cut, &only_first, Ranges::Expand) {
            let what = match read().next().and_then(|item| reading.expand(item)) {
                Some(Set::Numbers(_)) => "a range of numbers".to_owned(),
                Some(Set::Characters(ranges)) if producer == Producer::Jflap => {
                    format!("the range from {:?} to {:?}, as in JFLAP", ranges[0].start(), ranges[0].end())
                }
                _ => "a range".to_owned(),
            };
            let text = |item| format!("the label {item} was read as {what}; to take it as it stands use ");
            tell(read().next(), &text, Ranges::Literal);
        }
        let left = items.iter().find(|item| reading.shape(item).is_some() && reading.expand(item).is_none());
        tell(left, &|item| format!("the label {item} was taken as it stands; for a range use "), Ranges::Expand);
        reading
    }

    /// Whether a note on ranges covers this item.
    pub fn concerns(&self, item: &str) -> bool {
        self.shape(item).is_some() || self.expand(item).is_some()
    }

    /// The letters that an item stands for, if it is read as a range.
    pub fn expand(&self, item: &str) -> Option<Set> {
        let as_jflap = || jflap_range(item).filter(|_| self.producer == Producer::Jflap);
        let is_class = || {
            item.contains(['-', '–'])
                || item.contains("..")
                || characters(item).any(|member| self.alone.contains(member) && !"[]".contains(member))
        };
        match (self.choice, self.producer) {
            (Some(Ranges::Literal), _) | (None, Producer::Jflap8 | Producer::Learner) => None,
            (None, Producer::Jflap) => as_jflap(),
            (Some(_), _) | (None, Producer::Libfsm) => self.shape(item).or_else(as_jflap),
            (None, _) => self.shape(item).filter(|_| is_class()),
        }
    }

    /// The letters that an item would stand for as a range.
    fn shape(&self, item: &str) -> Option<Set> {
        item.chars().nth(1)?;
        if self.producer == Producer::Libfsm {
            return bytes(item).map(Set::Characters);
        }
        let item = if self.producer == Producer::Brics { item } else { item.trim() };
        let ends = item.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')?.split_once('-'));
        // `[0-15]` is also the class of 0, 1 and 5, but nobody writes a class `[97-99]`.
        if let Some((first, last)) = ends.and_then(|(first, last)| number(first).zip(number(last)))
            && (first < last && last > 9 && (first > 9 || self.numbered))
        {
            return Some(Set::Numbers(first..=last));
        }
        range(item, self.producer == Producer::Brics)
            .map(|range| vec![range])
            .or_else(|| class(item))
            .map(Set::Characters)
    }
}

fn number(text: &str) -> Option<u64> {
    text.parse().ok().filter(|_| text == "0" || !text.starts_with(['0', '+']))
}

/// `a-z`, `a - z` or `0..9`. Without brackets both ends must be of one sort, such as digits, unless `any_ends`.
fn range(item: &str, any_ends: bool) -> Option<RangeInclusive<char>> {
    let inner = item.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).filter(|inner| inner.len() > 2);
    let mut middle = inner.unwrap_or(item).chars();
    let (first, last) = (middle.next()?, middle.next_back()?);
    let alike = [char::is_numeric, char::is_lowercase, char::is_uppercase].iter().any(|is| is(first) && is(last));
    let fits = match (middle.as_str(), inner) {
        ("-", Some(_)) => first <= last && first != '^',
        ("-" | "–", None) => first < last && (alike || any_ends),
        (sign, _) => first < last && alike && ["-", "–", "..", "...", "…"].contains(&sign.trim_matches(' ')),
    };
    fits.then_some(first..=last)
}

/// `[a-zA-Z_]` or `[xy]`, but not a tuple such as `[0]` or `[0, 1]`, nor a word such as `[error]`.
fn class(item: &str) -> Option<Vec<RangeInclusive<char>>> {
    let inner = item.strip_prefix('[')?.strip_suffix(']').filter(|inner| !inner.starts_with('^'))?;
    let ranges = members(&inner.chars().collect_vec())?;
    let is_set = ranges.len() > 1 && !inner.contains([',', ' ']) && inner.chars().all_unique();
    (is_set || ranges.iter().any(|range| range.start() < range.end())).then_some(ranges)
}

/// What stands between the brackets of a class.
pub fn members(mut rest: &[char]) -> Option<Vec<RangeInclusive<char>>> {
    let mut ranges = Vec::new();
    while let [first, ..] = *rest {
        let (last, length) = if let [_, '-', last, ..] = *rest { (last, 3) } else { (first, 1) };
        ranges.push((first <= last).then_some(first..=last)?);
        rest = &rest[length..];
    }
    Some(ranges)
}

/// JFLAP takes the first and the third character after a bracket, whatever else the label holds.
fn jflap_range(item: &str) -> Option<Set> {
    let (first, _, last) = item.split_once('[')?.1.chars().next_tuple()?;
    (first <= last).then(|| Set::Characters(vec![first..=last]))
}

/// libfsm's `\x00`, `[xy]`, `[^a-z]` and `/./`.
fn bytes(item: &str) -> Option<Vec<RangeInclusive<char>>> {
    let (mut rest, mut plain) = (if item == "/./" { "[^]" } else { item }, Vec::new());
    while let Some(first) = rest.chars().next() {
        let escaped = rest.strip_prefix('\\').and_then(|escape| match escape.as_bytes().first()? {
            b'x' => Some((char::from(u8::from_str_radix(escape.get(1..3)?, 16).ok()?), 4)),
            &sign => Some((char::from(b"\t\n\r\x0c\x0b\\"[b"tnrfv\\".iter().position(|&known| known == sign)?]), 2)),
        });
        let (character, length) = escaped.unwrap_or((first, first.len_utf8()));
        plain.push(character);
        rest = &rest[length..];
    }
    match plain[..] {
        [single] => Some(vec![single..=single]),
        ['[', '^', ref inner @ .., ']'] => {
            let left_out = members(inner)?;
            let kept = ('\0'..='\u{ff}').filter(|byte| !left_out.iter().any(|range| range.contains(byte)));
            Some(kept.map(|byte| byte..=byte).collect())
        }
        ['[', ref inner @ .., ']'] => members(inner),
        _ => None,
    }
}
