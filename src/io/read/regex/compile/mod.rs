//! From an expression to its canonical DFA.
//!
//! The NFA is shaped for the subset construction: alternatives share their prefixes in a trie, and a counted
//! repetition is a chain that can be left early.

mod classes;
mod draft;
mod guards;
mod numbered;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::expression::{Count, Expressions, Id, Node, Side};
use crate::automata::{Alphabet, Dfa, Letter, constructions};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::Limits;
use crate::base::message::message;
use classes::Classes;
use draft::{Draft, Guard};
use guards::Look;

/// Past this many required copies, the runs of states that follow the optional ones make the sets too large.
const LONGEST_OVERLAPPING_RUN: u32 = 200;

/// The canonical DFA over classes of letters, and the class of each letter. `codes` has the character that stands for
/// each letter in the expression's sets.
pub(super) fn compile(mut all: Expressions, root: Id, codes: &[char], limits: &Limits) -> Result<(Dfa, Vec<Letter>)> {
    let any_word = all.any_word();
    let classes = Classes::new(codes, all.sets(), limits)?;
    let numbers = |count: usize| Alphabet::new((0..count).map(|number| number.to_string()));
    let mut compiler = Compiler {
        limits,
        part_limits: shared_among(all.parts_to_determinize(), limits),
        all,
        any_word,
        in_set: classes.in_set,
        alphabet: numbers(classes.count)?,
        marked_alphabet: numbers(classes.count + 1)?,
        looks: Vec::new(),
        look_numbers: FxHashMap::default(),
        booleans: FxHashMap::default(),
        work: 0,
    };
    let alphabet = compiler.alphabet.clone();
    Ok((compiler.dfa(root, &alphabet, limits)?, classes.of_letter))
}

/// Each part of a pattern that needs a DFA of its own gets a share of the limits, so that many cannot take long.
fn shared_among(parts: usize, limits: &Limits) -> Limits {
    const FEW_PARTS: usize = 2;
    let share = |whole: usize, least: usize| (whole / (parts / FEW_PARTS).max(1)).max(least.min(whole));
    Limits {
        states: share(limits.states, 1 << 10),
        table_entries: share(limits.table_entries, 1 << 16),
        ..limits.clone()
    }
}

struct Compiler<'a> {
    limits: &'a Limits,
    part_limits: Limits,
    all: Expressions,
    any_word: Id,
    in_set: Vec<Vec<Letter>>,
    alphabet: Alphabet,
    marked_alphabet: Alphabet,
    looks: Vec<Look>,
    look_numbers: FxHashMap<(Side, Id), u32>,
    /// The DFAs of intersections and complements.
    booleans: FxHashMap<Id, Rc<Dfa>>,
    /// What all the NFAs and the parts' DFAs have taken, in transitions.
    work: usize,
}

/// A draft, with the label that each set has in it.
#[derive(Default)]
struct Building {
    draft: Draft,
    set_labels: FxHashMap<u32, u32>,
}

