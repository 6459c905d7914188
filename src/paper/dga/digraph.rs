//! Directed graphs, with the rules that shrink a search for vertices that meet every cycle.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::base::components::strongly_connected;
use crate::base::ordering::Order;
use crate::base::stop::Stop;

/// Holds only the vertices that have not been removed.
#[derive(Clone, Default)]
pub(super) struct Digraph(BTreeMap<u32, Neighbours>);

#[derive(Clone, Default)]
struct Neighbours {
    before: BTreeSet<u32>,
    after: BTreeSet<u32>,
}

impl Digraph {
    pub fn add(&mut self, source: u32, target: u32) {
        self.0.entry(source).or_default().after.insert(target);
        self.0.entry(target).or_default().before.insert(source);
    }

    pub fn vertices(&self) -> impl ExactSizeIterator<Item = u32> + '_ {
        self.0.keys().copied()
    }

    /// The vertex on the most paths of two arcs.
    pub fn busiest(&self) -> Option<u32> {
        self.0.iter().max_by_key(|(_, near)| near.before.len() * near.after.len()).map(|(&vertex, _)| vertex)
    }

    fn detach(&mut self, vertex: u32) -> Neighbours {
        let near = self.0.remove(&vertex).unwrap_or_default();
        for other in near.before.iter().chain(&near.after) {
            if let Some(other) = self.0.get_mut(other) {
                other.before.remove(&vertex);
                other.after.remove(&vertex);
            }
        }
        near
    }

    /// Removes a vertex and its cycles. Returns its neighbours.
    pub fn remove(&mut self, vertex: u32) -> Vec<u32> {
        let near = self.detach(vertex);
        near.before.into_iter().chain(near.after).collect()
    }

    /// Removes a vertex without a loop, and keeps its cycles by joining its neighbours. Returns them.
    pub fn bypass(&mut self, vertex: u32) -> Vec<u32> {
        let near = self.detach(vertex);
        itertools::iproduct!(&near.before, &near.after).for_each(|(&source, &target)| self.add(source, target));
        near.before.into_iter().chain(near.after).collect()
    }

    /// Levy and Low's rules, from the `changed` vertices on: a vertex with a loop is taken, and one
    /// with a single arc in or out is bypassed, since that neighbour meets all its cycles.
    pub fn reduce(&mut self, changed: Vec<u32>, taken: &mut Vec<u32>) {
        self.reduce_until(changed, taken, &Stop::default());
    }

    /// On a large graph, leaves off once `stop` is due.
    pub fn reduce_until(&mut self, mut changed: Vec<u32>, taken: &mut Vec<u32>, stop: &Stop) {
        let mut steps = 0usize;
        while let Some(vertex) = changed.pop() {
            steps += 1;
            if steps.is_multiple_of(1 << 12) && stop.is_due() {
                return;
            }
            let Some(near) = self.0.get(&vertex) else { continue };
            if near.after.contains(&vertex) {
                taken.push(vertex);
                changed.extend(self.remove(vertex));
            } else if near.before.len().min(near.after.len()) <= 1 {
                changed.extend(self.bypass(vertex));
            }
        }
    }

    /// The vertices that a search for a shortest cycle through `start` meets, each with the one before it.
    fn search_for_cycle(&self, start: u32) -> BTreeMap<u32, u32> {
        let (mut parents, mut queue) = (BTreeMap::new(), VecDeque::from([start]));
        while let Some(vertex) = queue.pop_front().filter(|_| !parents.contains_key(&start)) {
            for &next in &self.0[&vertex].after {
                parents.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    vertex
                });
            }
        }
        parents
    }

    /// The strongly connected components that have a cycle, smallest first.
    pub fn components(self) -> Vec<Self> {
        let vertices: Vec<u32> = self.vertices().collect();
        let place = |vertex: &u32| vertices.partition_point(|other| other < vertex);
        let found = strongly_connected(vertices.len(), |source| self.0[&vertices[source]].after.iter().map(place));
        let mut components = vec![Self::default(); found.count];
        for ((&source, near), &component) in self.0.iter().zip(&found.of_vertex) {
            for &target in near.after.iter().filter(|target| found.of_vertex[place(target)] == component) {
                components[component as usize].add(source, target);
            }
        }
        components.retain(|component| !component.0.is_empty());
        components.order_by_key(|component| (component.0.len(), component.vertices().next()));
        components
    }

    /// A number of vertices that is needed to meet every cycle: that of some disjoint short cycles.
    pub fn lower_bound(mut self) -> usize {
        let (mut cycles, mut taken, mut changed) = (0, Vec::new(), Vec::new());
        loop {
            self.reduce(std::mem::take(&mut changed), &mut taken);
            let rank = |near: &Neighbours| (near.before.is_disjoint(&near.after), near.before.len() + near.after.len());
            let Some((&start, _)) = self.0.iter().min_by_key(|(_, near)| rank(near)) else {
                return cycles + taken.len();
            };
            let parents = self.search_for_cycle(start);
            cycles += usize::from(parents.contains_key(&start));
            let back = |vertex: &u32| parents.get(vertex).copied().filter(|&parent| parent != start);
            changed.extend(std::iter::successors(Some(start), back).flat_map(|vertex| self.remove(vertex)));
        }
    }
}
