//! A DSA under construction: the classes decided so far and the labels that follow, with undo.

use std::collections::BTreeSet;

use crate::base::components::strongly_connected;
use crate::solve::encoding::{Class, Classes, NodeId, Tries};

/// A strongly connected component of the DFA. No transition leads to an earlier one.
type Stage = u32;

/// While the path is looked at alone.
const NO_STAGE: Stage = Stage::MAX;

/// What is known of a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fate {
    Unmet,
    /// Undecided, but some state reads past a word of this class.
    Covered,
    Kept,
    Dropped,
}

/// All that the earlier stages mean for this one and those after it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Frontier {
    stage: Stage,
    /// The classes from this stage on that have been met.
    pub fates: Vec<(u32, Fate)>,
}

/// Where the labelling has come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Point {
    Underway,
    /// The next label leads to this class, if it is kept.
    Undecided(Class),
    /// A state would have to read past an accepted word.
    Stuck,
    StageDone,
}

/// A moment to come back to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    changes: usize,
    inner: usize,
    deferred: usize,
    progress: Progress,
}

#[derive(Clone, Copy, Debug, Default)]
struct Progress {
    /// The nodes before this one are labels, read past or deferred.
    next_node: NodeId,
    next_deferred: usize,
    floor: u64,
    /// The first later stage with a kept class.
    next_stage: Option<Stage>,
    /// No class of the path is kept from this place on.
    unkept_from: usize,
}

pub(super) struct Partial<'a> {
    classes: &'a Classes<'a>,
    pub stages: Vec<Stage>,
    /// For each class, its place on the longest path.
    places: Vec<Option<usize>>,
    forced: BTreeSet<(Stage, Class)>,
    needs_cover: Vec<bool>,
    stage: Stage,
    /// The expanded nodes are exactly those that are read past.
    tries: Tries<'a>,
    inner: Vec<NodeId>,
    suffixes: Vec<NodeId>,
    /// Nodes of undecided classes. They wait for all the others, which may have to read past them anyway.
    deferred: Vec<NodeId>,
    fates: Vec<Fate>,
    /// Each class whose fate has changed, with the fate before.
    changes: Vec<(Class, Fate)>,
    /// The classes of later stages that have been met.
    ahead: BTreeSet<(Stage, Class)>,
    progress: Progress,
    pub work: u64,
}

impl<'a> Partial<'a> {
    /// With nothing decided but that the forced classes are kept.
    pub fn new(classes: &'a Classes<'a>, path: &[Class]) -> Self {
        let mut places = vec![None; classes.count()];
        (0..).zip(path).for_each(|(place, &class)| places[class] = Some(place));
        let stages = strongly_connected(classes.count(), |class| classes.steps(class).map(|(_, to)| to)).of_vertex;
        let needs_cover = classes.needing_cover();
        let covers = needs_cover.iter().filter(|&&needs| needs).count() as u64;
        let floor = covers + classes.forced_cost();
        Self {
            classes,
            forced: classes.forced().map(|class| (stages[class], class)).collect(),
            stage: stages[0],
            stages,
            places,
            suffixes: Vec::new(),
            needs_cover,
            tries: Tries::new(classes),
            inner: Vec::new(),
            deferred: Vec::new(),
            fates: classes.all().map(|class| if classes.is_forced(class) { Fate::Kept } else { Fate::Unmet }).collect(),
            changes: Vec::new(),
            ahead: BTreeSet::new(),
            progress: Progress { floor, ..Progress::default() },
            work: 0,
        }
    }

    pub fn start(&self) -> Frontier {
        Frontier { stage: self.stages[0], fates: Vec::new() }
    }

    /// The cost so far, and 1 for each unmet class that needs a cover. It ends as the size, and is never more.
    pub fn floor(&self) -> u64 {
        self.progress.floor
    }

    pub fn node_count(&self) -> usize {
        self.tries.len()
    }

    /// Forgets the current stage and takes up that of `frontier`.
    pub fn enter(&mut self, frontier: &Frontier, floor: u64) {
        let next_stage = self.forced.range((frontier.stage + 1, 0)..).next().map(|&(stage, _)| stage);
        let progress = Progress { next_node: self.classes.count(), floor, next_stage, ..Progress::default() };
        self.undo(Mark { progress, ..Mark::default() });
        self.stage = frontier.stage;
        let roots: Vec<_> = self.forced.range((self.stage, 0)..(self.stage + 1, 0)).copied().collect();
        roots.into_iter().for_each(|(_, class)| self.expand(class));
        frontier.fates.iter().for_each(|&(class, fate)| self.record(class as Class, fate));
    }

    /// Forgets all decisions.
    pub fn leave_stages(&mut self) {
        self.undo(Mark::default());
        (self.stage, self.progress.floor) = (NO_STAGE, self.classes.count() as u64);
    }

