//! `dsamin cover`.

use dsamin::Result;
use dsamin::reduction::plain_cover;
use serde_json::json;

use super::graph::GraphArgs;
use super::status;
use crate::cli::common::{Exit, SearchArgs, TRUST_KEY, print, print_json, trust_caveat};

const EXAMPLES: &str = "\
The cover is printed as a PACE solution: `s vc VERTICES SIZE`, then one vertex a line.

Examples:
  dsamin cover instances/graphs/petersen.gr
  dsamin cover instances/graphs/triangle.gr --exact --json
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
    /// Skip the reduction: run the same MaxSAT search on one clause for each edge
    #[arg(long, conflicts_with_all = ["exact", "delta"])]
    plain: bool,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchArgs,
}

impl Cover {
    pub fn run(self) -> Result<Exit> {
        let graph = self.graph.read()?;
        let reduction = (!self.plain).then(|| self.graph.reduce(&graph)).transpose()?;
        let (cover, minimum) = self.search.run(&self.graph.limits.limits(), |options| match &reduction {
            None => plain_cover(&graph, options).map(|cover| (cover, None)),
            Some(reduction) if self.exact => {
                reduction.cover_with_minimum(options).map(|(cover, dsa)| (cover, Some(dsa)))
            }
            Some(reduction) => reduction.cover(options).map(|cover| (cover, None)),
        })?;
        let proved = cover.is_optimal() && minimum.as_ref().is_none_or(|minimum| minimum.is_optimal());
        let (size, lower) = (cover.vertices.len(), cover.lower_bound);
        let mut keys =
            json!({"status": status(proved), "cover_size": size, "lower_bound": lower, "cover": cover.vertices});
        let mut text = match cover.is_optimal() {
            true => format!("c optimal: a cover of size {size}, proved smallest\n"),
            false => format!("c bounded: a cover of size {size}; the smallest is between {lower} and {size}\n"),
        };
        if let Some(reduction) = &reduction {
            keys["delta"] = reduction.delta().into();
            text += &format!("c read off a DSA for M_G with Δ = {}\n", reduction.delta());
        }
        if let Some(minimum) = &minimum {
            let (size, lower) = (minimum.dsa.size(), minimum.lower_bound);
            keys["size"] = size.into();
            keys["size_lower_bound"] = lower.into();
            text += &match minimum.is_optimal() {
                true => format!("c that DSA has size {size}, proved minimal\n"),
                false => format!("c that DSA has size {size}; the minimum is between {lower} and {size}\n"),
            };
        }
        if let Some(caveat) = trust_caveat() {
            keys[TRUST_KEY] = true.into();
            text += &format!("c {caveat}\n");
        }
        text += &format!("s vc {} {size}\n", graph.vertex_count());
        text.extend(cover.vertices.iter().map(|vertex| format!("{vertex}\n")));
        if self.json { print_json(&keys) } else { print(text) }?;
        Ok(Exit::proved(proved))
    }
}
