//! The DSA with the fewest states, whatever its labels cost.
//!
//! Whether a set of kept classes has a DSA is monotone in the set, so the answer is a smallest
//! hitting set of the cuts "if this class is kept, so is one of these", which are found as needed.

use itertools::Itertools;

use crate::automata::{Dfa, Dsa};
use crate::base::error::Result;
use crate::solve::encoding::{Class, Classes, Clauses, Formula, Labelling, Lit, Obstacle};
use crate::solve::engines::board::Board;
use crate::solve::engines::cores::{CoreSearch, Examined, Problem};
use crate::solve::search::driver::verified_dsa;
use crate::solve::terms::{EngineStatistics, Goal, Options, Technique};

/// A DSA may be this much larger than the DFA. Fewer states can take exponentially many labels.
const EXTRA_SIZE: u64 = 1_000_000;

/// A state whose trie takes this many nodes beyond the DFA's table is taken as neither possible nor impossible.
const EXTRA_NODES: usize = 50_000;

/// The DSA with the fewest states that a search found, verified, and how many any DSA needs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FewestStates {
    /// A DSA for the language; the smallest on its states.
    pub dsa: Dsa,
    /// No DSA for the language has fewer states.
    pub lower_bound: usize,
    /// The canonical complete DFA of the language.
    pub canonical: Dfa,
    /// What each engine did.
    pub statistics: Vec<EngineStatistics>,
}

impl FewestStates {
    /// Whether the bounds meet, which proves that no DSA has fewer states.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound == self.dsa.state_count()
    }
}

/// A DSA with the fewest states for the language of `dfa`. The bounds may stay apart without a time
/// limit too: DSAs larger than the DFA by more than a million are not built.
pub fn fewest_states(dfa: &Dfa, options: &Options) -> Result<FewestStates> {
    options.require_built_in("finding the fewest states")?;
    options.backend.check()?;
    let stop = options.start();
    let canonical = options.canonical(dfa)?;
    let classes = Classes::new(&canonical, options.uses(Technique::Grouping))?;
    let board = Board::new(options, &stop, Goal::Optimum);
    let forced: Vec<Class> = classes.forced().collect();
    board.offer(classes.count() as u64, &vec![true; classes.count()]);
    board.raise_lower(forced.len() as u64);
    let (board, started) = (board.for_engine(Technique::Cores.name()), std::time::Instant::now());
    let most_nodes = (4 * classes.count() * classes.groups().len() + EXTRA_NODES)
        .min(Formula::new(&classes, false, options.limits.solver_bytes).most_nodes());
    let mut problem = StateCount {
        classes: &classes,
        board: &board,
        labelling: Labelling::new(&classes, most_nodes),
        clauses: Clauses::default(),
        costs: vec![1; classes.count()],
        proved: None,
    };
    forced.iter().for_each(|&class| problem.clauses.push(&[Lit::yes(class)]));
    let mut search = CoreSearch::new(problem, &board);
    while !board.stop.is_due() && search.step() {}
    board.charge(search.work(), started.elapsed());
    let lower_bound = search.problem.proved.unwrap_or(board.bounds().lower) as usize;
    let dsa = verified_dsa(&classes, &board.solution(), dfa, options)?;
    drop(search);
    Ok(FewestStates { dsa, lower_bound, canonical, statistics: board.statistics() })
}

struct StateCount<'a> {
    classes: &'a Classes<'a>,
    board: &'a Board<'a>,
    labelling: Labelling<'a>,
    clauses: Clauses,
    costs: Vec<u64>,
    /// The bound from before the first cut that only steers towards DSAs small enough to build.
    proved: Option<u64>,
}

impl Problem for StateCount<'_> {
    fn clauses(&self) -> &Clauses {
        &self.clauses
    }

    fn costs(&self) -> &[u64] {
        &self.costs
    }

    fn examine(&mut self, model: &[bool], _is_complete: bool) -> Examined {
        let (before, mut kept) = (self.clauses.len(), model.to_vec());
        let oversized = self.repair(&mut kept);
        let lower = self.board.bounds().lower;
        // A cut that is not proved waits until no proved one can raise the bound.
        if let Some(cut) = oversized.filter(|_| self.clauses.len() == before && count(model) <= lower) {
            self.proved.get_or_insert(lower);
            self.clauses.push(&cut);
        }
        if self.clauses.len() > before { Examined::Grown } else { Examined::Unchanged }
    }
}

fn count(kept: &[bool]) -> u64 {
    kept.iter().filter(|&&is_kept| is_kept).count() as u64
}

fn cut(root: Class, unkept: &[Class]) -> Vec<Lit> {
    unkept.iter().map(|&class| Lit::yes(class)).chain([Lit::no(root)]).collect()
}

impl StateCount<'_> {
    /// Adds classes, with a cut for each, until there is a DSA, and offers that. Returns a clause
    /// against the first state that was too large to build.
    fn repair(&mut self, kept: &mut [bool]) -> Option<Vec<Lit>> {
        let room = self.classes.canonical().size().saturating_add(EXTRA_SIZE);
        let (mut sizes, mut oversized) = (vec![0; kept.len()], None);
        let mut pending: Vec<Class> = kept.iter().positions(|&is_kept| is_kept).rev().collect();
        while let Some(&root) = pending.last() {
            if self.board.stop.is_due() {
                return None;
            }
            let used: u64 = sizes.iter().sum();
            let wanted = match self.labelling.label(root, kept, u64::MAX) {
                Ok(size) if size <= room.saturating_sub(used).max(self.classes.root_cost(root)) => {
                    sizes[root] = size;
                    pending.pop();
                    continue;
                }
                Err(Obstacle::Missing(class)) => {
                    let unkept = self.shrink(root, self.unkept_met(kept));
                    self.clauses.push(&cut(root, &unkept));
                    if unkept.contains(&class) { class } else { unkept[0] }
                }
                _ => {
                    let unkept = self.unkept_met(kept);
                    oversized.get_or_insert_with(|| cut(root, &unkept));
                    *unkept.get(unkept.len() / 2)?
                }
            };
            kept[wanted] = true;
            pending.insert(0, wanted);
        }
        self.board.offer(count(kept), kept);
        oversized
    }

    fn unkept_met(&self, kept: &[bool]) -> Vec<Class> {
        self.labelling.classes_met().filter(|&class| !kept[class]).unique().collect()
    }

    /// A minimal part of `unkept` without which `root` has no labels, though all else be kept.
    fn shrink(&mut self, root: Class, mut unkept: Vec<Class>) -> Vec<Class> {
        let mut kept = vec![true; self.classes.count()];
        unkept.iter().for_each(|&class| kept[class] = false);
        // Whole stretches are tried first, halving down to single classes.
        let mut stretch = unkept.len();
        while stretch > 1 {
            stretch = stretch.div_ceil(2);
            let mut start = 0;
            while start < unkept.len() && !self.board.stop.is_due() {
                let tried = start..unkept.len().min(start + stretch);
                unkept[tried.clone()].iter().for_each(|&class| kept[class] = true);
                if matches!(self.labelling.label(root, &kept, u64::MAX), Err(Obstacle::Missing(_))) {
                    unkept.drain(tried);
                } else {
                    start = tried.end;
                    unkept[tried].iter().for_each(|&class| kept[class] = false);
                }
            }
        }
        unkept
    }
}
