//! States and their names.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use std::borrow::Cow;
use std::sync::Arc;

use itertools::Itertools;

use crate::base::error::{Error, Result};

/// A state of one automaton, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(crate) u32);

impl State {
    /// The state with this number. A number past `u32::MAX` names no state of any automaton.
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }

    /// The state's number.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The names of an automaton's states: given ones, or else `q0`, `q1`, ….
#[derive(Clone, Debug, Default)]
pub(super) struct Names(Option<Arc<[String]>>);

impl Names {
    pub fn new(names: Vec<String>, states: usize) -> Result<Self> {
        if names.len() != states {
            return Err(Error::input(format!("{} names for {states} states", names.len())));
        }
        if let Some(name) = names.iter().duplicates().next() {
            return Err(Error::input(format!("two states are named {name:?}")));
        }
        Ok(Self(Some(names.into())))
    }

    pub fn get(&self, state: State) -> Cow<'_, str> {
        match &self.0 {
            Some(names) => Cow::Borrowed(&names[state.index()]),
            None => Cow::Owned(format!("q{}", state.0)),
        }
    }

    /// These names and one more, which is `wish` with primes added until it is new.
    pub fn with_fresh(&self, wish: &str) -> Self {
        Self(self.0.as_ref().map(|names| {
            let mut fresh = wish.to_owned();
            while names.contains(&fresh) {
                fresh.push('\'');
            }
            names.iter().cloned().chain([fresh]).collect()
        }))
    }
}

pub(crate) fn check_state(state: State, states: usize) -> Result<()> {
    if state.index() < states {
        return Ok(());
    }
    Err(Error::input(format!("there is no state {} among {states}", state.0)))
}
