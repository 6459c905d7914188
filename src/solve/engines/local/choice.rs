//! A set of kept classes with the size of its DSA, which follows each change and can take changes back.

use crate::solve::encoding::{Class, Classes};
use crate::solve::engines::board::Board;
use crate::solve::engines::rounding::Rounding;

/// Stands for the size of a state whose labels are too many to hold.
pub(super) const TOO_COSTLY: u64 = u64::MAX >> 1;

pub(super) struct Choice<'a> {
    classes: &'a Classes<'a>,
    board: Board<'a>,
    pub rounding: Rounding<'a>,
    /// A set of classes that has a DSA, with the size of each state and their sum.
    pub kept: Vec<bool>,
    sizes: Vec<u64>,
    pub total: u64,
    /// For each class, at least the kept classes whose labels depend on it.
    dependants: Vec<Vec<Class>>,
    /// The dependants that labels of one letter make: the sources of the transitions into each class.
    sources: Vec<Vec<Class>>,
    /// The others by root: the classes that it is a dependant of.
    dependencies: Vec<Vec<u32>>,
    /// By class; false between two uses.
    is_known: Vec<bool>,
    /// Earlier sizes, 0 for a class that was not kept.
    undo: Vec<(Class, u64)>,
    overhead: u64,
}

impl<'a> Choice<'a> {
    pub fn new(classes: &'a Classes<'a>, board: &Board<'a>) -> Self {
        let (kept, sizes, dependants, sources, dependencies, undo, overhead) = Default::default();
        let (rounding, board, total) = (Rounding::new(classes, board), board.clone(), u64::MAX);
        let is_known = vec![false; classes.count()];
        Self {
            classes,
            board,
            rounding,
            kept,
            sizes,
            total,
            dependants,
            sources,
            dependencies,
            is_known,
            undo,
            overhead,
        }
    }

    pub fn work(&self) -> u64 {
        self.rounding.labelling.work + self.overhead
    }

    pub fn sources(&mut self) -> &[Vec<Class>] {
        if self.sources.is_empty() {
            self.sources = sources(self.classes);
        }
        &self.sources
    }

    pub fn load(&mut self, kept: Vec<bool>) {
        self.kept = kept;
        self.sizes = vec![0; self.classes.count()];
        self.dependants = self.sources().to_vec();
        self.dependencies.resize(self.classes.count(), Vec::new());
        self.dependencies.iter_mut().for_each(Vec::clear);
        self.total = 0;
        for root in self.classes.all() {
            if self.kept[root] {
                let size = if self.board.stop.is_due() { None } else { self.size_of(root, u64::MAX) };
                self.sizes[root] = size.unwrap_or(TOO_COSTLY);
                self.total = self.total.saturating_add(self.sizes[root]);
            }
        }
    }

    /// Lets the changes so far stand.
    pub fn commit(&mut self) {
        self.undo.clear();
    }

    /// Takes back all changes that do not stand.
    pub fn roll_back(&mut self) {
        while let Some((root, size)) = self.undo.pop() {
            self.total = self.total - self.sizes[root] + size;
            (self.kept[root], self.sizes[root]) = (size > 0, size);
        }
    }

    fn size_of(&mut self, root: Class, most: u64) -> Option<u64> {
        let size = self.rounding.labelling.size(root, &self.kept, most).ok()?;
        if size != self.sizes[root] {
            self.note_dependencies(root);
        }
        Some(size)
    }

    fn note_dependencies(&mut self, root: Class) {
        let known = &mut self.dependencies[root];
        known.iter().for_each(|&class| self.is_known[class as usize] = true);
        for class in self.rounding.labelling.classes_met_beyond_the_root() {
            self.overhead += 6;
            if !std::mem::replace(&mut self.is_known[class], true) {
                known.push(class as u32);
                self.dependants[class].push(root);
            }
        }
        known.iter().for_each(|&class| self.is_known[class as usize] = false);
    }

    /// Keeps or drops a class if the total is then at most `most`.
    pub fn flip(&mut self, class: Class, most: u64) -> bool {
        if self.classes.is_forced(class) {
            return false;
        }
        let (mark, before) = (self.undo.len(), self.total);
        self.kept[class] ^= true;
        if self.relabel(class, most).is_some() {
            return true;
        }
        self.kept[class] ^= true;
        self.undo.drain(mark..).rev().for_each(|(root, size)| self.sizes[root] = size);
        self.total = before;
        false
    }

    /// Savings are taken first, so that the work can end as soon as the total passes `most`.
    fn relabel(&mut self, class: Class, most: u64) -> Option<()> {
        let added = self.kept[class];
        if !added {
            self.resize(class, 0);
        }
        for index in 0..self.dependants[class].len() {
            let root = self.dependants[class][index];
            if self.kept[root] && root != class {
                let allowed = if added { u64::MAX } else { most.checked_sub(self.total - self.sizes[root])? };
                let size = self.size_of(root, allowed)?;
                self.resize(root, size);
            }
        }
        if added {
            let size = self.size_of(class, most.checked_sub(self.total)?)?;
            self.resize(class, size);
        }
        (self.total <= most).then_some(())
    }

    fn resize(&mut self, root: Class, size: u64) {
        self.undo.push((root, self.sizes[root]));
        self.total = self.total - self.sizes[root] + size;
        self.sizes[root] = size;
    }
}

/// For each class that need not be kept, the other classes with a transition into it.
fn sources(classes: &Classes) -> Vec<Vec<Class>> {
    let mut sources = vec![Vec::new(); classes.count()];
    for class in classes.all() {
        for (_, target) in classes.steps(class).filter(|&(_, target)| target != class && !classes.is_forced(target)) {
            if sources[target].last() != Some(&class) {
                sources[target].push(class);
            }
        }
    }
    sources
}
