//! The paper's DFA M_G, and the bands of sizes that stand for sizes of covers.

use super::graph::Graph;
use crate::automata::{Alphabet, Dfa, Letter, State, Symbol};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// Sizes stay below this, so that sums of a few of them fit in 64 bits.
const LARGEST_SIZE: u64 = 1 << 60;

/// A graph with its DFA M_G.
///
/// The letters are `v1`, … for the vertices, `e1_2`, … for the edges, `$`, and Δ padding letters
/// `d1`, …, held as one class. The states are `init`, `v1`, …, `acc` and `sink`.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub(crate) graph: Graph,
    dfa: Dfa,
    delta: u64,
}

impl Reduction {
    /// Builds M_G with `delta` padding letters.
    ///
    /// The default is the paper's Δ = (|V| + |E|)⁴. Where that is too small (|V| + |E| ≤ 2) or too
    /// large for 64-bit sizes, it is [`sufficient_delta`](Self::sufficient_delta).
    pub fn new(graph: &Graph, delta: Option<u64>, limits: &Limits) -> Result<Self> {
        let (vertices, edges) = (graph.vertex_count(), graph.edges());
        limits.check_table(vertices.saturating_add(3), vertices.saturating_add(edges.len() + 2))?;
        let (sufficient, most) = (sufficient_delta(graph), LARGEST_SIZE / (2 * (vertices as u64 + 3)).max(32));
        let papers = ((vertices + edges.len()) as u64).saturating_pow(4);
        let delta = delta.unwrap_or(if (sufficient..=most).contains(&papers) { papers } else { sufficient });
        if !(1..=most).contains(&delta) {
            return Err(Error::input(format!("for this graph Δ must be between 1 and {most}, not {delta}")));
        }

        let vertex_names = || (1..=vertices).map(|v| format!("v{v}"));
        let singles = vertex_names().chain(edges.iter().map(|(u, v)| format!("e{u}_{v}"))).chain(["$".to_owned()]);
        let padding = Symbol::Class { prefix: "d".to_owned(), first: 1, last: delta };
        let alphabet = Alphabet::from_symbols(singles.map(Symbol::Single).chain([padding]))?;

        let (acc, sink, width) = (vertices + 1, vertices + 2, alphabet.len());
        let mut table = vec![State::new(sink); (vertices + 3) * width];
        let mut set =
            |source: usize, letter: Letter, target| table[source * width + letter.index()] = State::new(target);
        for v in 1..=vertices {
            set(0, Letter::new(v - 1), v);
            set(v, Letter::new(vertices + edges.len()), acc);
        }
        for (&(u, v), edge) in edges.iter().zip(alphabet.letters().skip(vertices)) {
            set(u, edge, v);
            set(v, edge, u);
        }
        let names = ["init".to_owned()].into_iter().chain(vertex_names()).chain(["acc", "sink"].map(String::from));
        let dfa = Dfa::from_table(alphabet, (0..=sink).map(|state| state == acc).collect(), table);
        Ok(Self { graph: graph.clone(), dfa: dfa.with_names(names.collect())?, delta })
    }

    /// M_G. State `v` is vertex `v`.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// Δ, the number of padding letters.
    pub fn delta(&self) -> u64 {
        self.delta
    }

    /// A Δ from which on [`threshold`](Self::threshold) is sure to be right for this graph.
    pub fn sufficient_delta(&self) -> u64 {
        sufficient_delta(&self.graph)
    }

    /// The graph has a cover of at most `cover_size` vertices exactly if M_G has a DSA of at most
    /// this size: (`cover_size` + 1)·2Δ + 2Δ − 1, which is 2Δ less than the paper's figure.
    pub fn threshold(&self, cover_size: usize) -> u64 {
        (cover_size as u64).saturating_add(2).saturating_mul(2 * self.delta) - 1
    }

    /// The least size of a cover whose threshold reaches this size of a DSA.
    pub(super) fn cover_size_at(&self, size: u64) -> usize {
        (size / (2 * self.delta)).saturating_sub(1) as usize
    }
}

/// More than half of all that the DSA for a cover spends on anything but padding.
///
/// With k other letters, `init` and each vertex have at most k labels of one letter, and k of two
/// letters for each transition to a suppressed vertex. There are at most |V| + |E| of those.
fn sufficient_delta(graph: &Graph) -> u64 {
    let (vertices, edges) = (graph.vertex_count() as u64, graph.edges().len() as u64);
    let letters = vertices + edges + 1;
    (vertices + 3 + 2 * letters * (vertices + 1) + 3 * letters * (vertices + edges)) / 2 + 1
}
