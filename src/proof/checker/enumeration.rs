//! The lower bound without a formula: every set of kept classes is tried, until its floor reaches the bound.
//!
//! `encodings/enumeration.md` has the argument.

use std::collections::{BTreeMap, BTreeSet};

use super::classes::Classes;
use super::failure::{Failure, go_on, require};
use super::partial::{Fate, Mark, Partial};
use crate::base::error::Error;
use crate::base::limits::{Limits, MAX_MEMORY};
use crate::base::stop::Stop;
use crate::proof::format::Exhaustion;

/// A stage, and the fates of the classes from there on that have been met.
type Frontier = (u32, Vec<(usize, Fate)>);

const BYTES_PER_FRONTIER: usize = 100;

/// How far a branch has come.
#[derive(Clone, Copy)]
struct Cursor {
    /// The nodes before this one are labels, read past or deferred.
    node: usize,
    /// The same among the deferred ones.
    deferred: usize,
    /// The first later stage with a kept class.
    next_stage: Option<u32>,
    /// No class of the path is kept from this place on.
    unkept_from: usize,
}

struct Search<'a> {
    classes: &'a Classes,
    advice: &'a Exhaustion,
    partial: Partial<'a>,
    /// For each class, its place on the path.
    places: Vec<Option<usize>>,
    /// By place, and 0 for the end: the least that keeping this class, and none later so far, adds to the floor.
    surcharges: Vec<u64>,
    /// The least floor with which each has been reached.
    frontiers: BTreeMap<Frontier, u64>,
    frontier_bytes: usize,
    steps: u64,
    limits: &'a Limits,
    stop: &'a Stop,
}

pub(super) fn check(
    classes: &Classes,
    advice: &Exhaustion,
    bound: u64,
    limits: &Limits,
    stop: &Stop,
) -> Result<(), Failure> {
    let Exhaustion { stages, path, .. } = advice;
    let groups = 0..classes.weights.len();
    let is_ordered = |class: usize| groups.clone().all(|group| stages[class] <= stages[classes.step(class, group)]);
    require!(stages.len() == classes.count() && (0..stages.len()).all(is_ordered), "its stages are out of order");
    let forced = (0..classes.count()).filter(|&class| classes.is_forced(class));
    let forced: BTreeSet<(u32, usize)> = forced.map(|class| (stages[class], class)).collect();
    let (mut places, mut word) = (vec![None; classes.count()], Vec::new());
    let mut sources: Vec<usize> = forced.iter().map(|&(_, class)| class).collect();
    for (place, &class) in path.iter().enumerate() {
        word.extend(groups.clone().find(|&group| sources.iter().any(|&from| classes.step(from, group) == class)));
        let is_next = word.len() > place && !classes.is_forced(class) && places[class].replace(place).is_none();
        require!(is_next, "its path cannot go on to class {class}");
        sources = vec![class];
    }

    let (partial, surcharges) = (Partial::new(classes, stages), vec![0; path.len().saturating_add(1)]);
    let (empty, frontiers) = (partial.mark(), BTreeMap::from([((stages[0], Vec::new()), partial.floor)]));
    let mut search =
        Search { classes, advice, partial, places, surcharges, frontiers, frontier_bytes: 0, steps: 0, limits, stop };
    search.look_ahead(&word)?;
    while let Some(((stage, fates), floor)) = search.frontiers.pop_first() {
        search.frontier_bytes = search.frontier_bytes.saturating_sub(size_of_val(&fates[..]));
        search.partial.undo(empty);
        (search.partial.stage, search.partial.floor) = (stage, floor);
        let next_stage = forced.range((stage, usize::MAX)..).next().map(|&(stage, _)| stage);
        let mut cursor = Cursor { node: classes.count(), deferred: 0, next_stage, unkept_from: 0 };
        forced.range((stage, 0)..(stage, usize::MAX)).for_each(|&(_, class)| search.partial.read_past(class));
        fates.into_iter().for_each(|(class, fate)| search.decide(class, fate, &mut cursor));
        search.try_stage(cursor, bound)?;
    }
    Ok(())
}

