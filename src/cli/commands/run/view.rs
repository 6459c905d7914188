//! What the ways of showing a run have in common.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, StdoutLock, Write};

use dsamin::words::Listener;
use dsamin::{Dsa, Error, Letter, Result, State};
use itertools::Itertools;
use serde_json::json;

use crate::cli::common::{counted, is_one_character_each, printable};

/// Shows a run as it happens, in memory that does not grow with the word.
pub trait View: Listener {
    /// Whether the exit status is to say yes.
    fn answer(&self) -> bool;

    /// Ends after the whole word.
    fn finish(&mut self) -> Result<()>;

    /// Ends where the word turned out to be unreadable.
    fn abandon(&mut self, _cause: &str) -> Result<()> {
        self.pause()
    }
}

/// Standard output, and the names of letters and states as they are written there.
pub struct Screen {
    pub out: Out,
    pub json: bool,
    pub names: Names,
}

pub struct Names {
    letters: Vec<String>,
    states: Vec<String>,
    /// What goes between two letters.
    pub gap: &'static str,
}

/// Works with `write!`, and its errors say where they arose.
pub struct Out(BufWriter<StdoutLock<'static>>);

impl Out {
    pub fn write_fmt(&mut self, text: fmt::Arguments) -> Result<()> {
        self.0.write_fmt(text).map_err(failure)
    }

    pub fn flush(&mut self) -> Result<()> {
        self.0.flush().map_err(failure)
    }
}

fn failure(error: io::Error) -> Error {
    Error::from(error).in_file("standard output")
}

impl Names {
    pub fn state(&self, state: State) -> &str {
        &self.states[state.index()]
    }

    pub fn word<'a>(&'a self, word: impl IntoIterator<Item = &'a Letter>) -> impl Display {
        word.into_iter().map(|letter| &self.letters[letter.index()]).format(self.gap)
    }
}

/// How a whole word leaves an automaton.
pub struct End {
    pub accepted: bool,
    pub state: State,
    pub length: u64,
    pub pending: u64,
    pub moves: u64,
}

impl Screen {
    pub fn new(dsa: &Dsa, json: bool) -> Self {
        let alphabet = dsa.alphabet();
        let show = |name: &str| if json { json!(name).to_string() } else { printable(name) };
        let gap = if is_one_character_each(alphabet) { "" } else { " " };
        // Between spaces, a letter that holds one could not be told from its neighbours.
        let show_letter = |name: String| match !json && !gap.is_empty() && name.contains(' ') {
            true => printable(&json!(name).to_string()),
            false => show(&name),
        };
        let names = Names {
            letters: alphabet.letters().map(|letter| show_letter(alphabet.symbol(letter).to_string())).collect(),
            states: dsa.states().map(|state| show(&dsa.name(state))).collect(),
            gap: if json { "," } else { gap },
        };
        Self { out: Out(BufWriter::with_capacity(1 << 16, io::stdout().lock())), json, names }
    }

    /// The last line. In JSON, `opening` is what the object needs before its last keys.
    pub fn verdict(&mut self, opening: &str, End { accepted, state, length, pending, moves }: End) -> Result<()> {
        let (out, state) = (&mut self.out, self.names.state(state));
        if self.json {
            writeln!(out, r#"{opening}"accepted":{accepted},"state":{state},"length":{length},"pending":{pending}}}"#)
        } else if pending > 0 {
            writeln!(out, "rejected: the word ends with {state} still waiting after {}", counted(pending, "letter"))
        } else if accepted {
            writeln!(out, "accepted: the word ends in {state} after {}", counted(moves, "move"))
        } else {
            writeln!(out, "rejected: the word ends in {state}, which does not accept")
        }?;
        out.flush()
    }
}
