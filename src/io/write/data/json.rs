//! This crate's JSON. Its shape is that of `Serialize`, so only the layout of a file is decided here.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use serde_json::{Value, json};

use crate::automata::Automaton;
use crate::base::error::Result;

/// An automaton as a JSON object, which reads back by itself or under the key `dsa` or `dfa`.
pub fn to_json(automaton: &Automaton) -> Value {
    json!(automaton)
}

pub(in crate::io::write) fn json(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    automaton.serialize(&mut Serializer::with_formatter(&mut *out, Layout::default())).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}

/// A line for each key of the automaton, and one for each transition.
#[derive(Default)]
struct Layout {
    depth: usize,
    in_key: bool,
    in_transitions: bool,
    has_transitions: bool,
}

impl Layout {
    fn is_between_keys(&self) -> bool {
        self.depth == 1
    }

    fn is_between_transitions(&self) -> bool {
        self.depth == 2 && self.in_transitions
    }
}

impl Formatter for Layout {
    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.in_key = self.is_between_keys();
        write!(out, "{}{}", if first { "" } else { "," }, if self.in_key { "\n  " } else { "" })
    }

    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        if std::mem::take(&mut self.in_key) {
            self.in_transitions = text == "transitions";
        }
        out.write_all(text.as_bytes())
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.is_between_keys() { b": " } else { b":" })
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(if self.depth == 0 { b"\n}" } else { b"}" })
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.has_transitions |= self.is_between_transitions();
        out.write_all(match (self.is_between_transitions(), first) {
            (true, true) => b"\n    ",
            (true, false) => b",\n    ",
            (false, true) => b"",
            (false, false) => b", ",
        })
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        let has_own_line = self.is_between_transitions() && self.has_transitions;
        self.depth -= 1;
        out.write_all(if has_own_line { b"\n  ]" } else { b"]" })
    }
}
