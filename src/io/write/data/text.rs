//! This crate's plain text.

use std::io::Write;

use itertools::Itertools;

use super::view::View;
use crate::automata::{Automaton, Letter, State, Symbol};
use crate::base::error::{Error, Result};
use crate::base::ordering::Order;
use crate::io::read::needs_quotes;

/// A list that would run past this many characters goes on in another line of the same kind.
const WIDTH: usize = 80;

pub(in crate::io::write) fn text(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    let (view, alphabet) = (View::new(automaton), automaton.alphabet());
    let letters: Vec<String> = alphabet.letters().map(|letter| symbol(alphabet.symbol(letter))).try_collect()?;
    // Targets come in no order, so their names lie end to end, where the cache can hold them.
    let (mut joined, mut starts) = (String::new(), vec![0]);
    for name in &view.names {
        joined += &quoted(name);
        starts.push(joined.len());
    }
    let name = |state: State| &joined[starts[state.index()]..starts[state.index() + 1]];
    let spell = |word: &[Letter]| {
        let mut tokens = word.iter().map(|letter| &letters[letter.index()]);
        let joined = tokens.clone().join("");
        if alphabet.is_characters() && !needs_quotes(&joined) { joined } else { tokens.join(" ") }
    };
    writeln!(out, "{}", view.kind)?;
    list(out, "alphabet", letters.iter(), " ", "")?;
    list(out, "states", view.states().map(name), " ", "")?;
    writeln!(out, "initial {}", name(view.initial))?;
    list(out, "accepting", view.accepting.iter().copied().map(name), " ", "")?;
    for source in view.states() {
        let mut outgoing = view.outgoing(source);
        outgoing.order_by_key(|&(_, target)| target);
        for parallel in outgoing.chunk_by(|a, b| a.1 == b.1) {
            let arrow = format!(" -> {}", name(parallel[0].1));
            list(out, name(source), parallel.iter().map(|(word, _)| spell(word)), ", ", &arrow)?;
        }
    }
    Ok(())
}

fn list(
    out: &mut dyn Write,
    head: &str,
    items: impl Iterator<Item = impl AsRef<str>>,
    glue: &str,
    tail: &str,
) -> Result<()> {
    write!(out, "{head}")?;
    let mut used = 0;
    for item in items {
        let width = item.as_ref().chars().count() + glue.len();
        if used > 0 && used + width > WIDTH {
            write!(out, "{tail}\n{head}")?;
            used = 0;
        }
        write!(out, "{}{}", if used == 0 { " " } else { glue }, item.as_ref())?;
        used += width;
    }
    Ok(writeln!(out, "{tail}")?)
}

fn quoted(name: &str) -> String {
    if needs_quotes(name) { serde_json::Value::from(name).to_string() } else { name.to_owned() }
}

fn symbol(symbol: &Symbol) -> Result<String> {
    match symbol {
        Symbol::Single(name) => Ok(quoted(name)),
        Symbol::Class { .. } if needs_quotes(&symbol.example()) => {
            Err(Error::input(format!("plain text cannot hold the class {:?}; use JSON", symbol.to_string())))
        }
        Symbol::Class { .. } => Ok(symbol.to_string()),
    }
}
