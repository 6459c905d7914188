//! Graphviz input. The labels abbreviate; the `dsamin_` attributes hold the automaton in full.

use std::io::Write;

use itertools::Itertools;
use serde_json::{Value, json};

use super::graph::Graph;
use super::notation::Notation;
use super::text::{Text, plain};
use crate::automata::{Letter, Symbol};
use crate::base::error::Result;

/// Graphviz refuses a quoted string of more than 16 kB.
const LONGEST_STRING: usize = 2000;
/// What is hidden stays in the file, so that it reads back.
const HIDDEN_EDGE: &str = "style=invis, weight=0";

pub fn write(graph: &Graph, out: &mut dyn Write) -> Result<()> {
    let alphabet = graph.alphabet();
    let notation = Notation::new(alphabet, |_| true);
    let spell = |letter: Letter| match alphabet.symbol(letter) {
        Symbol::Single(name) => json!(name),
        Symbol::Class { prefix, first, last } => json!({"prefix": prefix, "first": first, "last": last}),
    };
    let is_dfa = graph.is_dfa();
    let spell_word =
        |word: &Vec<Letter>| if is_dfa { spell(word[0]) } else { word.iter().copied().map(spell).collect() };
    let kind = if is_dfa { "dfa" } else { "dsa" };
    writeln!(out, "digraph {kind} {{")?;
    writeln!(out, "  dsamin_kind=\"{kind}\";")?;
    writeln!(out, "  dsamin_alphabet={};", data(&alphabet.letters().map(spell).collect()))?;
    writeln!(out, "  rankdir=LR;\n  fontname=\"monospace\";")?;
    writeln!(out, "  node [fontname=\"monospace\"];\n  edge [fontname=\"monospace\", arrowsize=0.8];")?;
    // On a line of its own, AALpy would take the caption for a state.
    let caption = label(&notation.caption(graph));
    writeln!(out, "  __start0 [label=\"\", shape=none, width=0, height=0]; label={caption};")?;
    for vertex in &graph.vertices {
        let shape = if vertex.accepting { "doublecircle" } else { "circle" };
        let (shown, name) = (label(&notation.state_name(&vertex.name)), data(&json!(vertex.name)));
        let look = format!("label={shown}{}", if vertex.hidden { ", style=invis" } else { "" });
        writeln!(out, "  s{} [{look}, shape={shape}, dsamin_name={name}];", vertex.state.index())?;
    }
    writeln!(out, "  __start0 -> s{};", graph.initial.index())?;
    for source in graph.vertices.iter().map(|vertex| vertex.state) {
        for (target, words) in graph.leaving(source) {
            let look = match graph.is_hidden(target) {
                true => HIDDEN_EDGE.to_owned(),
                false => format!("label={}", label(&notation.label(&words))),
            };
            let labels = data(&words.iter().map(spell_word).collect());
            writeln!(out, "  s{} -> s{} [{look}, dsamin_labels={labels}];", source.index(), target.index())?;
        }
    }
    Ok(writeln!(out, "}}")?)
}

fn label(text: &Text) -> String {
    // Graphviz reads HTML entities even in a quoted label.
    quote(&text.lines.iter().map(|line| plain(line)).join("\n"), |c| match c {
        '\n' => Some("\\n"),
        '\\' => Some("\\\\"),
        '"' => Some("\\\""),
        '&' => Some("&amp;"),
        _ => None,
    })
}

/// JSON without the characters that DOT's readers unescape in different ways.
fn data(value: &Value) -> String {
    quote(&value.to_string(), |c| match c {
        '\\' => Some("%5C"),
        '"' => Some("%22"),
        '%' => Some("%25"),
        _ => None,
    })
}

fn quote(text: &str, escape: fn(char) -> Option<&'static str>) -> String {
    let mut quoted = String::from('"');
    let mut start = 0;
    for c in text.chars() {
        if quoted.len() - start > LONGEST_STRING {
            quoted.push_str("\"\n    + \"");
            start = quoted.len();
        }
        match escape(c) {
            Some(escaped) => quoted.push_str(escaped),
            None => quoted.push(c),
        }
    }
    quoted + "\""
}
