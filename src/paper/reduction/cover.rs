//! Vertex covers, read off the DSAs that the general minimiser finds for M_G.

use super::automaton::Reduction;
use super::graph::Graph;
use crate::base::error::{Error, Result};
use crate::solve::search::search;
use crate::solve::terms::{Goal, Minimum, Options};

/// A vertex cover, checked against its graph, and how far it can be from a smallest one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cover {
    /// The vertices, in order.
    pub vertices: Vec<usize>,
    /// No cover has fewer vertices.
    pub lower_bound: usize,
}

impl Cover {
    pub(super) fn checked(graph: &Graph, vertices: Vec<usize>, lower_bound: usize) -> Result<Self> {
        if !graph.is_covered_by(&vertices) || vertices.len() < lower_bound {
            return Err(Error::internal("the vertices found are no cover, or fewer than the lower bound"));
        }
        Ok(Self { vertices, lower_bound })
    }

    /// Whether the bounds meet, which proves the cover smallest.
    pub fn is_optimal(&self) -> bool {
        self.vertices.len() == self.lower_bound
    }
}

impl Reduction {
    /// A smallest vertex cover. The minimiser stops once both its bounds lie in one band of width 2Δ.
    pub fn cover(&self, options: &Options) -> Result<Cover> {
        Ok(self.solve(options, Goal::Band(2 * self.delta()))?.0)
    }

    /// A smallest vertex cover, and the minimal DSA for M_G from which it was read.
    pub fn cover_with_minimum(&self, options: &Options) -> Result<(Cover, Minimum)> {
        self.solve(options, Goal::Optimum)
    }

    fn solve(&self, options: &Options, goal: Goal) -> Result<(Cover, Minimum)> {
        if self.delta() < self.sufficient_delta() {
            return Err(Error::input(format!(
                "with Δ = {} the size of a DSA may not tell the size of a cover: take at least {}",
                self.delta(),
                self.sufficient_delta()
            )));
        }
        let minimum = search(self.dfa(), options, goal)?;
        let (canonical, classes) = self.dfa().canonical_with_classes();
        let mut unclaimed = vec![false; canonical.state_count()];
        minimum.kept.iter().for_each(|class| unclaimed[class.index()] = true);
        // The ends of an isolated edge share a class, and one of them stands for it.
        let claims = |&v: &usize| classes[v].is_some_and(|class| std::mem::take(&mut unclaimed[class.index()]));
        let vertices = (1..=self.graph.vertex_count()).filter(claims).collect();
        Ok((Cover::checked(&self.graph, vertices, self.cover_size_at(minimum.lower_bound))?, minimum))
    }
}
