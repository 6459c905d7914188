//! Lassos: words that stay essential however long they grow.
//!
//! A state cannot read past all of them, so some class along the way must be kept.

use std::collections::hash_map::Entry;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::classes::{Class, Classes};
use crate::base::buckets::Buckets;
use crate::base::stop::Stop;

/// A word of groups, essential at `root`, whose class and shadow are those of a non-empty proper prefix.
#[derive(Clone, Debug)]
pub(crate) struct Lasso {
    pub root: Class,
    pub word: Vec<usize>,
}

impl Lasso {
    /// The classes of the non-empty prefixes, sorted and distinct.
    pub fn classes(&self, classes: &Classes) -> Vec<Class> {
        let step = |class: &mut Class, &group: &usize| {
            *class = classes.step(*class, group);
            Some(*class)
        };
        self.word.iter().scan(self.root, step).sorted().dedup().collect()
    }
}

/// The pairs of class and shadow that essential words reach, breadth first; pair 0 is the empty word.
struct Pairs {
    /// The pair and the group by which each was first reached.
    via: Vec<(usize, usize)>,
    /// For each pair: the next pair and its group.
    edges: Vec<Vec<(usize, usize)>>,
}

/// The longest cycle that is looked for from every pair; one of any length is found otherwise.
const SHORT_CYCLE: usize = 4;

/// Pairs times groups. It keeps one search within a fraction of a second and of the memory.
const MOST_STEPS: usize = 1 << 23;

/// Short lassos from `root` that pass only classes for which `avoided` holds. A stop leaves some unfound.
pub(super) fn find(classes: &Classes, root: Class, avoided: impl Fn(Class) -> bool, stop: &Stop) -> Vec<Lasso> {
    let wanted = 200 + if root == 0 { 4 * classes.count() } else { 0 };
    let budget = wanted.min(MOST_STEPS / classes.groups().len().max(1));
    let mut pairs = Pairs::explore(classes, root, budget, avoided);
    pairs.drop_dead_ends();
    let alive = || (1..pairs.edges.len()).filter(|&pair| !pairs.edges[pair].is_empty());
    let mut words: Vec<Vec<usize>> =
        alive().take_while(|_| !stop.is_due()).filter_map(|pair| pairs.lasso_at(pair, SHORT_CYCLE)).collect();
    if words.is_empty() {
        // Walking on for as many steps as there are pairs ends on a cycle.
        let on_cycle = alive().next().map(|start| pairs.via.iter().fold(start, |pair, _| pairs.edges[pair][0].0));
        words.extend(on_cycle.and_then(|pair| pairs.lasso_at(pair, usize::MAX)));
    }
    let lassos = words.into_iter().map(|word| Lasso { root, word }).map(|lasso| (lasso.classes(classes), lasso));
    let mut minimal: Vec<(Vec<Class>, Lasso)> = Vec::new();
    for (passed, lasso) in lassos.sorted_by_key(|(passed, _)| passed.len()).take_while(|_| !stop.is_due()) {
        if !minimal.iter().any(|(fewer, _)| fewer.iter().all(|class| passed.binary_search(class).is_ok())) {
            minimal.push((passed, lasso));
        }
    }
    minimal.into_iter().map(|(_, lasso)| lasso).collect()
}

impl Pairs {
    fn explore(classes: &Classes, root: Class, budget: usize, avoided: impl Fn(Class) -> bool) -> Self {
        let mut pairs = Self { via: vec![(0, 0)], edges: Vec::new() };
        let mut order = vec![(root, root)];
        let mut numbers = FxHashMap::default();
        while let Some(&(class, shadow)) = order.get(pairs.edges.len()) {
            let here = pairs.edges.len();
            let mut edges = Vec::new();
            for (group, target) in classes.steps(class).filter(|&(_, target)| avoided(target)) {
                let next = if here == 0 { root } else { classes.step(shadow, group) };
                if target == next || here == 0 && classes.idle(root) == Some(target) {
                    continue;
                }
                match numbers.entry((target, next)) {
                    Entry::Occupied(known) => edges.push((*known.get(), group)),
                    Entry::Vacant(new) if order.len() < budget => {
                        edges.push((*new.insert(order.len()), group));
                        order.push((target, next));
                        pairs.via.push((here, group));
                    }
                    Entry::Vacant(_) => {}
                }
            }
            pairs.edges.push(edges);
        }
        pairs
    }

    /// Leaves only the edges from which a cycle can be reached.
    fn drop_dead_ends(&mut self) {
        let backwards =
            self.edges.iter().enumerate().flat_map(|(pair, edges)| edges.iter().map(move |edge| (edge.0, pair)));
        let sources = Buckets::new(self.edges.len(), backwards);
        let mut ways: Vec<usize> = self.edges.iter().map(Vec::len).collect();
        let mut dead: Vec<usize> = ways.iter().positions(|&count| count == 0).collect();
        while let Some(pair) = dead.pop() {
            for &source in sources.of(pair) {
                ways[source] -= 1;
                if ways[source] == 0 {
                    dead.push(source);
                }
            }
        }
        self.edges.iter_mut().for_each(|edges| edges.retain(|&(next, _)| ways[next] > 0));
    }

    /// The shortest word to `start`, and then round the shortest cycle through it.
    fn lasso_at(&self, start: usize, longest: usize) -> Option<Vec<usize>> {
        let mut via = FxHashMap::default();
        let mut level = vec![start];
        for _ in 0..longest.min(self.edges.len()) {
            for pair in std::mem::take(&mut level) {
                for &(next, group) in &self.edges[pair] {
                    via.entry(next).or_insert_with(|| {
                        level.push(next);
                        (pair, group)
                    });
                }
                if let Some(&last) = via.get(&start) {
                    let cycle = std::iter::successors(Some(last), |&(pair, _)| (pair != start).then(|| via[&pair]));
                    let stem =
                        std::iter::successors(Some(self.via[start]), |&(pair, _)| (pair != 0).then(|| self.via[pair]));
                    let mut word: Vec<usize> = cycle.chain(stem).map(|(_, group)| group).collect();
                    word.reverse();
                    return Some(word);
                }
            }
        }
        None
    }
}
