//! Pictures of automata.
//!
//! `notation` abbreviates the labels and `text` breaks them into lines. DOT leaves the rest to
//! Graphviz; SVG and TikZ share one `layout`. The `page` holds the SVG and runs the automaton.

mod dot;
mod graph;
mod layout;
mod notation;
mod options;
mod page;
mod products;
mod svg;
mod text;
mod tikz;

use std::io::Write;

use graph::Graph;
use layout::Layout;
pub use options::DrawOptions;

use crate::automata::Automaton;
use crate::base::error::Result;

/// Graphviz input, with attributes from which the automaton reads back exactly.
pub(super) fn dot(automaton: &Automaton, options: &DrawOptions, out: &mut dyn Write) -> Result<()> {
    dot::write(&Graph::new(automaton, options.hide_dead), out)
}

/// A finished picture.
pub(super) fn svg(automaton: &Automaton, options: &DrawOptions, out: &mut dyn Write) -> Result<()> {
    svg::write(&laid_out(automaton, options, |_| true)?, out)
}

/// A LaTeX document of one picture.
pub(super) fn tikz(automaton: &Automaton, options: &DrawOptions, out: &mut dyn Write) -> Result<()> {
    tikz::write(&laid_out(automaton, options, tikz::can_print)?, out)
}

/// A page that runs the automaton.
pub(super) fn html(automaton: &Automaton, options: &DrawOptions, out: &mut dyn Write) -> Result<()> {
    page::write(automaton, options, out)
}

/// Refuses an automaton too large to lay out.
fn laid_out(automaton: &Automaton, options: &DrawOptions, can_print: fn(char) -> bool) -> Result<Layout> {
    let graph = Graph::new(automaton, options.hide_dead);
    if !layout::fits(&graph) {
        return Err(layout::too_large(layout::fits(&Graph::new(automaton, true))));
    }
    Layout::new(&graph, can_print)
}
