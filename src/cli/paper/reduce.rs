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
        if delta < sufficient {
            note(format_args!("with Δ = {delta} the threshold may be wrong; it is sure from Δ = {sufficient} on"));
        }
        output.write(Report::of_reduction(&reduction, self.cover_size))?;
        Ok(Exit::Yes)
    }
}
