//! Makes an NFA smaller in a few passes of linear time. A list of keywords becomes a trie.

use itertools::Itertools;

use super::interner::Interner;
use crate::base::buckets::Buckets;
use crate::base::components::{flood, strongly_connected};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::ordering::Order;

/// The label of an empty-word move. Other labels are numbers of sets of groups.
pub(super) const EMPTY: u32 = u32::MAX;
pub(super) const EVERY_LETTER: u32 = 0;

/// In place of a state: none, or in a state's description the state itself.
const NONE: u32 = u32::MAX;
/// An NFA with more states is nearly always refused in the end, which reducing it would only delay.
const MOST_STATES: usize = 3_000_000;

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub source: u32,
    pub label: u32,
    pub target: u32,
}

pub(super) struct Graph {
    pub initial: Vec<bool>,
    pub accepting: Vec<bool>,
    pub moves: Vec<Move>,
}

impl Graph {
    /// The same language with no useless states, numbered outwards from the initial ones.
    pub fn reduced(self, labels: &Interner, limits: &Limits) -> Result<Self> {
        if self.len() > MOST_STATES {
            return Ok(self);
        }
        // Common beginnings go first: merging common endings would hide some of them.
        let forwards = self.merged_by_past().with_one_universal_state(labels);
        limits.check_time()?;
        let graph = forwards.reversed().merged_by_past().reversed();
        limits.check_time()?;
        let mut numbers = vec![NONE; graph.len()];
        let order = graph.outwards();
        (0..).zip(&order).for_each(|(number, &state)| numbers[state as usize] = number);
        Ok(graph.renumbered(&numbers, order.len()))
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    /// For each state, the labels and targets of its moves.
    pub fn outgoing(&self) -> Buckets<(u32, u32)> {
        Buckets::new(self.len(), self.moves.iter().map(|m| (m.source as usize, (m.label, m.target))))
    }

    /// For each state, the labels and sources of the moves into it.
    pub fn incoming(&self) -> Buckets<(u32, u32)> {
        Buckets::new(self.len(), self.moves.iter().map(|m| (m.target as usize, (m.label, m.source))))
    }

    fn reversed(mut self) -> Self {
        self.moves.iter_mut().for_each(|m| std::mem::swap(&mut m.source, &mut m.target));
        Self { initial: self.accepting, accepting: self.initial, moves: self.moves }
    }

    /// The reachable states, by the longest path of components to them, and then breadth first.
    fn outwards(&self) -> Vec<u32> {
        let outgoing = self.outgoing();
        let targets = |state: usize| outgoing.of(state).iter().map(|&(_, target)| target as usize);
        let mut order = flood(&mut self.initial.clone(), targets);
        let components = strongly_connected(self.len(), targets);
        let component = |state: usize| components.of_vertex[state] as usize;
        let mut depths = vec![0u32; components.count];
        order.order_by_key(|&state| component(state));
        for &state in &order {
            let own = component(state);
            for later in targets(state).map(component).filter(|&other| other != own) {
                depths[later] = depths[later].max(depths[own] + 1);
            }
        }
        order.order_by_key(|&state| depths[component(state)]);
        order.into_iter().map(|state| state as u32).collect()
    }

    /// Drops unreachable states, and merges some that the same words reach: those with the same
    /// moves into them, and a state with the only one that leads to it, if by the empty word.
    fn merged_by_past(self) -> Self {
        let (order, incoming) = (self.outwards(), self.incoming());
        let mut leaders = vec![NONE; self.len()];
        order.iter().for_each(|&state| leaders[state as usize] = state);
        let (mut pasts, mut first_with_past) = (Interner::default(), Vec::new());
        let (mut past, mut numbers, mut count) = (Vec::new(), vec![NONE; self.len()], 0);
        for &state in &order {
            past.clear();
            for &(label, source) in incoming.of(state as usize) {
                match leaders[source as usize] {
                    NONE => {}
                    _ if source == state && label == EMPTY => {}
                    _ if source == state => past.push([label, NONE]),
                    leader => past.push([label, leader]),
                }
            }
            past.sort_unstable();
            past.dedup();
            if self.initial[state as usize] {
                past.push([EMPTY, NONE]);
            }
            let leader = match past[..] {
                [[EMPTY, source]] if source != NONE => source,
                _ => {
                    let number = pasts.number(past.as_flattened()) as usize;
                    first_with_past.resize(pasts.len(), state);
                    first_with_past[number]
                }
            };
            leaders[state as usize] = leader;
            numbers[state as usize] = if leader == state { count } else { numbers[leader as usize] };
            count += u32::from(leader == state);
        }
        self.renumbered(&numbers, count as usize)
    }

    /// Makes one state, with nothing but a loop, of those that plainly accept every word.
    fn with_one_universal_state(mut self, labels: &Interner) -> Self {
        let (outgoing, incoming) = (self.outgoing(), self.incoming());
        let before = |state: usize| incoming.of(state).iter().filter(|m| m.0 == EMPTY).map(|m| m.1 as usize);
        let mut universal = self.accepting.clone();
        flood(&mut universal, before);
        for (state, is_universal) in universal.iter_mut().enumerate().filter(|(_, accepts)| **accepts) {
            let loops = outgoing.of(state).iter().filter(|&&(label, to)| to as usize == state && label != EMPTY);
            let groups = loops.flat_map(|&(label, _)| labels.get(label)).unique();
            *is_universal = groups.count() == labels.get(EVERY_LETTER).len();
        }
        let Some(&kept) = flood(&mut universal, before).first() else { return self };
        self.moves.retain(|m| !universal[m.source as usize]);
        self.moves.push(Move { source: kept as u32, label: EVERY_LETTER, target: kept as u32 });
        self.accepting[kept] = true;
        let numbers = (0..self.len()).map(|state| if universal[state] { kept } else { state } as u32).collect_vec();
        self.renumbered(&numbers, numbers.len())
    }

    /// States that get the same number are merged, and those that get none are dropped.
    fn renumbered(mut self, numbers: &[u32], count: usize) -> Self {
        let marks = |old: &[bool]| {
            let mut new = vec![false; count];
            numbers.iter().zip(old).filter(|(n, _)| **n != NONE).for_each(|(&n, &mark)| new[n as usize] |= mark);
            new
        };
        self.moves.retain_mut(|m| {
            (m.source, m.target) = (numbers[m.source as usize], numbers[m.target as usize]);
            m.source != NONE && m.target != NONE && (m.label != EMPTY || m.source != m.target)
        });
        self.moves.sort_unstable_by_key(|m| (m.source, m.label, m.target));
        self.moves.dedup_by_key(|m| (m.source, m.label, m.target));
        Self { initial: marks(&self.initial), accepting: marks(&self.accepting), moves: self.moves }
    }
}
