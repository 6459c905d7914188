//! The lazily grown formula. Variable `i` belongs to node `i` of the tries: for a root it says that
//! the class is kept, for another node that the state reads past the word.
//!
//! Clauses and costs are only ever added, and at every stage the optimum is a lower bound.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::classes::{Class, Classes};
use super::clauses::{Clauses, Lit, Var};
use super::lassos::{self, Lasso};
use super::tries::{NodeId, Tries};
use crate::base::stop::Stop;

/// A value above this counts as using the variable.
const USED: f64 = 1e-3;

/// How many nodes one refinement may expand beneath a shallow open node.
const EXPANSIONS_AT_ONCE: usize = 4;

/// Keeps one refinement short enough for a signal to be answered within a second.
const NODES_AT_ONCE: usize = 200_000;

/// Memory for a node, its clauses and what a solver keeps for them, as measured with CaDiCaL.
const BYTES_PER_NODE: u64 = 1000;

/// The same for a linear programme in place of the SAT solver.
const BYTES_PER_LINEAR_NODE: u64 = 600;

/// Keeps the numbers of nodes and literals within 32 bits.
const MOST_NODES: u64 = 1 << 27;

/// One growth of the formula, from which a checker can repeat it.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    Expand(NodeId),
    Lasso(Lasso),
}

#[derive(Clone, Debug)]
pub(crate) struct Formula<'a> {
    tries: Tries<'a>,
    clauses: Clauses,
    costs: Vec<u64>,
    /// The numbers of the target and lasso clauses.
    demands: Vec<u32>,
    /// By node: the numbers of its prefix and suffix clauses; 0 for none.
    links: Vec<[u32; 2]>,
    steps: Vec<Step>,
    /// By step: how many clauses there were before it.
    first_clauses: Vec<u32>,
    /// The lasso clauses so far; `None` if they are switched off.
    lassos: Option<FxHashSet<Vec<Lit>>>,
    most_nodes: usize,
    most_bytes: u64,
}

impl<'a> Formula<'a> {
    /// The formula with every root open. It stops growing at about `most_bytes`.
    pub fn new(classes: &'a Classes<'a>, lassos: bool, most_bytes: u64) -> Self {
        let mut clauses = Clauses::default();
        classes.forced().for_each(|class| clauses.push(&[Lit::yes(class)]));
        Self {
            tries: Tries::new(classes),
            clauses,
            costs: classes.all().map(|class| classes.root_cost(class)).collect(),
            demands: Vec::new(),
            links: vec![[0; 2]; classes.count()],
            steps: Vec::new(),
            first_clauses: Vec::new(),
            lassos: lassos.then(FxHashSet::default),
            most_nodes: (most_bytes / BYTES_PER_NODE).min(MOST_NODES) as usize,
            most_bytes,
        }
    }

    /// Lets the formula grow as far as `most_bytes` allow.
    pub fn allow(&mut self, most_bytes: u64) {
        (self.most_nodes, self.most_bytes) = ((most_bytes / BYTES_PER_NODE).min(MOST_NODES) as usize, most_bytes);
    }

    /// Lets the formula grow as far as `most_bytes` allow when no SAT solver holds a copy.
    pub fn allow_for_linear(&mut self, most_bytes: u64) {
        (self.most_nodes, self.most_bytes) =
            ((most_bytes / BYTES_PER_LINEAR_NODE).min(MOST_NODES) as usize, most_bytes);
    }

    /// About what the formula and a linear programme on it hold now.
    pub fn linear_bytes(&self) -> u64 {
        self.tries.len() as u64 * BYTES_PER_LINEAR_NODE
    }

