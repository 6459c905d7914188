//! `dsamin cover`.

use std::path::PathBuf;

use dsamin::Result;
use dsamin::output::write_atomically;
use dsamin::reduction::plain_cover;

use super::graph::GraphArgs;
use crate::cli::common::{Exit, Report, SearchArgs, check_writable, print, print_json, usage};

const EXAMPLES: &str = "\
The cover is printed as a PACE solution: `s vc VERTICES SIZE`, then one vertex a line.

Examples:
  dsamin cover instances/graphs/petersen.gr
  dsamin cover instances/graphs/triangle.gr --exact --json
  dsamin cover instances/graphs/triangle.gr --exact --certificate triangle.cert
  dsamin generate graph --vertices 40 --edges 80 | dsamin cover - --time-limit 10";

/// Find a smallest vertex cover of a graph by minimising the paper's DFA M_G
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Cover {
    #[command(flatten)]
    graph: GraphArgs,
    /// Go on until the size of a minimal DSA for M_G is proved too
    #[arg(long)]
    exact: bool,
    /// Also write that DSA and a proof of its lower bound to PATH, for `dsamin check` with the automaton of `dsamin reduce`
    #[arg(long, value_name = "PATH", requires = "exact")]
    certificate: Option<PathBuf>,
    /// Skip the reduction: run the same MaxSAT search on one clause for each edge
    #[arg(long, conflicts_with_all = ["exact", "delta", "stats"])]
    plain: bool,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchArgs,
}

impl Cover {
    pub fn run(self) -> Result<Exit> {
        if self.certificate.as_ref().is_some_and(|path| path.as_os_str() == "-") {
            return Err(usage("standard output has the result; name a file for the certificate"));
        }
        self.certificate.as_deref().map(check_writable).transpose()?;
        let graph = self.graph.read_within(self.search.reading_time())?;
        let reduction = (!self.plain).then(|| self.graph.reduce(&graph)).transpose()?;
        let mut written = Ok(());
        let (cover, minimum) = self.search.run(&self.graph.limits.limits(), |options| match &reduction {
            None => plain_cover(&graph, options).map(|cover| (cover, None)),
            Some(reduction) if let Some(path) = &self.certificate => {
                let (cover, minimum, certificate) = reduction.cover_with_certificate(options)?;
                written = write_atomically(path, |out| certificate.write(out));
                Ok((cover, Some(minimum)))
            }
            Some(reduction) if self.exact => {
                reduction.cover_with_minimum(options).map(|(cover, dsa)| (cover, Some(dsa)))
            }
            Some(reduction) => reduction.cover(options).map(|cover| (cover, None)),
        })?;
        let proved = cover.is_optimal() && minimum.as_ref().is_none_or(|minimum| minimum.is_optimal());
        let report = self.search.with_stats(Report::of_cover(&cover, minimum.as_ref()), &cover.statistics);
        let mut text: String = report.lines.iter().map(|line| format!("c {line}\n")).collect();
        text += &format!("s vc {} {}\n", graph.vertex_count(), cover.vertices.len());
        text.extend(cover.vertices.iter().map(|vertex| format!("{vertex}\n")));
        if self.json { print_json(&report) } else { print(text) }?;
        // A full disk costs the certificate, but not the result.
        written.map(|()| Exit::proved(proved))
    }
}
