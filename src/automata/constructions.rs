//! The textbook constructions, on canonical DFAs over one alphabet.

use crate::automata::{Dfa, Letter, Nfa, State};
use crate::base::error::Result;
use crate::base::limits::Limits;

pub fn product(left: &Dfa, right: &Dfa, accepts: fn(bool, bool) -> bool, limits: &Limits) -> Result<Dfa> {
    let step = |&(p, q): &(State, State), letter: Letter| (left.step(p, letter), right.step(q, letter));
    let start = (left.initial(), right.initial());
    let accepts = |&(p, q): &(State, State)| accepts(left.is_accepting(p), right.is_accepting(q));
    Dfa::explore_by_groups(left.alphabet(), left.groups().meet(right.groups()), limits, start, step, accepts)
}

pub fn complement(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    let step = |&q: &State, letter| dfa.step(q, letter);
    Dfa::explore_by_groups(dfa.alphabet(), dfa.groups().clone(), limits, dfa.initial(), step, |&q| !dfa.is_accepting(q))
}

pub fn concatenation(left: &Dfa, right: &Dfa, limits: &Limits) -> Result<Dfa> {
    let mut nfa = Nfa::default();
    let (first, second) = (embed(left, &mut nfa), embed(right, &mut nfa));
    nfa.initial = vec![first.initial];
    nfa.empty_moves = first.accepting.iter().map(|&end| (end, second.initial)).collect();
    second.accepting.iter().for_each(|&end| nfa.accepting[end as usize] = true);
    nfa.determinize(left.alphabet(), limits)
}

pub fn star(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    // State 0 lies between words. The DFA's initial state would not do: a word may return to it midway.
    let mut nfa = Nfa { accepting: vec![true], initial: vec![0], ..Nfa::default() };
    let ends = embed(dfa, &mut nfa);
    nfa.empty_moves = ends.accepting.iter().map(|&end| (end, 0)).chain([(0, ends.initial)]).collect();
    nfa.determinize(dfa.alphabet(), limits)
}

pub fn reversal(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    let mut nfa = Nfa::default();
    let ends = embed(dfa, &mut nfa);
    nfa.moves.iter_mut().for_each(|(source, _, target)| std::mem::swap(source, target));
    nfa.accepting[ends.initial as usize] = true;
    nfa.initial = ends.accepting;
    nfa.determinize(dfa.alphabet(), limits)
}

/// The numbers that a DFA's initial and accepting states have in an NFA.
struct Ends {
    initial: u32,
    accepting: Vec<u32>,
}

/// Adds the DFA's states, none accepting, and its moves but those into its sink.
fn embed(dfa: &Dfa, nfa: &mut Nfa) -> Ends {
    let offset = nfa.accepting.len() as u32;
    nfa.accepting.extend(dfa.states().map(|_| false));
    let sink = dfa.sink();
    for group in dfa.letter_groups() {
        let label = nfa.labels.len() as u32;
        let steps = dfa.states().map(|q| (q, dfa.step(q, group[0]))).filter(|&(_, target)| Some(target) != sink);
        nfa.moves.extend(steps.map(|(source, target)| (offset + source.0, label, offset + target.0)));
        nfa.labels.push(group);
    }
    let accepting = dfa.states().filter(|&q| dfa.is_accepting(q)).map(|q| offset + q.0).collect();
    Ends { initial: offset + dfa.initial().0, accepting }
}
