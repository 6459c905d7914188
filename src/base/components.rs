//! What the vertices of a directed graph reach, and its strongly connected components.

use itertools::Itertools;

const UNSET: u32 = u32::MAX;

/// The strongly connected components of a directed graph.
pub struct Components {
    /// Each vertex's component. They are numbered from 0 so that no arc leads to an earlier one.
    pub of_vertex: Vec<u32>,
    pub count: usize,
}

/// The components of the graph on `0..vertices`, by Tarjan's algorithm.
/// It keeps its own stack, as paths may be very long.
pub fn strongly_connected<I: Iterator<Item = usize>>(vertices: usize, successors: impl Fn(usize) -> I) -> Components {
    let (mut of_vertex, mut count) = (vec![UNSET; vertices], 0);
    // For each vertex that waits for its component, the earliest place in `waiting` that it is known to reach.
    let mut reaches = vec![UNSET; vertices];
    let (mut waiting, mut path) = (Vec::new(), Vec::new());
    for root in 0..vertices {
        let mut entering = Some(root).filter(|&root| reaches[root] == UNSET);
        loop {
            if let Some(vertex) = entering.take() {
                reaches[vertex] = waiting.len() as u32;
                path.push((waiting.len(), successors(vertex)));
                waiting.push(vertex);
            }
            let Some((place, targets)) = path.last_mut() else { break };
            let (place, vertex) = (*place, waiting[*place]);
            match targets.next() {
                Some(target) if reaches[target] == UNSET => entering = Some(target),
                Some(target) if of_vertex[target] == UNSET => reaches[vertex] = reaches[vertex].min(reaches[target]),
                Some(_) => {}
                None => {
                    path.pop();
                    if reaches[vertex] as usize == place {
                        waiting.drain(place..).for_each(|member| of_vertex[member] = count);
                        count += 1;
                    } else if let Some(&(before, _)) = path.last() {
                        reaches[waiting[before]] = reaches[waiting[before]].min(reaches[vertex]);
                    }
                }
            }
        }
    }
    // A component is finished after all that it reaches.
    of_vertex.iter_mut().for_each(|component| *component = count - 1 - *component);
    Components { of_vertex, count: count as usize }
}

/// Marks all that the marked states reach, and lists them all breadth first.
pub fn flood<I: Iterator<Item = usize>>(marked: &mut [bool], next: impl Fn(usize) -> I) -> Vec<usize> {
    let (mut order, mut done) = (marked.iter().positions(|&mark| mark).collect_vec(), 0);
    while let Some(&state) = order.get(done) {
        order.extend(next(state).filter(|&other| !std::mem::replace(&mut marked[other], true)));
        done += 1;
    }
    order
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};

    use super::strongly_connected;

    #[test]
    fn components_are_the_mutually_reachable_vertices_in_every_graph_on_four() {
        for arcs in 0..1u32 << 16 {
            let arc = move |p: usize, q: usize| arcs >> (4 * p + q) & 1 == 1;
            let found = strongly_connected(4, |p| (0..4).filter(move |&q| arc(p, q)));
            let mut reach: [[bool; 4]; 4] = std::array::from_fn(|p| std::array::from_fn(|q| p == q || arc(p, q)));
            iproduct!(0..4, 0..4, 0..4).for_each(|(via, p, q)| reach[p][q] |= reach[p][via] && reach[via][q]);
            for (p, q) in iproduct!(0..4, 0..4) {
                assert_eq!(found.of_vertex[p] == found.of_vertex[q], reach[p][q] && reach[q][p]);
                assert!(!arc(p, q) || found.of_vertex[p] <= found.of_vertex[q]);
            }
            assert!(found.of_vertex.into_iter().sorted().dedup().eq(0..found.count as u32));
        }
    }

    #[test]
    fn a_long_cycle_needs_no_deep_stack() {
        assert_eq!(strongly_connected(500_000, |p| [(p + 1) % 500_000].into_iter()).count, 1);
    }
}
