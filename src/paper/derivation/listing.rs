//! The simple words of all kept states, for people and for programs.

use std::borrow::Cow;

use rustc_hash::FxHashSet;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::simple::simple_words;
use crate::automata::{Dfa, Letter, State};
use crate::base::error::Result;
use crate::base::limits::Limits;

/// The [`simple_words`] from each kept state.
#[derive(Clone, Debug)]
pub struct SimpleWords<'a> {
    dfa: Cow<'a, Dfa>,
    kept: FxHashSet<State>,
    words: Vec<(State, Vec<Letter>, State)>,
}

impl<'a> SimpleWords<'a> {
    /// Lists them in the order of `kept`.
    pub fn new(dfa: &'a Dfa, kept: &[State], limits: &Limits) -> Result<Self> {
        // As text or JSON a word takes far more memory than in the list, and all states share the limit.
        let share = Limits { table_entries: limits.table_entries / (8 * kept.len().max(1)), ..limits.clone() };
        let (dfa, mut words) = (dfa.completed(), Vec::new());
        for &from in kept {
            words.extend(simple_words(&dfa, kept, from, &share)?.into_iter().map(|(word, to)| (from, word, to)));
        }
        Ok(Self { dfa, kept: kept.iter().copied().collect(), words })
    }

    /// A line for each, such as `q0 ab -> q2`.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.words.iter().map(|(from, word, to)| {
            let remark = if self.kept.contains(to) { "" } else { "  (not kept)" };
            format!("{} {} -> {}{remark}", self.dfa.name(*from), self.dfa.alphabet().spell(word), self.dfa.name(*to))
        })
    }
}

/// The key `simple_words`, with a source, a list of letters and a target for each.
impl Serialize for SimpleWords<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { dfa, words, .. } = self;
        let rows =
            words.iter().map(|(from, word, to)| (dfa.name(*from), dfa.alphabet().symbol_names(word), dfa.name(*to)));
        let mut object = serializer.serialize_map(Some(1))?;
        object.serialize_entry("simple_words", &rows.collect::<Vec<_>>())?;
        object.end()
    }
}
