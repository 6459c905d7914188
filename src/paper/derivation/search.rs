//! Branch and bound over the sets of kept states.
//!
//! The bound at a node is the cost of the decided part plus, for each open state, the lesser of
//! what keeping it and what suppressing it would add. These additions concern disjoint sets of
//! labels (those from the state, and those that meet it as their first open state), so they add up.

use super::labels::listed_size;
use super::pairs::{Arrival, Failure, Walk, leaving_kept};
use super::table::{Choice, Table, kept_states};
use super::unreached::Approaches;
use crate::automata::State;
use crate::base::limits::Limits;
use crate::base::stop::Stop;

const IMPOSSIBLE: u64 = u64::MAX;

/// A branch that is still to be searched.
struct Branch {
    /// The length of the trail above it.
    depth: usize,
    state: u32,
    choice: Choice,
    bound: u64,
}

/// What deciding an open state would add to the bound.
#[derive(Clone, Copy)]
struct Probe {
    state: u32,
    keep: u64,
    suppress: u64,
    reached: bool,
}

impl Probe {
    fn least(&self) -> u64 {
        self.keep.min(self.suppress)
    }

    fn regret(&self) -> u64 {
        self.keep.abs_diff(self.suppress)
    }

    /// The cheaper choice and the dearer one.
    fn ranked(&self) -> [Choice; 2] {
        if self.keep < self.suppress { [Choice::Kept, Choice::Suppressed] } else { [Choice::Suppressed, Choice::Kept] }
    }
}

/// One depth-first search, which can be paused.
pub(super) struct Tree {
    choices: Vec<Choice>,
    trail: Vec<u32>,
    branches: Vec<Branch>,
    /// The bound of the node at the end of the trail, if that is still to be searched.
    current: Option<u64>,
    /// The least bound of a node that was given up as past a limit.
    abandoned: u64,
}

impl Tree {
    /// The search of every way to decide the open states.
    pub fn new(choices: Vec<Choice>) -> Self {
        let current = Some(kept_states(&choices).count() as u64);
        Self { choices, trail: Vec::new(), branches: Vec::new(), current, abandoned: IMPOSSIBLE }
    }

    pub fn is_finished(&self) -> bool {
        self.current.is_none() && self.branches.is_empty()
    }

    /// No set that the search has yet to see is cheaper.
    pub fn lower_bound(&self) -> u64 {
        self.branches.iter().map(|branch| branch.bound).chain(self.current).fold(self.abandoned, u64::min)
    }

    fn decide(&mut self, state: u32, choice: Choice) {
        if self.choices[state as usize] == Choice::Open {
            self.choices[state as usize] = choice;
            self.trail.push(state);
        }
    }

    fn backtrack(&mut self) {
        let Some(Branch { depth, state, choice, bound }) = self.branches.pop() else { return };
        self.trail.drain(depth..).for_each(|state| self.choices[state as usize] = Choice::Open);
        self.decide(state, choice);
        self.current = Some(bound);
    }
}

/// The best set so far, and the means to look for a better one.
pub(super) struct Search<'a> {
    table: &'a Table,
    pub limits: &'a Limits,
    stop: &'a Stop,
    whole: Walk,
    local: Walk,
    approaches: Approaches,
    pub best: Vec<State>,
    pub best_cost: u64,
    /// How often a cheaper set was found.
    pub improvements: u64,
}

impl<'a> Search<'a> {
    /// Starts from the set of all states, which is always suffix-tracking.
    pub fn new(table: &'a Table, limits: &'a Limits, stop: &'a Stop) -> Self {
        let (whole, local) = Default::default();
        let all = table.states().filter(|&state| Some(state) != table.nowhere()).map(State).collect();
        let approaches = Approaches::new(table, limits, stop);
        let mut search =
            Self { table, limits, stop, whole, local, approaches, best: all, best_cost: IMPOSSIBLE, improvements: 0 };
        search.offer(&search.best.clone());
        search
    }

    /// The words that its walks have followed.
    pub fn work(&self) -> u64 {
        self.whole.work + self.local.work
    }

    /// Takes this set as the best if it is suffix-tracking and cheaper. It must hold the forced states.
    pub fn offer(&mut self, kept: &[State]) {
        // A set that is past a limit is simply not taken.
        let _ = self.expand(&mut Tree::new(self.table.choices(kept)), 0);
    }

