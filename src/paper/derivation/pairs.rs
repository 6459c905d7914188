//! Checks a set of states and counts its labels in polynomial time, without listing a word.
//!
//! From a kept state p, a word w is *inner* if its run meets no kept state after p. It is
//! *essential* if it is one letter, or if w and w without its first letter lead to different
//! states. Those two states are the *pair* of w, and the pair of wa follows from the pair of w.
//!
//! - The set is suffix-tracking exactly if, for each inner essential w, w without its first letter
//!   is inner too, and the run of w repeats no state.
//! - The labels that are no useless bigger-suffix transitions are the essential words wa with w
//!   inner that end in a kept state.
//!
//! `docs/paper.md` has the proofs. The walk stops at open states and counts them as if kept, which
//! gives a lower bound for every way of deciding them.

use rustc_hash::FxHashMap;

use super::allowance::past_limit;
use super::table::{Choice, Table};
use crate::automata::Letter;
use crate::base::error::Error;
use crate::base::limits::Limits;

/// A number of words and their total length, both saturating.
#[derive(Clone, Copy, Debug, Default)]
struct Words {
    count: u64,
    length: u64,
}

impl Words {
    const EMPTY_WORD: Self = Self { count: 1, length: 0 };

    fn extended(self, letters: u64) -> Self {
        Self { count: self.count.saturating_mul(letters), length: self.size().saturating_mul(letters) }
    }

    fn add(&mut self, other: Self) {
        *self =
            Self { count: self.count.saturating_add(other.count), length: self.length.saturating_add(other.length) };
    }

    fn size(self) -> u64 {
        self.count.saturating_add(self.length)
    }
}

/// Essential words with the same pair.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arrival {
    pub state: u32,
    /// Where the words lead without their first letter.
    pub shadow: u32,
    one_letter: bool,
    words: Words,
}

impl Arrival {
    /// The words of one letter from `source`, each with its group.
    pub fn leaving(table: &Table, source: u32) -> impl Iterator<Item = (Letter, Self)> + '_ {
        let shadow = table.nowhere().unwrap_or(source);
        let arrival = move |(group, (&state, &weight)): (usize, (&u32, &u64))| {
            (Letter::new(group), Self { state, shadow, one_letter: true, words: Words::EMPTY_WORD.extended(weight) })
        };
        let row = table.row(source).iter().zip(table.weights()).enumerate();
        row.map(arrival).filter(|(_, arrival)| Some(arrival.state) != table.nowhere())
    }

    /// The essential words that are one letter longer, each with its last group.
    pub fn next(self, table: &Table) -> impl Iterator<Item = (Letter, Self)> + '_ {
        let pairs = table.row(self.state).iter().zip(table.row(self.shadow)).enumerate();
        pairs.filter(|(_, (state, shadow))| state != shadow).map(move |(group, (&state, &shadow))| {
            let words = self.words.extended(table.weights()[group]);
            (Letter::new(group), Self { state, shadow, one_letter: false, words })
        })
    }

    /// The same pair with a single word of one letter, which is the least that can arrive.
    pub fn shortened(self) -> Self {
        Self { words: Words::EMPTY_WORD.extended(1), ..self }
    }

    /// Whether the words are inner although they are not without their first letter.
    pub fn hides_a_label(&self, choices: &[Choice]) -> bool {
        !self.one_letter
            && choices[self.state as usize] == Choice::Suppressed
            && choices[self.shadow as usize] == Choice::Kept
    }

    /// What these words, or longer ones through them, are sure to cost. Words that the language
    /// cannot tell from their suffixes may turn out to be useless self-loops, and cost nothing.
    pub fn least_cost(&self, table: &Table, choices: &[Choice]) -> u64 {
        let sure = table.accepts(self.state)
            || table.differ_later(self.state, self.shadow)
            || match self.one_letter {
                true => self.state != self.shadow && choices[self.state as usize] == Choice::Kept,
                false => table.accepts(self.shadow),
            };
        if sure { self.words.size() } else { 0 }
    }
}

/// Why a walk has no result.
#[derive(Debug)]
pub(super) enum Failure {
    /// However the open states are decided, the set is not suffix-tracking.
    Obstacle,
    /// It is past a limit on memory or time.
    TooLarge(Error),
}

