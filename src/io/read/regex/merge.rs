//! Letters that a language does not tell apart, as one letter that is named by their class.

use itertools::Itertools;
use regex_syntax::hir::ClassUnicode;
use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::{holds, set_of};
use super::parse;
use crate::automata::{Alphabet, Automaton, Dfa, Groups, Letter, Symbol, split_number};
use crate::base::error::Result;
use crate::base::limits::Limits;

/// These languages over one alphabet, in which letters that none of them tells apart are one.
///
/// Each comes back as its canonical DFA, unless no letters merge. [`MergedLetters`] finds what a letter became.
///
/// ```
/// use dsamin::formats::{MergedLetters, ReadOptions, merge_letters, read_regex};
/// let options = ReadOptions::default();
/// let merged = merge_letters(&[read_regex(r"x\d+", &options)?.automaton], &options.limits)?;
/// let alphabet = merged[0].alphabet();
/// let seven = MergedLetters::of(alphabet).find("7").unwrap();
/// assert_eq!((alphabet.len(), alphabet.symbol(seven).to_string()), (2, "[0-9]".into()));
/// # Ok::<(), dsamin::Error>(())
/// ```
pub fn merge_letters(automata: &[Automaton], limits: &Limits) -> Result<Vec<Automaton>> {
    let alphabet = automata.iter().try_fold(Alphabet::default(), |all, one| all.union(one.alphabet()))?;
    let widen =
        |one: &Automaton| if *one.alphabet() == alphabet { Ok(one.clone()) } else { one.widened(&alphabet, limits) };
    let wide: Vec<Automaton> = automata.iter().map(widen).try_collect()?;
    let dfas: Vec<Dfa> = wide.iter().map(|one| one.to_dfa(limits)?.canonical_in_time(limits)).try_collect()?;
    let merged = merged(&dfas, &alphabet, &alphabet.letters().collect_vec(), limits)?;
    if merged.first().is_some_and(|dfa| *dfa.alphabet() == alphabet) {
        return Ok(wide);
    }
    Ok(merged.into_iter().map(Automaton::from).collect())
}

/// `column_of` has, for each letter of `alphabet`, the letter that stands for it in the canonical `dfas`.
pub(super) fn merged(dfas: &[Dfa], alphabet: &Alphabet, column_of: &[Letter], limits: &Limits) -> Result<Vec<Dfa>> {
    let mut alike = Groups::by_key(column_of.iter().map(|_| ()));
    for dfa in dfas {
        let mut roles = vec![0; dfa.alphabet().len()];
        for (role, group) in dfa.letter_groups().into_iter().enumerate() {
            group.iter().for_each(|column| roles[column.index()] = role);
        }
        alike = alike.meet(&Groups::by_key(column_of.iter().map(|column| roles[column.index()])));
    }
    let mut taken = FxHashSet::default();
    let unused_name = |group: usize| {
        let members = alike.members(group).iter().map(|&letter| alphabet.symbol(letter)).collect_vec();
        if let [Symbol::Single(name)] = members[..] {
            return name.clone();
        }
        let mut name = class_name(&members);
        while alphabet.find(&name).is_some() || !taken.insert(name.clone()) {
            name.push('′');
        }
        name
    };
    let names = Alphabet::new((0..alike.count()).map(unused_name))?;
    let columns = alike.firsts().map(|letter| column_of[letter.index()]).collect_vec();
    dfas.iter().map(|dfa| with_columns(dfa, &names, &columns, limits)).collect()
}

/// The DFA in which each letter of `alphabet` acts as its entry of `columns` does in the canonical `dfa`.
pub(super) fn with_columns(dfa: &Dfa, alphabet: &Alphabet, columns: &[Letter], limits: &Limits) -> Result<Dfa> {
    limits.check_table(dfa.state_count(), alphabet.len())?;
    let groups = Groups::by_key(columns.iter().map(|&column| dfa.groups().of(column)));
    let row = |state| groups.firsts().map(move |letter| dfa.step(state, columns[letter.index()]));
    let (accepting, table) = (dfa.states().map(|state| dfa.is_accepting(state)), dfa.states().flat_map(row).collect());
    Ok(Dfa::from_grouped_table(alphabet.clone(), groups, accepting.collect(), table))
}

