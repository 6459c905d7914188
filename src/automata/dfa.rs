//! Deterministic finite automata, partial or complete.

use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::alphabet::{Alphabet, Letter};
use super::state::{Names, State, check_state};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

const MISSING: State = State(u32::MAX);

/// A DFA. A missing transition rejects.
#[derive(Clone, Debug)]
pub struct Dfa {
    alphabet: Alphabet,
    names: Names,
    initial: State,
    accepting: Vec<bool>,
    /// One row of targets for each state.
    table: Vec<State>,
}

impl Dfa {
    /// A DFA with one state for each entry of `accepting`, and no transitions yet.
    ///
    /// ```
    /// use dsamin::{Alphabet, Dfa, Letter, State};
    /// let (p, a) = (State::new(0), Letter::new(0));
    /// let mut dfa = Dfa::new(Alphabet::new(["a", "b"])?, p, vec![true])?;
    /// dfa.add_transition(p, a, p)?;
    /// assert!(dfa.accepts(&[a, a]));
    /// assert_eq!(dfa.canonical().state_count(), 2);
    /// # Ok::<(), dsamin::Error>(())
    /// ```
    pub fn new(alphabet: Alphabet, initial: State, accepting: Vec<bool>) -> Result<Self> {
        check_state(initial, accepting.len())?;
        let table = vec![MISSING; accepting.len() * alphabet.len()];
        Ok(Self { alphabet, names: Names::default(), initial, accepting, table })
    }

    /// A complete DFA from its rows, with state 0 initial.
    pub(crate) fn from_table(alphabet: Alphabet, accepting: Vec<bool>, table: Vec<State>) -> Self {
        debug_assert_eq!(table.len(), accepting.len() * alphabet.len());
        Self { alphabet, names: Names::default(), initial: State(0), accepting, table }
    }

    /// The complete DFA of everything that `step` reaches from `start`, numbered breadth first.
    pub(crate) fn explore<K: Clone + Eq + Hash>(
        alphabet: &Alphabet,
        limits: &Limits,
        start: K,
        mut step: impl FnMut(&K, Letter) -> K,
        accepts: impl FnMut(&K) -> bool,
    ) -> Result<Self> {
        let mut numbers = FxHashMap::from_iter([(start.clone(), State(0))]);
        let (mut keys, mut table, mut done) = (vec![start], Vec::new(), 0);
        while done < keys.len() {
            limits.check_table(keys.len(), alphabet.len())?;
            for letter in alphabet.letters() {
                table.push(match numbers.entry(step(&keys[done], letter)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        keys.push(new.key().clone());
                        *new.insert(State::new(keys.len() - 1))
                    }
                });
            }
            done += 1;
        }
        Ok(Self::from_table(alphabet.clone(), keys.iter().map(accepts).collect(), table))
    }

    /// Adds a transition. Fails if the state has another target for that letter.
    pub fn add_transition(&mut self, source: State, letter: Letter, target: State) -> Result<()> {
        check_state(source.max(target), self.state_count())?;
        self.alphabet.check(letter)?;
        if let Some(other) = self.target(source, letter).filter(|&other| other != target) {
            return Err(Error::input(format!(
                "state {:?} has two targets for the letter {:?}: {:?} and {:?}",
                self.name(source),
                self.alphabet.symbol(letter).to_string(),
                self.name(other),
                self.name(target)
            )));
        }
        self.table[source.index() * self.alphabet.len() + letter.index()] = target;
        Ok(())
    }

    /// Names the states, which are otherwise `q0`, `q1`, ….
    pub fn with_names(mut self, names: Vec<String>) -> Result<Self> {
        self.names = Names::new(names, self.state_count())?;
        Ok(self)
    }

    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + Clone + use<> {
        (0..self.state_count()).map(State::new)
    }

    /// A state's name.
    pub fn name(&self, state: State) -> Cow<'_, str> {
        self.names.get(state)
    }

    pub(super) fn names(&self) -> &Names {
        &self.names
    }

    /// The initial state.
    pub fn initial(&self) -> State {
        self.initial
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    /// Where a letter leads, if anywhere.
    pub fn target(&self, state: State, letter: Letter) -> Option<State> {
        Some(self.row(state)[letter.index()]).filter(|&target| target != MISSING)
    }

    /// The targets of a state, by letter. Only for complete DFAs.
    pub(crate) fn row(&self, state: State) -> &[State] {
        let width = self.alphabet.len();
        &self.table[state.index() * width..][..width]
    }

    /// Where a letter leads. Only for complete DFAs.
    pub(crate) fn step(&self, state: State, letter: Letter) -> State {
        self.row(state)[letter.index()]
    }

    /// Every transition as source, letter and target.
    pub fn transitions(&self) -> impl Iterator<Item = (State, Letter, State)> + '_ {
        self.states().flat_map(move |source| {
            self.alphabet.letters().filter_map(move |letter| Some((source, letter, self.target(source, letter)?)))
        })
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: &[Letter]) -> bool {
        let end = word.iter().try_fold(self.initial, |state, &letter| self.target(state, letter));
        end.is_some_and(|state| self.is_accepting(state))
    }

    /// Whether no transition is missing.
    pub fn is_complete(&self) -> bool {
        !self.table.contains(&MISSING)
    }

    /// States + transitions + total label length, saturating.
    pub fn size(&self) -> u64 {
        let weights: Vec<u64> = self.alphabet.letters().map(|a| self.alphabet.symbol(a).weight()).collect();
        let row_size = |state| -> u64 {
            let present = self.row(state).iter().zip(&weights).filter(|(target, _)| **target != MISSING);
            1 + 2 * present.map(|(_, weight)| weight).sum::<u64>()
        };
        self.states().map(row_size).fold(0, u64::saturating_add)
    }

    /// This DFA, with a rejecting sink added if a transition is missing.
    pub fn completed(&self) -> Cow<'_, Self> {
        if self.is_complete() {
            return Cow::Borrowed(self);
        }
        let sink = State::new(self.state_count());
        let filled = self.table.iter().map(|&target| if target == MISSING { sink } else { target });
        Cow::Owned(Self {
            alphabet: self.alphabet.clone(),
            names: self.names.with_fresh("sink"),
            initial: self.initial,
            accepting: self.accepting.iter().copied().chain([false]).collect(),
            table: filled.chain(self.alphabet.letters().map(|_| sink)).collect(),
        })
    }

    /// The same transitions over an alphabet that holds this one: the new letters are rejected.
    pub(crate) fn widened(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Self> {
        limits.check_table(self.state_count(), alphabet.len())?;
        let origins = self.alphabet.origins_of(alphabet)?;
        let row = |state| origins.iter().map(move |origin| origin.map_or(MISSING, |old| self.step(state, old)));
        Ok(Self {
            alphabet: alphabet.clone(),
            names: self.names.clone(),
            initial: self.initial,
            accepting: self.accepting.clone(),
            table: self.states().flat_map(row).collect(),
        })
    }
}
