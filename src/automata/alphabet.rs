//! Alphabets of arbitrary strings, in which a run of numbered letters may stay symbolic.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::base::error::{Error, Result};
use crate::base::ordering::{Order, Ordered};

/// The position of a [`Symbol`] in one [`Alphabet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letter(pub(crate) u32);

impl Letter {
    /// The letter at this position. A position past `u32::MAX` is in no alphabet.
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }

    /// The position.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One letter, or a class of letters that an automaton treats alike.
///
/// A class in a label stands for each of its letters, independently at each place, and counts so
/// in sizes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symbol {
    /// One letter.
    Single(String),
    /// The letters `prefix` + `first`, …, `prefix` + `last`, in decimal.
    Class {
        /// What precedes the number; it does not end in a digit.
        prefix: String,
        /// The lowest number.
        first: u64,
        /// The highest number.
        last: u64,
    },
}

impl Symbol {
    /// How many letters this stands for.
    pub fn weight(&self) -> u64 {
        match self {
            Self::Single(_) => 1,
            Self::Class { first, last, .. } => last.saturating_sub(*first).saturating_add(1),
        }
    }

    /// The name of the first letter that this stands for.
    pub fn example(&self) -> String {
        match self {
            Self::Single(name) => name.clone(),
            Self::Class { prefix, first, .. } => format!("{prefix}{first}"),
        }
    }

    fn numbered(prefix: &str, first: u64, last: u64) -> Self {
        if first == last {
            return Self::Single(format!("{prefix}{first}"));
        }
        Self::Class { prefix: prefix.to_owned(), first, last }
    }

    /// The prefix and the numbers, if this is a class or a letter that could lie in one.
    fn range(&self) -> Option<(&str, u64, u64)> {
        match self {
            Self::Single(name) => split_number(name).map(|(prefix, n)| (prefix, n, n)),
            Self::Class { prefix, first, last } => Some((prefix, *first, *last)),
        }
    }
}

pub(crate) fn split_number(name: &str) -> Option<(&str, u64)> {
    let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &name[prefix.len()..];
    let number = digits.parse().ok().filter(|&n| n < u64::MAX)?;
    (digits == "0" || !digits.starts_with('0')).then_some((prefix, number))
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Single(name) => f.write_str(name),
            Self::Class { prefix, first, last } => write!(f, "{prefix}{first}..{prefix}{last}"),
        }
    }
}

/// A list of distinct letters, each any string. Cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Alphabet(Arc<Symbols>);

#[derive(Debug, Default)]
struct Symbols {
    list: Vec<Symbol>,
    singles: FxHashMap<String, Letter>,
    /// Sorted by prefix, then by number.
    classes: Vec<Letter>,
    size: u64,
    has_long_names: bool,
}

/// Keeps the size of every DFA within 64 bits for some thousands of states, and sums of weights always.
const MOST_LETTERS: u64 = 1 << 56;

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.list == other.0.list
    }
}

impl Eq for Alphabet {}

