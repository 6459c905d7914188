//! Nondeterministic automata, and the subset construction.

use std::hash::BuildHasher;

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::alphabet::{Alphabet, Letter};
use super::dfa::Dfa;
use super::state::State;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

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

/// Steps of the subset construction allowed for each entry of the largest table. Few but huge
/// subsets would otherwise take hours below the other limits.
const STEPS_PER_ENTRY: usize = 8;

impl Nfa {
    /// The complete DFA of the reachable sets of states.
    pub fn determinize(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Dfa> {
        let (group_of, groups) = self.letter_groups(alphabet.len());
        let groups_in: Vec<Vec<u32>> =
            self.labels.iter().map(|set| set.iter().map(|a| group_of[a.index()]).sorted().dedup().collect()).collect();
        let moves = BySource::new(self.accepting.len(), self.moves.iter().map(|&(p, label, q)| (p, (label, q))));
        let mut closure = Closure::new(self, &moves);
        let mut subsets = Subsets::default();
        subsets.number(closure.of(&self.initial));
        let mut targets = vec![Vec::new(); groups];
        let (mut rows, mut done) = (Vec::new(), 0);
        let check_work = |steps: usize, subsets: &Subsets| {
            if steps / STEPS_PER_ENTRY > limits.table_entries || subsets.members.len() > limits.table_entries {
                let cause = "the sets of states in determinisation are too large (raise the limit with --max-table)";
                return Err(Error::limit(cause));
            }
            Ok(())
        };
        while done < subsets.len() {
            limits.check_table(subsets.len(), alphabet.len())?;
            let mut pending = 0;
            for &(label, target) in subsets.get(done).iter().flat_map(|&state| moves.of(state)) {
                pending += groups_in[label as usize].len();
                limits.check_transitions(pending)?;
                groups_in[label as usize].iter().for_each(|&group| targets[group as usize].push(target));
            }
            for states in &mut targets {
                rows.push(subsets.number(closure.of(states)));
                states.clear();
                check_work(closure.steps, &subsets)?;
            }
            done += 1;
        }
        let accepting = (0..done).map(|i| subsets.get(i).iter().any(|&q| self.accepting[q as usize])).collect();
        drop(subsets);
        let mut table = Vec::with_capacity(done * alphabet.len());
        for row in rows.chunks(groups.max(1)) {
            table.extend(group_of.iter().map(|&group| row[group as usize]));
        }
        Ok(Dfa::from_table(alphabet.clone(), accepting, table))
    }

    /// For each letter a number, equal for letters that no label tells apart; and how many numbers.
    fn letter_groups(&self, letters: usize) -> (Vec<u32>, usize) {
        let mut colours = vec![0usize; letters];
        let mut used = 1;
        for set in &self.labels {
            let mut fresh = FxHashMap::default();
            for letter in set {
                let next = used + fresh.len();
                colours[letter.index()] = *fresh.entry(colours[letter.index()]).or_insert(next);
            }
            used += fresh.len();
        }
        let mut numbers = FxHashMap::default();
        let number = |colour| {
            let next = numbers.len() as u32;
            *numbers.entry(colour).or_insert(next)
        };
        (colours.into_iter().map(number).collect(), numbers.len())
    }
}

/// Items sorted by the state that they leave.
struct BySource<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> BySource<T> {
    fn new(states: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0; states + 1];
        pairs.clone().for_each(|(source, _)| starts[source as usize] += 1);
        (0..states).for_each(|state| starts[state + 1] += starts[state]);
        let mut items = vec![T::default(); starts[states]];
        for (source, item) in pairs {
            starts[source as usize] -= 1;
            items[starts[source as usize]] = item;
        }
        Self { starts, items }
    }

    fn of(&self, state: u32) -> &[T] {
        &self.items[self.starts[state as usize]..self.starts[state as usize + 1]]
    }
}

/// Follows empty-word moves.
struct Closure {
    empty_moves: BySource<u32>,
    /// States that accept or read a letter. The others make no difference to a set.
    matters: Vec<bool>,
    seen: Vec<bool>,
    reached: Vec<u32>,
    steps: usize,
}

impl Closure {
    fn new(nfa: &Nfa, moves: &BySource<(u32, u32)>) -> Self {
        Self {
            empty_moves: BySource::new(nfa.accepting.len(), nfa.empty_moves.iter().copied()),
            matters: (0..).zip(&nfa.accepting).map(|(q, &accepts)| accepts || !moves.of(q).is_empty()).collect(),
            seen: vec![false; nfa.accepting.len()],
            reached: Vec::new(),
            steps: 0,
        }
    }

    /// The states that matter among those that `states` reach, sorted.
    fn of(&mut self, states: &[u32]) -> &[u32] {
        let Self { empty_moves, matters, seen, reached, steps } = self;
        reached.clear();
        let (mut next, mut done) = (states, 0);
        loop {
            *steps = steps.saturating_add(1 + next.len());
            reached.extend(next.iter().filter(|&&state| !std::mem::replace(&mut seen[state as usize], true)));
            let Some(&state) = reached.get(done) else { break };
            next = empty_moves.of(state);
            done += 1;
        }
        reached.retain(|&state| {
            seen[state as usize] = false;
            matters[state as usize]
        });
        reached.sort_unstable();
        reached
    }
}

/// Distinct sets of states, end to end in one array.
#[derive(Default)]
struct Subsets {
    members: Vec<u32>,
    ends: Vec<usize>,
    /// By hash; a set whose hash is taken moves on to the next value.
    numbers: FxHashMap<u32, State>,
}

impl Subsets {
    fn len(&self) -> usize {
        self.ends.len()
    }

    fn get(&self, index: usize) -> &[u32] {
        &self.members[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    fn number(&mut self, set: &[u32]) -> State {
        let mut key = FxBuildHasher.hash_one(set) as u32;
        while let Some(&known) = self.numbers.get(&key) {
            if self.get(known.index()) == set {
                return known;
            }
            key = key.wrapping_add(1);
        }
        let fresh = State::new(self.len());
        self.numbers.insert(key, fresh);
        self.members.extend_from_slice(set);
        self.ends.push(self.members.len());
        fresh
    }
}
