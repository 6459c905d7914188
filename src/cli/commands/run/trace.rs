//! Showing a run as it happens, in memory that does not grow with the word.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::ops::Range;

use dsamin::{Dsa, Letter, Move, Runner};
use itertools::Itertools;
use serde_json::json;

use crate::cli::common::{counted, is_one_character_each, printable};

/// Letters shown before the label of a long stretch.
const CONTEXT: usize = 40;

pub struct Trace<'a, W> {
    dsa: &'a Dsa,
    runner: Runner<'a>,
    out: W,
    json: bool,
    quiet: bool,
    moves: u64,
    /// The end of the stretch since the last move.
    recent: VecDeque<Letter>,
    remembered: usize,
    /// Letters and states as they are written, and what goes between two letters.
    letters: Vec<String>,
    states: Vec<String>,
    gap: &'static str,
}

impl<'a, W: Write> Trace<'a, W> {
    pub fn new(dsa: &'a Dsa, out: W, json: bool, quiet: bool) -> Self {
        let alphabet = dsa.alphabet();
        let show = |name: &str| if json { json!(name).to_string() } else { printable(name) };
        let gap = if is_one_character_each(alphabet) { "" } else { " " };
        Self {
            dsa,
            runner: Runner::new(dsa),
            out,
            json,
            quiet,
            moves: 0,
            recent: VecDeque::new(),
            remembered: CONTEXT + dsa.transitions().map(|transition| transition.label.len()).max().unwrap_or(0),
            letters: alphabet.letters().map(|letter| show(&alphabet.symbol(letter).to_string())).collect(),
            states: dsa.states().map(|state| show(&dsa.name(state))).collect(),
            gap: if json { "," } else { gap },
        }
    }

    pub fn read(&mut self, letter: Letter) -> io::Result<()> {
        if !self.json && !self.quiet {
            if self.recent.len() == self.remembered {
                self.recent.pop_front();
            }
            self.recent.push_back(letter);
        }
        if let Some(made) = self.runner.read(letter) {
            if !self.quiet {
                self.show(&made)?;
            }
            self.recent.clear();
            self.moves += 1;
        }
        Ok(())
    }

    fn show(&mut self, Move { transition, read, .. }: &Move) -> io::Result<()> {
        let (from, to) = (&self.states[transition.source.index()], &self.states[transition.target.index()]);
        let label = transition.label.iter().map(|letter| &self.letters[letter.index()]).format(self.gap);
        if self.json {
            let (before, Range { start, end }) = (if self.moves == 0 { "{\"moves\":[" } else { "," }, read);
            return write!(
                self.out,
                r#"{before}{{"from":{from},"start":{start},"end":{end},"label":[{label}],"to":{to}}}"#
            );
        }
        let waited = self.waited(read, transition.label.len());
        let gap = if waited.is_empty() { "" } else { self.gap };
        writeln!(self.out, "{:8} {from} reads {waited}{gap}[{label}] -> {to}", positions(read))
    }

    /// The stretch `read` without its last `label` letters, cut short at the front if it is long.
    fn waited(&self, read: &Range<u64>, label: usize) -> String {
        let end = self.recent.len() - label;
        let shown = self.recent.range(end.saturating_sub(CONTEXT)..end);
        let is_cut = read.end - read.start > (shown.len() + label) as u64;
        is_cut.then_some("…").into_iter().chain(shown.map(|letter| &*self.letters[letter.index()])).join(self.gap)
    }

    /// Whether the word so far is accepted.
    pub fn is_accepting(&self) -> bool {
        self.runner.is_accepting()
    }

    /// Ends with the verdict on the whole word.
    pub fn finish(mut self) -> io::Result<()> {
        let (accepted, pending) = (self.is_accepting(), self.runner.pending());
        let state = self.states[self.runner.state().index()].clone();
        if self.json {
            self.end_moves()?;
            let (length, waiting) = (pending.end, pending.end - pending.start);
            writeln!(self.out, r#""accepted":{accepted},"state":{state},"length":{length},"pending":{waiting}}}"#)?;
        } else if !pending.is_empty() {
            if !self.quiet {
                let waited = self.waited(&pending, 0);
                writeln!(self.out, "{:8} {state} reads {waited} and no label fires", positions(&pending))?;
            }
            let late = counted(pending.end - pending.start, "letter");
            writeln!(self.out, "rejected: the word ends with {state} still waiting after {late}")?;
        } else if self.dsa.is_accepting(self.runner.state()) {
            writeln!(self.out, "accepted: the word ends in {state} after {}", counted(self.moves, "move"))?;
        } else {
            writeln!(self.out, "rejected: the word ends in {state}, which does not accept")?;
        }
        self.out.flush()
    }

    /// Ends where the word turned out to be unreadable. JSON that was begun is closed.
    pub fn abandon(mut self, error: &dsamin::Error) -> io::Result<()> {
        if self.json && !self.quiet && self.moves > 0 {
            writeln!(self.out, r#"],"error":{}}}"#, json!(error.to_string()))?;
        }
        self.out.flush()
    }

    fn end_moves(&mut self) -> io::Result<()> {
        self.out.write_all(match (self.quiet, self.moves) {
            (true, _) => b"{",
            (false, 0) => b"{\"moves\":[],",
            (false, _) => b"],",
        })
    }
}

/// Counted from 1, both ends included.
fn positions(read: &Range<u64>) -> String {
    if read.start + 1 == read.end { read.end.to_string() } else { format!("{}-{}", read.start + 1, read.end) }
}