/// The characters as a regex's class, then the other letters, with `|` between: `[0-9a-f]|open|close`.
fn class_name(members: &[&Symbol]) -> String {
    let character = |symbol: &Symbol| match symbol {
        Symbol::Single(name) => name.parse::<char>().ok(),
        _ => None,
    };
    let set = set_of(members.iter().filter_map(|symbol| character(symbol)).map(|c| (c, c)));
    let ranges = set.iter().map(|range| match range.len() {
        1 => escaped(range.start()),
        2 => escaped(range.start()) + escaped(range.end()).as_str(),
        _ => format!("{}-{}", escaped(range.start()), escaped(range.end())),
    });
    let class =
        Some(ranges.collect::<String>()).filter(|inside| !inside.is_empty()).map(|inside| format!("[{inside}]"));
    let others = members.iter().filter(|symbol| character(symbol).is_none()).map(ToString::to_string);
    class.into_iter().chain(others).join("|")
}

/// A character in a class, as Rust and Python both read it.
fn escaped(letter: char) -> String {
    match (letter, u32::from(letter)) {
        ('\\' | '[' | ']' | '^' | '-', _) => format!("\\{letter}"),
        ('\t' | '\n' | '\r', _) => letter.escape_default().collect(),
        _ if letter == ' ' || letter.is_ascii_graphic() || letter.is_alphanumeric() => letter.into(),
        (_, code @ ..0x100) => format!("\\x{code:02x}"),
        (_, code @ ..0x10000) => format!("\\u{code:04x}"),
        (_, code) => format!("\\U{code:08x}"),
    }
}

/// Finds, by the names in an alphabet of merged letters, the one that holds an original letter.
#[derive(Clone, Debug)]
pub struct MergedLetters {
    alphabet: Alphabet,
    classes: Vec<(ClassUnicode, Letter)>,
    names: FxHashMap<String, Letter>,
    numbered: Vec<(String, std::ops::RangeInclusive<u64>, Letter)>,
}

impl MergedLetters {
    /// Takes every name of the form `[0-9]`, `open|close` or `p1..p9` for that of a merged letter.
    pub fn of(alphabet: &Alphabet) -> Self {
        let (classes, names, numbered) = Default::default();
        let mut merged = Self { alphabet: alphabet.clone(), classes, names, numbered };
        for letter in alphabet.letters() {
            if let Symbol::Single(name) = alphabet.symbol(letter) {
                merged.learn(name.trim_end_matches('′'), letter);
            }
        }
        merged
    }

    fn learn(&mut self, name: &str, letter: Letter) {
        let mut rest = name;
        if let Some((set, length)) = leading_class(name) {
            self.classes.push((set, letter));
            rest = &name[length..];
        }
        for part in rest.split('|').filter(|part| !part.is_empty()) {
            match part.split_once("..").and_then(|(first, last)| split_number(first).zip(split_number(last))) {
                Some(((prefix, first), (_, last))) => self.numbered.push((prefix.to_owned(), first..=last, letter)),
                None if part != name => _ = self.names.insert(part.to_owned(), letter),
                None => {}
            }
        }
    }

    /// The letter with this name, or else the one that it was merged into.
    pub fn find(&self, name: &str) -> Option<Letter> {
        let in_a_class = || {
            let character = name.parse().ok()?;
            self.classes.iter().find(|(set, _)| holds(set, character)).map(|class| class.1)
        };
        let in_a_run = || {
            let (prefix, number) = split_number(name)?;
            self.numbered.iter().find(|run| run.0 == prefix && run.1.contains(&number)).map(|run| run.2)
        };
        self.alphabet.find(name).or_else(|| self.names.get(name).copied()).or_else(in_a_class).or_else(in_a_run)
    }
}

/// The class that a name starts with, and its length.
fn leading_class(name: &str) -> Option<(ClassUnicode, usize)> {
    let mut quoted = false;
    let closes = |c: char| {
        let is_plain = !quoted;
        quoted = is_plain && c == '\\';
        is_plain && c == ']'
    };
    let length = 2 + name.strip_prefix('[')?.find(closes)?;
    Some((parse::class(&name[..length], &Limits::default()).ok()?, length))
}
