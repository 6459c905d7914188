//! Multiples of rows, packed: a search of some seconds records tens of millions.

use std::sync::Arc;

use super::rows::Source;

const SHARED: u128 = 0;
const COVER: u128 = 1;
const FIRST_CLAUSE: u128 = 2;

/// Rows with their positive multipliers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    /// Numbers of seven bits to the byte. For each row: its kind, a cover's class and group, and the multiplier.
    numbers: Box<[u8]>,
    /// The rows that are no mere numbers.
    cuts: Box<[Source]>,
}

impl Terms {
    /// A cut counts while no earlier sum holds it.
    pub fn bytes(&self) -> usize {
        let own = self.cuts.iter().map(|source| match source {
            Source::Cut(cut) if Arc::strong_count(cut) <= 2 => size_of_val(&cut[..]),
            Source::Half(half) if Arc::strong_count(half) <= 2 => {
                size_of_val(&half.clauses[..]) + size_of_val(&half.terms[..])
            }
            _ => 0,
        });
        self.numbers.len() + size_of_val(&self.cuts[..]) + own.sum::<usize>()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Source, i128)> {
        let unpack = |bytes: &[u8]| bytes.iter().rev().fold(0u128, |number, byte| number << 7 | u128::from(byte & 127));
        let (mut numbers, mut cuts) = (self.numbers.split_inclusive(|&byte| byte < 128).map(unpack), self.cuts.iter());
        std::iter::from_fn(move || {
            let source = match numbers.next()? {
                SHARED => cuts.next()?.clone(),
                COVER => Source::Cover(numbers.next()? as u32, numbers.next()? as u32),
                code => Source::Clause((code - FIRST_CLAUSE) as usize),
            };
            Some((source, numbers.next()? as i128))
        })
    }
}

impl FromIterator<(Source, i128)> for Terms {
    fn from_iter<I: IntoIterator<Item = (Source, i128)>>(terms: I) -> Self {
        let (mut numbers, mut cuts) = (Vec::new(), Vec::new());
        let mut pack = |mut number: u128| {
            while number >= 128 {
                numbers.push(number as u8 | 128);
                number >>= 7;
            }
            numbers.push(number as u8);
        };
        for (source, times) in terms {
            match source {
                Source::Clause(number) => pack(FIRST_CLAUSE + number as u128),
                Source::Cover(class, group) => [COVER, class.into(), group.into()].into_iter().for_each(&mut pack),
                Source::Cut(_) | Source::Half(_) => {
                    pack(SHARED);
                    cuts.push(source);
                }
            }
            pack(times as u128);
        }
        Self { numbers: numbers.into(), cuts: cuts.into() }
    }
}

#[test]
fn terms_come_back_as_they_were() {
    let sources = |bits: u32| {
        let cut = Source::Cut([crate::solve::encoding::Lit::yes(bits as usize)].into());
        [Source::Clause((1 << (bits % 31)) - 1), cut, Source::Cover(bits, u32::MAX)]
    };
    let terms: Vec<_> = (0..127).flat_map(|bits| sources(bits).map(|source| (source, 1 << bits))).collect();
    let unpacked: Vec<_> = terms.iter().cloned().collect::<Terms>().iter().collect();
    assert_eq!(format!("{unpacked:?}"), format!("{terms:?}"));
}
