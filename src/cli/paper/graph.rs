//! The arguments of the commands that take a graph.

use std::path::PathBuf;
use std::time::Duration;

use dsamin::formats::ReadOptions;
use dsamin::reduction::{Graph, Reduction};
use dsamin::{Interrupt, Result};

use crate::cli::common::{LimitArgs, Source};

#[derive(clap::Args)]
pub struct GraphArgs {
    /// A graph in PACE's .gr format or DIMACS's edge format, or - for standard input
    #[arg(value_name = "GRAPH")]
    file: PathBuf,
    /// The number of padding letters, Δ [default: (vertices + edges)^4]
    #[arg(long, value_name = "N")]
    delta: Option<u64>,
    #[command(flatten)]
    pub limits: LimitArgs,
}

impl GraphArgs {
    /// Reads the graph, and gives up after this long.
    pub fn read_within(&self, time: Option<Duration>) -> Result<Graph> {
        let mut options = ReadOptions::default();
        options.limits = self.limits.limits().within(time, &Interrupt::default());
        Graph::read_file(&self.file, &options)
    }

    pub fn reduce(&self, graph: &Graph) -> Result<Reduction> {
        Reduction::new(graph, self.delta, &self.limits.limits())
            .map_err(|error| error.in_file(Source::path(&self.file)))
    }
}
