//! Tells the states of a DFA apart, by Hopcroft's refinement.
//!
//! Two states are parted only if one accepts and the other does not, or if a letter takes one into
//! some block and the other not. So states of different blocks have different languages, in
//! whatever order the blocks are tried. The converse is not relied on.

use super::failure::{Failure, go_on};
use crate::automata::{Dfa, Letter, State};
use crate::base::stop::Stop;

struct Partition {
    blocks: Vec<Vec<State>>,
    /// For each state: its block, and its position there.
    places: Vec<(usize, usize)>,
    /// The blocks that others have yet to be split by.
    pending: Vec<usize>,
    is_pending: Vec<bool>,
}

/// A block number for each state of a complete DFA, as far as words of these letters tell them apart.
pub(super) fn blocks(dfa: &Dfa, letters: &[Letter], stop: &Stop) -> Result<Vec<usize>, Failure> {
    let mut incoming: Vec<Vec<(State, u32)>> = vec![Vec::new(); dfa.state_count()];
    for source in dfa.states() {
        go_on(stop)?;
        for (column, &letter) in (0..=u32::MAX).zip(letters) {
            incoming[dfa.step(source, letter).index()].push((source, column));
        }
    }
    let mut partition = Partition {
        blocks: vec![dfa.states().collect()],
        places: (0..dfa.state_count()).map(|position| (0, position)).collect(),
        pending: Vec::new(),
        is_pending: vec![false],
    };
    partition.split_off(&mut dfa.states().filter(|&state| dfa.is_accepting(state)).map(|state| (0, state)).collect());
    // For each letter, the states that it takes into the block.
    let mut sources = vec![Vec::new(); letters.len()];
    while let Some(block) = partition.pending.pop() {
        go_on(stop)?;
        partition.is_pending[block] = false;
        for &(source, column) in partition.blocks[block].iter().flat_map(|target| &incoming[target.index()]) {
            sources[column as usize].push((0, source));
        }
        sources.iter_mut().for_each(|sources| partition.split_off(sources));
    }
    Ok(partition.places.into_iter().map(|(block, _)| block).collect())
}

impl Partition {
    /// Takes these distinct states, each with room for the number of its block, and parts them from all others.
    fn split_off(&mut self, states: &mut Vec<(usize, State)>) {
        states.iter_mut().for_each(|(block, state)| *block = self.places[state.index()].0);
        states.sort_unstable_by_key(|&(block, _)| block);
        for part in states.chunk_by(|a, b| a.0 == b.0) {
            let (old, new) = (part[0].0, self.blocks.len());
            if part.len() == self.blocks[old].len() {
                continue;
            }
            for (position, &(_, state)) in part.iter().enumerate() {
                let (_, gap) = std::mem::replace(&mut self.places[state.index()], (new, position));
                self.blocks[old].swap_remove(gap);
                if let Some(moved) = self.blocks[old].get(gap) {
                    self.places[moved.index()].1 = gap;
                }
            }
            self.blocks.push(part.iter().map(|&(_, state)| state).collect());
            self.is_pending.push(false);
            // Trying only the smaller half keeps long chains quick.
            let next = if self.is_pending[old] || part.len() <= self.blocks[old].len() { new } else { old };
            self.is_pending[next] = true;
            self.pending.push(next);
        }
        states.clear();
    }
}
