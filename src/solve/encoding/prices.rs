//! The least that a node can cost, by its class and its last group. `encodings/bounds.md` has the argument.
//!
//! A node's cost depends only on its class, its shadow, its length and its spellings, so pairs of
//! class and shadow are explored in place of tries.

use std::collections::{BTreeMap, VecDeque};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::classes::{Class, Classes};

const BYTES_PER_PAIR: u64 = 40;

/// A large table of prices is filled over several calls, since fresh memory can take a second.
const PRICES_AT_ONCE: usize = 1 << 20;

/// Among more pairs than this, looking one up waits for memory.
const PAIRS_IN_THE_CACHE: usize = 200_000;

/// Comparing two rows counts as one step of work for this many groups.
const GROUPS_PER_STEP: u64 = 32;

/// A class and a shadow.
type Pair = (u32, u32);

/// Stands for the essential words that reach a pair with at least this length, and the spellings of its bucket.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Label {
    length: u32,
    pair: Pair,
}

#[derive(Clone, Copy)]
struct Known {
    /// How many letters keep the pair's words essential, or less.
    children: u32,
    /// The shortest label that has been queued. Labels are queued in the order of their spellings.
    shortest: u32,
}

/// The search for the prices, which can be taken a part at a time.
pub(crate) struct Pricing<'a> {
    classes: &'a Classes<'a>,
    /// Small groups first, so that their labels rule out those of the large ones.
    groups: Vec<usize>,
    /// By class, then group.
    prices: Vec<u64>,
    /// No price is higher, so words with as many spellings need no following.
    ceiling: u64,
    roots_done: usize,
    pairs: FxHashMap<Pair, Known>,
    /// By spellings: the labels that wait for their turn.
    buckets: BTreeMap<u64, Vec<Label>>,
    waiting: usize,
    /// The current bucket: its spellings, what is left of it with the shortest last, and the labels that it has led to.
    spellings: u64,
    seeds: Vec<Label>,
    queue: VecDeque<Label>,
    pub work: u64,
}

impl<'a> Pricing<'a> {
    pub fn new(classes: &'a Classes<'a>) -> Self {
        // Beyond the cost of keeping the class, a higher price adds little to the bound.
        let ceiling = 2 * classes.all().map(|class| classes.root_cost(class)).max().unwrap_or(1);
        let groups = (0..classes.groups().len()).sorted_by_key(|&group| classes.weight(group)).collect();
        let (prices, roots_done, pairs, buckets, waiting, spellings, seeds, queue, work) = Default::default();
        Self { classes, groups, prices, ceiling, roots_done, pairs, buckets, waiting, spellings, seeds, queue, work }
    }

    pub fn bytes(&self) -> u64 {
        (self.pairs.len() + self.waiting) as u64 * BYTES_PER_PAIR
    }

    /// Whether it has met more pairs than the table has entries, as soon happens on a random DFA.
    pub fn has_outgrown_the_table(&self) -> bool {
        self.pairs.len() > self.classes.count() * self.groups.len()
    }

    /// Goes on, at most until its work so far is `until`. Returns whether the prices are final.
    pub fn advance(&mut self, until: u64) -> bool {
        let missing = self.classes.count() * self.groups.len() - self.prices.len();
        self.prices.reserve_exact(missing);
        self.prices.resize(self.prices.len() + missing.min(PRICES_AT_ONCE), self.ceiling);
        if missing > PRICES_AT_ONCE {
            return false;
        }
        while self.work < until {
            let next = self.queue.front().map_or(u32::MAX, |label| label.length);
            if self.roots_done < self.classes.count() {
                self.start_at(self.roots_done);
                self.roots_done += 1;
            } else if let Some(seed) = self.seeds.pop_if(|seed| seed.length <= next) {
                self.work += 10;
                self.waiting -= 1;
                if self.pairs.get_mut(&seed.pair).is_some_and(|known| known.improve(seed.length)) {
                    self.follow(seed);
                }
            } else if let Some(label) = self.queue.pop_front() {
                self.follow(label);
            } else if let Some((spellings, mut seeds)) = self.buckets.pop_first() {
                seeds.sort_unstable_by_key(|seed| std::cmp::Reverse(seed.length));
                (self.spellings, self.seeds) = (spellings, seeds);
            } else {
                return true;
            }
        }
        false
    }

    /// Once it is final, no node of this class that ends in this group costs less, unless it is barred.
    /// Until then the price can only fall.
    pub fn price(&self, class: Class, group: usize) -> u64 {
        self.prices.get(class * self.groups.len() + group).copied().unwrap_or(self.ceiling)
    }

