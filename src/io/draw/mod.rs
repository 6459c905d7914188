//! Pictures of automata.
//!
//! `notation` abbreviates the labels and `text` breaks them into lines. DOT leaves the rest to
//! Graphviz; SVG and TikZ share one `layout`.

mod dot;
mod edges;
mod layout;
mod notation;
mod products;
mod svg;
mod text;
mod tikz;

use std::io::Write;

use crate::automata::Automaton;
use crate::base::error::Result;

/// Graphviz input, with attributes from which the automaton reads back exactly.
pub(super) fn dot(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    dot::write(automaton, out)
}

/// A finished picture. Refuses an automaton too large to lay out, before writing anything.
pub(super) fn svg(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    svg::write(&layout::Layout::new(automaton, |_| true)?, out)
}

/// A LaTeX document of one picture. Refuses an automaton too large to lay out, before writing anything.
pub(super) fn tikz(automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    tikz::write(&layout::Layout::new(automaton, tikz::can_print)?, out)
}
