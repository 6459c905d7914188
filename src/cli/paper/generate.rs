//! `dsamin generate`.

use std::path::PathBuf;

use dsamin::families::{self, Occurrence};
use dsamin::output::write_atomically;
use dsamin::{Alphabet, Automaton, Dfa, Limits, Result};
use itertools::Itertools;

use crate::cli::common::TableArgs;
use crate::cli::common::{Exit, OutputArgs, Report, print, print_json};

const EXAMPLES: &str = "\
One seed gives one instance, on every platform.

Examples:
  dsamin generate m-star --letters 10 | dsamin compare -
  dsamin generate random --states 80 --letters 2 --seed 7 -o random.json
  dsamin generate keywords he she his hers --anywhere
  dsamin generate graph --vertices 40 --edges 80 -o random.gr";

/// Make a language or a graph of a known family, for tests and benchmarks
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, subcommand_value_name = "FAMILY", subcommand_help_heading = "Families")]
pub struct Generate {
    #[command(subcommand)]
    family: Family,
    /// The seed of the random families
    #[arg(long, value_name = "N", default_value_t = 1, global = true)]
    seed: u64,
    #[command(flatten)]
    table: TableArgs,
}

#[derive(clap::Subcommand)]
enum Family {
    /// The DFA of Σ*a1…an over n letters, whose minimal DSA has size 4 + 2n
    EndsWith {
        /// The number of letters
        #[arg(long, value_name = "N", default_value_t = 5)]
        letters: usize,
        #[command(flatten)]
        output: OutputArgs,
    },
    /// The paper's DFA M*, from which no minimal DSA is derived if it has 5 letters or more
    MStar {
        /// The number of letters
        #[arg(long, value_name = "N", default_value_t = 10)]
        letters: usize,
        /// Make its refinement M** instead
        #[arg(long)]
        refined: bool,
        #[command(flatten)]
        output: OutputArgs,
    },
    /// The paper's DSA that finds an else outside if … endif
    IfElse {
        /// The number of letters, from 7 to 95
        #[arg(long, value_name = "N", default_value_t = 95)]
        letters: usize,
        #[command(flatten)]
        output: OutputArgs,
    },
    /// A random canonical DFA
    Random {
        /// The number of states
        #[arg(long, value_name = "N", default_value_t = 40)]
        states: usize,
        /// The number of letters
        #[arg(long, value_name = "N", default_value_t = 2)]
        letters: usize,
        /// The chance that a state accepts
        #[arg(long, value_name = "SHARE", default_value_t = 0.1)]
        accepting: f64,
        #[command(flatten)]
        output: OutputArgs,
    },
    /// The canonical DFA of a random DSA, whose size bounds the minimum
    Planted {
        /// The number of states of the DSA
        #[arg(long, value_name = "N", default_value_t = 8)]
        states: usize,
        /// The number of letters
        #[arg(long, value_name = "N", default_value_t = 8)]
        letters: usize,
        /// The number of labels at each state
        #[arg(long, value_name = "N", default_value_t = 4)]
        labels: usize,
        /// The greatest length of a label
        #[arg(long, value_name = "N", default_value_t = 5)]
        longest: usize,
        /// Give the DSA itself
        #[arg(long)]
        dsa: bool,
        #[command(flatten)]
        output: OutputArgs,
    },
    /// The canonical DFA of the words that end with one of some keywords
    Keywords {
        #[command(flatten)]
        keywords: KeywordArgs,
        #[command(flatten)]
        output: OutputArgs,
    },
    /// A random graph in PACE's format, connected if it has enough edges
    Graph {
        /// The number of vertices
        #[arg(long, value_name = "N", default_value_t = 40)]
        vertices: usize,
        /// The number of edges [default: twice the vertices, if there is room]
        #[arg(long, value_name = "N")]
        edges: Option<usize>,
        /// Write the graph to this file
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Print the graph as one JSON object
        #[arg(long)]
        json: bool,
    },
}

#[derive(clap::Args)]
struct KeywordArgs {
    /// The keywords, over the alphabet of their characters [default: random ones]
    #[arg(value_name = "WORD", conflicts_with_all = ["count", "letters", "shortest", "longest"])]
    words: Vec<String>,
    /// Accept the words that contain a keyword anywhere
    #[arg(long)]
    anywhere: bool,
    /// The number of random keywords
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: usize,
    /// The number of letters that they are drawn from
    #[arg(long, value_name = "N", default_value_t = 26)]
    letters: usize,
    /// Their least length
    #[arg(long, value_name = "N", default_value_t = 4)]
    shortest: usize,
    /// Their greatest length
    #[arg(long, value_name = "N", default_value_t = 9)]
    longest: usize,
}

impl KeywordArgs {
    fn dfa(&self, seed: u64, limits: &Limits) -> Result<Dfa> {
        let place = if self.anywhere { Occurrence::Anywhere } else { Occurrence::AtEnd };
        if self.words.is_empty() {
            return families::random_keywords(
                self.count,
                self.letters,
                self.shortest..=self.longest,
                place,
                seed,
                limits,
            );
        }
        let alphabet = Alphabet::new(self.words.iter().flat_map(|word| word.chars()).sorted_unstable().dedup())?;
        let letters = |word: &String| word.chars().filter_map(|c| alphabet.find(&c.to_string())).collect();
        families::keywords(&alphabet, &self.words.iter().map(letters).collect_vec(), place, limits)
    }
}

impl Generate {
    pub fn run(self) -> Result<Exit> {
        let (seed, limits, report) = (self.seed, &self.table.limits(), Report::default());
        let (output, report) = match self.family {
            Family::EndsWith { letters, output } => {
                (output, with(report, families::ends_with_alphabet(letters, limits)?))
            }
            Family::MStar { letters, refined, output } => {
                (output, with(report, if refined { families::m_star_star } else { families::m_star }(letters, limits)?))
            }
            Family::IfElse { letters, output } => (output, with(report, families::if_else(letters)?)),
            Family::Random { states, letters, accepting, output } => {
                (output, with(report, families::random_dfa(states, letters, accepting, seed, limits)?))
            }
            Family::Planted { states, letters, labels, longest, dsa, output } => {
                let planted = families::planted_dsa(states, letters, labels, longest, seed, limits)?;
                let size = planted.size();
                let report = report.line(format!("planted: a DSA of size {size}")).key("planted_size", size);
                (
                    output,
                    if dsa { with(report, planted) } else { with(report, planted.tracking_dfa(limits)?.canonical()) },
                )
            }
            Family::Keywords { keywords, output } => (output, with(report, keywords.dfa(seed, limits)?)),
            Family::Graph { vertices, edges, output, json } => {
                let room = vertices.saturating_mul(vertices.saturating_sub(1)) / 2;
                let edges = edges.unwrap_or(vertices.saturating_mul(2).min(room));
                let graph = families::random_graph(vertices, edges, seed, limits)?;
                match output.filter(|path| path.as_os_str() != "-") {
                    Some(path) => write_atomically(&path, |out| Ok(write!(out, "{graph}")?))?,
                    None if json => {}
                    None => print(graph.to_string())?,
                }
                if json {
                    print_json(&graph)?;
                }
                return Ok(Exit::Yes);
            }
        };
        output.open()?.write(report)?;
        Ok(Exit::Yes)
    }
}

fn with(report: Report, automaton: impl Into<Automaton>) -> Report {
    let automaton = automaton.into();
    report.automaton(if matches!(automaton, Automaton::Dsa(_)) { "dsa" } else { "dfa" }, automaton)
}