    /// The place of a class on the path, unless a later one is kept.
    pub fn place(&self, class: Class) -> Option<usize> {
        self.places[class].filter(|&place| place >= self.progress.unkept_from)
    }

    /// The node for one more letter, which leads from the class `from` to `to`, unless it is barred.
    pub fn towards(&self, node: NodeId, from: Class, to: Class) -> Option<NodeId> {
        let (group, _) = self.classes.steps(from).find(|&(_, target)| target == to)?;
        Some(self.tries.advance(node, group)).filter(|&next| !self.tries[next].is_barred())
    }

    /// Notes that some node of this class is read past.
    pub fn cover(&mut self, class: Class) {
        if self.fates[class] == Fate::Unmet {
            self.record(class, Fate::Covered);
        }
    }

    pub fn keep(&mut self, class: Class) {
        self.pay(class, self.classes.root_cost(class));
        self.record(class, Fate::Kept);
    }

    /// Drops the class of the node that [`step`](Self::step) has stopped at.
    pub fn drop(&mut self, class: Class) {
        // That node is read past next, and pays for the cover.
        self.pay(class, 0);
        self.record(class, Fate::Dropped);
    }

    /// Adds the cost of a state or node of this class, less the 1 that was set aside for it.
    fn pay(&mut self, class: Class, cost: u64) {
        let set_aside = self.needs_cover[class] && self.fates[class] == Fate::Unmet;
        self.progress.floor = self.progress.floor.saturating_add(cost) - u64::from(set_aside);
    }

    fn record(&mut self, class: Class, fate: Fate) {
        let stage = self.stages[class];
        self.work += 3;
        if let (Fate::Kept, Some(place)) = (fate, self.places[class]) {
            self.progress.unkept_from = self.progress.unkept_from.max(place + 1);
        }
        self.changes.push((class, std::mem::replace(&mut self.fates[class], fate)));
        if stage > self.stage {
            self.work += 20;
            self.ahead.insert((stage, class));
            if fate == Fate::Kept && self.progress.next_stage.is_none_or(|next| stage < next) {
                self.progress.next_stage = Some(stage);
            }
        } else if fate == Fate::Kept {
            self.expand(class);
        }
    }

    fn expand(&mut self, id: NodeId) {
        self.work += 10 + self.classes.groups().len() as u64;
        self.tries.expand(id);
        self.inner.push(id);
    }

    /// Looks at one more node.
    pub fn step(&mut self) -> Point {
        let is_new = self.progress.next_node < self.tries.len();
        let next = if is_new {
            Some(self.progress.next_node)
        } else {
            self.deferred.get(self.progress.next_deferred).copied()
        };
        let Some(id) = next else { return Point::StageDone };
        let node = &self.tries[id];
        self.work += 4;
        match self.fates[node.class()] {
            _ if !node.is_open() => {}
            Fate::Kept => {}
            Fate::Dropped if node.is_barred() => return Point::Stuck,
            Fate::Dropped => self.read_past(id),
            Fate::Unmet | Fate::Covered if is_new => self.deferred.push(id),
            Fate::Unmet | Fate::Covered => return Point::Undecided(node.class()),
        }
        *if is_new { &mut self.progress.next_node } else { &mut self.progress.next_deferred } += 1;
        Point::Underway
    }

    /// Pays for a node and its suffixes, and makes their children.
    pub fn read_past(&mut self, mut id: NodeId) {
        // A root is its own fallback.
        while self.tries[id].is_open() && self.suffixes.last() != Some(&id) {
            self.suffixes.push(id);
            id = self.tries[id].fallback();
        }
        while let Some(suffix) = self.suffixes.pop() {
            let (class, cost) = (self.tries[suffix].class(), self.tries.cost(suffix));
            self.pay(class, cost);
            self.cover(class);
            self.expand(suffix);
        }
    }

    /// What a finished stage hands on; `None` if the DSA is complete.
    pub fn frontier(&mut self) -> Option<Frontier> {
        let stage = self.progress.next_stage?;
        let fates: Vec<_> =
            self.ahead.range((stage, 0)..).map(|&(_, class)| (class as u32, self.fates[class])).collect();
        self.work += 60 + 4 * fates.len() as u64;
        Some(Frontier { stage, fates })
    }

    pub fn mark(&self) -> Mark {
        let Self { changes, inner, deferred, progress, .. } = self;
        Mark { changes: changes.len(), inner: inner.len(), deferred: deferred.len(), progress: *progress }
    }

    pub fn undo(&mut self, mark: Mark) {
        self.inner.drain(mark.inner..).rev().for_each(|id| self.tries.retract(id));
        self.deferred.truncate(mark.deferred);
        for (class, before) in self.changes.drain(mark.changes..).rev() {
            self.fates[class] = before;
            if before == Fate::Unmet && self.stages[class] > self.stage {
                self.ahead.remove(&(self.stages[class], class));
            }
        }
        self.progress = mark.progress;
    }
}
