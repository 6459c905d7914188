//! The minimal DFA of the user's language, over the certificate's groups of letters.
//!
//! Its states, the classes, are reachable because a walk finds them, and distinct because they come
//! from different blocks. That it has the language of the input is then checked on every transition.

use rustc_hash::FxHashMap;

use super::failure::{Failure, go_on, require};
use super::partition;
use crate::automata::{Alphabet, Dfa, Letter};
use crate::base::stop::Stop;

pub(super) const MOST_COST: u64 = 1 << 62;

/// Classes are numbered breadth first from the initial one, trying the groups in order.
pub(super) struct Classes {
    /// For each class, the class that each group leads to.
    rows: Vec<Vec<u32>>,
    pub accepts: Vec<bool>,
    /// For each class, the non-accepting class with the same row.
    pub idle: Vec<Option<usize>>,
    /// How many letters each group has.
    pub weights: Vec<u64>,
    /// For each symbol of the input, its group.
    pub group_of: Vec<usize>,
}

impl Classes {
    /// `input` is complete. `named` has its letters, gathered into symbols as the groups name them.
    pub fn new(input: &Dfa, named: &Alphabet, groups: &[Vec<String>], stop: &Stop) -> Result<Self, Failure> {
        let alphabet = input.alphabet();
        let group_of = group_of_each_symbol(alphabet, named, groups)?;
        let (mut weights, mut samples) = (vec![0u64; groups.len()], vec![Letter::new(0); groups.len()]);
        for (letter, &group) in alphabet.letters().zip(&group_of) {
            weights[group] = weights[group].saturating_add(alphabet.symbol(letter).weight());
            samples[group] = letter;
        }
        if let Some(empty) = weights.iter().position(|&weight| weight == 0) {
            return Err(Failure::Invalid(format!("group {empty} is empty")));
        }

        let block_of = partition::blocks(input, &samples, stop)?;
        let mut class_of_block = vec![None; input.state_count()];
        class_of_block[block_of[input.initial().index()]] = Some(0);
        let (mut members, mut rows) = (vec![input.initial()], Vec::<Vec<u32>>::new());
        while let Some(&member) = members.get(rows.len()) {
            go_on(stop)?;
            let row = samples.iter().map(|&letter| {
                let (target, fresh) = (input.step(member, letter), members.len());
                let class = *class_of_block[block_of[target.index()]].get_or_insert(fresh);
                members.extend((class == fresh).then_some(target));
                u32::try_from(class).expect("states have 32 bits")
            });
            rows.push(row.collect());
        }
        let accepts: Vec<bool> = members.iter().map(|&member| input.is_accepting(member)).collect();
        let rejecting: FxHashMap<_, _> = (0..rows.len()).filter(|&c| !accepts[c]).map(|c| (&rows[c], c)).collect();
        let idle = rows.iter().map(|row| rejecting.get(row).copied()).collect();
        let classes = Self { rows, accepts, idle, weights, group_of };

        // Every word takes the input to a state whose block is that of the word's class.
        let mut is_seen = vec![false; input.state_count()];
        is_seen[input.initial().index()] = true;
        let mut pending = vec![(input.initial(), 0)];
        while let Some((state, class)) = pending.pop() {
            go_on(stop)?;
            require!(input.is_accepting(state) == classes.accepts[class], "class {class} is not one of the language");
            for (letter, &group) in alphabet.letters().zip(&classes.group_of) {
                let (target, next) = (input.step(state, letter), classes.step(class, group));
                let agree = class_of_block[block_of[target.index()]] == Some(next);
                require!(agree, "the language tells the letters of group {group} apart");
                if !std::mem::replace(&mut is_seen[target.index()], true) {
                    pending.push((target, next));
                }
            }
        }
        Ok(classes)
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn step(&self, class: usize, group: usize) -> usize {
        self.rows[class][group] as usize
    }

    /// Whether every DSA has a state of this class.
    pub fn is_forced(&self, class: usize) -> bool {
        class == 0 || self.accepts[class]
    }

    /// For each class, whether it may have covers: it is neither forced nor the idle class of a forced one.
    pub fn coverable(&self) -> Vec<bool> {
        let mut is_coverable = vec![true; self.count()];
        for forced in (0..self.count()).filter(|&class| self.is_forced(class)) {
            is_coverable[forced] = false;
            is_coverable[self.idle[forced].unwrap_or(forced)] = false;
        }
        is_coverable
    }

    /// The class and the shadow after one more letter, if the word is then still essential.
    pub fn extension(&self, is_empty: bool, (class, shadow): (usize, usize), group: usize) -> Option<(usize, usize)> {
        let next = self.step(class, group);
        if is_empty {
            (Some(next) != self.idle[class]).then_some((next, class))
        } else {
            let shadow = self.step(shadow, group);
            (next != shadow).then_some((next, shadow))
        }
    }

    /// The size of a state of this class whose labels all have one letter.
    pub fn root_cost(&self, class: usize) -> u64 {
        node_cost(self.continuations(true, (class, class)), 0, 1)
    }

    /// How many letters keep a word with this class and shadow essential.
    pub fn continuations(&self, is_empty: bool, pair: (usize, usize)) -> u64 {
        let groups = self.weights.iter().enumerate();
        let continuing = groups.filter(|&(group, _)| self.extension(is_empty, pair, group).is_some());
        continuing.map(|(_, &weight)| weight).fold(0, u64::saturating_add)
    }
}

/// What a word adds to the size by being inner (section 2 of `encodings/lazy.md`); for the empty word, a state.
///
/// Charging less than the true cost is always sound, so it saturates.
pub(super) fn node_cost(continuations: u64, length: u64, spellings: u64) -> u64 {
    let labels = continuations.saturating_mul(length.saturating_add(2));
    let added = if length == 0 { labels.saturating_add(1) } else { labels.saturating_sub(length.saturating_add(1)) };
    added.saturating_mul(spellings).min(MOST_COST)
}

/// Fails unless the groups part the alphabet.
fn group_of_each_symbol(alphabet: &Alphabet, named: &Alphabet, groups: &[Vec<String>]) -> Result<Vec<usize>, Failure> {
    let mut group_of = vec![None; named.len()];
    for (group, names) in groups.iter().enumerate() {
        for name in names {
            let Some(symbol) = named.find(name) else {
                return Err(Failure::Invalid(format!("group {group} has {name:?}, which is no letter")));
            };
            require!(group_of[symbol.index()].replace(group).is_none(), "the letter {name:?} is grouped twice");
        }
    }
    let group = |letter| group_of[named.find(&alphabet.symbol(letter).example())?.index()];
    let all: Option<_> = alphabet.letters().map(group).collect();
    all.ok_or_else(|| Failure::Invalid("some letter is in no group".into()))
}