    pub fn tries(&self) -> &Tries<'a> {
        &self.tries
    }

    pub fn classes(&self) -> &'a Classes<'a> {
        self.tries.classes()
    }

    pub fn clauses(&self) -> &Clauses {
        &self.clauses
    }

    /// What each variable costs if true. A barred node's costs nothing and is in no clause.
    pub fn costs(&self) -> &[u64] {
        &self.costs
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The numbers of the clauses that a step has added.
    pub fn clauses_of(&self, step: usize) -> std::ops::Range<usize> {
        let start = |step| self.first_clauses.get(step).map_or(self.clauses.len(), |&first: &u32| first as usize);
        start(step)..start(step + 1)
    }

    pub fn most_nodes(&self) -> usize {
        self.most_nodes
    }

    pub fn most_bytes(&self) -> u64 {
        self.most_bytes
    }

    /// Whether the memory limit keeps the formula from growing.
    pub fn is_full(&self) -> bool {
        self.tries.len() + self.clauses.literal_count() / 64 >= self.most_nodes
    }

    /// Whether a solution that makes this variable true leaves something unsaid.
    pub fn is_open(&self, var: Var) -> bool {
        self.tries[var].is_open() && !self.tries[var].is_barred()
    }

    /// The numbers of the clauses that ask for a class to be kept: the target and lasso clauses.
    pub fn demands(&self) -> &[u32] {
        &self.demands
    }

    /// The numbers of a node's prefix and suffix clauses.
    #[inline]
    pub fn links(&self, node: NodeId) -> [Option<usize>; 2] {
        self.links[node].map(|clause| (clause > 0).then_some(clause as usize))
    }

    /// Expands a node that is not barred, after its suffixes.
    pub fn expand(&mut self, id: NodeId) {
        for parent in self.tries.open_suffixes(id) {
            self.steps.push(Step::Expand(parent));
            self.first_clauses.push(self.clauses.len() as u32);
            for child in self.tries.expand(parent) {
                self.costs.push(self.tries.cost(child));
                self.constrain(child);
            }
        }
    }

    fn constrain(&mut self, id: NodeId) {
        let node = self.tries[id];
        let (parent, kept) = (node.parent(), node.class());
        // A label's target is kept. That goes without saying for an accepting class, and for a loop at a root.
        if !self.classes().accepts(kept) && kept != parent {
            let clause = [Lit::no(parent), Lit::yes(kept), Lit::yes(id)];
            self.demands.push(self.clauses.len() as u32);
            self.clauses.push(&clause[..if node.is_barred() { 2 } else { 3 }]);
        }
        let mut link = |is_wanted: bool, implied: NodeId| {
            if node.is_barred() || !is_wanted {
                return 0;
            }
            self.clauses.push(&[Lit::no(id), Lit::yes(implied)]);
            self.clauses.len() as u32 - 1
        };
        let has_suffix = node.fallback() != parent && node.fallback() != self.tries.root(id);
        self.links.push([link(true, parent), link(has_suffix, node.fallback())]);
    }

    /// Grows the formula where a solution, perhaps fractional, uses open nodes: by lasso cuts that it
    /// breaks, or else by expansion. `values` gains the least values that the new variables can
    /// have. Returns whether anything was added. A stop only ends the search for lassos.
    pub fn refine(&mut self, values: &mut Vec<f64>, stop: &Stop) -> bool {
        self.refine_among(&(0..values.len()).collect_vec(), USED, values, stop)
    }

    /// As [`refine`](Self::refine), for those of these nodes whose values are above `least`.
    pub fn refine_among(&mut self, nodes: &[NodeId], least: f64, values: &mut Vec<f64>, stop: &Stop) -> bool {
        let most_nodes = self.tries.len() + NODES_AT_ONCE;
        let before = self.steps.len();
        let used = nodes.iter().copied().filter(|&var| values[var] > least && self.is_open(var));
        let mut by_root: Vec<(Class, NodeId)> = used.map(|var| (self.tries.root(var), var)).collect();
        by_root.sort_unstable_by_key(|&(root, id)| (!self.classes().is_forced(root), root, id));
        for nodes in by_root.chunk_by(|a, b| a.0 == b.0) {
            let is_deep = nodes.iter().any(|&(_, id)| self.tries[id].depth() > 0);
            if !(is_deep && self.cut_lassos(nodes[0].0, values, stop)) {
                for &(_, id) in nodes {
                    if self.tries.len() < most_nodes {
                        self.expand_used(id, least, values);
                    }
                }
            }
        }
        self.steps.len() > before
    }

    /// Expands everything that the smallest DSA on these kept classes reads past, which must be finite.
    pub fn follow(&mut self, kept: &[bool]) -> Vec<f64> {
        self.follow_from(kept.iter().positions(|&is_kept| is_kept).collect(), kept)
    }

    /// As [`follow`](Self::follow), for the states of only these kept classes.
    pub fn follow_from(&mut self, mut queue: Vec<NodeId>, kept: &[bool]) -> Vec<f64> {
        let mut values: Vec<f64> = kept.iter().map(|&is_kept| f64::from(u8::from(is_kept))).collect();
        values.resize(self.tries.len(), 0.0);
        let mut done = 0;
        while let Some(&id) = queue.get(done).filter(|_| !self.is_full()) {
            done += 1;
            self.expand(id);
            values.resize(self.tries.len(), 0.0);
            let unkept = self.tries[id].children().filter(|&child| !kept[self.tries[child].class()]);
            for next in unkept.chain([self.tries[id].fallback()]) {
                if std::mem::replace(&mut values[next], 1.0) == 0.0 {
                    queue.push(next);
                }
            }
        }
        values
    }

    /// Expands a used node, and beneath it what the same solution would go on to use: the deeper the
    /// node, the further, so that a long chain takes few rounds.
    fn expand_used(&mut self, top: NodeId, least: f64, values: &mut Vec<f64>) {
        let mut queue = VecDeque::from([top]);
        let depth = self.tries[top].depth();
        let mut allowed = if depth == 0 { 1 } else { EXPANSIONS_AT_ONCE + depth / 2 };
        while let Some(id) = queue.pop_front().filter(|_| allowed > 0 && !self.is_full()) {
            allowed -= 1;
            self.expand(id);
            for new in values.len()..self.tries.len() {
                let node = &self.tries[new];
                let implied = (values[node.parent()] - values[node.class()]).max(0.0);
                values.push(if node.is_barred() { 0.0 } else { implied });
            }
            queue.extend(self.tries[id].children().filter(|&child| values[child] > least && self.is_open(child)));
        }
    }

    /// Adds lasso cuts at `root` that `values` break. Returns whether they are now ruled out there.
    pub fn cut_lassos(&mut self, root: Class, values: &[f64], stop: &Stop) -> bool {
        let (classes, is_full) = (self.classes(), self.is_full());
        if self.lassos.is_none() || is_full || stop.is_due() {
            return false;
        }
        let mut ruled_out = false;
        for lasso in lassos::find(classes, root, |class| values[class] < values[root] / 2.0 - USED, stop) {
            let passed = lasso.classes(classes);
            if passed.iter().map(|&class| values[class]).sum::<f64>() > values[root] - 0.1 {
                continue;
            }
            ruled_out = true;
            // Where the root is always kept, the clause is as good as one without it, which serves every root.
            let mut clause: Vec<Lit> = passed.into_iter().map(Lit::yes).collect();
            let known = self.lassos.get_or_insert_default();
            if known.contains(&clause) {
                continue;
            }
            if classes.is_forced(root) {
                known.insert(clause.clone());
            }
            clause.insert(0, Lit::no(root));
            if known.insert(clause.clone()) {
                self.add_lasso(lasso, &clause);
            }
        }
        ruled_out
    }

    pub(super) fn add_lasso(&mut self, lasso: Lasso, clause: &[Lit]) {
        self.first_clauses.push(self.clauses.len() as u32);
        self.demands.push(self.clauses.len() as u32);
        self.clauses.push(clause);
        self.steps.push(Step::Lasso(lasso));
    }
}
