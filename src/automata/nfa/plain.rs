//! The textbook subset construction.

use super::interner::Interner;
use super::reduced::{Closure, Reduced};
use super::turn::{Halt, Table};
use crate::automata::State;
use crate::base::limits::Limits;

pub(super) struct Plain<'a> {
    nfa: &'a Reduced,
    letters: usize,
    limits: &'a Limits,
    closure: Closure<'a>,
    subsets: Interner,
    /// For the sets that are done.
    table: Table,
    steps: usize,
}

impl<'a> Plain<'a> {
    pub fn new(nfa: &'a Reduced, letters: usize, limits: &'a Limits) -> Self {
        let (mut closure, mut subsets, mut steps) = (Closure::new(nfa), Interner::default(), 0);
        subsets.number(closure.of(&nfa.initial, &mut steps));
        let table = Table { accepting: Vec::new(), rows: Vec::new() };
        Self { nfa, letters, limits, closure, subsets, table, steps }
    }

    /// Goes on until it is finished or has taken `most_steps` in all.
    pub fn advance(&mut self, most_steps: usize) -> Result<(), Halt> {
        let Self { nfa, letters, limits, closure, subsets, table, steps } = self;
        let mut targets = vec![Vec::new(); nfa.groups()];
        while table.accepting.len() < subsets.len() {
            limits.check_table(subsets.len(), *letters)?;
            let set = subsets.get(table.accepting.len() as u32);
            let (accepts, mut pending) = (set.iter().any(|&state| nfa.accepts(state)), 0);
            for (groups, target) in set.iter().flat_map(|&state| nfa.moves(state)) {
                pending += groups.len();
                limits.check_transitions(pending)?;
                groups.iter().for_each(|&group| targets[group as usize].push(target));
            }
            // A turn may have ended within this row.
            let done = table.rows.len() - table.accepting.len() * nfa.groups();
            for states in &targets[done..] {
                if subsets.total_length() > limits.table_entries {
                    return Err(Halt::Full);
                }
                if *steps > most_steps {
                    return Err(Halt::Paused);
                }
                table.rows.push(State(subsets.number(closure.of(states, steps))));
            }
            targets.iter_mut().for_each(Vec::clear);
            table.accepting.push(accepts);
        }
        Ok(())
    }

    pub fn into_table(self) -> Table {
        self.table
    }
}
