//! The canonical DFA, by Hopcroft's partition refinement.

use rustc_hash::FxHashMap;

use super::alphabet::Letter;
use super::dfa::Dfa;
use super::state::State;

impl Dfa {
    /// The complete DFA with the fewest states, numbered breadth first from the initial state 0.
    pub fn canonical(&self) -> Self {
        self.canonical_with_classes().0
    }

    /// The canonical DFA, and for each state here its state there; `None` if no reachable state
    /// has its language.
    pub(crate) fn canonical_with_classes(&self) -> (Self, Vec<Option<State>>) {
        let dfa = self.completed();
        let block_of = equivalent_states(&dfa);
        let mut class_of_block = vec![None; dfa.state_count()];
        class_of_block[block_of[dfa.initial().index()] as usize] = Some(State(0));
        let mut members = vec![dfa.initial()];
        let mut table = Vec::new();
        let mut done = 0;
        while let Some(&member) = members.get(done) {
            table.extend(dfa.row(member).iter().map(|&target| {
                *class_of_block[block_of[target.index()] as usize].get_or_insert_with(|| {
                    members.push(target);
                    State::new(members.len() - 1)
                })
            }));
            done += 1;
        }
        let accepting = members.iter().map(|&member| dfa.is_accepting(member)).collect();
        let classes = self.states().map(|state| class_of_block[block_of[state.index()] as usize]).collect();
        (Self::from_table(self.alphabet().clone(), accepting, table), classes)
    }

    /// Letters with the same column in the table, in the order of their first members.
    pub(crate) fn letter_groups(&self) -> Vec<Vec<Letter>> {
        // Hashing row by row reads the table in memory order; equal hashes are then compared in full.
        let mut hashes = vec![0u64; self.alphabet().len()];
        for state in self.states() {
            for (hash, target) in hashes.iter_mut().zip(self.row(state)) {
                *hash = (hash.rotate_left(23) ^ u64::from(target.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            }
        }
        let mut groups: Vec<Vec<Letter>> = Vec::new();
        let mut by_hash: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        for letter in self.alphabet().letters() {
            let candidates = by_hash.entry(hashes[letter.index()]).or_default();
            let alike =
                |group: &&usize| self.states().all(|q| self.step(q, letter) == self.step(q, groups[**group][0]));
            match candidates.iter().find(alike).copied() {
                Some(group) => groups[group].push(letter),
                None => {
                    candidates.push(groups.len());
                    groups.push(vec![letter]);
                }
            }
        }
        groups
    }
}

/// A block number for each state of a complete DFA, equal where the languages are equal.
fn equivalent_states(dfa: &Dfa) -> Vec<u32> {
    let letters: Vec<Letter> = dfa.letter_groups().iter().map(|group| group[0]).collect();
    let incoming = Incoming::new(dfa, &letters);
    let mut partition = Partition::new(dfa.state_count());
    let mut splitters = Vec::new();
    partition.split(dfa.states().filter(|&state| dfa.is_accepting(state)), &mut splitters);
    let mut sources: Vec<Vec<State>> = vec![Vec::new(); letters.len()];
    let mut used = Vec::new();
    while let Some(block) = splitters.pop() {
        for &target in partition.members(block) {
            for &(source, letter) in incoming.of(target) {
                if sources[letter as usize].is_empty() {
                    used.push(letter);
                }
                sources[letter as usize].push(source);
            }
        }
        for letter in used.drain(..) {
            partition.split(sources[letter as usize].drain(..), &mut splitters);
        }
    }
    partition.block_of
}

/// The transitions into each state, as source and letter.
struct Incoming {
    starts: Vec<usize>,
    edges: Vec<(State, u32)>,
}

impl Incoming {
    fn new(dfa: &Dfa, letters: &[Letter]) -> Self {
        let edges = || dfa.states().flat_map(|q| (0u32..).zip(letters).map(move |(i, &a)| (q, i, dfa.step(q, a))));
        let mut starts = vec![0; dfa.state_count() + 1];
        edges().for_each(|(_, _, target)| starts[target.index()] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut sorted = vec![(State(0), 0); total];
        edges().for_each(|(source, letter, target)| {
            starts[target.index()] -= 1;
            sorted[starts[target.index()]] = (source, letter);
        });
        Self { starts, edges: sorted }
    }

    fn of(&self, target: State) -> &[(State, u32)] {
        &self.edges[self.starts[target.index()]..self.starts[target.index() + 1]]
    }
}

/// Each block is a stretch of `order`, with its marked states at the front.
struct Partition {
    order: Vec<State>,
    position: Vec<usize>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

impl Partition {
    fn new(states: usize) -> Self {
        Self {
            order: (0..states).map(State::new).collect(),
            position: (0..states).collect(),
            block_of: vec![0; states],
            blocks: vec![Block { start: 0, marked: 0, end: states }],
            touched: Vec::new(),
        }
    }

    fn members(&self, block: u32) -> &[State] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.order[start..end]
    }

    /// Parts these distinct states from the rest of their blocks. The smaller part of each split
    /// gets a new number, which goes on `splitters`.
    fn split(&mut self, states: impl Iterator<Item = State>, splitters: &mut Vec<u32>) {
        for state in states {
            let number = self.block_of[state.index()];
            let block = &mut self.blocks[number as usize];
            if block.marked == 0 {
                self.touched.push(number);
            }
            let (from, to) = (self.position[state.index()], block.start + block.marked);
            block.marked += 1;
            self.order.swap(from, to);
            self.position[self.order[from].index()] = from;
            self.position[state.index()] = to;
        }
        while let Some(number) = self.touched.pop() {
            let fresh = self.blocks.len() as u32;
            let block = &mut self.blocks[number as usize];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let (start, end) = if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            self.blocks.push(Block { start, marked: 0, end });
            for state in &self.order[start..end] {
                self.block_of[state.index()] = fresh;
            }
            splitters.push(fresh);
        }
    }
}
