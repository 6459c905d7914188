//! Vertex cover without the reduction, to measure what the reduction costs.

use super::cover::Cover;
use super::graph::Graph;
use crate::base::error::{Error, Result};
use crate::solve::search::plain::minimize_plain;
use crate::solve::terms::Options;

/// A smallest vertex cover, by the minimiser's MaxSAT search on one clause "u or v" for each edge.
pub fn plain_cover(graph: &Graph, options: &Options) -> Result<Cover> {
    let vertices = graph.vertex_count();
    Graph::check_size(vertices, graph.edges().len(), &options.limits)?;
    i32::try_from(vertices).map_err(|_| Error::limit("the graph has more vertices than a SAT solver has variables"))?;
    let clause = |&(u, v): &(usize, usize)| if u == v { vec![u as i32] } else { vec![u as i32, v as i32] };
    let clauses: Vec<_> = graph.edges().iter().map(clause).collect();
    let (lower_bound, model) = minimize_plain(&clauses, &vec![1; vertices], options)?;
    let chosen = (1..=vertices).filter(|v| model.as_ref().is_none_or(|model| model[v - 1]));
    Cover::checked(graph, chosen.collect(), lower_bound as usize)
}
