//! The canonical DFA of the user's language, over the certificate's groups of letters.

use rustc_hash::FxHashMap;

use super::Failure;
use crate::automata::{Alphabet, Automaton, Dfa, Letter};
use crate::base::limits::Limits;

/// Classes are numbered breadth first from the initial one, trying the groups in order.
pub(super) struct Classes {
    /// For each class, the class that each group leads to.
    pub rows: Vec<Vec<u32>>,
    pub accepts: Vec<bool>,
    /// For each class, the non-accepting class with the same row.
    pub idle: Vec<Option<usize>>,
    /// How many letters each group has.
    pub weights: Vec<u64>,
}

impl Classes {
    /// `named` has the language's letters, gathered into symbols as the groups name them.
    pub fn new(
        language: &Automaton,
        named: &Alphabet,
        groups: &[Vec<String>],
        limits: &Limits,
    ) -> Result<Self, Failure> {
        let alphabet = language.alphabet().union(named)?;
        let dfa = language.widened(&alphabet, limits)?.to_dfa(limits)?.canonical();
        let groups = letters_of(groups, named, &dfa)?;

        let mut states = vec![dfa.initial()];
        let mut numbers = vec![None; dfa.state_count()];
        numbers[dfa.initial().index()] = Some(0);
        let mut rows: Vec<Vec<u32>> = Vec::new();
        while let Some(&state) = states.get(rows.len()) {
            let row = groups.iter().map(|group| {
                let target = dfa.step(state, group[0]);
                *numbers[target.index()].get_or_insert_with(|| {
                    states.push(target);
                    states.len() as u32 - 1
                })
            });
            rows.push(row.collect());
        }
        let accepts: Vec<bool> = states.iter().map(|&state| dfa.is_accepting(state)).collect();
        let rejecting: FxHashMap<_, _> = (0..rows.len()).filter(|&c| !accepts[c]).map(|c| (&rows[c], c)).collect();
        let idle = rows.iter().map(|row| rejecting.get(row).copied()).collect();
        let weights = groups.iter().map(|group| group.iter().map(|&a| alphabet.symbol(a).weight()).sum()).collect();
        Ok(Self { rows, accepts, idle, weights })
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
}

/// The groups, once it is clear that they part the alphabet and that the letters of each act alike.
fn letters_of(groups: &[Vec<String>], named: &Alphabet, dfa: &Dfa) -> Result<Vec<Vec<Letter>>, Failure> {
    let mut is_grouped = vec![false; named.len()];
    let mut result = Vec::new();
    for (number, names) in groups.iter().enumerate() {
        let mut letters = Vec::new();
        for name in names {
            let Some(symbol) = named.find(name) else {
                return Err(Failure::Invalid(format!("group {number} has {name:?}, which is no letter")));
            };
            require!(!is_grouped[symbol.index()], "the letter {name:?} is grouped twice");
            is_grouped[symbol.index()] = true;
            letters.extend(dfa.alphabet().pieces_of(named.symbol(symbol)));
        }
        require!(!letters.is_empty(), "group {number} is empty");
        let act_alike = dfa.states().all(|q| letters.iter().all(|&a| dfa.step(q, a) == dfa.step(q, letters[0])));
        require!(act_alike, "the language tells the letters of group {number} apart");
        result.push(letters);
    }
    require!(is_grouped.iter().all(|&is_grouped| is_grouped), "some letter is in no group");
    Ok(result)
}
