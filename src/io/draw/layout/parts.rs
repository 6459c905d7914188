//! The states and edges of a picture, with their texts.

use itertools::Itertools;

use super::geometry::{Arrow, Point, Shape};
use crate::automata::State;
use crate::base::error::{Error, Result};
use crate::base::message::{Setting, message};
use crate::io::draw::graph::Graph;
use crate::io::draw::notation::Notation;
use crate::io::draw::text::Text;

/// Past these nobody could follow the picture.
const MOST_STATES: usize = 150;
const MOST_EDGES: usize = 400;

pub const FORMAT: Setting = Setting::new("to", "OutputFormat");
const HIDE_DEAD: Setting = Setting::new("hide_dead", "DrawOptions::hide_dead");

pub struct Node {
    pub state: State,
    pub name: Text,
    pub accepting: bool,
    pub shape: Shape,
}

pub struct Edge {
    /// The ends are positions among the nodes.
    pub source: usize,
    pub target: usize,
    pub label: Text,
    pub label_centre: Point,
    pub arrow: Arrow,
    pub form: Form,
}

#[derive(Clone, Copy)]
pub enum Form {
    Loop,
    /// One curve that bends to the left, or to the right if `degrees` is negative. `swap` puts the label on the right.
    Arc {
        degrees: i32,
        swap: bool,
    },
    /// Curves through the columns, of which the one at `along` runs level along the label.
    Routed {
        along: usize,
    },
}

/// Whether what is not hidden is little enough to lay out.
pub fn fits(graph: &Graph) -> bool {
    let shown = || graph.vertices.iter().filter(|vertex| !vertex.hidden);
    let mut edges = shown().flat_map(|vertex| graph.targets(vertex.state)).filter(|&target| !graph.is_hidden(target));
    shown().count() <= MOST_STATES && edges.nth(MOST_EDGES).is_none()
}

/// The refusal of a graph that does not fit, given whether it would without its dead states.
pub fn too_large(fits_without_dead: bool) -> Error {
    let limit = format!("a picture in SVG or TikZ holds at most {MOST_STATES} states and {MOST_EDGES} edges; ");
    let hide = if fits_without_dead { message!["this one fits with ", HIDE_DEAD, ", or "] } else { message![""] };
    Error::limit(message![limit, hide, "write DOT instead (", FORMAT.to("dot"), ") and lay it out with Graphviz"])
}

/// What is not hidden, all still at the origin, and the position of the initial state.
pub fn of(graph: &Graph, notation: &Notation) -> Result<(Vec<Node>, Vec<Edge>, usize)> {
    let shown = graph.vertices.iter().filter(|vertex| !vertex.hidden).collect_vec();
    let position = |state: State| shown.binary_search_by_key(&state, |vertex| vertex.state).ok();
    let (mut nodes, mut edges, origin) = (Vec::new(), Vec::new(), Point::default());
    for (source, vertex) in shown.iter().enumerate() {
        let (name, shape) = (notation.state_name(&vertex.name), Shape { centre: origin, radius: 0.0, flat: 0.0 });
        nodes.push(Node { state: vertex.state, name, accepting: vertex.accepting, shape });
        for (target, words) in graph.leaving(vertex.state) {
            let Some(target) = position(target) else { continue };
            let arrow = Arrow { curves: Vec::new(), tip: origin };
            edges.push(Edge {
                source,
                target,
                label: notation.label(&words),
                label_centre: origin,
                arrow,
                form: Form::Loop,
            });
        }
    }
    let initial = position(graph.initial).ok_or_else(|| Error::internal("the initial state is hidden"))?;
    Ok((nodes, edges, initial))
}
