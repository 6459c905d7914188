//! Showing every move of a run.

use std::collections::VecDeque;
use std::ops::Range;

use dsamin::words::{Listener, Place};
use dsamin::{Dsa, Letter, Move, Result, Runner};
use serde_json::json;

use super::view::{End, Screen, View};

/// Letters shown before the label of a long stretch.
const CONTEXT: usize = 40;

pub struct Trace<'a> {
    runner: Runner<'a>,
    screen: Screen,
    moves: u64,
    /// The end of the stretch since the last move.
    recent: VecDeque<Letter>,
    remembered: usize,
}

impl<'a> Trace<'a> {
    pub fn new(dsa: &'a Dsa, screen: Screen) -> Self {
        let remembered = CONTEXT + dsa.transitions().map(|transition| transition.label.len()).max().unwrap_or(0);
        Self { runner: Runner::new(dsa), screen, moves: 0, recent: VecDeque::new(), remembered }
    }

    fn show(&mut self, Move { transition, read, .. }: &Move) -> Result<()> {
        let names = &self.screen.names;
        let (from, to) = (names.state(transition.source), names.state(transition.target));
        let label = names.word(transition.label);
        if self.screen.json {
            let (before, Range { start, end }) = (if self.moves == 0 { "{\"moves\":[" } else { "," }, read);
            return write!(
                self.screen.out,
                r#"{before}{{"from":{from},"start":{start},"end":{end},"label":[{label}],"to":{to}}}"#
            );
        }
        let waited = self.waited(read, transition.label.len());
        let gap = if waited.is_empty() { "" } else { names.gap };
        writeln!(self.screen.out, "{:8} {from} reads {waited}{gap}[{label}] -> {to}", positions(read))
    }

    /// The stretch `read` without its last `label` letters, cut short at the front if it is long.
    fn waited(&self, read: &Range<u64>, label: usize) -> String {
        let (end, names) = (self.recent.len() - label, &self.screen.names);
        let shown = self.recent.range(end.saturating_sub(CONTEXT)..end);
        let is_cut = read.end - read.start > (shown.len() + label) as u64;
        if is_cut { format!("…{}{}", names.gap, names.word(shown)) } else { names.word(shown).to_string() }
    }
}

impl Listener for Trace<'_> {
    fn letter(&mut self, letter: Letter, _: Place) -> Result<()> {
        if self.recent.len() == self.remembered {
            self.recent.pop_front();
        }
        self.recent.push_back(letter);
        if let Some(made) = self.runner.read(letter) {
            self.show(&made)?;
            self.recent.clear();
            self.moves += 1;
        }
        Ok(())
    }

    fn pause(&mut self) -> Result<()> {
        self.screen.out.flush()
    }
}

impl View for Trace<'_> {
    fn answer(&self) -> bool {
        self.runner.is_accepting()
    }

    fn finish(&mut self) -> Result<()> {
        let (state, rest, moves) = (self.runner.state(), self.runner.pending(), self.moves);
        if !self.screen.json && !rest.is_empty() {
            let (name, waited) = (self.screen.names.state(state), self.waited(&rest, 0));
            writeln!(self.screen.out, "{:8} {name} reads {waited} and no label fires", positions(&rest))?;
        }
        let end = End { accepted: self.answer(), state, length: rest.end, pending: rest.end - rest.start, moves };
        self.screen.verdict(if moves == 0 { "{\"moves\":[]," } else { "]," }, end)
    }

    /// JSON that was begun is closed.
    fn abandon(&mut self, cause: &str) -> Result<()> {
        if self.screen.json && self.moves > 0 {
            writeln!(self.screen.out, r#"],"error":{}}}"#, json!(cause))?;
        }
        self.pause()
    }
}

/// Counted from 1, both ends included.
fn positions(read: &Range<u64>) -> String {
    if read.start + 1 == read.end { read.end.to_string() } else { format!("{}-{}", read.start + 1, read.end) }
}
