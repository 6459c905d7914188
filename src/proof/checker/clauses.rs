//! The clauses that are known to hold, with two watched literals to find those that may force a value.
//!
//! Only [`Values::apply`] draws a conclusion from a clause. A fault in the watches could thus lose a
//! consequence, but not invent one.

use std::collections::BTreeSet;

use super::constraints::{Conflict, Literal, Values};

pub(super) struct Clauses {
    /// By the number of the constraint. The first two literals of each are watched.
    by_number: Vec<Option<Vec<Literal>>>,
    /// The numbers of those with fewer than two literals.
    short: BTreeSet<usize>,
    /// By variable and sign. The watch of a deleted clause is dropped when it is next met.
    watches: Vec<[Vec<Watch>; 2]>,
}

#[derive(Clone, Copy)]
struct Watch {
    number: usize,
    /// While this literal of the clause is true, the clause need not be looked at.
    blocker: Literal,
}

impl Clauses {
    pub fn new(variables: usize) -> Self {
        Self { by_number: Vec::new(), short: BTreeSet::new(), watches: vec![Default::default(); variables] }
    }

    pub fn get(&self, number: usize) -> Option<&[Literal]> {
        self.by_number.get(number)?.as_deref()
    }

    /// Takes the next number for a constraint that is no clause.
    pub fn skip(&mut self) -> usize {
        let number = self.by_number.len();
        self.by_number.push(None);
        number
    }

    pub fn push(&mut self, clause: Vec<Literal>) {
        let number = self.skip();
        if let [first, second, ..] = clause[..] {
            self.watching(first).push(Watch { number, blocker: second });
            self.watching(second).push(Watch { number, blocker: first });
        } else {
            self.short.insert(number);
        }
        self.by_number[number] = Some(clause);
    }

    /// Returns whether there was such a clause.
    pub fn remove(&mut self, number: usize) -> bool {
        self.short.remove(&number);
        self.by_number.get_mut(number).and_then(Option::take).is_some()
    }

    pub fn apply_short(&self, values: &mut Values) -> Result<(), Conflict> {
        self.short.iter().filter_map(|&number| self.get(number)).try_for_each(|clause| values.apply(clause))
    }

    /// Draws all consequences of the values from position `seen` of the trail on.
    pub fn propagate(&mut self, values: &mut Values, mut seen: usize) -> Result<(), Conflict> {
        let mut outcome = Ok(());
        while let (Some(literal), Ok(())) = (values.trail.get(seen), &outcome) {
            let lost = literal.negated();
            seen = seen.saturating_add(1);
            let mut watches = std::mem::take(self.watching(lost));
            watches.retain_mut(|watch| {
                if outcome.is_err() || values.is_true(watch.blocker) {
                    return true;
                }
                let Some(clause) = &mut self.by_number[watch.number] else { return false };
                if clause[0] == lost {
                    clause.swap(0, 1);
                }
                watch.blocker = clause[0];
                let Some(other) = (2..clause.len()).find(|&position| !values.is_false(clause[position])) else {
                    outcome = values.apply(clause);
                    return true;
                };
                clause.swap(1, other);
                let watched = clause[1];
                self.watching(watched).push(*watch);
                false
            });
            *self.watching(lost) = watches;
        }
        outcome
    }

    fn watching(&mut self, literal: Literal) -> &mut Vec<Watch> {
        &mut self.watches[literal.variable][usize::from(literal.is_positive)]
    }
}