impl Compiler<'_> {
    fn mark(&self) -> Letter {
        Letter::new(self.alphabet.len())
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.work += work;
        self.limits.check_transitions(self.work)
    }

    fn dfa(&mut self, expression: Id, alphabet: &Alphabet, limits: &Limits) -> Result<Dfa> {
        let mut building = Building::default();
        let (start, end) = (building.draft.state(self.limits)?, building.draft.state(self.limits)?);
        building.draft.nfa.initial.push(start);
        building.draft.nfa.accepting[end as usize] = true;
        self.connect(expression, start, end, &mut building)?;
        let nfa = guards::without_guards(building.draft, &self.looks, self.mark(), self.limits, &mut self.work)?;
        let dfa = nfa.determinize(alphabet, limits).map_err(|error| self.of_a_part(error, limits))?;
        drop(nfa);
        if limits.states < self.limits.states {
            self.spend(dfa.state_count() * alphabet.len() / 4)?;
        }
        dfa.canonical_in_time(limits)
    }

    fn of_a_part(&self, error: Error, limits: &Limits) -> Error {
        if error.kind() != ErrorKind::Limit || limits.states == self.limits.states {
            return error;
        }
        Error::limit(message!["a part of the pattern is past its share of the limits: ", error.message().clone()])
    }

    fn part(&mut self, expression: Id, alphabet: Alphabet) -> Result<Dfa> {
        self.dfa(expression, &alphabet, &self.part_limits.clone())
    }

    /// Lets the words of `expression` lead from `from` to `to`. No move is added into `from` or out of `to`.
    fn connect(&mut self, expression: Id, from: u32, to: u32, into: &mut Building) -> Result<()> {
        self.spend(1)?;
        match *self.all.node(expression) {
            Node::Set(set) => {
                let Building { draft, set_labels } = into;
                let letters = &self.in_set[set as usize];
                let label = *set_labels.entry(set).or_insert_with(|| draft.labels.number(letters.clone()));
                draft.nfa.moves.push((from, label, to));
            }
            Node::Mark => {
                let label = into.draft.labels.number(vec![self.mark()]);
                into.draft.nfa.moves.push((from, label, to));
            }
            Node::Sequence(_) => self.trie(&[expression], from, to, into)?,
            Node::Choice(ref parts) => self.trie(&parts.clone(), from, to, into)?,
            Node::Repeat { body, count, .. } => self.chain(body, count, from, to, into)?,
            Node::Committed(body) => self.connect(body, from, to, into)?,
            Node::Look { side, negated, body } => {
                into.draft.guards.push(Guard { source: from, target: to, look: self.look(side, body)?, negated });
            }
            Node::Intersection(_) | Node::Complement(_) => {
                let dfa = self.boolean(expression)?;
                self.spend(dfa.state_count() * self.alphabet.len())?;
                into.draft.embed(&dfa, from, to, self.limits)?;
            }
        }
        Ok(())
    }

    fn trie(&mut self, alternatives: &[Id], from: u32, to: u32, into: &mut Building) -> Result<()> {
        let mut children = FxHashMap::default();
        for &alternative in alternatives {
            let parts = match self.all.node(alternative) {
                Node::Sequence(parts) => parts.clone(),
                _ => vec![alternative],
            };
            self.spend(parts.len() / 8)?;
            let Some((&last, others)) = parts.split_last() else {
                into.draft.skip(from, to);
                continue;
            };
            let mut state = from;
            for &part in others {
                state = match children.get(&(state, part)) {
                    Some(&child) => child,
                    None => {
                        let child = self.extend(part, state, into)?;
                        children.extend((alternatives.len() > 1).then_some(((state, part), child)));
                        child
                    }
                };
            }
            self.connect(last, state, to, into)?;
        }
        Ok(())
    }

    /// A new state that the words of `expression` lead to.
    fn extend(&mut self, expression: Id, from: u32, into: &mut Building) -> Result<u32> {
        let to = into.draft.state(self.limits)?;
        self.connect(expression, from, to, into).map(|()| to)
    }

    fn chain(&mut self, body: Id, count: Count, from: u32, to: u32, into: &mut Building) -> Result<()> {
        // With the optional copies first, overlapping matches make runs of states, not all their subsets.
        if let (Node::Set(_), 2..=LONGEST_OVERLAPPING_RUN, Some(max)) = (self.all.node(body), count.min, count.max)
            && max > count.min
        {
            let middle = into.draft.state(self.limits)?;
            self.chain(body, Count { min: 0, max: Some(max - count.min) }, from, middle, into)?;
            return self.chain(body, Count::exactly(count.min), middle, to, into);
        }
        let mut state = from;
        for done in 0..count.max.unwrap_or(count.min.saturating_sub(1)) {
            if done >= count.min {
                into.draft.skip(state, to);
            }
            state = self.extend(body, state, into)?;
        }
        if count.max.is_none() {
            let again = into.draft.state(self.limits)?;
            into.draft.skip(state, again);
            let after = self.extend(body, again, into)?;
            into.draft.skip(after, again);
            state = if count.min == 0 { again } else { after };
        }
        into.draft.skip(state, to);
        Ok(())
    }

    /// The number of this look-around.
    fn look(&mut self, side: Side, body: Id) -> Result<u32> {
        if let Some(&known) = self.look_numbers.get(&(side, body)) {
            return Ok(known);
        }
        let mark = self.all.add(Node::Mark);
        let [first, second] = if side == Side::Ahead { [mark, body] } else { [body, mark] };
        let marked = self.all.sequence([self.any_word, first, second, self.any_word]);
        let dfa = self.part(marked, self.marked_alphabet.clone())?;
        self.looks.push(Look::new(dfa));
        Ok(*self.look_numbers.entry((side, body)).or_insert(self.looks.len() as u32 - 1))
    }

    /// The canonical DFA of an intersection or a complement, or of one of its operands.
    fn boolean(&mut self, expression: Id) -> Result<Rc<Dfa>> {
        if let Some(known) = self.booleans.get(&expression) {
            return Ok(known.clone());
        }
        let dfa = match self.all.node(expression).clone() {
            Node::Complement(body) => Rc::new(constructions::complement(&*self.boolean(body)?, self.limits)?),
            Node::Intersection(parts) => {
                let mut so_far = self.boolean(self.any_word)?;
                for part in parts {
                    let both = constructions::product(&so_far, &*self.boolean(part)?, |a, b| a && b, self.limits)?;
                    self.spend(both.state_count() * (4 + self.alphabet.len()))?;
                    so_far = Rc::new(both.canonical_in_time(self.limits)?);
                }
                so_far
            }
            _ => Rc::new(self.part(expression, self.alphabet.clone())?),
        };
        self.spend(dfa.state_count() * (4 + self.alphabet.len()))?;
        self.booleans.insert(expression, dfa.clone());
        Ok(dfa)
    }
}
