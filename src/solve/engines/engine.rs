//! What the portfolio knows of an engine.

use super::board::Board;
use super::journal::Journal;
use crate::solve::encoding::Classes;
use crate::solve::terms::Technique;

/// The share of the work for an engine that is expected to end the search.
pub(crate) const FULL_SHARE: u64 = 48;

/// Something that tightens the bounds on a board, a few milliseconds at a time.
pub(crate) trait Engine {
    fn step(&mut self) -> Progress;

    /// The effort so far, the same on every run, in units of a few nanoseconds.
    fn work(&self) -> u64;

    /// How much of its thread it wants now, beside the others' shares; 0 while it waits.
    fn share(&mut self) -> u64;

    /// Called last, however the search has ended.
    fn finish(self: Box<Self>) {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    Underway,
    /// It has nothing more to do, or no memory to do it in.
    Ended,
}

/// The search that an engine joins.
#[derive(Clone)]
pub(crate) struct Context<'a> {
    pub classes: &'a Classes<'a>,
    pub board: Board<'a>,
    pub threads: usize,
    /// Where the reasons for lower bounds go, if they are wanted.
    pub journal: Option<&'a Journal<'a>>,
}

/// Starts an engine on the thread of this number, if it has a place there.
pub(crate) type Starter<'a> = Box<dyn Fn(usize) -> Option<Box<dyn Engine + 'a>> + Sync + 'a>;

/// An engine as the portfolio lists it.
pub(crate) struct Kind {
    /// Gives it its name, and switches it off.
    pub technique: Technique,
    pub proves: Proves,
    /// Sets up what its threads share. This must be cheap: most searches end before they need every engine.
    pub prepare: for<'a> fn(Context<'a>) -> Starter<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proves {
    /// It only finds DSAs.
    Nothing,
    /// Given the time, it proves the minimum of any language.
    Everything { with_reasons: bool },
    /// It proves the minimum of the languages that it is made for, and leaves the others alone.
    Some { with_reasons: bool },
}

impl Proves {
    pub fn is_complete(self) -> bool {
        matches!(self, Self::Everything { .. })
    }

    /// Whether every lower bound that it posts has its reasons in the journal.
    pub fn is_certified(self) -> bool {
        !matches!(self, Self::Everything { with_reasons: false } | Self::Some { with_reasons: false })
    }
}
