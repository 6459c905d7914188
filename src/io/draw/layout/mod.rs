//! A layered layout, after Sugiyama, Tagawa and Toda: columns, their order, heights, then curves.
//!
//! Labels take room in the columns as states do, so no label meets a state, an edge or another label.

mod arcs;
mod frame;
mod geometry;
mod heights;
mod layers;
mod order;
mod parts;
mod ports;
mod ranks;
mod routes;
mod sifting;

use frame::{Frame, half_size};
pub use geometry::{ARROW_LENGTH, Arrow, Point};
use geometry::{Curve, Obstacle, Shape};
use heights::Level;
use layers::Layers;
pub use parts::{Edge, FORMAT, Form, Node, fits, too_large};

use super::graph::Graph;
use super::notation::Notation;
use super::text::Text;
use crate::base::error::{Error, Result};

const MARGIN: f64 = 7.0;
const CAPTION_GAP: f64 = 10.0;
const START_LENGTH: f64 = 24.0;
/// How much larger a picture may be for a level spine, which is easier to follow.
const WORTH_OF_SPINE: f64 = 1.3;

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

impl Layout {
    /// The graph must be one that [`fits`]. Characters beyond ASCII that the format cannot print are shown by their numbers.
    pub fn new(graph: &Graph, can_print: fn(char) -> bool) -> Result<Self> {
        let notation = Notation::new(graph.alphabet(), can_print);
        let (mut nodes, mut edges, initial) = parts::of(graph, &notation)?;
        let (layers, level) = best_plan(&mut nodes, &mut edges, initial).ok_or_else(|| Error::internal("no layout"))?;
        Frame::new(&layers, level, &mut nodes, &mut edges).arrange();
        let Shape { centre, radius, flat } = nodes[initial].shape;
        let before = |distance: f64| centre - Point::new(flat + radius + distance, 0.0);
        let start = Arrow { curves: vec![Curve::line(before(START_LENGTH), before(ARROW_LENGTH))], tip: before(0.0) };
        arcs::simplify(&nodes, &mut edges, &start);
        let (size, caption_centre) = Default::default();
        let mut layout = Self { size, nodes, initial, start, edges, caption: notation.caption(graph), caption_centre };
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
        let points: Vec<Point> = corners.chain(curves.flat_map(|curve| curve.samples())).collect();
        let Obstacle { centre, half, .. } = Obstacle::around(&points, 0.0);
        let (low, high) = (centre - half, centre + half);
        let (drawing, caption) = (high - low, half_size(&self.caption));
        self.size.x = drawing.x.max(2.0 * caption.x) + 2.0 * MARGIN;
        self.size.y = drawing.y + CAPTION_GAP + 2.0 * (caption.y + MARGIN);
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

/// Of a few ways to rank and to level the states, the one that is small and narrow, and whose edges run forward and
/// seldom cross.
fn best_plan(nodes: &mut [Node], edges: &mut [Edge], initial: usize) -> Option<(Layers, Level)> {
    let ends: Vec<_> = edges.iter().map(|edge| (edge.source, edge.target)).collect();
    let widths: Vec<_> = edges.iter().map(|edge| edge.label.width()).collect();
    let plans = ranks::candidates(nodes.len(), initial, &ends).into_iter().map(|ranks| {
        let mut layers = Layers::new(&ranks, &ends);
        layers.place_labels(&widths);
        let backward = ends.iter().filter(|&&(source, target)| ranks[target] < ranks[source]).count();
        let clutter = (ends.len() + backward + order::reduce_crossings(&mut layers)) as f64;
        let mut cost = |level| {
            let size = Frame::new(&layers, level, nodes, edges).size();
            size.x * size.x.sqrt() * size.y * clutter
        };
        let (spine, long) = (cost(Level::Spine) / WORTH_OF_SPINE, cost(Level::LongLinks));
        (spine.min(long), layers, if spine <= long { Level::Spine } else { Level::LongLinks })
    });
    plans.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, layers, level)| (layers, level))
}
