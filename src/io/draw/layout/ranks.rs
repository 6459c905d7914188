//! The column of each state, counted without those of the labels.

use itertools::Itertools;

/// The ranks that a few natural orders of the states give. Any two states that an edge joins differ in rank.
pub fn candidates(states: usize, initial: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let edges = edges.iter().copied().filter(|(source, target)| source != target).collect_vec();
    let mut successors = vec![Vec::new(); states];
    edges.iter().for_each(|&(source, target)| successors[source].push(target));
    let mut orders = vec![depth_first(&successors, initial), breadth_first(&successors, initial)];
    successors.iter_mut().for_each(|targets| targets.reverse());
    orders.push(depth_first(&successors, initial));
    orders.iter().map(|order| ranks_along(order, &edges)).unique().collect()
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