/// The graph of the pairs of inner essential words. Its buffers serve many walks.
#[derive(Default)]
pub(super) struct Walk {
    numbers: FxHashMap<(u32, u32), u32>,
    /// Breadth first.
    pairs: Vec<Arrival>,
    /// The successors of pair `i` are `successors[ends[i]..ends[i + 1]]`.
    successors: Vec<u32>,
    ends: Vec<usize>,
    waiting: Vec<u32>,
    order: Vec<u32>,
    /// A lower bound on transitions + label length; exact if nothing is open or `doubtful`.
    pub cost: u64,
    /// Whether some label of several letters was left out of the cost as a possible useless self-loop.
    pub doubtful: bool,
    /// The words that end in open states.
    pub frontier: Vec<Arrival>,
    /// Open states that a suffix of an inner word reaches, so that they cannot be kept.
    pub implied: Vec<u32>,
    /// Words followed since the last look at the clock.
    followed: usize,
    /// Words followed in all walks.
    pub work: u64,
}

/// About what a pair takes in memory, in entries of a transition table.
const PAIR_ENTRIES: usize = 16;
const ARRIVAL_ENTRIES: usize = size_of::<Arrival>() / 4;
/// Words that are followed between two looks at the clock.
const STRIDE: usize = 1 << 14;

impl Walk {
    /// Walks from every kept state, and says whether nothing was in the way.
    pub fn passes(&mut self, table: &Table, choices: &[Choice], limits: &Limits) -> Result<bool, Error> {
        match self.run(table, choices, leaving_kept(table, choices), limits) {
            Ok(()) => Ok(true),
            Err(Failure::Obstacle) => Ok(false),
            Err(Failure::TooLarge(error)) => Err(error),
        }
    }

    pub fn run(
        &mut self,
        table: &Table,
        choices: &[Choice],
        start: impl Iterator<Item = Arrival>,
        limits: &Limits,
    ) -> Result<(), Failure> {
        self.numbers.clear();
        self.pairs.clear();
        self.waiting.clear();
        self.frontier.clear();
        self.implied.clear();
        (self.cost, self.doubtful, self.followed) = (0, false, 0);
        self.successors.clear();
        for arrival in start {
            self.check(1, limits)?;
            if choices[arrival.state as usize] == Choice::Suppressed {
                let pair = self.enter(arrival, choices)?;
                self.pairs[pair as usize].words.add(arrival.words);
            } else {
                self.end_at(arrival, table, choices);
            }
        }
        self.discover(table, choices, limits)?;
        self.count(table, choices, limits)?;
        if self.order.len() < self.pairs.len()
            || self.repeated_state(|| limits.check_time()).map_err(Failure::TooLarge)?.is_some()
        {
            return Err(Failure::Obstacle);
        }
        Ok(())
    }

    /// Fails if the walk, which is about to follow so many words, has outgrown its memory or its time.
    fn check(&mut self, words: usize, limits: &Limits) -> Result<(), Failure> {
        let held = self.pairs.len() * PAIR_ENTRIES + self.successors.len() + self.frontier.len() * ARRIVAL_ENTRIES;
        if held > limits.table_entries {
            return Err(Failure::TooLarge(past_limit("the pairs of suppressed states", limits)));
        }
        self.followed += words;
        self.work += words as u64;
        if self.followed > STRIDE {
            self.followed = 0;
            limits.check_time().map_err(Failure::TooLarge)?;
        }
        Ok(())
    }

    fn enter(&mut self, arrival: Arrival, choices: &[Choice]) -> Result<u32, Failure> {
        if arrival.hides_a_label(choices) {
            return Err(Failure::Obstacle);
        }
        Ok(*self.numbers.entry((arrival.state, arrival.shadow)).or_insert_with(|| {
            if choices[arrival.shadow as usize] == Choice::Open {
                self.implied.push(arrival.shadow);
            }
            self.pairs.push(Arrival { words: Words::default(), ..arrival });
            self.waiting.push(0);
            self.pairs.len() as u32 - 1
        }))
    }

    fn end_at(&mut self, arrival: Arrival, table: &Table, choices: &[Choice]) {
        let cost = arrival.least_cost(table, choices);
        self.cost = self.cost.saturating_add(cost);
        if choices[arrival.state as usize] == Choice::Open {
            self.frontier.push(arrival);
        } else {
            self.doubtful |= cost == 0 && !arrival.one_letter;
        }
    }

