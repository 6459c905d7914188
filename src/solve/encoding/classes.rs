//! The canonical DFA as the encoding sees it: classes, and groups of interchangeable letters.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::automata::{Dfa, Groups, Letter};
use crate::base::error::{Error, Result};

/// A state of the canonical DFA. Class 0 is initial.
pub(crate) type Class = usize;

/// Costs are cut off here, which is above the size of every DFA that is accepted.
pub(crate) const MOST_COST: u64 = 1 << 62;

/// Paths of up to this many letters need no special treatment from the search.
pub(crate) const SHORT_PATH: usize = 24;

#[derive(Debug)]
pub(crate) struct Classes<'a> {
    canonical: &'a Dfa,
    /// The transitions, by class and then group.
    table: Vec<u32>,
    accepting: Vec<bool>,
    grouping: Groups,
    groups: Vec<Vec<Letter>>,
    weights: Vec<u64>,
    idle: Vec<Option<Class>>,
    root_costs: Vec<u64>,
    /// Worked out when first asked for; most searches end before that.
    has_long_paths: OnceLock<bool>,
}

impl<'a> Classes<'a> {
    /// Without `grouping`, each symbol of the alphabet is a group of its own.
    pub fn new(canonical: &'a Dfa, grouping: bool) -> Result<Self> {
        let alphabet = canonical.alphabet();
        if (2 * alphabet.size() + 1).saturating_mul(canonical.state_count() as u64) >= MOST_COST {
            return Err(Error::limit("the DFA's size, states × (1 + 2 × letters), is 2^62 or more"));
        }
        let grouping = if grouping { canonical.groups().clone() } else { Groups::singletons(alphabet.len()) };
        let columns: Vec<usize> = grouping.firsts().map(|letter| canonical.groups().of(letter)).collect();
        let row = |state| columns.iter().map(move |&column| canonical.targets(state)[column].index() as u32);
        let mut classes = Self {
            canonical,
            table: canonical.states().flat_map(row).collect(),
            accepting: canonical.states().map(|state| canonical.is_accepting(state)).collect(),
            groups: (0..grouping.count()).map(|group| grouping.members(group).to_vec()).collect(),
            weights: grouping.weights(alphabet),
            grouping,
            idle: idle_classes(canonical),
            root_costs: Vec::new(),
            has_long_paths: OnceLock::new(),
        };
        let root_cost = |class| {
            let moves = classes.steps(class).filter(|&(_, to)| Some(to) != classes.idle(class));
            1 + 2 * moves.map(|(group, _)| classes.weight(group)).sum::<u64>()
        };
        classes.root_costs = classes.all().map(root_cost).collect();
        Ok(classes)
    }

    pub fn canonical(&self) -> &'a Dfa {
        self.canonical
    }

    pub fn count(&self) -> usize {
        self.idle.len()
    }

    pub fn all(&self) -> std::ops::Range<Class> {
        0..self.count()
    }

    pub fn groups(&self) -> &[Vec<Letter>] {
        &self.groups
    }

    pub fn grouping(&self) -> &Groups {
        &self.grouping
    }

    /// How many letters a group has.
    pub fn weight(&self, group: usize) -> u64 {
        self.weights[group]
    }

    pub fn accepts(&self, class: Class) -> bool {
        self.accepting[class]
    }

    /// Whether every DSA has a state of this class.
    pub fn is_forced(&self, class: Class) -> bool {
        class == 0 || self.accepts(class)
    }

    pub fn forced(&self) -> impl Iterator<Item = Class> + '_ {
        self.all().filter(|&class| self.is_forced(class))
    }

    /// The least that the forced states cost together.
    pub fn forced_cost(&self) -> u64 {
        self.forced().map(|class| self.root_cost(class)).sum()
    }

    /// The non-accepting class with the same row: where a state is while it has matched nothing.
    pub fn idle(&self, class: Class) -> Option<Class> {
        self.idle[class]
    }

    /// For each class, whether every DSA pays for it beyond its forced states: with a state, or with a
    /// word of that class that is read past. An accepting state's copy has the idle class for nothing.
    pub fn needing_cover(&self) -> Vec<bool> {
        let mut needs = vec![true; self.count()];
        for class in self.forced() {
            self.idle(class).into_iter().chain([class]).for_each(|free| needs[free] = false);
        }
        needs
    }

    /// Whether some class is more than [`SHORT_PATH`] letters from every forced one.
    pub fn has_long_paths(&self) -> bool {
        *self.has_long_paths.get_or_init(|| {
            let mut is_near: Vec<bool> = self.all().map(|class| self.is_forced(class)).collect();
            let mut layer: Vec<Class> = self.forced().collect();
            for _ in 0..SHORT_PATH {
                let targets = layer.iter().flat_map(|&class| self.steps(class)).map(|(_, target)| target);
                layer = targets.filter(|&target| !std::mem::replace(&mut is_near[target], true)).collect();
            }
            is_near.contains(&false)
        })
    }

    pub fn step(&self, class: Class, group: usize) -> Class {
        self.table[class * self.groups.len() + group] as Class
    }

    /// Each group with the class that it leads to.
    #[inline]
    pub fn steps(&self, class: Class) -> impl Iterator<Item = (usize, Class)> + '_ {
        self.row(class).iter().map(|&target| target as Class).enumerate()
    }

    #[inline]
    fn row(&self, class: Class) -> &[u32] {
        &self.table[class * self.groups.len()..][..self.groups.len()]
    }

    /// The size of a state whose labels all have one letter.
    pub fn root_cost(&self, class: Class) -> u64 {
        self.root_costs[class]
    }

    /// How many letters lead the two classes to different ones.
    #[inline]
    pub fn disagreement(&self, class: Class, other: Class) -> u64 {
        let (row, other) = (self.row(class), self.row(other));
        let mut letters = 0;
        for (group, &weight) in self.weights.iter().enumerate() {
            letters += if row[group] != other[group] { weight } else { 0 };
        }
        letters
    }
}

fn idle_classes(dfa: &Dfa) -> Vec<Option<Class>> {
    let mut idle: Vec<_> = dfa.states().map(|q| (!dfa.is_accepting(q)).then_some(q.index())).collect();
    let accepting: FxHashMap<_, _> =
        dfa.states().filter(|&q| dfa.is_accepting(q)).map(|q| (dfa.targets(q), q)).collect();
    for state in dfa.states().filter(|&q| !dfa.is_accepting(q)) {
        if let Some(twin) = accepting.get(dfa.targets(state)) {
            idle[twin.index()] = Some(state.index());
        }
    }
    idle
}
