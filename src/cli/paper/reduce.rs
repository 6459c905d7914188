//! `dsamin reduce`.

use dsamin::Result;

use super::graph::GraphArgs;
use crate::cli::common::{Exit, OutputArgs, Report, note};

const EXAMPLES: &str = "\
Examples:
  dsamin reduce instances/graphs/triangle.gr --cover-size 2
  dsamin reduce instances/graphs/petersen.gr | dsamin minimize -
  dsamin reduce instances/graphs/path-3.gr --delta 2 -o path.svg";

/// Turn a graph into the paper's DFA M_G, whose minimal DSA tells the size of a smallest vertex cover
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Reduce {
    #[command(flatten)]
    graph: GraphArgs,
    /// Give the threshold for a cover of at most this many vertices
    #[arg(short = 'k', long, value_name = "K")]
    cover_size: Option<usize>,
    #[command(flatten)]
    output: OutputArgs,
}

impl Reduce {
    pub fn run(self) -> Result<Exit> {
        let output = self.output.open()?;
        let graph = self.graph.read_within(None)?;
        let reduction = self.graph.reduce(&graph)?;
        let (delta, sufficient) = (reduction.delta(), reduction.sufficient_delta());
        let (vertices, edges) = (graph.vertex_count(), graph.edges().len());
        if delta < sufficient {
            note(format_args!("with Δ = {delta} the threshold may be wrong; it is sure from Δ = {sufficient} on"));
        }
        let threshold = self.cover_size.map(|size| reduction.threshold(size));
        let (cover, size) = match self.cover_size.zip(threshold) {
            Some((cover, size)) => (cover.to_string(), size.to_string()),
            None => ("k".to_owned(), format!("{}·k + {}", 2 * delta, reduction.threshold(0))),
        };
        let report = Report::default()
            .line(format!("M_G for |V| = {vertices} and |E| = {edges}, with Δ = {delta}"))
            .line(format!("the graph has a cover of size ≤ {cover} exactly if this has a DSA of size ≤ {size}"))
            .key("vertices", vertices)
            .key("edges", edges)
            .key("delta", delta)
            .key("sufficient_delta", sufficient)
            .key("cover_size", self.cover_size)
            .key("threshold", threshold);
        output.write(report.automaton("dfa", reduction.dfa().clone()))?;
        Ok(Exit::Yes)
    }
}
