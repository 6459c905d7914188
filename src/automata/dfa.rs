//! Deterministic finite automata, partial or complete.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::alphabet::{Alphabet, Letter};
use super::groups::Groups;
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
    groups: Groups,
    /// One row for each state, with a target for each group of letters.
    table: Arc<Vec<State>>,
    /// The same with a target for each letter, if that differs and has been asked for.
    spelt_table: OnceLock<Arc<Vec<State>>>,
    is_canonical: bool,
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
        let table = vec![MISSING; accepting.len().strict_mul(alphabet.len())];
        Ok(Self::from_table(alphabet, accepting, table).starting_at(initial))
    }

    /// A complete DFA from its rows, with state 0 initial.
    pub(crate) fn from_table(alphabet: Alphabet, accepting: Vec<bool>, table: Vec<State>) -> Self {
        let groups = Groups::singletons(alphabet.len());
        Self::from_grouped_table(alphabet, groups, accepting, table)
    }

    /// A complete DFA from rows with a target for each group, with state 0 initial.
    pub(crate) fn from_grouped_table(
        alphabet: Alphabet,
        groups: Groups,
        accepting: Vec<bool>,
        table: Vec<State>,
    ) -> Self {
        debug_assert_eq!(table.len(), accepting.len().strict_mul(groups.count()));
        let (names, spelt_table) = Default::default();
        Self {
            alphabet,
            names,
            initial: State(0),
            accepting,
            groups,
            table: Arc::new(table),
            spelt_table,
            is_canonical: false,
        }
    }

    pub(super) fn starting_at(self, initial: State) -> Self {
        Self { initial, is_canonical: false, ..self }
    }

    /// Records that this is the result of minimising, which spares doing it again.
    pub(super) fn marked_canonical(self) -> Self {
        Self { names: Names::default(), is_canonical: true, ..self }
    }

    pub(super) fn is_marked_canonical(&self) -> bool {
        self.is_canonical
    }

    /// The complete DFA of everything that `step` reaches from `start`, numbered breadth first.
    pub(crate) fn explore<K: Clone + Eq + Hash>(
        alphabet: &Alphabet,
        limits: &Limits,
        start: K,
        step: impl FnMut(&K, Letter) -> K,
        accepts: impl FnMut(&K) -> bool,
    ) -> Result<Self> {
        Self::explore_by_groups(alphabet, Groups::singletons(alphabet.len()), limits, start, step, accepts)
    }

    /// As [`explore`](Self::explore), where `step` treats the letters of a group alike.
    pub(crate) fn explore_by_groups<K: Clone + Eq + Hash>(
        alphabet: &Alphabet,
        groups: Groups,
        limits: &Limits,
        start: K,
        mut step: impl FnMut(&K, Letter) -> K,
        accepts: impl FnMut(&K) -> bool,
    ) -> Result<Self> {
        let mut numbers = FxHashMap::from_iter([(start.clone(), State(0))]);
        let (mut keys, mut table, mut done) = (vec![start], Vec::new(), 0);
        while done < keys.len() {
            limits.check_table(keys.len(), alphabet.len())?;
            for letter in groups.firsts() {
                table.push(match numbers.entry(step(&keys[done], letter)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        let number = State::new(keys.len());
                        keys.push(new.key().clone());
                        *new.insert(number)
                    }
                });
            }
            done = done.strict_add(1);
        }
        Ok(Self::from_grouped_table(alphabet.clone(), groups, keys.iter().map(accepts).collect(), table))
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
        if !self.groups.are_singletons() {
            self.table = self.spelt_table().clone();
            (self.groups, self.spelt_table) = (Groups::singletons(self.alphabet.len()), OnceLock::new());
        }
        Arc::make_mut(&mut self.table)[source.index().strict_mul(self.alphabet.len())..][letter.index()] = target;
        self.is_canonical = false;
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
        Some(self.step(state, letter)).filter(|&target| target != MISSING)
    }

    /// Letters that share a column of the table. In a canonical DFA no two columns are equal.
    pub(crate) fn groups(&self) -> &Groups {
        &self.groups
    }

    /// The same DFA over groups that are unions of its own, and whose letters have equal columns.
    pub(super) fn regrouped(&self, groups: Groups) -> Self {
        if groups.count() == self.groups.count() {
            return self.clone();
        }
        let columns: Vec<usize> = groups.firsts().map(|letter| self.groups.of(letter)).collect();
        let mut table = Vec::with_capacity(self.state_count().strict_mul(columns.len()));
        for row in self.states().map(|state| self.targets(state)) {
            table.extend(columns.iter().map(|&column| row[column]));
        }
        Self { groups, table: Arc::new(table), ..self.clone() }
    }

    /// The targets of a state, by group. Only for complete DFAs.
    #[inline]
    pub(crate) fn targets(&self, state: State) -> &[State] {
        let width = self.groups.count();
        &self.table[state.index().strict_mul(width)..][..width]
    }

    /// The targets of a state, by letter. Only for complete DFAs. The first call spells the whole table out.
    pub(crate) fn row(&self, state: State) -> &[State] {
        let width = self.alphabet.len();
        &self.spelt_table()[state.index().strict_mul(width)..][..width]
    }

    fn spelt_table(&self) -> &Arc<Vec<State>> {
        let row = |state| self.alphabet.letters().map(move |letter| self.step(state, letter));
        match self.groups.are_singletons() {
            true => &self.table,
            false => self.spelt_table.get_or_init(|| Arc::new(self.states().flat_map(row).collect())),
        }
    }

    /// Where a letter leads. Only for complete DFAs.
    #[inline]
    pub(crate) fn step(&self, state: State, letter: Letter) -> State {
        self.targets(state)[self.groups.of(letter)]
    }

    /// The first state that rejects and that every letter leads back to.
    pub(crate) fn sink(&self) -> Option<State> {
        self.states().find(|&q| !self.is_accepting(q) && self.targets(q).iter().all(|&target| target == q))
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
        self.is_canonical || !self.table.contains(&MISSING)
    }

    /// States + transitions + total label length, saturating.
    pub fn size(&self) -> u64 {
        let weights = self.groups.weights(&self.alphabet);
        let row_size = |state| -> u64 {
            let present = self.targets(state).iter().zip(&weights).filter(|(target, _)| **target != MISSING);
            present.fold(1, |size, (_, weight)| size.saturating_add(weight.saturating_mul(2)))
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
        let accepting = self.accepting.iter().copied().chain([false]).collect();
        let table = filled.chain(self.groups.firsts().map(|_| sink)).collect();
        let complete = Self::from_grouped_table(self.alphabet.clone(), self.groups.clone(), accepting, table);
        Cow::Owned(Self { names: self.names.with_fresh("sink"), initial: self.initial, ..complete })
    }

    /// A canonical DFA without its sink, unless that is all there is, and without the transitions to it.
    pub(crate) fn without_sink(&self) -> Result<Self> {
        let Some(sink) = self.sink() else { return Ok(self.clone()) };
        let live = || self.states().filter(|&state| state != sink || state == self.initial);
        let number = |&state: &State| match state.cmp(&sink) {
            Ordering::Less => state,
            Ordering::Equal => MISSING,
            Ordering::Greater => State(state.0.strict_sub(1)),
        };
        let table = live().flat_map(|state| self.targets(state)).map(number).collect();
        let accepting = live().map(|state| self.is_accepting(state)).collect();
        Self::from_grouped_table(self.alphabet.clone(), self.groups.clone(), accepting, table)
            .with_names(live().map(|state| self.name(state).into_owned()).collect())
    }

    /// The same transitions over an alphabet that holds this one: the new letters are rejected.
    pub(crate) fn widened(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Self> {
        limits.check_table(self.state_count(), alphabet.len())?;
        let origins = self.alphabet.origins_of(alphabet)?;
        let groups = Groups::by_key(origins.iter().map(|origin| origin.map(|old| self.groups.of(old))));
        let columns: Vec<Option<Letter>> = groups.firsts().map(|letter| origins[letter.index()]).collect();
        let row = |state| columns.iter().map(move |origin| origin.map_or(MISSING, |old| self.step(state, old)));
        let table = self.states().flat_map(row).collect();
        let wide = Self::from_grouped_table(alphabet.clone(), groups, self.accepting.clone(), table);
        Ok(Self { names: self.names.clone(), initial: self.initial, ..wide })
    }
}