impl Alphabet {
    /// The alphabet of these letters, in this order. Fails if one repeats.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        Self::from_symbols(names.into_iter().map(|name| Symbol::Single(name.into())))
    }

    /// The alphabet of these letters and classes. Fails if two overlap.
    pub fn from_symbols(symbols: impl IntoIterator<Item = Symbol>) -> Result<Self> {
        Self::gather(&mut symbols.into_iter())
    }

    fn gather(symbols: &mut dyn Iterator<Item = Symbol>) -> Result<Self> {
        let mut all = Symbols::default();
        for mut symbol in symbols {
            if let Symbol::Class { prefix, first, last } = &symbol {
                if first > last || prefix.ends_with(|c: char| c.is_ascii_digit()) || *last == u64::MAX {
                    return Err(Error::input(format!(
                        "{symbol} is no class of letters: its numbers must rise and its prefix must not end in a digit"
                    )));
                }
                symbol = Symbol::numbered(prefix, *first, *last);
            }
            let letter = Letter::new(all.list.len());
            match &symbol {
                Symbol::Class { .. } => all.classes.push(letter),
                Symbol::Single(name) => {
                    if all.singles.insert(name.clone(), letter).is_some() {
                        return Err(Error::input(format!("the letter {name:?} is listed twice")));
                    }
                }
            }
            all.has_long_names |= !matches!(&symbol, Symbol::Single(name) if name.chars().count() == 1);
            all.size = all.size.saturating_add(symbol.weight());
            all.list.push(symbol);
        }
        if all.size > MOST_LETTERS {
            return Err(Error::limit("the alphabet has more than 2^56 letters"));
        }
        if !all.classes.is_empty() {
            all.classes.order_by_key(|class| all.list[class.index()].range());
            let ranges = all.list.iter().filter_map(Symbol::range).ordered();
            if let Some((_, (prefix, n, _))) = ranges.tuple_windows().find(|(a, b)| a.0 == b.0 && b.1 <= a.2) {
                return Err(Error::input(format!("the letter \"{prefix}{n}\" is listed twice")));
            }
        }
        Ok(Self(Arc::new(all)))
    }

    /// The number of symbols: a class counts once.
    pub fn len(&self) -> usize {
        self.0.list.len()
    }

    /// Whether there are no letters.
    pub fn is_empty(&self) -> bool {
        self.0.list.is_empty()
    }

    /// The number of letters, |Σ|: a class counts in full.
    pub fn size(&self) -> u64 {
        self.0.size
    }

    /// Every position, in order.
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = Letter> + ExactSizeIterator + Clone + use<> {
        (0..self.len()).map(Letter::new)
    }

    /// The symbol at a position. Panics if the letter is from a larger alphabet.
    pub fn symbol(&self, letter: Letter) -> &Symbol {
        &self.0.list[letter.index()]
    }

    /// The letter with this name, or the class that holds it.
    pub fn find(&self, name: &str) -> Option<Letter> {
        self.0.singles.get(name).copied().or_else(|| {
            let (prefix, n) = split_number(name)?;
            let classes = &self.0.classes;
            let after = classes.partition_point(|&class| self.symbol(class).range() <= Some((prefix, n, u64::MAX)));
            let class = classes[after.checked_sub(1)?];
            self.symbol(class).range().is_some_and(|(p, _, last)| p == prefix && n <= last).then_some(class)
        })
    }

    /// The letters of both, this one's first. A class is split where the other alphabet divides it.
    pub fn union(&self, other: &Self) -> Result<Self> {
        if self == other {
            return Ok(self.clone());
        }
        Self::covering(self.0.list.iter().chain(&other.0.list))
    }

    /// The letters of these valid symbols, which may overlap: each is a union of symbols of the result.
    pub(crate) fn covering<'a>(symbols: impl Iterator<Item = &'a Symbol> + Clone) -> Result<Self> {
        let borders: Vec<(&str, u64)> = symbols
            .clone()
            .filter_map(Symbol::range)
            .flat_map(|(prefix, first, last)| [(prefix, first), (prefix, last.strict_add(1))])
            .ordered()
            .dedup()
            .collect();
        let pieces = symbols.flat_map(|symbol| match symbol {
            Symbol::Single(_) => vec![symbol.clone()],
            Symbol::Class { prefix, first, last } => {
                let from = borders.partition_point(|&border| border < (prefix, *first));
                let to = borders.partition_point(|&border| border <= (prefix, last.strict_add(1)));
                borders[from..to].windows(2).map(|w| Symbol::numbered(prefix, w[0].1, w[1].1.strict_sub(1))).collect()
            }
        });
        Self::from_symbols(pieces.unique())
    }

    /// The symbols here that make up `symbol`, which is one of those that this alphabet was made to cover.
    pub(crate) fn pieces_of(&self, symbol: &Symbol) -> Vec<Letter> {
        match symbol {
            Symbol::Single(name) => self.find(name).into_iter().collect(),
            Symbol::Class { prefix, first, last } => {
                let holding = |n: u64| self.find(&format!("{prefix}{n}")).filter(|_| n <= *last);
                let next = |&piece: &Letter| holding(self.symbol(piece).range()?.2.strict_add(1));
                std::iter::successors(holding(*first), next).collect()
            }
        }
    }

    /// For each symbol of `wider`, the symbol here that holds it. Fails unless `wider` has every letter.
    pub(crate) fn origins_of(&self, wider: &Self) -> Result<Vec<Option<Letter>>> {
        let origins: Vec<_> = wider.0.list.iter().map(|symbol| self.find(&symbol.example())).collect();
        let mut covered = vec![0u64; self.len()];
        for (symbol, origin) in wider.0.list.iter().zip(&origins) {
            if let Some(origin) = origin {
                covered[origin.index()] = covered[origin.index()].strict_add(symbol.weight());
            }
        }
        match self.0.list.iter().zip(covered).find(|(symbol, covered)| symbol.weight() != *covered) {
            Some((symbol, _)) => Err(Error::input(format!("the wider alphabet does not list {symbol} by itself"))),
            None => Ok(origins),
        }
    }

    pub(super) fn check(&self, letter: Letter) -> Result<()> {
        if letter.index() < self.len() {
            return Ok(());
        }
        Err(Error::input(format!("there is no letter {} among {}", letter.0, self.len())))
    }

    /// How many words of single letters `word` stands for, saturating.
    pub(crate) fn multiplicity(&self, word: &[Letter]) -> u64 {
        word.iter().fold(1, |product, &letter| product.saturating_mul(self.symbol(letter).weight()))
    }

    /// A word for people: letters run together if each in the alphabet is one character.
    pub fn spell(&self, word: &[Letter]) -> String {
        word.iter().map(|&letter| self.symbol(letter)).join(if self.is_characters() { "" } else { " " })
    }

    /// A word for programs, in which a class stays a class.
    pub(crate) fn symbol_names(&self, word: &[Letter]) -> Vec<String> {
        word.iter().map(|&letter| self.symbol(letter).to_string()).collect()
    }

    /// Whether each letter is one character.
    pub(crate) fn is_characters(&self) -> bool {
        !self.0.has_long_names
    }
}
