//! Undirected graphs.

use std::fmt;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_STATES};

/// An undirected graph on the vertices 1 to n. It may have loops. It is displayed in PACE's format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    vertices: usize,
    edges: Vec<(usize, usize)>,
}

impl Graph {
    /// The graph with these edges; a repeated edge counts once. Fails if an end is not in `1..=vertices`.
    pub fn new(vertices: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Result<Self> {
        let edges: Vec<_> = edges.into_iter().map(|(u, v)| (u.min(v), u.max(v))).sorted_unstable().dedup().collect();
        edges.iter().flat_map(|&(u, v)| [u, v]).try_for_each(|end| check_vertex(end, vertices))?;
        Ok(Self { vertices, edges })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices
    }

    /// The distinct edges, in order, each with its lower end first.
    pub fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    /// Whether every edge has an end among these vertices.
    pub fn is_covered_by(&self, vertices: &[usize]) -> bool {
        let chosen: FxHashSet<usize> = vertices.iter().copied().collect();
        self.edges.iter().all(|(u, v)| chosen.contains(u) || chosen.contains(v))
    }

    pub(crate) fn check_size(vertices: usize, edges: usize, limits: &Limits) -> Result<()> {
        if vertices.max(edges) > limits.states {
            return Err(Error::past(
                MAX_STATES,
                format!("the graph has more than {} vertices or edges", limits.states),
            ));
        }
        Ok(())
    }
}

pub(super) fn check_vertex(vertex: usize, vertices: usize) -> Result<()> {
    if (1..=vertices).contains(&vertex) {
        return Ok(());
    }
    Err(Error::input(format!("vertex {vertex} is out of range: the vertices are 1 to {vertices}")))
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "p td {} {}", self.vertices, self.edges.len())?;
        self.edges.iter().try_for_each(|(u, v)| writeln!(f, "{u} {v}"))
    }
}
