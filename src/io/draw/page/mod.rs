//! One HTML page that runs the automaton, and needs no other file.
//!
//! Users' text reaches it escaped, or as JSON that the script only ever sets as the text of an element.

mod facts;
mod model;

use std::io::Write;

use super::graph::Graph;
use super::layout::{self, Layout};
use super::options::DrawOptions;
use super::svg::{self, escaped};
use crate::automata::{Automaton, Dsa};
use crate::base::error::{Error, Result};
use crate::base::message::message;

/// The letters of the alphabet and of all labels. Past this a browser would be slow to open the page.
const MOST_LETTERS: usize = 1_000_000;
const LONGEST_TITLE: usize = 200;

const STYLE: &str = include_str!("page.css");
const BODY: &str = include_str!("body.html");
const SCRIPTS: [&str; 4] =
    [include_str!("words.js"), include_str!("run.js"), include_str!("view.js"), include_str!("controls.js")];

pub fn write(automaton: &Automaton, options: &DrawOptions, out: &mut dyn Write) -> Result<()> {
    check_size(automaton)?;
    let dsa = match automaton {
        Automaton::Dfa(dfa) => Dsa::from_dfa(dfa),
        Automaton::Dsa(dsa) => dsa.clone(),
    };
    let pictures = pictures(automaton)?;
    let title = escaped(&title(automaton, options));
    writeln!(out, "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
    writeln!(out, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
    writeln!(out, r#"<link rel="icon" href="data:,">"#)?;
    writeln!(out, "<title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>")?;
    writeln!(out, "<header>\n<h1>{title}</h1>\n{}</header>\n{BODY}", facts::list(automaton, options))?;
    for (id, layout) in pictures {
        writeln!(out, r#"<template id="{id}">"#)?;
        svg::write(&layout, out)?;
        writeln!(out, "</template>")?;
    }
    // Without `<`, nothing in it can end the element or open a comment.
    let model = model::json(dsa, options.hide_dead).replace('<', "\\u003c");
    writeln!(out, r#"<script type="application/json" id="model">{model}</script>"#)?;
    Ok(writeln!(out, "<script>\n\"use strict\";\n{}</script>\n</body>\n</html>", SCRIPTS.join("\n"))?)
}

fn check_size(automaton: &Automaton) -> Result<()> {
    let (states, in_labels) = match automaton {
        Automaton::Dfa(dfa) => (dfa.state_count(), dfa.state_count().saturating_mul(dfa.alphabet().len())),
        Automaton::Dsa(dsa) => (dsa.state_count(), dsa.transitions().map(|transition| transition.label.len()).sum()),
    };
    let count = in_labels.saturating_add(automaton.alphabet().len()).saturating_add(states);
    if count <= MOST_LETTERS {
        return Ok(());
    }
    Err(Error::limit(message![
        format!("a page holds at most {MOST_LETTERS} states, letters and letters in labels together, "),
        format!("and this automaton has {count}; write text instead ("),
        layout::FORMAT.to("text"),
        ")"
    ]))
}

/// The whole picture and the one without dead states, each if it fits, by the ids that the script knows.
fn pictures(automaton: &Automaton) -> Result<Vec<(&'static str, Layout)>> {
    let (whole, live) = (Graph::new(automaton, false), Graph::new(automaton, true));
    let live = Some(live).filter(|graph| graph.vertices.iter().any(|vertex| vertex.hidden));
    let graphs = [("whole", whole)].into_iter().chain(live.map(|graph| ("live", graph)));
    graphs
        .filter(|(_, graph)| layout::fits(graph))
        .map(|(id, graph)| Ok((id, Layout::new(&graph, |_| true)?)))
        .collect()
}

fn title(automaton: &Automaton, options: &DrawOptions) -> String {
    let title = options.title.as_deref().filter(|title| !title.trim().is_empty()).unwrap_or(match automaton {
        Automaton::Dfa(_) => "A finite automaton",
        Automaton::Dsa(_) => "A suffix-reading automaton",
    });
    let visible = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let ending = title.chars().nth(LONGEST_TITLE).map(|_| "…".to_owned());
    title.chars().take(LONGEST_TITLE).map(visible).chain(ending).collect()
}
