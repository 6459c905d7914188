//! An NFA as its sources describe it, and the way from there to a DFA.

use itertools::Itertools;

use super::graph::{EMPTY, EVERY_LETTER, Graph, Move};
use super::interner::Interner;
use super::plain::Plain;
use super::pruned::Pruned;
use super::reduced::Reduced;
use super::turn::{Halt, Table};
use crate::automata::{Alphabet, Dfa, Groups, Letter};
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_TABLE};

/// An NFA with empty-word moves, in which one move may stand for a set of letters.
#[derive(Debug, Default)]
pub(crate) struct Nfa {
    /// One entry for each state.
    pub accepting: Vec<bool>,
    pub initial: Vec<u32>,
    /// The sets of letters that moves refer to.
    pub labels: Vec<Vec<Letter>>,
    /// Source, position in `labels`, target.
    pub moves: Vec<(u32, u32, u32)>,
    /// Source and target.
    pub empty_moves: Vec<(u32, u32)>,
}

/// Steps that each construction may take for each entry of the largest table. Few but huge sets
/// would otherwise take hours below the other limits.
const PRUNED_STEPS_PER_ENTRY: usize = 5;
const PLAIN_STEPS_PER_ENTRY: usize = 8;
/// The steps of the first turn, in which most NFAs are finished.
const FIRST_TURN: usize = 1 << 21;
/// While both run, the pruned construction takes this many steps for each of the plain one's.
const PRUNED_SHARE: usize = 8;

impl Nfa {
    /// A complete DFA for the same language, numbered breadth first. It need not be canonical.
    pub fn determinize(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Dfa> {
        let groups = Groups::respecting(alphabet.len(), &self.labels);
        let nfa = self.reduced(&groups, limits)?;
        let Table { accepting, rows } = take_turns(&nfa, alphabet.len(), limits)?;
        Ok(Dfa::from_grouped_table(alphabet.clone(), groups, accepting, rows))
    }

    pub(super) fn reduced(&self, groups: &Groups, limits: &Limits) -> Result<Reduced> {
        let mut labels = Interner::default();
        let every_letter = labels.number(&(0..groups.count() as u32).collect_vec());
        debug_assert_eq!(every_letter, EVERY_LETTER);
        let number = |set: &Vec<Letter>| {
            let set = set.iter().map(|&letter| groups.of(letter) as u32).sorted_unstable().dedup().collect_vec();
            (!set.is_empty()).then(|| labels.number(&set))
        };
        let numbers = self.labels.iter().map(number).collect_vec();
        let reading = |&(source, label, target)| Some(Move { source, label: numbers[label as usize]?, target });
        let empty = |&(source, target)| Move { source, label: EMPTY, target };
        let moves = self.moves.iter().filter_map(reading).chain(self.empty_moves.iter().map(empty)).collect();
        let mut initial = vec![false; self.accepting.len()];
        self.initial.iter().for_each(|&state| initial[state as usize] = true);
        let graph = Graph { initial, accepting: self.accepting.clone(), moves };
        Ok(Reduced::new(graph.reduced(&labels, limits)?, labels))
    }
}

fn take_turns(nfa: &Reduced, letters: usize, limits: &Limits) -> Result<Table> {
    // The prefixes of a shortest word all have different states.
    limits.check_table(nfa.shortest_word().map_or(1, |length| length + 1), letters)?;
    let most = |steps_per_entry: usize| limits.table_entries.saturating_mul(steps_per_entry);
    let (mut pruned, mut plain) = (Pruned::new(nfa, letters, limits), Plain::new(nfa, letters, limits));
    let (mut steps, mut plain_refusal) = (FIRST_TURN, None);
    loop {
        match pruned.advance(steps) {
            Ok(()) => {
                drop(plain);
                return Ok(pruned.into_table());
            }
            Err(Halt::Refused(error)) => return Err(error),
            Err(Halt::Paused) if steps < most(PRUNED_STEPS_PER_ENTRY) => {}
            Err(Halt::Paused | Halt::Full) => break,
        }
        if plain_refusal.is_none() {
            match plain.advance(steps / PRUNED_SHARE) {
                Ok(()) => return Ok(plain.into_table()),
                Err(Halt::Refused(error)) => plain_refusal = Some(error),
                Err(Halt::Paused | Halt::Full) => {}
            }
        }
        steps = steps.saturating_mul(2).min(most(PRUNED_STEPS_PER_ENTRY));
    }
    drop(pruned);
    match plain.advance(most(PLAIN_STEPS_PER_ENTRY)) {
        Ok(()) => Ok(plain.into_table()),
        Err(Halt::Refused(error)) => Err(error),
        Err(_) => Err(Error::past(MAX_TABLE, "the sets of states in determinisation are too large")),
    }
}
