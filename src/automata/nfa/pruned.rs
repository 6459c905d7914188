//! The subset construction on sets from which simulated states are dropped.
//!
//! A set is a list: its state furthest from the start, and a smaller set. Its row is that set's row
//! with the moves of one state put in, so a set costs the same whatever its size. On a trie of
//! keywords this is Aho and Corasick's construction.

use rustc_hash::FxHashMap;

use super::reduced::Reduced;
use super::simulation::{Relation, Simulation};
use super::turn::{Halt, Table};
use crate::automata::State;
use crate::base::limits::Limits;

/// A position in `Pruned::sets`.
type SetId = u32;

const EMPTY_SET: SetId = 0;
const NONE: u32 = u32::MAX;
/// A new member is compared with so many others at most, which keeps long lists cheap.
const MOST_COMPARISONS: usize = 32;
/// What finding a set by its parts costs, in steps.
const LOOKUP: usize = 12;
/// So many sets or entries fit whatever the limits are.
const SMALL: usize = 1 << 16;

#[derive(Clone, Copy)]
struct Set {
    /// The member with the highest number, and the set of the others.
    head: u32,
    rest: SetId,
    accepts: bool,
    /// Which of `rows` is this set's, once that is made.
    row: u32,
    /// Its state in the DFA, if it is reached. Others only serve as parts.
    number: u32,
    /// The state last put in, and the result: most letters of a row ask the same.
    last_insertion: (u32, SetId),
}

pub(super) struct Pruned<'a> {
    nfa: &'a Reduced,
    letters: usize,
    limits: &'a Limits,
    simulation: Simulation<'a>,
    sets: Vec<Set>,
    by_parts: FxHashMap<(u32, SetId), SetId>,
    rows: Vec<SetId>,
    row_count: u32,
    /// The states of the DFA; the first `done` have had their rows followed.
    reached: Vec<SetId>,
    done: usize,
    /// Room for `insert`.
    kept: Vec<u32>,
}

impl<'a> Pruned<'a> {
    pub fn new(nfa: &'a Reduced, letters: usize, limits: &'a Limits) -> Self {
        let last_insertion = (NONE, EMPTY_SET);
        Self {
            nfa,
            letters,
            limits,
            simulation: Simulation::new(nfa, SMALL.max(limits.table_entries / 4)),
            sets: vec![Set { head: NONE, rest: EMPTY_SET, accepts: false, row: 0, number: NONE, last_insertion }],
            by_parts: FxHashMap::default(),
            rows: vec![EMPTY_SET; nfa.groups()],
            row_count: 1,
            reached: Vec::new(),
            done: 0,
            kept: Vec::new(),
        }
    }

    /// Goes on until it is finished or has taken `most_steps` in all.
    pub fn advance(&mut self, most_steps: usize) -> Result<(), Halt> {
        self.simulation.meter.allowed = most_steps;
        if self.reached.is_empty() {
            let start = self.nfa.initial.iter().try_fold(EMPTY_SET, |set, &state| self.insert(state, set))?;
            self.reach(start);
        }
        let (mut rowless, mut row) = (Vec::new(), Vec::new());
        while let Some(&set) = self.reached.get(self.done) {
            self.limits.check_table(self.reached.len(), self.letters)?;
            let parts = std::iter::successors(Some(set), |&part| Some(self.sets[part as usize].rest));
            rowless.extend(parts.take_while(|&part| self.sets[part as usize].row == NONE));
            while let Some(part) = rowless.pop() {
                self.make_row(part, &mut row)?;
            }
            self.row(set).for_each(|place| self.reach(self.rows[place]));
            self.done += 1;
        }
        Ok(())
    }

    pub fn into_table(self) -> Table {
        let mut rows = Vec::with_capacity(self.reached.len() * self.nfa.groups());
        for &set in &self.reached {
            rows.extend(self.rows[self.row(set)].iter().map(|&target| State(self.sets[target as usize].number)));
        }
        Table { accepting: self.reached.iter().map(|&set| self.sets[set as usize].accepts).collect(), rows }
    }

    fn reach(&mut self, set: SetId) {
        let number = &mut self.sets[set as usize].number;
        if *number == NONE {
            *number = self.reached.len() as u32;
            self.reached.push(set);
        }
    }

    fn row(&self, set: SetId) -> std::ops::Range<usize> {
        let start = self.sets[set as usize].row as usize * self.nfa.groups();
        start..start + self.nfa.groups()
    }

    /// The rest of the set must have its row.
    fn make_row(&mut self, set: SetId, row: &mut Vec<SetId>) -> Result<(), Halt> {
        if self.rows.len() > SMALL.max(self.limits.table_entries.saturating_add(self.limits.table_entries / 4)) {
            return Err(Halt::Full);
        }
        let Set { head, rest, .. } = self.sets[set as usize];
        row.clear();
        row.extend_from_slice(&self.rows[self.row(rest)]);
        let moves = self.simulation.row(head)?;
        self.simulation.meter.take(row.len() + moves.len())?;
        for place in moves {
            let (group, target) = self.simulation.moves[place];
            let old = row[group as usize];
            row[group as usize] = match self.sets[old as usize].last_insertion {
                (state, new) if state == target => new,
                _ => self.insert(target, old)?,
            };
        }
        self.rows.extend_from_slice(row);
        self.sets[set as usize].row = self.row_count;
        self.row_count += 1;
        Ok(())
    }

    /// A set for the union of the languages of `state` and `set`.
    fn insert(&mut self, state: u32, set: SetId) -> Result<SetId, Halt> {
        let new = if Some(state) == self.nfa.universal { self.join(state, EMPTY_SET) } else { self.merge(state, set) }?;
        self.sets[set as usize].last_insertion = (state, new);
        Ok(new)
    }

    fn merge(&mut self, state: u32, set: SetId) -> Result<SetId, Halt> {
        self.kept.clear();
        // The list from `unchanged` on is shared; the first `changed` kept members go in front of it.
        let (mut part, mut unchanged, mut changed, mut compared) = (set, set, 0, 0);
        while part != EMPTY_SET {
            let Set { head, rest, .. } = self.sets[part as usize];
            if head < state && compared >= MOST_COMPARISONS {
                break;
            }
            let relation = match compared < MOST_COMPARISONS || head == state {
                true => self.simulation.relation(state, head)?,
                false => Relation::Unrelated,
            };
            match relation {
                Relation::Below => return Ok(set),
                Relation::Above => (unchanged, changed) = (rest, self.kept.len()),
                Relation::Unrelated => {
                    self.kept.push(head);
                    if head > state {
                        (unchanged, changed) = (rest, self.kept.len());
                    }
                }
            }
            (part, compared) = (rest, compared + 1);
        }
        self.kept.truncate(changed);
        self.kept.insert(self.kept.partition_point(|&member| member > state), state);
        while let Some(member) = self.kept.pop() {
            unchanged = self.join(member, unchanged)?;
        }
        Ok(unchanged)
    }

    fn join(&mut self, head: u32, rest: SetId) -> Result<SetId, Halt> {
        self.simulation.meter.take(LOOKUP)?;
        if self.sets.len() > self.limits.states.saturating_mul(3).clamp(SMALL, NONE as usize - 1) {
            return Err(Halt::Full);
        }
        Ok(*self.by_parts.entry((head, rest)).or_insert_with(|| {
            let accepts = self.nfa.accepts(head) || self.sets[rest as usize].accepts;
            self.sets.push(Set { head, rest, accepts, row: NONE, number: NONE, last_insertion: (NONE, EMPTY_SET) });
            self.sets.len() as u32 - 1
        }))
    }
}
