//! Vertex covers, read off the DSAs that the general minimiser finds for M_G.

use super::automaton::Reduction;
use super::graph::Graph;
use crate::automata::{Dfa, Letter, State};
use crate::base::error::{Error, Result};
use crate::solve::questions::certify::{self, Certificate};
use crate::solve::search::driver::{KeptStates, search_for_states};
use crate::solve::search::search;
use crate::solve::terms::{Encoding, EngineStatistics, Goal, Minimum, Options};

/// A vertex cover, checked against its graph, and how far it can be from a smallest one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cover {
    /// The vertices, in order.
    pub vertices: Vec<usize>,
    /// No cover has fewer vertices.
    pub lower_bound: usize,
    /// Whether the lower bound rests on the word of an [outside solver](crate::Options::external).
    pub lower_bound_on_trust: bool,
    /// The Δ of the reduction that it came through, if any.
    pub delta: Option<u64>,
    /// What each engine did. Empty for a [plain cover](super::plain_cover), which takes one engine.
    pub statistics: Vec<EngineStatistics>,
}

impl Cover {
    pub(super) fn checked(graph: &Graph, vertices: Vec<usize>, lower_bound: usize) -> Result<Self> {
        if !graph.is_covered_by(&vertices) || vertices.len() < lower_bound {
            return Err(Error::internal("the vertices found are no cover, or fewer than the lower bound"));
        }
        Ok(Self { vertices, lower_bound, lower_bound_on_trust: false, delta: None, statistics: Vec::new() })
    }

    /// Whether the bounds meet, which proves the cover smallest.
    pub fn is_optimal(&self) -> bool {
        self.vertices.len() == self.lower_bound
    }
}

impl Reduction {
    /// A smallest vertex cover. The minimiser stops once both its bounds lie in one band of width 2Δ.
    pub fn cover(&self, options: &Options) -> Result<Cover> {
        self.check_delta()?;
        let goal = Goal::Band(2 * self.delta());
        if options.encoding != Encoding::Lazy || options.external.is_some() {
            return self.read_off(&search(self.dfa(), options, goal)?);
        }
        let KeptStates { canonical, kept, lower_bound, statistics } = search_for_states(self.dfa(), options, goal)?;
        Ok(Cover { statistics, ..self.cover_of(&canonical, &kept, lower_bound)? })
    }

    /// A smallest vertex cover, and the minimal DSA for M_G from which it was read.
    pub fn cover_with_minimum(&self, options: &Options) -> Result<(Cover, Minimum)> {
        self.check_delta()?;
        let minimum = search(self.dfa(), options, Goal::Optimum)?;
        Ok((self.read_off(&minimum)?, minimum))
    }

    /// As [`cover_with_minimum`](Self::cover_with_minimum), with a certificate of the DSA's bounds,
    /// to be checked against [`dfa`](Self::dfa).
    pub fn cover_with_certificate(&self, options: &Options) -> Result<(Cover, Minimum, Certificate)> {
        self.check_delta()?;
        let (minimum, certificate) = certify::minimize(self.dfa(), options)?;
        Ok((self.read_off(&minimum)?, minimum, certificate))
    }

    fn check_delta(&self) -> Result<()> {
        if self.delta() < self.sufficient_delta() {
            return Err(Error::input(format!(
                "with Δ = {} the size of a DSA may not tell the size of a cover: take at least {}",
                self.delta(),
                self.sufficient_delta()
            )));
        }
        Ok(())
    }

    fn read_off(&self, minimum: &Minimum) -> Result<Cover> {
        let cover = self.cover_of(&minimum.canonical, &minimum.kept, minimum.lower_bound)?;
        let (lower_bound_on_trust, statistics) = (minimum.lower_bound_on_trust, minimum.statistics.clone());
        Ok(Cover { lower_bound_on_trust, statistics, ..cover })
    }

    fn cover_of(&self, canonical: &Dfa, kept: &[State], least_size: u64) -> Result<Cover> {
        let mut unclaimed = vec![false; canonical.state_count()];
        kept.iter().for_each(|class| unclaimed[class.index()] = true);
        // A vertex's letter leads to its state. The ends of an isolated edge share a class, and one stands for it.
        let class = |vertex: usize| canonical.step(canonical.initial(), Letter::new(vertex - 1));
        let claims = |&vertex: &usize| std::mem::take(&mut unclaimed[class(vertex).index()]);
        let vertices = (1..=self.graph.vertex_count()).filter(claims).collect();
        let cover = Cover::checked(&self.graph, vertices, self.cover_size_at(least_size))?;
        Ok(Cover { delta: Some(self.delta()), ..cover })
    }
}
