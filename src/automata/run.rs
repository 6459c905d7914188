//! Moves and runs of a DSA.

use std::ops::Range;

use super::alphabet::Letter;
use super::dsa::{Dsa, Transition};
use super::matcher::{Matcher, Node};
use super::state::State;

/// A transition firing at the end of a stretch of the word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move<'a> {
    /// The transition that fired.
    pub transition: Transition<'a>,
    /// The positions read since the move before; the label is a suffix of them.
    pub read: Range<u64>,
}

/// Everything that a DSA does on one word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run<'a> {
    /// The moves, in order.
    pub moves: Vec<Move<'a>>,
    /// Whether the word ended exactly at a move into an accepting state.
    pub accepted: bool,
}

/// Runs a DSA letter by letter, in memory that does not grow with the word.
#[derive(Debug)]
pub struct Runner<'a> {
    dsa: &'a Dsa,
    matcher: Matcher<'a>,
    node: Node,
    pending: Range<u64>,
}

impl<'a> Runner<'a> {
    /// Starts at the initial state.
    pub fn new(dsa: &'a Dsa) -> Self {
        Self { dsa, matcher: Matcher::new(dsa), node: dsa.initial().0, pending: 0..0 }
    }

    /// Reads one letter, and returns the move that it completes, if any.
    pub fn read(&mut self, letter: Letter) -> Option<Move<'a>> {
        self.node = self.matcher.step(self.node, letter);
        self.pending.end += 1;
        let transition = self.matcher.nodes()[self.node as usize].fires?;
        self.node = transition.target.0;
        let read = self.pending.clone();
        self.pending.start = read.end;
        Some(Move { transition, read })
    }

    /// The state of the last move.
    pub fn state(&self) -> State {
        self.matcher.nodes()[self.node as usize].state
    }

    /// The positions read since the last move.
    pub fn pending(&self) -> Range<u64> {
        self.pending.clone()
    }

    /// Whether the word read so far is accepted.
    pub fn is_accepting(&self) -> bool {
        self.pending.is_empty() && self.dsa.is_accepting(self.state())
    }
}

impl Dsa {
    /// Whether the word is in the language. Each call indexes the labels anew: for many words, use
    /// [`tracking_dfa`](Self::tracking_dfa).
    pub fn accepts(&self, word: &[Letter]) -> bool {
        let mut runner =
            Runner { dsa: self, matcher: Matcher::over_groups(self), node: self.initial().0, pending: 0..0 };
        for &letter in word {
            // A letter from outside the alphabet is in no label, and is waited through.
            runner.read(if letter.index() < self.alphabet().len() { self.groups().first_like(letter) } else { letter });
        }
        runner.is_accepting()
    }

    /// The run on a word.
    pub fn run(&self, word: &[Letter]) -> Run<'_> {
        let mut runner = Runner::new(self);
        let moves = word.iter().filter_map(|&letter| runner.read(letter)).collect();
        Run { moves, accepted: runner.is_accepting() }
    }
}
