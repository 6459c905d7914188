//! This crate's plain text.

use std::io::Write;

use itertools::Itertools;

use super::view::View;
use crate::automata::{Automaton, Letter, Symbol};
use crate::base::error::{Error, Result};
use crate::io::read::needs_quotes;

/// A list that would run past this many characters goes on in another line of the same kind.
const WIDTH: usize = 80;

pub(in crate::io::write) fn text(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    let (view, alphabet) = (View::new(automaton), automaton.alphabet());
    let letters: Vec<String> = alphabet.letters().map(|letter| symbol(alphabet.symbol(letter))).try_collect()?;
    let names: Vec<String> = view.names.iter().map(|name| quoted(name)).collect();
    let spell = |word: &[Letter]| {
        let mut tokens = word.iter().map(|letter| &letters[letter.index()]);
        let joined = tokens.clone().join("");
        if alphabet.is_characters() && !needs_quotes(&joined) { joined } else { tokens.join(" ") }
    };
    writeln!(out, "{}", view.kind)?;
    list(out, "alphabet", letters.iter(), " ", "")?;
    list(out, "states", names.iter(), " ", "")?;
    writeln!(out, "initial {}", names[view.initial.index()])?;
    list(out, "accepting", view.accepting.iter().map(|state| &names[state.index()]), " ", "")?;
    for source in view.states() {
        let mut outgoing = view.outgoing(source);
        outgoing.sort_by_key(|&(_, target)| target);
        for parallel in outgoing.chunk_by(|a, b| a.1 == b.1) {
            let arrow = format!(" -> {}", names[parallel[0].1.index()]);
            list(out, &names[source.index()], parallel.iter().map(|(word, _)| spell(word)), ", ", &arrow)?;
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
