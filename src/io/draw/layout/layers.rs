//! Columns from left to right: states in the even ones, labels in the odd ones.
//!
//! An edge takes a slot in every column that it crosses, so that nothing else is put in its way.

use std::collections::BTreeMap;

/// The one or two edges between two different states, which run side by side.
pub struct Link {
    /// The edge that runs to the right.
    pub forward: Option<usize>,
    /// The edge that runs to the left.
    pub backward: Option<usize>,
    /// From the left state to the right one.
    pub slots: Vec<usize>,
}

impl Link {
    /// The position in `slots` of the labels.
    pub fn middle(&self) -> usize {
        (self.slots.len() / 2 - 1) | 1
    }

    pub fn ends(&self) -> [usize; 2] {
        [self.slots[0], self.slots[self.slots.len() - 1]]
    }
}

#[derive(Clone, Default)]
pub struct Slot {
    pub column: usize,
    /// The slots joined to this one in the column to its left, and in that to its right.
    pub neighbours: [Vec<usize>; 2],
}

/// Slot `i` is state `i`; the slots of links follow.
pub struct Layers {
    pub states: usize,
    pub slots: Vec<Slot>,
    pub links: Vec<Link>,
    /// Each from top to bottom.
    pub columns: Vec<Vec<usize>>,
}

impl Layers {
    /// The initial state is in the first column.
    pub fn new(states: usize, initial: usize, edges: &[(usize, usize)]) -> Self {
        let between: Vec<_> = edges.iter().copied().filter(|(source, target)| source != target).collect();
        let ranks = best_ranks(states, initial, &between);
        let mut slots: Vec<Slot> = ranks.iter().map(|rank| Slot { column: 2 * rank, ..Slot::default() }).collect();
        let mut links = BTreeMap::new();
        for (edge, &(source, target)) in edges.iter().enumerate().filter(|(_, (source, target))| source != target) {
            let forward = ranks[source] < ranks[target];
            let (left, right) = if forward { (source, target) } else { (target, source) };
            let link = links.entry((left, right)).or_insert_with(|| {
                let first = slots.len();
                slots.extend((2 * ranks[left] + 1..2 * ranks[right]).map(|column| Slot { column, ..Slot::default() }));
                let chain = [left].into_iter().chain(first..slots.len()).chain([right]).collect();
                Link { forward: None, backward: None, slots: chain }
            });
            *(if forward { &mut link.forward } else { &mut link.backward }) = Some(edge);
        }
        let links: Vec<Link> = links.into_values().collect();
        for pair in links.iter().flat_map(|link| link.slots.windows(2)) {
            slots[pair[0]].neighbours[1].push(pair[1]);
            slots[pair[1]].neighbours[0].push(pair[0]);
        }
        let mut columns = vec![Vec::new(); slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0)];
        slots.iter().enumerate().for_each(|(index, slot)| columns[slot.column].push(index));
        Self { states, slots, links, columns }
    }

    /// For each slot, how many lie above it.
    pub fn positions(&self) -> Vec<usize> {
        let mut positions = vec![0; self.slots.len()];
        for column in &self.columns {
            column.iter().enumerate().for_each(|(position, &slot)| positions[slot] = position);
        }
        positions
    }
}

/// Of a few natural orders of the states, the ranks of the one whose edges are short and run forward.
fn best_ranks(states: usize, initial: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut successors = vec![Vec::new(); states];
    edges.iter().for_each(|&(source, target)| successors[source].push(target));
    let mut orders = vec![depth_first(&successors, initial), breadth_first(&successors, initial)];
    successors.iter_mut().for_each(|targets| targets.reverse());
    orders.push(depth_first(&successors, initial));
    let cost = |ranks: &Vec<usize>| -> usize {
        let cost = |&(source, target): &(usize, usize)| {
            ranks[source].abs_diff(ranks[target]) + 2 * usize::from(ranks[target] < ranks[source])
        };
        edges.iter().map(cost).sum()
    };
    orders.iter().map(|order| ranks_along(order, edges)).min_by_key(cost).unwrap_or_default()
}

/// Reverse postorder, in which only an edge that closes a cycle runs back; unreachable states come last.
fn depth_first(successors: &[Vec<usize>], initial: usize) -> Vec<usize> {
    fn visit(state: usize, successors: &[Vec<usize>], seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[state], true) {
            successors[state].iter().for_each(|&next| visit(next, successors, seen, finished));
            finished.push(state);
        }
    }
    let (mut seen, mut order) = (vec![false; successors.len()], Vec::new());
    for root in [initial].into_iter().chain(0..successors.len()) {
        let start = order.len();
        visit(root, successors, &mut seen, &mut order);
        order[start..].reverse();
    }
    order
}

fn breadth_first(successors: &[Vec<usize>], initial: usize) -> Vec<usize> {
    let mut order = vec![initial];
    for done in 0..successors.len() {
        if done == order.len() {
            order.extend((0..successors.len()).find(|state| !order.contains(state)));
        }
        for next in &successors[order[done]] {
            if !order.contains(next) {
                order.push(*next);
            }
        }
    }
    order
}

/// Ranks that rise along `order` between any two states that an edge joins.
fn ranks_along(order: &[usize], edges: &[(usize, usize)]) -> Vec<usize> {
    let mut position = vec![0; order.len()];
    order.iter().enumerate().for_each(|(index, &state)| position[state] = index);
    let (mut before, mut after) = (vec![Vec::new(); order.len()], vec![Vec::new(); order.len()]);
    for &(a, b) in edges {
        let (left, right) = if position[a] < position[b] { (a, b) } else { (b, a) };
        before[right].push(left);
        after[left].push(right);
    }
    let mut ranks = vec![0; order.len()];
    for &state in order {
        ranks[state] = before[state].iter().map(|&left| ranks[left] + 1).max().unwrap_or(0);
    }
    // A state with more edges to its right than to its left shortens them by moving there.
    for &state in order[1..].iter().rev().filter(|&&state| after[state].len() > before[state].len()) {
        ranks[state] = after[state].iter().map(|&right| ranks[right] - 1).min().unwrap_or(0);
    }
    ranks
}