    fn discover(&mut self, table: &Table, choices: &[Choice], limits: &Limits) -> Result<(), Failure> {
        self.ends.clear();
        self.ends.push(0);
        while let Some(&pair) = self.pairs.get(self.ends.len() - 1) {
            self.check(table.weights().len(), limits)?;
            for (_, next) in pair.next(table).filter(|(_, next)| choices[next.state as usize] == Choice::Suppressed) {
                let successor = self.enter(next, choices)?;
                self.waiting[successor as usize] += 1;
                self.successors.push(successor);
            }
            self.ends.push(self.successors.len());
        }
        Ok(())
    }

    /// Passes the words on in topological order. Pairs on or behind a cycle stay out of `order`.
    fn count(&mut self, table: &Table, choices: &[Choice], limits: &Limits) -> Result<(), Failure> {
        self.order.clear();
        self.order.extend((0..self.pairs.len() as u32).filter(|&pair| self.waiting[pair as usize] == 0));
        let mut done = 0;
        while let Some(&pair) = self.order.get(done) {
            done += 1;
            self.check(table.weights().len(), limits)?;
            let mut edge = self.ends[pair as usize];
            for (_, next) in self.pairs[pair as usize].next(table) {
                if choices[next.state as usize] != Choice::Suppressed {
                    self.end_at(next, table, choices);
                    continue;
                }
                let successor = self.successors[edge] as usize;
                edge += 1;
                self.pairs[successor].words.add(next.words);
                self.waiting[successor] -= 1;
                if self.waiting[successor] == 0 {
                    self.order.push(successor as u32);
                }
            }
        }
        Ok(())
    }

    fn successors_of(&self, pair: u32) -> &[u32] {
        &self.successors[self.ends[pair as usize]..self.ends[pair as usize + 1]]
    }

    fn order_by_state(&self) -> Vec<u32> {
        let mut order = self.order.clone();
        order.sort_unstable_by_key(|&pair| self.pairs[pair as usize].state);
        order
    }

    /// A state that some path through the ordered pairs visits twice.
    fn repeated_state<E>(&self, go_on: impl Fn() -> Result<(), E>) -> Result<Option<u32>, E> {
        if self.successors.is_empty() {
            return Ok(None);
        }
        let by_state = self.order_by_state();
        let same_state = |a: &u32, b: &u32| self.pairs[*a as usize].state == self.pairs[*b as usize].state;
        let shared: Vec<&[u32]> = by_state.chunk_by(same_state).filter(|pairs| pairs.len() > 1).collect();
        // One bit for each of 64 states at a time keeps the memory linear.
        for (round, states) in shared.chunks(64).enumerate() {
            if round > 0 {
                go_on()?;
            }
            let (mut own, mut before) = (vec![0u64; self.pairs.len()], vec![0u64; self.pairs.len()]);
            for (bit, pairs) in states.iter().enumerate() {
                pairs.iter().for_each(|&pair| own[pair as usize] = 1 << bit);
            }
            let repeated = self.order.iter().find_map(|&pair| {
                let (own, seen) = (own[pair as usize], before[pair as usize]);
                self.successors_of(pair).iter().for_each(|&next| before[next as usize] |= own | seen);
                (own & seen != 0).then(|| self.pairs[pair as usize].state)
            });
            if repeated.is_some() {
                return Ok(repeated);
            }
        }
        Ok(None)
    }

    /// After a walk that found all its pairs and then failed: a state that an essential word visits twice.
    pub fn state_visited_twice(&self) -> Option<u32> {
        let unordered = |pair: &u32| self.waiting[*pair as usize] > 0;
        let mut predecessor = vec![0; self.pairs.len()];
        for pair in (0..self.pairs.len() as u32).filter(unordered) {
            self.successors_of(pair).iter().for_each(|&next| predecessor[next as usize] = pair);
        }
        // Each unordered pair has an unordered predecessor, so going back long enough ends on a cycle.
        match (0..self.pairs.len() as u32).find(unordered) {
            Some(start) => {
                Some(self.pairs[self.pairs.iter().fold(start, |p, _| predecessor[p as usize]) as usize].state)
            }
            None => self.repeated_state::<()>(|| Ok(())).ok()?,
        }
    }

    /// Whether the last walk found all its pairs.
    pub fn is_complete(&self) -> bool {
        self.ends.len() == self.pairs.len() + 1
    }
}

/// The words of one letter from every kept state.
pub(super) fn leaving_kept<'a>(table: &'a Table, choices: &'a [Choice]) -> impl Iterator<Item = Arrival> + 'a {
    super::table::kept_states(choices).flat_map(|state| Arrival::leaving(table, state.0)).map(|(_, arrival)| arrival)
}
