//! Branch and reduce, for languages in which each dropped class saves a fixed amount.
//!
//! It works in integers, so small savings count beside huge ones. `encodings/savings.md` has the argument.

mod ceiling;
mod conflicts;
mod survey;
#[cfg(test)]
mod tests;

use self::ceiling::ceiling;
use self::conflicts::{Choice, Conflicts, Undo, replay};
use self::survey::{Finding, Survey};
use crate::solve::encoding::Classes;
use crate::solve::engines::board::Board;

const WORK_PER_STEP: u64 = 200_000;

/// It may take one part in this many of the memory.
const MEMORY_RATIO: u64 = 8;

/// A part of the search that is yet to be done.
struct Branch {
    conflicts: Conflicts,
    /// No DSA in it is smaller. It never falls from one waiting branch to the next.
    floor: u64,
    trail_length: usize,
    /// The memory of this branch and those that wait before it.
    bytes: usize,
}

pub(super) struct Savings<'a> {
    board: Board<'a>,
    survey: Option<Survey<'a>>,
    /// The size with every class kept.
    whole: u64,
    waiting: Vec<Branch>,
    trail: Vec<Undo>,
    pub work: u64,
}

impl<'a> Savings<'a> {
    pub fn new(classes: &'a Classes<'a>, board: &Board<'a>) -> Self {
        let whole = classes.all().map(|class| classes.root_cost(class)).sum();
        let survey = Some(Survey::new(classes));
        Self { board: board.clone(), survey, whole, waiting: Vec::new(), trail: Vec::new(), work: 0 }
    }

    pub fn is_over(&self) -> bool {
        self.survey.is_none() && self.waiting.is_empty()
    }

    pub fn step(&mut self) {
        let until = self.work + WORK_PER_STEP;
        while self.work < until && !self.is_over() {
            if let Some(survey) = &mut self.survey {
                let finding = survey.advance();
                self.work = survey.work;
                match finding {
                    Finding::Pending => continue,
                    Finding::NotLinear => {}
                    Finding::Linear(conflicts) => self.postpone(conflicts, 0),
                }
                self.survey = None;
            } else if let Some(branch) = self.waiting.pop() {
                self.explore(branch);
                self.board.raise_lower(self.waiting.first().map_or(u64::MAX, |branch| branch.floor));
                let most_bytes = self.board.options.limits.solver_bytes / MEMORY_RATIO;
                if self.waiting.last().is_some_and(|branch| branch.bytes as u64 > most_bytes) {
                    self.waiting.clear();
                }
            }
        }
    }

    fn postpone(&mut self, conflicts: Conflicts, floor: u64) {
        let bytes = conflicts.bytes() + self.waiting.last().map_or(0, |branch| branch.bytes);
        self.waiting.push(Branch { conflicts, floor, trail_length: self.trail.len(), bytes });
    }

    fn explore(&mut self, Branch { mut conflicts, floor, trail_length, .. }: Branch) {
        self.trail.truncate(trail_length);
        self.work += conflicts.simplify(&mut self.trail, &self.board.stop);
        let (most_saved, work) = ceiling(&conflicts, &self.board.stop);
        self.work += work;
        let floor = floor.max(self.whole.saturating_sub(most_saved));
        if floor >= self.board.target() {
            return;
        }
        let Some(choice) = most_contested(&conflicts) else {
            let kept: Vec<bool> = replay(&self.trail, conflicts.savings.len()).iter().map(|&made| !made).collect();
            return self.board.offer(self.whole - conflicts.saved, &kept);
        };
        let mut preferring = conflicts.clone();
        preferring.prefer(choice);
        conflicts.reject(choice);
        self.postpone(preferring, floor);
        self.postpone(conflicts, floor);
    }
}

fn most_contested(conflicts: &Conflicts) -> Option<Choice> {
    let Conflicts { savings, rivals, .. } = conflicts;
    let at_stake = |choice: Choice| rivals[choice].iter().map(move |&rival| savings[rival].min(savings[choice]));
    conflicts.open().max_by_key(|&choice| at_stake(choice).fold(0, u64::saturating_add))
}
