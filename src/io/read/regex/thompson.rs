//! From a regular expression to an NFA over a given alphabet, after Thompson.

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};
use rustc_hash::FxHashMap;

use crate::automata::{Alphabet, Letter, Nfa};
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_STATES};

pub(super) fn nfa(hir: &Hir, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa> {
    // A letter that is no character stands at the noncharacter U+10FFFF, which `.` and negations match.
    let character = |letter| alphabet.symbol(letter).example().parse().unwrap_or(char::MAX);
    let mut letters: Vec<(char, Letter)> = alphabet.letters().map(|letter| (character(letter), letter)).collect();
    letters.sort_unstable();
    let mut builder = Builder {
        limits,
        letters,
        nfa: Nfa::default(),
        labels: FxHashMap::default(),
        label_letters: 0,
        steps: 0,
        starts: Vec::new(),
        ends: Vec::new(),
    };
    let end = builder.state()?;
    builder.nfa.accepting[end as usize] = true;
    let start = builder.before(hir, end)?;
    builder.nfa.initial.push(start);
    builder.resolve_anchors()
}

struct Builder<'a> {
    limits: &'a Limits,
    letters: Vec<(char, Letter)>,
    nfa: Nfa,
    labels: FxHashMap<Vec<(char, char)>, u32>,
    label_letters: usize,
    steps: usize,
    /// The moves of `^` and of `$`.
    starts: Vec<(u32, u32)>,
    ends: Vec<(u32, u32)>,
}

impl Builder<'_> {
    fn state(&mut self) -> Result<u32> {
        self.check_states(self.nfa.accepting.len() + 1)?;
        self.nfa.accepting.push(false);
        Ok(self.nfa.accepting.len() as u32 - 1)
    }

    fn check_states(&self, states: usize) -> Result<()> {
        let most = self.limits.states.saturating_mul(4).clamp(1 << 10, u32::MAX as usize);
        if states > most {
            return Err(Error::past(MAX_STATES, format!("the pattern's NFA has more than {most} states")));
        }
        Ok(())
    }

    /// A state from which the words of `hir` lead to `next`.
    fn before(&mut self, hir: &Hir, next: u32) -> Result<u32> {
        self.steps += 1;
        self.limits.check_transitions(self.steps)?;
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(bytes) => String::from_utf8_lossy(&bytes.0)
                .chars()
                .rev()
                .try_fold(next, |next, c| self.reading(vec![(c, c)], next)),
            HirKind::Class(Class::Unicode(class)) => {
                self.reading(class.iter().map(|r| (r.start(), r.end())).collect(), next)
            }
            HirKind::Class(Class::Bytes(class)) => {
                self.reading(class.iter().map(|r| (r.start().into(), r.end().into())).collect(), next)
            }
            HirKind::Look(look) => {
                let state = self.state()?;
                match look {
                    Look::Start => self.starts.push((state, next)),
                    Look::End => self.ends.push((state, next)),
                    _ => return Err(Error::input("^ and $ under the flag m are not supported")),
                }
                Ok(state)
            }
            HirKind::Capture(group) => self.before(&group.sub, next),
            HirKind::Concat(parts) => parts.iter().rev().try_fold(next, |next, part| self.before(part, next)),
            HirKind::Alternation(parts) => {
                let state = self.state()?;
                for part in parts {
                    let start = self.before(part, next)?;
                    self.nfa.empty_moves.push((state, start));
                }
                Ok(state)
            }
            HirKind::Repetition(repetition) => self.repeated(repetition, next),
        }
    }

    fn repeated(&mut self, Repetition { min, max, sub, .. }: &Repetition, next: u32) -> Result<u32> {
        let (mut start, mut copies) = (next, *min);
        if let Some(max) = max {
            // Each optional copy leaves straight for `next`, which keeps the sets of states small.
            for _ in *min..*max {
                let (choice, copy) = (self.state()?, self.before(sub, start)?);
                self.nfa.empty_moves.extend([(choice, copy), (choice, next)]);
                start = choice;
            }
        } else {
            let again = self.state()?;
            let copy = self.before(sub, again)?;
            self.nfa.empty_moves.extend([(again, copy), (again, next)]);
            start = if copies == 0 { again } else { copy };
            copies = copies.saturating_sub(1);
        }
        (0..copies).try_fold(start, |next, _| self.before(sub, next))
    }

    fn reading(&mut self, ranges: Vec<(char, char)>, next: u32) -> Result<u32> {
        self.steps += ranges.len() / 16;
        let label = match self.labels.get(&ranges) {
            Some(&label) => label,
            None => {
                let within = |&(first, last): &(char, char)| {
                    let from = self.letters.partition_point(|&(c, _)| c < first);
                    self.letters[from..].iter().take_while(move |&&(c, _)| c <= last).map(|&(_, letter)| letter)
                };
                let set: Vec<Letter> = ranges.iter().flat_map(within).collect();
                self.label_letters += set.len();
                self.limits.check_transitions(self.label_letters)?;
                self.nfa.labels.push(set);
                *self.labels.entry(ranges).or_insert(self.nfa.labels.len() as u32 - 1)
            }
        };
        let state = self.state()?;
        self.nfa.moves.push((state, label, next));
        Ok(state)
    }

    /// Makes `^` and `$` plain moves between four copies of the NFA, which tell whether a letter
    /// has been read and whether `$` has been passed.
    fn resolve_anchors(self) -> Result<Nfa> {
        const READ: u32 = 1;
        const ENDED: u32 = 2;
        if self.starts.is_empty() && self.ends.is_empty() {
            return Ok(self.nfa);
        }
        self.check_states(self.nfa.accepting.len() * 4)?;
        let Nfa { accepting, initial, labels, moves, empty_moves } = self.nfa;
        let accepting = accepting.iter().flat_map(|&accepts| [accepts; 4]).collect();
        let mut nfa = Nfa { accepting, initial: initial.iter().map(|q| 4 * q).collect(), labels, ..Nfa::default() };
        for copy in 0..4 {
            let within = |&(p, q): &(u32, u32)| (4 * p + copy, 4 * q + copy);
            nfa.empty_moves.extend(empty_moves.iter().map(within));
            nfa.empty_moves.extend(self.ends.iter().map(within).map(|(p, q)| (p, q | ENDED)));
            if copy & READ == 0 {
                nfa.empty_moves.extend(self.starts.iter().map(within));
            }
            if copy & ENDED == 0 {
                nfa.moves.extend(moves.iter().map(|&(p, label, q)| (4 * p + copy, label, 4 * q + READ)));
            }
        }
        Ok(nfa)
    }
}
