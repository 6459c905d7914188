//! An NFA in the making, some of whose empty-word moves are guarded by look-around.

use super::numbered::Numbered;
use crate::automata::{Dfa, Letter, Nfa};
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_STATES};

/// A move that may be taken only where a look-around holds, or only where it does not.
#[derive(Clone, Copy)]
pub(super) struct Guard {
    pub source: u32,
    pub target: u32,
    /// The number of the look-around.
    pub look: u32,
    pub negated: bool,
}

#[derive(Default)]
pub(super) struct Draft {
    /// Without its labels.
    pub nfa: Nfa,
    pub labels: Numbered<Vec<Letter>>,
    pub guards: Vec<Guard>,
}

impl Draft {
    pub fn state(&mut self, limits: &Limits) -> Result<u32> {
        let most = limits.states.saturating_mul(4).clamp(1 << 10, u32::MAX as usize);
        if self.nfa.accepting.len() >= most {
            return Err(Error::past(MAX_STATES, format!("the pattern's NFA has more than {most} states")));
        }
        self.nfa.accepting.push(false);
        Ok(self.nfa.accepting.len() as u32 - 1)
    }

    pub fn skip(&mut self, source: u32, target: u32) {
        self.nfa.empty_moves.push((source, target));
    }

    /// Leads from `from` to `to` by the words of a canonical DFA.
    pub fn embed(&mut self, dfa: &Dfa, from: u32, to: u32, limits: &Limits) -> Result<()> {
        let states = dfa.states().map(|_| self.state(limits)).collect::<Result<Vec<_>>>()?;
        self.skip(from, states[dfa.initial().index()]);
        dfa.states().filter(|&state| dfa.is_accepting(state)).for_each(|state| self.skip(states[state.index()], to));
        let sink = dfa.sink();
        for group in dfa.letter_groups() {
            let (letter, label) = (group[0], self.labels.number(group));
            let steps = dfa.states().map(|q| (q, dfa.step(q, letter))).filter(|&(_, target)| Some(target) != sink);
            self.nfa
                .moves
                .extend(steps.map(|(source, target)| (states[source.index()], label, states[target.index()])));
            limits.check_transitions(self.nfa.moves.len())?;
        }
        Ok(())
    }

    /// Only for a draft without guards.
    pub fn into_nfa(mut self) -> Nfa {
        self.nfa.labels = self.labels.into_values();
        self.nfa
    }
}