impl Search<'_> {
    fn tick(&mut self) -> Result<(), Failure> {
        self.steps = self.steps.saturating_add(1);
        if self.steps.is_multiple_of(256) {
            let frontiers = self.frontiers.len().saturating_mul(BYTES_PER_FRONTIER).saturating_add(self.frontier_bytes);
            if self.partial.bytes().saturating_add(frontiers) as u64 > self.limits.solver_bytes {
                return Err(Error::past(MAX_MEMORY, "the enumeration holds too much at once").into());
            }
            go_on(self.stop)?;
        }
        Ok(())
    }

    /// Finds the surcharges, from the end backwards. `word` has the group that leads to each place.
    fn look_ahead(&mut self, word: &[usize]) -> Result<(), Failure> {
        let Exhaustion { path, reach, .. } = self.advice;
        let mut marks = Vec::new();
        for &class in path {
            marks.push(self.partial.mark());
            self.partial.set(class, Fate::Covered);
        }
        for (start, mark) in marks.into_iter().enumerate().rev() {
            self.partial.undo(mark);
            let (before, mut node, mut least) = (self.partial.floor, path[start], u64::MAX);
            self.partial.pay(node, self.classes.root_cost(node));
            // The next kept class is at `end`, so the state reads past all up to the place before.
            for (end, length) in (start..=path.len()).zip(0..=usize::MAX).skip(1) {
                self.tick()?;
                self.partial.read_past(node);
                let added = self.partial.floor.saturating_sub(before);
                let is_in_reach = length.saturating_mul(start.saturating_add(1)) < *reach;
                least = least.min(added.saturating_add(if is_in_reach { self.surcharges[end] } else { 0 }));
                let Some(&group) = word.get(end).filter(|_| added < least) else { break };
                node = self.partial.after(node, group);
                if self.partial.nodes[node].is_barred {
                    break;
                }
            }
            self.surcharges[start] = least;
        }
        Ok(())
    }

    /// A kept class starts to read in its own stage.
    fn decide(&mut self, class: usize, fate: Fate, cursor: &mut Cursor) {
        self.partial.set(class, fate);
        if fate == Fate::Kept {
            let stage = self.advice.stages[class];
            cursor.unkept_from = cursor.unkept_from.max(self.places[class].map_or(0, |at| at.saturating_add(1)));
            if stage > self.partial.stage {
                cursor.next_stage = Some(cursor.next_stage.map_or(stage, |next| next.min(stage)));
            } else {
                self.partial.read_past(class);
            }
        }
    }

    /// Goes through all ways to label the states of the current stage.
    fn try_stage(&mut self, mut cursor: Cursor, bound: u64) -> Result<(), Failure> {
        // Nodes of undecided classes. They wait for all the others, which may have to read past them anyway.
        let mut deferred: Vec<usize> = Vec::new();
        // The classes that are kept and yet to be tried as dropped.
        let mut forks: Vec<(usize, Mark, Cursor, usize)> = Vec::new();
        loop {
            while self.partial.floor < bound {
                self.tick()?;
                let is_new = cursor.node < self.partial.nodes.len();
                let Some(number) = is_new.then_some(cursor.node).or(deferred.get(cursor.deferred).copied()) else {
                    self.arrive(cursor)?;
                    break;
                };
                let (node, class) = (self.partial.nodes[number], self.partial.nodes[number].class);
                match self.partial.fates[class] {
                    _ if node.row.is_some() => {}
                    Fate::Kept => {}
                    Fate::Dropped if node.is_barred => break,
                    Fate::Dropped => self.partial.read_past(number),
                    Fate::Unmet | Fate::Covered if is_new => deferred.push(number),
                    Fate::Unmet | Fate::Covered => {
                        let place = self.places[class].filter(|&place| place >= cursor.unkept_from);
                        if self.partial.floor.saturating_add(place.map_or(0, |at| self.surcharges[at])) < bound {
                            forks.push((class, self.partial.mark(), cursor, deferred.len()));
                            self.partial.pay(class, self.classes.root_cost(class));
                            self.decide(class, Fate::Kept, &mut cursor);
                        } else {
                            self.drop(class);
                        }
                        continue;
                    }
                }
                let passed = if is_new { &mut cursor.node } else { &mut cursor.deferred };
                *passed = passed.saturating_add(1);
            }
            let Some((class, mark, earlier, length)) = forks.pop() else { return Ok(()) };
            self.partial.undo(mark);
            deferred.truncate(length);
            cursor = earlier;
            self.drop(class);
        }
    }

    /// The node at the cursor is read past next, and pays for the cover.
    fn drop(&mut self, class: usize) {
        self.partial.pay(class, 0);
        self.partial.set(class, Fate::Dropped);
    }

    /// Every state of this stage has its labels, and the floor is below the bound.
    fn arrive(&mut self, cursor: Cursor) -> Result<(), Failure> {
        let Partial { ahead, fates, floor, .. } = &self.partial;
        let Some(stage) = cursor.next_stage else {
            return Err(Failure::Invalid(format!("the enumeration finds a DSA of size {floor}")));
        };
        let fates: Vec<_> = ahead.range((stage, 0)..).map(|&(_, class)| (class, fates[class])).collect();
        let bytes = size_of_val(&fates[..]);
        let least = self.frontiers.entry((stage, fates)).or_insert_with(|| {
            self.frontier_bytes = self.frontier_bytes.saturating_add(bytes);
            *floor
        });
        *least = (*least).min(*floor);
        Ok(())
    }
}
