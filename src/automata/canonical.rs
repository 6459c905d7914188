//! The canonical DFA, by Hopcroft's partition refinement.

use itertools::Itertools;

use super::alphabet::Letter;
use super::dfa::Dfa;
use super::groups::Groups;
use super::state::State;
use crate::base::buckets::Buckets;
use crate::base::components::flood;
use crate::base::error::Result;
use crate::base::limits::Limits;

/// Transitions followed between two looks at the clock.
const STRIDE: usize = 1 << 16;
/// A table of up to so many entries takes a fraction of a second, and is finished whatever the time.
const QUICK: usize = 1 << 22;

impl Dfa {
    /// The complete DFA with the fewest states, numbered breadth first from the initial state 0.
    pub fn canonical(&self) -> Self {
        self.canonical_with_classes().0
    }

    /// As [`canonical`](Self::canonical), but a DFA of millions of transitions is given up once the time that
    /// [`Limits::within`] has set is over.
    pub fn canonical_in_time(&self, limits: &Limits) -> Result<Self> {
        Ok(self.canonical_with_classes_in_time(limits)?.0)
    }

    pub(crate) fn canonical_with_classes_in_time(&self, limits: &Limits) -> Result<(Self, Vec<Option<State>>)> {
        let is_quick = self.state_count() * self.groups().count() <= QUICK;
        self.minimized(&|| if is_quick { Ok(()) } else { limits.check_time() })
    }

    /// The canonical DFA, and for each state here its state there; `None` if no reachable state
    /// has its language.
    pub(crate) fn canonical_with_classes(&self) -> (Self, Vec<Option<State>>) {
        let Ok(minimized) = self.minimized::<std::convert::Infallible>(&|| Ok(()));
        minimized
    }

    fn minimized<E>(&self, go_on: &dyn Fn() -> Result<(), E>) -> Result<(Self, Vec<Option<State>>), E> {
        if self.is_marked_canonical() {
            return Ok((self.clone().marked_canonical(), self.states().map(Some).collect()));
        }
        let dfa = self.completed().with_fewest_groups();
        let block_of = equivalent_states(&dfa, go_on)?;
        let mut class_of_block = vec![None; dfa.state_count()];
        class_of_block[block_of[dfa.initial().index()] as usize] = Some(State(0));
        let mut members = vec![dfa.initial()];
        let mut table = Vec::new();
        let mut done = 0;
        while let Some(&member) = members.get(done) {
            table.extend(dfa.targets(member).iter().map(|&target| {
                *class_of_block[block_of[target.index()] as usize].get_or_insert_with(|| {
                    members.push(target);
                    State::new(members.len() - 1)
                })
            }));
            done += 1;
        }
        go_on()?;
        let accepting = members.iter().map(|&member| dfa.is_accepting(member)).collect();
        let classes = self.states().map(|state| class_of_block[block_of[state.index()] as usize]).collect();
        let canonical = Self::from_grouped_table(self.alphabet().clone(), dfa.groups().clone(), accepting, table);
        Ok((canonical.with_fewest_groups().marked_canonical(), classes))
    }

    /// The letters of each of the [`fewest_groups`](Self::fewest_groups).
    pub(crate) fn letter_groups(&self) -> Vec<Vec<Letter>> {
        let groups = self.fewest_groups();
        (0..groups.count()).map(|group| groups.members(group).to_vec()).collect()
    }

    fn with_fewest_groups(&self) -> Self {
        self.regrouped(self.fewest_groups())
    }

    /// Letters with the same column in the table.
    pub(crate) fn fewest_groups(&self) -> Groups {
        if self.is_marked_canonical() {
            return self.groups().clone();
        }
        // Both passes read the table in memory order. Should two columns' hashes clash, another factor parts them.
        let mut factor = 0x9e37_79b9_7f4a_7c15u64;
        loop {
            let mut hashes = vec![0u64; self.groups().count()];
            for state in self.states() {
                for (hash, target) in hashes.iter_mut().zip(self.targets(state)) {
                    *hash = (hash.rotate_left(23) ^ u64::from(target.0)).wrapping_mul(factor);
                }
            }
            let groups = Groups::by_key(self.alphabet().letters().map(|letter| hashes[self.groups().of(letter)]));
            let columns = self.groups().firsts().map(|letter| self.groups().of(groups.first_like(letter)));
            let merged = columns.enumerate().filter(|(column, first)| column != first).collect_vec();
            if self.states().map(|q| self.targets(q)).all(|row| merged.iter().all(|&(a, b)| row[a] == row[b])) {
                return groups;
            }
            factor = factor.wrapping_mul(0xbf58_476d_1ce4_e5b9);
        }
    }
}

/// A block number for each state of a complete DFA, equal where the languages are equal.
fn equivalent_states<E>(dfa: &Dfa, go_on: &dyn Fn() -> Result<(), E>) -> Result<Vec<u32>, E> {
    // One block need never split others. It is that of the dead states, so transitions to the sink are left out.
    let sink = dfa.sink();
    let row = |q| {
        (0u32..).zip(dfa.targets(q)).filter(move |(_, to)| Some(**to) != sink).map(move |(g, to)| (to.index(), (q, g)))
    };
    let is_in_time = |q: &State| !q.index().is_multiple_of(1 + STRIDE / (1 + dfa.groups().count())) || go_on().is_ok();
    let incoming = Buckets::new(dfa.state_count(), dfa.states().take_while(is_in_time).flat_map(row));
    go_on()?;
    let mut partition = Partition::new(dfa.state_count());
    let mut splitters = Vec::new();
    partition.split(dfa.states().filter(|&state| dfa.is_accepting(state)), &mut splitters);
    if let Some(sink) = sink {
        let mut is_live = dfa.states().map(|state| dfa.is_accepting(state)).collect_vec();
        let live = flood(&mut is_live, |state| incoming.of(state).iter().map(|(source, _)| source.index()));
        partition.split(live.into_iter().map(State::new), &mut splitters);
        splitters =
            (0..partition.blocks.len() as u32).filter(|&block| block != partition.block_of[sink.index()]).collect();
    }
    let mut sources: Vec<Vec<State>> = vec![Vec::new(); dfa.groups().count()];
    let (mut used, mut followed) = (Vec::new(), 0);
    while let Some(block) = splitters.pop() {
        for &target in partition.members(block) {
            for &(source, group) in incoming.of(target.index()) {
                if sources[group as usize].is_empty() {
                    used.push(group);
                }
                sources[group as usize].push(source);
            }
        }
        for group in used.drain(..) {
            followed += sources[group as usize].len();
            partition.split(sources[group as usize].drain(..), &mut splitters);
            if followed > STRIDE {
                go_on()?;
                followed = 0;
            }
        }
    }
    Ok(partition.block_of)
}

/// Each block is a stretch of `order`, with its marked states at the front.
struct Partition {
    order: Vec<State>,
    position: Vec<u32>,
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
            position: (0..states as u32).collect(),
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
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(number);
            }
            let (from, to) = (self.position[state.index()] as usize, block.start + block.marked);
            block.marked += 1;
            self.order.swap(from, to);
            self.position[self.order[from].index()] = from as u32;
            self.position[state.index()] = to as u32;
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
