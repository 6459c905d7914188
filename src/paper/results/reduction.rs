//! A graph, and its DFA M_G.

use serde::{Serialize, Serializer};
use serde_json::json;

use crate::paper::reduction::{Graph, Reduction};
use crate::solve::results::Report;

impl Report {
    /// M_G, with the size of a DSA that stands for a cover of `cover_size` vertices, or for any cover.
    pub fn of_reduction(reduction: &Reduction, cover_size: Option<usize>) -> Self {
        let (graph, delta) = (&reduction.graph, reduction.delta());
        let (vertices, edges) = (graph.vertex_count(), graph.edges().len());
        let threshold = cover_size.map(|size| reduction.threshold(size));
        let (cover, size) = match cover_size.zip(threshold) {
            Some((cover, size)) => (cover.to_string(), size.to_string()),
            None => ("k".to_owned(), format!("{}·k + {}", 2 * delta, reduction.threshold(0))),
        };
        Self::default()
            .line(format!("M_G for |V| = {vertices} and |E| = {edges}, with Δ = {delta}"))
            .line(format!("the graph has a cover of size ≤ {cover} exactly if this has a DSA of size ≤ {size}"))
            .key("vertices", vertices)
            .key("edges", edges)
            .key("delta", delta)
            .key("sufficient_delta", reduction.sufficient_delta())
            .key("cover_size", cover_size)
            .key("threshold", threshold)
            .automaton("dfa", reduction.dfa().clone())
    }
}

/// The keys `vertices`, a number, and `edges`, a list of pairs.
impl Serialize for Graph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json!({"vertices": self.vertex_count(), "edges": self.edges()}).serialize(serializer)
    }
}
