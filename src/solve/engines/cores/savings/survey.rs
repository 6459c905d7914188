//! Finding out whether each dropped class saves a fixed amount, and how much.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::conflicts::Conflicts;
use crate::solve::encoding::{Class, Classes};

/// Lassos are looked for in this many forced states, and in each among this many pairs of class and shadow.
const MOST_ROOTS: usize = 8;
const MOST_PAIRS: usize = 64;

pub(super) enum Finding {
    Pending,
    NotLinear,
    Linear(Conflicts),
}

/// Goes through the transitions, and gives up at the first that does not fit.
pub(super) struct Survey<'a> {
    classes: &'a Classes<'a>,
    /// The states in which lassos are looked for.
    roots: Vec<Class>,
    sources: std::ops::Range<Class>,
    /// The transitions of the latest source that are yet to be looked at, each with its number of letters.
    transitions: Vec<((Class, Class), u64)>,
    is_free: Vec<Option<bool>>,
    /// What the nodes of each class cost if it is dropped.
    charges: Vec<u64>,
    conflicts: Vec<(Class, Class)>,
    pub work: u64,
}

impl<'a> Survey<'a> {
    pub fn new(classes: &'a Classes<'a>) -> Self {
        let (is_free, charges) = (vec![None; classes.count()], vec![0; classes.count()]);
        let (roots, transitions, conflicts) = (classes.forced().take(MOST_ROOTS).collect(), Vec::new(), Vec::new());
        Self { classes, roots, sources: classes.all(), transitions, is_free, charges, conflicts, work: 0 }
    }

    pub fn advance(&mut self) -> Finding {
        let classes = self.classes;
        self.work += classes.groups().len() as u64;
        if let Some(((source, target), letters)) = self.transitions.pop() {
            return self.look_at(source, target, letters);
        }
        let Some(source) = self.sources.next() else {
            let saving = |class| {
                let saving = classes.root_cost(class).saturating_sub(self.charges[class]);
                if self.is_free[class] == Some(true) { saving } else { 0 }
            };
            return Finding::Linear(Conflicts::new(classes.all().map(saving).collect(), &self.conflicts));
        };
        let mut letters = FxHashMap::default();
        for (group, target) in classes.steps(source) {
            *letters.entry((source, target)).or_default() += classes.weight(group);
        }
        self.transitions.extend(letters.into_iter().sorted());
        Finding::Pending
    }

    fn look_at(&mut self, source: Class, target: Class, letters: u64) -> Finding {
        if !self.is_free(target) {
            return Finding::Pending;
        }
        if self.is_free(source) {
            if !self.needs_one_of([source, target]) {
                return Finding::NotLinear;
            }
            self.conflicts.push((source, target));
        }
        if self.classes.idle(source) != Some(target) {
            let cost = self.classes.disagreement(target, source).saturating_mul(3) - 2;
            self.charges[target] = self.charges[target].saturating_add(cost.saturating_mul(letters));
        }
        Finding::Pending
    }

    /// Whether nothing was found that makes every DSA keep the class.
    fn is_free(&mut self, class: Class) -> bool {
        let is_free =
            self.is_free[class].unwrap_or_else(|| !self.classes.is_forced(class) && !self.needs_one_of([class; 2]));
        *self.is_free[class].insert(is_free)
    }

    /// Whether a forced state is found to meet a lasso or a barred node if both classes are dropped.
    fn needs_one_of(&mut self, dropped: [Class; 2]) -> bool {
        let classes = self.classes;
        (0..self.roots.len()).any(|place| {
            let root = self.roots[place];
            self.work += classes.groups().len() as u64;
            let mut is_on_path = FxHashMap::default();
            let firsts = classes.steps(root).map(|(_, class)| class);
            firsts
                .filter(|&class| dropped.contains(&class) && classes.idle(root) != Some(class))
                .any(|class| self.is_stuck((class, root), dropped, &mut is_on_path))
        })
    }

    /// The same, below a node with this class and shadow.
    fn is_stuck(
        &mut self,
        pair: (Class, Class),
        dropped: [Class; 2],
        is_on_path: &mut FxHashMap<(Class, Class), bool>,
    ) -> bool {
        if let Some(&closes_lasso) = is_on_path.get(&pair) {
            return closes_lasso;
        }
        if is_on_path.len() >= MOST_PAIRS {
            return false;
        }
        let classes = self.classes;
        self.work += classes.groups().len() as u64;
        is_on_path.insert(pair, true);
        let is_stuck = classes.steps(pair.0).filter(|(_, class)| dropped.contains(class)).any(|(group, class)| {
            let shadow = classes.step(pair.1, group);
            shadow != class && (classes.accepts(shadow) || self.is_stuck((class, shadow), dropped, is_on_path))
        });
        is_on_path.insert(pair, false);
        is_stuck
    }
}