    fn start_at(&mut self, root: Class) {
        let (classes, idle) = (self.classes, self.classes.idle(root));
        self.extend(1, 1, |group| {
            let class = classes.step(root, group);
            (Some(class) != idle && !classes.accepts(class)).then_some((class as u32, root as u32))
        });
    }

    fn follow(&mut self, Label { length, pair }: Label) {
        let classes = self.classes;
        self.extend(self.spellings, length + 1, |group| {
            let (class, shadow) = (classes.step(pair.0 as Class, group), classes.step(pair.1 as Class, group));
            (class != shadow && !classes.accepts(class) && !classes.accepts(shadow))
                .then_some((class as u32, shadow as u32))
        });
    }

    /// Prices and queues the words of this length that one more group makes of words with these spellings.
    fn extend(&mut self, spellings: u64, length: u32, step: impl Fn(usize) -> Option<Pair>) {
        self.work += 10 + self.groups.len() as u64;
        // Most groups lead to one pair, which is looked up once. No pair is a class with itself.
        let mut recent: [(Pair, u64); 2] = [((0, 0), 0); 2];
        for place in 0..self.groups.len() {
            let group = self.groups[place];
            let spellings = spellings.saturating_mul(self.classes.weight(group));
            if spellings >= self.ceiling {
                break;
            }
            let Some(pair) = step(group) else { continue };
            if recent[0].0 != pair {
                recent.swap(0, 1);
                if recent[0].0 != pair {
                    recent[0] = (pair, self.reach(spellings, Label { length, pair }));
                }
            }
            let price = &mut self.prices[pair.0 as Class * self.groups.len() + group];
            *price = recent[0].1.saturating_mul(spellings).min(*price);
        }
    }

    /// Queues a label unless it is beaten, and returns the cost of one of its words.
    fn reach(&mut self, spellings: u64, label: Label) -> u64 {
        let Label { length, pair: (class, shadow) } = label;
        self.work += if self.pairs.len() > PAIRS_IN_THE_CACHE { 50 } else { 6 };
        let known = self.pairs.entry(label.pair).or_insert_with(|| {
            self.work += self.groups.len() as u64 / GROUPS_PER_STEP;
            let children = self.classes.disagreement(class as Class, shadow as Class);
            Known { children: children.try_into().unwrap_or(u32::MAX), shortest: u32::MAX }
        });
        if spellings == self.spellings {
            self.queue.extend(known.improve(length).then_some(label));
        } else if length < known.shortest {
            self.buckets.entry(spellings).or_default().push(label);
            self.waiting += 1;
        }
        u64::from(known.children) * (u64::from(length) + 2) - (u64::from(length) + 1)
    }
}

impl Known {
    fn improve(&mut self, length: u32) -> bool {
        let is_shorter = length < self.shortest;
        self.shortest = self.shortest.min(length);
        is_shorter
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::{Alphabet, Dfa, State};
    use crate::base::random::Random;
    use crate::solve::encoding::tries::Tries;

    #[test]
    fn no_node_of_a_trie_costs_less_than_its_price_and_most_prices_are_met() {
        let (mut random, mut met, mut kinds) = (Random::new(3), 0, 0);
        for _ in 0..200 {
            // Letters 2 and 3 are alike, so that some words have several spellings.
            let states = 3 + random.below(6);
            let rows = (0..states).map(|_| [0; 3].map(|_| State::new(random.below(states)))).collect_vec();
            let table = rows.into_iter().flat_map(|[a, b, c]| [a, b, c, c]).collect();
            let accepting = (0..states).map(|state| state == 1).collect();
            let dfa = Dfa::from_table(Alphabet::new('a'..='d').unwrap(), accepting, table).canonical();
            let classes = Classes::new(&dfa, true).unwrap();
            let mut pricing = Pricing::new(&classes);
            while !pricing.advance(pricing.work + 50) {}
            let (mut tries, mut cheapest, mut id) = (Tries::new(&classes), FxHashMap::default(), 0);
            while id < tries.len() {
                let node = tries[id];
                if !node.is_barred() && node.depth() > 0 {
                    let least = cheapest.entry((node.class(), node.group())).or_insert(pricing.ceiling);
                    *least = tries.cost(id).min(*least);
                }
                if !node.is_barred() && node.depth() < 6 {
                    tries.expand(id);
                }
                id += 1;
            }
            for ((class, group), least) in cheapest {
                assert!(pricing.price(class, group) <= least, "{dfa:?}");
                (met, kinds) = (met + usize::from(pricing.price(class, group) == least), kinds + 1);
            }
        }
        assert!(kinds > 500 && 10 * met > 8 * kinds, "{met} of {kinds}");
    }
}
