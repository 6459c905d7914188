//! Deterministic suffix-reading automata: their parts and their size.

use std::borrow::Cow;
use std::collections::BTreeMap;

use itertools::Itertools;

use super::alphabet::{Alphabet, Letter};
use super::dfa::Dfa;
use super::matcher::Matcher;
use super::state::{Names, State, check_state};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// A DSA: a state reads until one of its labels is a suffix of what it has read, and the longest
/// such label moves it. A word is accepted if it ends exactly at a move into an accepting state.
#[derive(Clone, Debug)]
pub struct Dsa {
    alphabet: Alphabet,
    names: Names,
    initial: State,
    accepting: Vec<bool>,
    labels: Vec<BTreeMap<Box<[Letter]>, State>>,
}

/// A transition of a [`Dsa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition<'a> {
    /// The state that waits for the label.
    pub source: State,
    /// A word of at least one letter.
    pub label: &'a [Letter],
    /// The state that it moves to.
    pub target: State,
}

impl Dsa {
    /// A DSA with one state for each entry of `accepting`, and no transitions yet.
    ///
    /// ```
    /// use dsamin::{Alphabet, Dsa, Letter, State};
    /// let (a, b) = (Letter::new(0), Letter::new(1));
    /// let mut dsa = Dsa::new(Alphabet::new(["a", "b"])?, State::new(0), vec![false, true])?;
    /// dsa.add_transition(State::new(0), &[a, b], State::new(1))?;
    /// assert_eq!(dsa.size(), 5);
    /// assert!(dsa.run(&[b, a, a, b]).accepted);
    /// # Ok::<(), dsamin::Error>(())
    /// ```
    pub fn new(alphabet: Alphabet, initial: State, accepting: Vec<bool>) -> Result<Self> {
        check_state(initial, accepting.len())?;
        let labels = vec![BTreeMap::new(); accepting.len()];
        Ok(Self { alphabet, names: Names::default(), initial, accepting, labels })
    }

    /// A DFA read as a DSA, with a sink added first if it is partial.
    pub fn from_dfa(dfa: &Dfa) -> Self {
        let dfa = dfa.completed();
        let row =
            |state| dfa.alphabet().letters().map(|letter| (Box::from([letter]), dfa.step(state, letter))).collect();
        Self {
            alphabet: dfa.alphabet().clone(),
            names: dfa.names().clone(),
            initial: dfa.initial(),
            accepting: dfa.states().map(|state| dfa.is_accepting(state)).collect(),
            labels: dfa.states().map(row).collect(),
        }
    }

    /// Adds a transition. Fails if the label is empty or the state has another target for it.
    pub fn add_transition(&mut self, source: State, label: &[Letter], target: State) -> Result<()> {
        check_state(source.max(target), self.state_count())?;
        label.iter().try_for_each(|&letter| self.alphabet.check(letter))?;
        if label.is_empty() {
            return Err(Error::input(format!("state {:?} has an empty label", self.name(source))));
        }
        let held = *self.labels[source.index()].entry(label.into()).or_insert(target);
        if held != target {
            return Err(Error::input(format!(
                "state {:?} has two targets for the label {:?}: {:?} and {:?}",
                self.name(source),
                self.alphabet.spell(label),
                self.name(held),
                self.name(target)
            )));
        }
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

    /// The initial state.
    pub fn initial(&self) -> State {
        self.initial
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    /// The transitions out of a state, in the lexicographic order of their labels.
    pub fn outgoing(&self, source: State) -> impl ExactSizeIterator<Item = Transition<'_>> + Clone {
        self.labels[source.index()].iter().map(move |(label, &target)| Transition { source, label, target })
    }

    /// Every transition, by source.
    pub fn transitions(&self) -> impl Iterator<Item = Transition<'_>> + Clone {
        self.states().flat_map(|source| self.outgoing(source))
    }

    /// States + transitions + total label length, saturating.
    pub fn size(&self) -> u64 {
        let cost = |t: Transition| self.alphabet.multiplicity(t.label).saturating_mul(t.label.len() as u64 + 1);
        self.transitions().map(cost).fold(self.state_count() as u64, u64::saturating_add)
    }

    /// Whether every label can fire: none has another label of its state end inside it.
    pub fn is_well_formed(&self) -> bool {
        self.blocked_transitions().is_empty()
    }

    /// The transitions that can never fire, because a label is a suffix of a proper prefix of theirs.
    pub(crate) fn blocked_transitions(&self) -> Vec<Transition<'_>> {
        let matcher = Matcher::new(self);
        self.transitions().filter(|t| matcher.fires_within(t.source, &t.label[..t.label.len() - 1])).collect()
    }

    /// The same transitions over an alphabet that holds this one: states wait through the new letters.
    pub(crate) fn widened(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Self> {
        let mut pieces = vec![Vec::new(); self.alphabet.len()];
        for (letter, origin) in alphabet.letters().zip(self.alphabet.origins_of(alphabet)?) {
            if let Some(origin) = origin {
                pieces[origin.index()].push(letter);
            }
        }
        let spellings = |t: Transition| t.label.iter().fold(1, |n, a| pieces[a.index()].len().saturating_mul(n));
        let labels = self.transitions().map(spellings).fold(0, usize::saturating_add);
        if labels > self.transitions().count() {
            limits.check_table(labels, 1)?;
        }
        let mut wide = Self::new(alphabet.clone(), self.initial, self.accepting.clone())?;
        wide.names = self.names.clone();
        for Transition { source, label, target } in self.transitions() {
            for word in label.iter().map(|a| pieces[a.index()].iter().copied()).multi_cartesian_product() {
                wide.add_transition(source, &word, target)?;
            }
        }
        Ok(wide)
    }
}
