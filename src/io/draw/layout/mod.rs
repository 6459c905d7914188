//! A layered layout, after Sugiyama, Tagawa and Toda: columns, their order, heights, then curves.
//!
//! Labels take room in the columns as states do, so no label meets a state, an edge or another label.

mod frame;
mod geometry;
mod heights;
mod layers;
mod order;
mod ports;
mod routes;

use frame::{Frame, half_size};
pub use geometry::{ARROW_LENGTH, Arrow, Point};
use geometry::{Curve, Shape};
use layers::Layers;

use super::edges;
use super::notation::Notation;
use super::text::Text;
use crate::automata::Automaton;
use crate::base::error::{Error, Result};

/// Past these nobody could follow the picture.
const MOST_STATES: usize = 150;
const MOST_EDGES: usize = 400;

const MARGIN: f64 = 14.0;
const START_LENGTH: f64 = 28.0;

/// A picture whose top left corner is the origin.
pub struct Layout {
    pub size: Point,
    pub nodes: Vec<Node>,
    pub initial: usize,
    pub start: Arrow,
    pub edges: Vec<Edge>,
    pub caption: Text,
    pub caption_centre: Point,
}

pub struct Node {
    pub name: Text,
    pub accepting: bool,
    pub shape: Shape,
}

pub struct Edge {
    pub source: usize,
    pub target: usize,
    pub label: Text,
    pub label_centre: Point,
    pub arrow: Arrow,
}

impl Layout {
    /// Characters beyond ASCII that the format cannot print are shown by their numbers.
    pub fn new(automaton: &Automaton, can_print: fn(char) -> bool) -> Result<Self> {
        let notation = Notation::new(automaton.alphabet(), can_print);
        let (mut nodes, mut edges) = parts(automaton, &notation)?;
        let initial = edges::initial(automaton).index();
        let ends: Vec<_> = edges.iter().map(|edge| (edge.source, edge.target)).collect();
        let mut layers = Layers::new(nodes.len(), initial, &ends);
        order::reduce_crossings(&mut layers);
        Frame::arrange(&layers, &mut nodes, &mut edges);
        let Shape { centre, radius, flat } = nodes[initial].shape;
        let before = |distance: f64| centre - Point::new(flat + radius + distance, 0.0);
        let start = Arrow { curves: vec![Curve::line(before(START_LENGTH), before(ARROW_LENGTH))], tip: before(0.0) };
        let (size, caption_centre) = Default::default();
        let mut layout = Self { size, nodes, initial, start, edges, caption: notation.caption(), caption_centre };
        layout.fit_page();
        Ok(layout)
    }

    /// Puts the caption underneath and a margin around.
    fn fit_page(&mut self) {
        let bodies = self
            .nodes
            .iter()
            .map(|Node { shape, .. }| (shape.centre, Point::new(shape.flat + shape.radius, shape.radius)));
        let labels = self.edges.iter().map(|edge| (edge.label_centre, half_size(&edge.label)));
        let curves = self.edges.iter().map(|edge| &edge.arrow).chain([&self.start]).flat_map(|arrow| &arrow.curves);
        let corners = bodies.chain(labels).flat_map(|(centre, half)| [centre - half, centre + half]);
        let (mut low, mut high) = (self.start.tip, self.start.tip);
        for point in corners.chain(curves.flat_map(|curve| curve.samples())) {
            low = Point::new(low.x.min(point.x), low.y.min(point.y));
            high = Point::new(high.x.max(point.x), high.y.max(point.y));
        }
        let (drawing, caption) = (high - low, half_size(&self.caption));
        self.size.x = drawing.x.max(2.0 * caption.x) + 2.0 * MARGIN;
        self.size.y = drawing.y + 2.0 * caption.y + 3.0 * MARGIN;
        self.caption_centre = Point::new(self.size.x / 2.0, self.size.y - MARGIN - caption.y);
        let shift = Point::new((self.size.x - drawing.x) / 2.0, MARGIN) - low;
        let mut points: Vec<&mut Point> = self.nodes.iter_mut().map(|node| &mut node.shape.centre).collect();
        let mut arrows = vec![&mut self.start];
        for edge in &mut self.edges {
            points.push(&mut edge.label_centre);
            arrows.push(&mut edge.arrow);
        }
        for Arrow { curves, tip } in arrows {
            points.extend(curves.iter_mut().flat_map(|curve| &mut curve.0).chain([tip]));
        }
        points.into_iter().for_each(|point| *point = *point + shift);
    }
}

/// The states and edges with their texts, all still at the origin.
fn parts(automaton: &Automaton, notation: &Notation) -> Result<(Vec<Node>, Vec<Edge>)> {
    let refuse = || {
        Error::limit(format!(
            "a picture in SVG or TikZ holds at most {MOST_STATES} states and {MOST_EDGES} edges; \
             write DOT instead (--to dot) and lay it out with Graphviz"
        ))
    };
    let vertices = edges::vertices(automaton);
    if vertices.len() > MOST_STATES {
        return Err(refuse());
    }
    let (mut nodes, mut edges, origin) = (Vec::new(), Vec::new(), Point::default());
    for vertex in vertices {
        let shape = Shape { centre: origin, radius: 0.0, flat: 0.0 };
        nodes.push(Node { name: notation.state_name(&vertex.name), accepting: vertex.accepting, shape });
        for (target, words) in edges::leaving(automaton, vertex.state) {
            let (source, target, arrow) =
                (vertex.state.index(), target.index(), Arrow { curves: Vec::new(), tip: origin });
            edges.push(Edge { source, target, label: notation.label(&words), label_centre: origin, arrow });
        }
        if edges.len() > MOST_EDGES {
            return Err(refuse());
        }
    }
    Ok((nodes, edges))
}