    /// Searches at most this many nodes of the tree.
    pub fn advance(&mut self, tree: &mut Tree, nodes: usize) {
        for _ in 0..nodes {
            if tree.is_finished() || self.stop.is_due() {
                return;
            }
            if tree.current.is_none() {
                tree.backtrack();
            }
            let Some(bound) = tree.current.take().filter(|&bound| bound < self.best_cost) else { continue };
            if let Err(Failure::TooLarge(_)) = self.expand(tree, bound) {
                tree.abandoned = tree.abandoned.min(bound);
            }
        }
    }

    /// Closes the current node, or decides more states and leaves `tree.current` set.
    fn expand(&mut self, tree: &mut Tree, known: u64) -> Result<(), Failure> {
        self.whole.run(self.table, &tree.choices, leaving_kept(self.table, &tree.choices), self.limits)?;
        let decided = self.whole.cost.saturating_add(kept_states(&tree.choices).count() as u64);
        if decided >= self.best_cost {
            return Ok(());
        }
        if self.whole.frontier.is_empty() {
            return self.accept(&tree.choices, decided);
        }
        if !self.whole.implied.is_empty() {
            self.whole.implied.iter().for_each(|&state| tree.decide(state, Choice::Suppressed));
            tree.current = Some(known.max(decided));
            return Ok(());
        }
        let probes = self.probe_all(&mut tree.choices)?;
        let bound = probes.iter().map(Probe::least).fold(decided, u64::saturating_add);
        if bound >= self.best_cost {
            return Ok(());
        }
        tree.current = Some(known.max(bound));
        let depth = tree.trail.len();
        for probe in &probes {
            if probe.keep.max(probe.suppress) == IMPOSSIBLE || probe.regret() >= self.best_cost - bound {
                tree.decide(probe.state, probe.ranked()[0]);
            }
        }
        let urgency = |probe: &&Probe| u128::from(probe.keep.max(1)) * u128::from(probe.suppress.max(1));
        if let Some(probe) = probes.iter().filter(|probe| probe.reached).max_by_key(urgency)
            && tree.trail.len() == depth
        {
            let [first, choice] = probe.ranked();
            tree.branches.push(Branch { depth, state: probe.state, choice, bound: known.max(bound + probe.regret()) });
            tree.decide(probe.state, first);
        }
        Ok(())
    }

    /// No essential word reaches an open state, so suppressing them all changes no label.
    fn accept(&mut self, choices: &[Choice], mut cost: u64) -> Result<(), Failure> {
        if self.whole.doubtful {
            cost = listed_size(self.table, choices, self.limits).map_err(Failure::TooLarge)?;
        }
        if cost < self.best_cost {
            (self.best, self.best_cost) = (kept_states(choices).collect(), cost);
            self.improvements += 1;
        }
        Ok(())
    }

    /// Leaves out the last states if stopped, which only weakens the bound.
    fn probe_all(&mut self, choices: &mut [Choice]) -> Result<Vec<Probe>, Failure> {
        let (table, frontier) = (self.table, &mut self.whole.frontier);
        frontier.sort_unstable_by_key(|arrival| arrival.state);
        let (mut probes, mut rest) = (Vec::new(), frontier.as_slice());
        for state in table.states() {
            if choices[state as usize] != Choice::Open {
                continue;
            }
            if probes.len() % 8 == 7 && self.stop.is_due() {
                break;
            }
            let arrivals;
            (arrivals, rest) = rest.split_at(rest.iter().take_while(|arrival| arrival.state == state).count());
            let before = arrivals.iter().map(|arrival| arrival.least_cost(table, choices)).fold(0, u64::saturating_add);
            let least = self.approaches.least_added(state, choices);
            let mut added = |choice| {
                let kept = choice == Choice::Kept;
                let own = kept.then(|| Arrival::leaving(table, state)).into_iter().flatten().map(|(_, own)| own);
                choices[state as usize] = choice;
                let walked = self.local.run(table, choices, arrivals.iter().copied().chain(own), self.limits);
                choices[state as usize] = Choice::Open;
                match walked {
                    Ok(()) if self.local.cost == IMPOSSIBLE => Ok(IMPOSSIBLE),
                    Ok(()) => Ok(self.local.cost.saturating_sub(before) + u64::from(kept)),
                    Err(Failure::Obstacle) => Ok(IMPOSSIBLE),
                    Err(other) => Err(other),
                }
            };
            let keep = added(Choice::Kept)?;
            let suppress = if arrivals.is_empty() { least } else { added(Choice::Suppressed)? };
            probes.push(Probe { state, keep, suppress, reached: !arrivals.is_empty() });
        }
        Ok(probes)
    }
}
