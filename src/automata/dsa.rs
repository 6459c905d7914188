//! Deterministic suffix-reading automata: their parts and their size.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use itertools::{Either, Itertools};

use super::alphabet::{Alphabet, Letter};
use super::dfa::Dfa;
use super::groups::Groups;
use super::labels::{LabelList, Packed};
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
    groups: Groups,
    labels: Labels,
}

#[derive(Clone, Debug)]
enum Labels {
    /// By state, and open to additions. Each letter is a group of its own.
    Listed(Vec<BTreeMap<Box<[Letter]>, State>>),
    /// Written in the first letters of the groups; and spelt out, if that differs and has been asked for.
    Grouped(Arc<(Packed, OnceLock<Packed>)>),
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
        let (groups, labels) = (Groups::singletons(alphabet.len()), vec![BTreeMap::new(); accepting.len()]);
        Ok(Self { alphabet, names: Names::default(), initial, accepting, groups, labels: Labels::Listed(labels) })
    }

    /// A DSA in whose labels each letter stands for its whole group. `labels_of` is called for each
    /// state in turn. The labels are spelt out only when [`outgoing`](Self::outgoing) is first called.
    pub(crate) fn over_groups(
        alphabet: &Alphabet,
        groups: Groups,
        initial: State,
        accepting: Vec<bool>,
        mut labels_of: impl FnMut(State, &mut LabelList) -> Result<()>,
    ) -> Result<Self> {
        check_state(initial, accepting.len())?;
        let (mut packed, mut list) = (Packed::new(), LabelList::default());
        for source in (0..accepting.len()).map(State::new) {
            labels_of(source, &mut list)?;
            list.standardize(&groups);
            packed.push_state(&mut list);
            if packed.of(source).any(|(label, target)| label.is_empty() || target.index() >= accepting.len())
                || packed.of(source).tuple_windows().any(|(first, second)| first.0 == second.0)
            {
                return Err(Error::internal("a label is empty, is repeated or leads to no state"));
            }
        }
        let labels = Labels::Grouped(Arc::new((packed, OnceLock::new())));
        Ok(Self { alphabet: alphabet.clone(), names: Names::default(), initial, accepting, groups, labels })
    }

    /// These states with other labels.
    pub(super) fn with_labels(
        &self,
        alphabet: &Alphabet,
        groups: Groups,
        mut labels_of: impl FnMut(State, &mut LabelList),
    ) -> Result<Self> {
        let dsa = Self::over_groups(alphabet, groups, self.initial, self.accepting.clone(), |source, labels| {
            labels_of(source, labels);
            Ok(())
        });
        Ok(Self { names: self.names.clone(), ..dsa? })
    }

    /// A DFA read as a DSA, with a sink added first if it is partial.
    pub fn from_dfa(dfa: &Dfa) -> Self {
        let dfa = dfa.completed();
        let (mut packed, mut list) = (Packed::new(), LabelList::default());
        for state in dfa.states() {
            dfa.groups().firsts().for_each(|letter| list.push([letter], dfa.step(state, letter)));
            packed.push_state(&mut list);
        }
        Self {
            alphabet: dfa.alphabet().clone(),
            names: dfa.names().clone(),
            initial: dfa.initial(),
            accepting: dfa.states().map(|state| dfa.is_accepting(state)).collect(),
            groups: dfa.groups().clone(),
            labels: Labels::Grouped(Arc::new((packed, OnceLock::new()))),
        }
    }

    /// Adds a transition. Fails if the label is empty or the state has another target for it.
    pub fn add_transition(&mut self, source: State, label: &[Letter], target: State) -> Result<()> {
        check_state(source.max(target), self.state_count())?;
        label.iter().try_for_each(|&letter| self.alphabet.check(letter))?;
        if label.is_empty() {
            return Err(Error::input(format!("state {:?} has an empty label", self.name(source))));
        }
        let Labels::Listed(labels) = &mut self.labels else {
            let listed = |state| self.outgoing(state).map(|t| (t.label.into(), t.target)).collect();
            self.labels = Labels::Listed(self.states().map(listed).collect());
            self.groups = Groups::singletons(self.alphabet.len());
            return self.add_transition(source, label, target);
        };
        let held = *labels[source.index()].entry(label.into()).or_insert(target);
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
        self.stored(source, !self.groups.are_singletons())
    }

    /// Letters that can stand for each other at any place of any label. There may be others that can.
    pub(crate) fn groups(&self) -> &Groups {
        &self.groups
    }

    /// Whether it was made by [`over_groups`](Self::over_groups), and not label by label.
    pub(super) fn is_over_groups(&self) -> bool {
        matches!(self.labels, Labels::Grouped(_))
    }

    /// As [`outgoing`](Self::outgoing), but with only the first letter of each group.
    pub(crate) fn grouped_outgoing(&self, source: State) -> impl ExactSizeIterator<Item = Transition<'_>> + Clone {
        self.stored(source, false)
    }

    /// As [`transitions`](Self::transitions), but with only the first letter of each group.
    pub(crate) fn grouped_transitions(&self) -> impl Iterator<Item = Transition<'_>> + Clone {
        self.states().flat_map(|source| self.grouped_outgoing(source))
    }

    fn stored(&self, source: State, spelt_out: bool) -> impl ExactSizeIterator<Item = Transition<'_>> + Clone {
        let labels = match &self.labels {
            Labels::Listed(maps) => {
                Either::Left(maps[source.index()].iter().map(|(label, &target)| (&**label, target)))
            }
            Labels::Grouped(both) => {
                let (grouped, spelt) = &**both;
                let packed = if spelt_out { spelt.get_or_init(|| grouped.spelt_out(&self.groups)) } else { grouped };
                Either::Right(packed.of(source))
            }
        };
        labels.map(move |(label, target)| Transition { source, label, target })
    }

    /// Every transition, by source.
    pub fn transitions(&self) -> impl Iterator<Item = Transition<'_>> + Clone {
        self.states().flat_map(|source| self.outgoing(source))
    }

    /// States + transitions + total label length, saturating.
    pub fn size(&self) -> u64 {
        let weights = self.groups.weights(&self.alphabet);
        let each = |t: Transition| (t.label.len() as u64).strict_add(1);
        let cost =
            |t: Transition| t.label.iter().map(|&a| weights[self.groups.of(a)]).fold(each(t), u64::saturating_mul);
        self.grouped_transitions().map(cost).fold(self.state_count() as u64, u64::saturating_add)
    }

    /// How many items [`transitions`](Self::transitions) gives, saturating.
    pub(crate) fn transition_count(&self) -> usize {
        self.grouped_transitions().map(|t| self.groups.count_words_like(t.label)).fold(0, usize::saturating_add)
    }

    /// The same transitions over an alphabet that holds this one: states wait through the new letters.
    pub(crate) fn widened(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Self> {
        let origins = self.alphabet.origins_of(alphabet)?;
        let groups = Groups::by_key(origins.iter().map(|origin| origin.map(|old| self.groups.of(old))));
        // Each old letter has a piece among the new ones, and any piece names the group.
        let mut pieces = vec![Letter(0); self.alphabet.len()];
        for (letter, origin) in alphabet.letters().zip(origins) {
            origin.into_iter().for_each(|old| pieces[old.index()] = letter);
        }
        let wide = self.with_labels(alphabet, groups, |source, labels| {
            self.grouped_outgoing(source)
                .for_each(|t| labels.push(t.label.iter().map(|a| pieces[a.index()]), t.target));
        })?;
        if wide.transition_count() > self.transition_count() {
            limits.check_table(wide.transition_count(), 1)?;
        }
        Ok(wide)
    }
}
