//! The least that a node can cost, by its class and its last group. `encodings/bounds.md` has the argument.
//!
//! A node's cost depends only on its class, its shadow, its length and its spellings, so pairs of
//! class and shadow are explored in place of tries.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::classes::{Class, Classes};

const BYTES_PER_PAIR: u64 = 64;

/// Stands for the essential words that reach a pair with at least these spellings and this length.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Label {
    spellings: u64,
    length: u32,
    pair: (u32, u32),
}

struct Pair {
    /// How many letters keep its words essential.
    children: u64,
    /// The spellings and length of a label that has been queued; one that is no better in either is dropped.
    queued: (u64, u32),
    /// The shortest label that has been followed. Labels come in the order of their spellings.
    followed: u32,
}

/// The search for the prices, which can be taken a part at a time.
pub(crate) struct Pricing<'a> {
    classes: &'a Classes<'a>,
    /// By class, then group.
    prices: Vec<u64>,
    /// No price is higher, so words with as many spellings need no following.
    ceiling: u64,
    roots_done: usize,
    pairs: FxHashMap<(u32, u32), Pair>,
    queue: BinaryHeap<Reverse<Label>>,
    pub work: u64,
}

impl<'a> Pricing<'a> {
    pub fn new(classes: &'a Classes<'a>) -> Self {
        // Beyond the cost of keeping the class, a higher price adds little to the bound.
        let ceiling = 2 * classes.all().map(|class| classes.root_cost(class)).max().unwrap_or(1);
        let prices = vec![ceiling; classes.count() * classes.groups().len()];
        let (roots_done, pairs, queue, work) = Default::default();
        Self { classes, prices, ceiling, roots_done, pairs, queue, work }
    }

    pub fn bytes(&self) -> u64 {
        self.pairs.len().max(self.queue.len()) as u64 * BYTES_PER_PAIR
    }

    /// Goes on until its work so far is `until`. Returns whether the prices are final.
    pub fn advance(&mut self, until: u64) -> bool {
        while self.work < until {
            if self.roots_done < self.classes.count() {
                self.start_at(self.roots_done);
                self.roots_done += 1;
            } else if let Some(Reverse(label)) = self.queue.pop() {
                self.follow(label);
            } else {
                return true;
            }
        }
        false
    }

    /// No node of this class that ends in this group costs less, unless it is barred. Ask once it is final.
    pub fn price(&self, class: Class, group: usize) -> u64 {
        self.prices[class * self.classes.groups().len() + group]
    }

    fn start_at(&mut self, root: Class) {
        let classes = self.classes;
        self.work += classes.groups().len() as u64;
        for (group, class) in classes.steps(root) {
            if Some(class) != classes.idle(root) && !classes.accepts(class) {
                self.reach(
                    group,
                    Label { spellings: classes.weight(group), length: 1, pair: (class as u32, root as u32) },
                );
            }
        }
    }

    fn follow(&mut self, Label { spellings, length, pair }: Label) {
        let classes = self.classes;
        self.work += 30 + classes.groups().len() as u64;
        match self.pairs.get_mut(&pair) {
            Some(known) if length < known.followed => known.followed = length,
            _ => return,
        }
        for ((group, class), (_, shadow)) in classes.steps(pair.0 as Class).zip(classes.steps(pair.1 as Class)) {
            if class != shadow && !classes.accepts(class) && !classes.accepts(shadow) {
                let spellings = spellings.saturating_mul(classes.weight(group));
                self.reach(group, Label { spellings, length: length + 1, pair: (class as u32, shadow as u32) });
            }
        }
    }

    fn reach(&mut self, group: usize, label: Label) {
        let Label { spellings, length, pair: (class, shadow) } = label;
        if spellings >= self.ceiling {
            return;
        }
        self.work += 8;
        let pair = self.pairs.entry(label.pair).or_insert_with(|| {
            let children = self.classes.disagreement(class as Class, shadow as Class);
            Pair { children, queued: (u64::MAX, u32::MAX), followed: u32::MAX }
        });
        let growth = pair.children.saturating_mul(u64::from(length) + 2) - (u64::from(length) + 1);
        let price = &mut self.prices[class as Class * self.classes.groups().len() + group];
        *price = growth.saturating_mul(spellings).min(*price);
        if length < pair.followed && (spellings < pair.queued.0 || length < pair.queued.1) {
            pair.queued = pair.queued.min((spellings, length));
            self.queue.push(Reverse(label));
        }
    }
}
