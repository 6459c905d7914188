//! The fewest vertices that meet every cycle, by branch and bound. The problem is NP-hard.

use itertools::Itertools;

use super::digraph::Digraph;
use crate::base::stop::Stop;

/// Past this many vertices after the reductions, no search could finish, and each of its levels
/// would hold a copy of the graph. The answer is then the greedy one.
const MOST_VERTICES: usize = 1000;

/// About what the graph takes for each arc, with a share of its vertices.
const BYTES_PER_ARC: u64 = 100;
/// Arcs read between two looks at the clock.
const STRIDE: u64 = 1 << 14;

/// Vertices that meet every cycle, and how many such a set has at least. `None` if there is not
/// the memory or the time even to hold the graph.
pub(super) fn feedback_set(
    arcs: impl Iterator<Item = (u32, u32)>,
    bytes: u64,
    stop: &Stop,
) -> Option<(Vec<u32>, usize)> {
    let mut graph = Digraph::default();
    for (count, (source, target)) in (1u64..).zip(arcs.dedup()) {
        if count.is_multiple_of(STRIDE) && (count * BYTES_PER_ARC > bytes || stop.is_due()) {
            return None;
        }
        graph.add(source, target);
    }
    let mut taken = Vec::new();
    graph.reduce_until(graph.vertices().collect(), &mut taken, stop);
    let mut lower_bound = taken.len();
    if graph.vertices().len() > MOST_VERTICES {
        taken.extend(greedy(graph, stop));
        return Some((taken, lower_bound));
    }
    for component in graph.components() {
        let known = greedy(component.clone(), stop);
        let best = smallest(component.clone(), known.len(), stop).unwrap_or(known);
        lower_bound += if stop.is_due() { component.lower_bound() } else { best.len() };
        taken.extend(best);
    }
    Some((taken, lower_bound))
}

fn greedy(mut graph: Digraph, stop: &Stop) -> Vec<u32> {
    let mut taken = Vec::new();
    while let Some(vertex) = graph.busiest().filter(|_| !stop.is_due()) {
        taken.push(vertex);
        let changed = graph.remove(vertex);
        graph.reduce_until(changed, &mut taken, stop);
    }
    taken.extend(graph.vertices());
    taken
}

/// A smallest set, if it has fewer than `limit` vertices. Once stopped, any such set or none.
fn smallest(mut graph: Digraph, limit: usize, stop: &Stop) -> Option<Vec<u32>> {
    let mut taken = Vec::new();
    graph.reduce(graph.vertices().collect(), &mut taken);
    let components = graph.components();
    let bounds: Vec<usize> = components.iter().map(|component| component.clone().lower_bound()).collect();
    let mut slack = limit.checked_sub(taken.len() + bounds.iter().sum::<usize>() + 1)?;
    for (component, bound) in components.into_iter().zip(bounds) {
        let best = branch(component, bound + slack + 1, stop)?;
        slack -= best.len() - bound;
        taken.extend(best);
    }
    Some(taken)
}

fn branch(mut graph: Digraph, limit: usize, stop: &Stop) -> Option<Vec<u32>> {
    let vertex = graph.busiest().filter(|_| !stop.is_due())?;
    let mut without = graph.clone();
    without.remove(vertex);
    let with_vertex = smallest(without, limit - 1, stop).map(|rest| [rest, vec![vertex]].concat());
    graph.bypass(vertex);
    smallest(graph, with_vertex.as_ref().map_or(limit, Vec::len), stop).or(with_vertex)
}
