//! The arguments of the commands that take a graph.

use std::path::PathBuf;

use dsamin::formats::ReadOptions;
use dsamin::reduction::{Graph, Reduction};
use dsamin::{Limits, Result};

use crate::cli::common::Source;

#[derive(clap::Args)]
pub struct TableArgs {
    /// Refuse to build a DFA with more states, or a graph with more vertices or edges
    #[arg(long, value_name = "N", default_value_t = Limits::default().states)]
    #[arg(global = true, hide_short_help = true, help_heading = "Limits")]
    max_states: usize,
    /// Refuse to build a DFA with more table entries (states × letters)
    #[arg(long, value_name = "N", default_value_t = Limits::default().table_entries)]
    #[arg(global = true, hide_short_help = true, help_heading = "Limits")]
    max_table: usize,
}

impl TableArgs {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        (limits.states, limits.table_entries) = (self.max_states, self.max_table);
        limits
    }
}

#[derive(clap::Args)]
pub struct GraphArgs {
    /// A graph in PACE's .gr format or DIMACS's edge format, or - for standard input
    #[arg(value_name = "GRAPH")]
    file: PathBuf,
    /// The number of padding letters, Δ [default: (vertices + edges)^4]
    #[arg(long, value_name = "N")]
    delta: Option<u64>,
    #[command(flatten)]
    pub table: TableArgs,
}

impl GraphArgs {
    pub fn read(&self) -> Result<Graph> {
        let mut options = ReadOptions::default();
        options.limits = self.table.limits();
        Graph::read_file(&self.file, &options)
    }

    pub fn reduce(&self, graph: &Graph) -> Result<Reduction> {
        Reduction::new(graph, self.delta, &self.table.limits()).map_err(|error| error.in_file(Source::path(&self.file)))
    }
}
