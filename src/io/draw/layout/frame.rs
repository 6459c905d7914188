//! Sizes and coordinates for ordered layers, and from them the place of every state, label and edge.

use itertools::Itertools;

use super::geometry::{ARROW_LENGTH, Arrow, Curve, Obstacle, Point, Shape};
use super::heights::{Level, heights, straight_rows};
use super::layers::{Layers, Link};
use super::parts::{Edge, Form, Node};
use super::ports::{self, LOOP_HALF_WIDTH, LOOP_HEIGHT, PORT_SPACING};
use super::routes::{Column, Leg};
use crate::base::ordering::{Order, Ordered};
use crate::io::draw::text::Text;

/// Between a label and its edge.
const LABEL_GAP: f64 = 2.0;
/// From the middle of two opposite edges to each.
const LANE: f64 = 8.0;
/// A state grows between these with the number of its edges.
const LEAST_RADIUS: f64 = 18.0;
const MOST_RADIUS: f64 = 34.0;
/// Between two columns.
const LEAST_GAP: f64 = 14.0;
const GAP_FOR_CLIMB: f64 = 0.12;
const GAP_FOR_EDGE: f64 = 2.5;
const MOST_GAP: f64 = 70.0;
const UP: f64 = -1.0;
const DOWN: f64 = 1.0;

/// One edge of a link.
struct Lane {
    edge: usize,
    forward: bool,
    /// From the height of the link's slots.
    offset: f64,
}

fn lanes(link: &Link) -> impl Iterator<Item = Lane> + use<> {
    let offset = if link.forward.is_some() && link.backward.is_some() { LANE } else { 0.0 };
    let forward = link.forward.map(|edge| Lane { edge, forward: true, offset: -offset });
    forward.into_iter().chain(link.backward.map(|edge| Lane { edge, forward: false, offset }))
}

/// The edges of the links that have a state as their left (`side` 0) or right (1) end.
fn fan(links: &[Link], state: usize, side: usize) -> usize {
    links.iter().filter(|link| link.ends()[side] == state).flat_map(lanes).count()
}

pub struct Frame<'a> {
    layers: &'a Layers,
    nodes: &'a mut [Node],
    edges: &'a mut [Edge],
    /// For each state, its self-loop.
    loops: Vec<Option<usize>>,
    /// For each edge, whether its label is up or down from it; a self-loop's is so from its state.
    sides: Vec<f64>,
    heights: Vec<f64>,
    columns: Vec<Column>,
}

impl<'a> Frame<'a> {
    /// Finds the sizes and the coordinates, which is much quicker than the curves.
    pub fn new(layers: &'a Layers, level: Level, nodes: &'a mut [Node], edges: &'a mut [Edge]) -> Self {
        let loops = (0..nodes.len()).map(|state| edges.iter().position(|e| e.source == state && e.target == state));
        let (loops, sides) = (loops.collect(), vec![UP; edges.len()]);
        let mut frame = Self { layers, nodes, edges, loops, sides, heights: Vec::new(), columns: Vec::new() };
        let rows = straight_rows(layers, level);
        frame.size_states();
        frame.heights = heights(layers, &rows, &frame.reach());
        frame.choose_sides();
        frame.heights = heights(layers, &rows, &frame.reach());
        frame.space_columns();
        frame
    }

    /// The room that the columns take.
    pub fn size(&self) -> Point {
        let ends = self.heights.iter().zip(self.reach()).flat_map(|(y, [up, down])| [y - up, y + down]);
        let (top, bottom) = ends.minmax().into_option().unwrap_or_default();
        Point::new(self.columns.last().map_or(0.0, |last| last.centre + last.half_width), bottom - top)
    }

    /// Gives the nodes their places, and the edges their arrows and the places of their labels.
    pub fn arrange(mut self) {
        self.place_states();
        self.route_links();
    }

    fn size_states(&mut self) {
        for (state, node) in self.nodes.iter_mut().enumerate() {
            let busiest = fan(&self.layers.links, state, 0).max(fan(&self.layers.links, state, 1));
            let (width, height) = (node.name.width(), node.name.height());
            let least = (0.45 * PORT_SPACING * busiest as f64).clamp(LEAST_RADIUS, MOST_RADIUS);
            let radius = least.max(height / 2.0 + 9.0);
            let fits = node.name.lines.len() == 1 && width / 2.0 + 7.0 <= radius + 2.0;
            let radius = if fits { radius.max(width / 2.0 + 7.0) } else { radius };
            let flat = if fits { 0.0 } else { (width / 2.0 + 0.7 * height - radius + 2.0).max(1.0) };
            node.shape = Shape { radius, flat, ..node.shape };
        }
    }

    /// How far each slot reaches up and down.
    fn reach(&self) -> Vec<[f64; 2]> {
        let mut reach = vec![[0.0; 2]; self.layers.slots.len()];
        let add_label = |reach: &mut [f64; 2], edge: usize| {
            reach[usize::from(self.sides[edge] == DOWN)] += LABEL_GAP + self.edges[edge].label.height();
        };
        for (state, node) in self.nodes.iter().enumerate() {
            reach[state] = [node.shape.radius; 2];
            if let Some(edge) = self.loops[state] {
                reach[state][usize::from(self.sides[edge] == DOWN)] += LOOP_HEIGHT;
                add_label(&mut reach[state], edge);
            }
        }
        for link in &self.layers.links {
            let offset = lanes(link).map(|lane| lane.offset).fold(0.0, f64::max);
            link.inner().iter().for_each(|&slot| reach[slot] = [offset; 2]);
            lanes(link).for_each(|lane| add_label(&mut reach[link.slots[link.labelled]], lane.edge));
        }
        reach
    }

    /// Labels go on the outside of a bend, and loops on the side of a state that has fewer edges.
    fn choose_sides(&mut self) {
        let heights = &self.heights;
        for link in &self.layers.links {
            let sags = link.ends().iter().all(|&end| heights[link.slots[link.labelled]] > heights[end] - 1.0)
                && link.ends().iter().any(|&end| heights[link.slots[link.labelled]] > heights[end] + 1.0);
            for lane in lanes(link).filter(|lane| lane.offset > 0.0 || (lane.offset == 0.0 && sags)) {
                self.sides[lane.edge] = DOWN;
            }
        }
        let positions = self.layers.positions();
        for (state, edge) in self.loops.iter().enumerate().filter_map(|(state, edge)| Some((state, (*edge)?))) {
            let slot = &self.layers.slots[state];
            let offsets = slot.neighbours.iter().flatten().map(|&other| heights[other] - heights[state]);
            let balance: f64 = offsets.filter(|offset| offset.abs() > 1.0).map(f64::signum).sum();
            let lowest = positions[state] > 0 && positions[state] + 1 == self.layers.columns[slot.column].len();
            self.sides[edge] = if balance < 0.0 || (balance == 0.0 && lowest) { DOWN } else { UP };
        }
    }

    /// Columns as wide as their contents, and the further apart the more edges fan out and climb between them.
    fn space_columns(&mut self) {
        let Layers { slots, links, columns, .. } = self.layers;
        self.columns = columns.iter().map(|_| Column::default()).collect();
        let mut widen = |slot: usize, half: f64| {
            let column = &mut self.columns[slots[slot].column];
            column.half_width = column.half_width.max(half);
        };
        for (state, node) in self.nodes.iter().enumerate() {
            widen(state, node.shape.radius + node.shape.flat);
            widen(state, self.loops[state].map_or(0.0, |edge| self.edges[edge].label.width() / 2.0));
        }
        for link in links {
            lanes(link).for_each(|lane| widen(link.slots[link.labelled], self.edges[lane.edge].label.width() / 2.0));
        }
        // For the gap after each column, the most edges that meet one state across it.
        let mut fans = vec![0; columns.len()];
        for (state, side) in (0..self.nodes.len()).cartesian_product([0, 1]) {
            let gap = slots[state].column.saturating_sub(side);
            fans[gap] = fans[gap].max(fan(links, state, side));
        }
        let mut x = 0.0;
        for ((column, members), fan) in self.columns.iter_mut().zip(columns).zip(fans) {
            column.centre = x + column.half_width;
            let heights = &self.heights;
            let climbs =
                members.iter().flat_map(|&a| slots[a].neighbours[1].iter().map(move |&b| heights[a] - heights[b]));
            let climb = climbs.map(f64::abs).fold(0.0, f64::max);
            let gap = LEAST_GAP + GAP_FOR_CLIMB * climb + GAP_FOR_EDGE * fan.saturating_sub(1) as f64;
            x = column.centre + column.half_width + gap.min(MOST_GAP);
        }
    }

    fn place_states(&mut self) {
        for state in 0..self.nodes.len() {
            let column = self.layers.slots[state].column;
            self.nodes[state].shape.centre = Point::new(self.columns[column].centre, self.heights[state]);
            let shape @ Shape { centre, radius, flat } = self.nodes[state].shape;
            let body = Obstacle { centre, half: Point::new(flat, 0.0), margin: radius + 6.0 };
            self.columns[column].obstacles.push((body, Some(state)));
            if let Some(edge) = self.loops[state] {
                let out = |distance: f64| centre + Point::new(0.0, self.sides[edge] * (radius + distance));
                let ring = Obstacle {
                    centre: out(LOOP_HEIGHT / 2.0 + 2.0),
                    half: Point::default(),
                    margin: LOOP_HALF_WIDTH + 3.0,
                };
                self.columns[column].obstacles.push((ring, None));
                self.edges[edge].arrow = ports::self_loop(shape, self.sides[edge]);
                self.place_label(edge, column, out(LOOP_HEIGHT));
            }
        }
    }

    fn place_label(&mut self, edge: usize, column: usize, anchor: Point) {
        let half = half_size(&self.edges[edge].label);
        let centre = anchor + Point::new(0.0, self.sides[edge] * (LABEL_GAP + half.y));
        self.edges[edge].label_centre = centre;
        self.columns[column].obstacles.push((Obstacle { centre, half, margin: LABEL_GAP - 0.1 }, None));
        // More room at the sides than the label's own edge leaves it.
        let inner = Point::new(half.x, half.y - 4.0);
        self.columns[column].obstacles.push((Obstacle { centre, half: inner, margin: LABEL_GAP + 3.9 }, None));
    }

    /// Fills in each column's tracks, and returns for each slot its first one.
    fn lay_tracks(&mut self) -> Vec<usize> {
        let (reach, mut first) = (self.reach(), vec![0; self.layers.slots.len()]);
        let mut offsets = vec![vec![0.0]; first.len()];
        for link in &self.layers.links {
            for &slot in link.inner() {
                offsets[slot] = lanes(link).map(|lane| lane.offset).collect();
            }
        }
        for (column, members) in self.columns.iter_mut().zip(&self.layers.columns) {
            for &slot in members {
                let y = self.heights[slot];
                first[slot] = column.tracks.len();
                column.tracks.extend(offsets[slot].iter().map(|offset| [y + offset; 2]));
                column.tracks[first[slot]][0] = y - reach[slot][0];
                column.tracks[first[slot] + offsets[slot].len() - 1][1] = y + reach[slot][1];
            }
        }
        first
    }

    fn route_links(&mut self) {
        let first_tracks = self.lay_tracks();
        let Layers { slots, links, .. } = self.layers;
        // For each edge, the leg to its source and then that to its target. Short ones go first, so
        // that those around them can close in.
        let (mut legs, mut wishes, mut routed) = (Vec::new(), Vec::new(), Vec::new());
        for link in links.iter().ordered_by_key(|link| link.slots.len()) {
            let middle = link.labelled;
            let leftward = link.slots[..=middle].iter().rev().copied().collect_vec();
            for lane in lanes(link) {
                let at =
                    |slot: usize| Point::new(self.columns[slots[slot].column].centre, self.heights[slot] + lane.offset);
                let (anchor, half_label) = (at(link.slots[middle]), self.edges[lane.edge].label.width() / 2.0);
                let mut chains = [&leftward[..], &link.slots[middle..]];
                chains.rotate_left(usize::from(!lane.forward));
                for chain in chains {
                    let state = chain[chain.len() - 1];
                    let track =
                        |&slot: &usize| (slots[slot].column, first_tracks[slot] + usize::from(lane.offset > 0.0));
                    let tracks = chain.iter().map(track).collect();
                    legs.push(Leg { state, anchor, half_label, tracks, port: anchor, heading: Point::default() });
                    wishes.push(at(chain[chain.len() - 2]) - self.nodes[state].shape.centre);
                }
                self.place_label(lane.edge, slots[link.slots[middle]].column, anchor);
                routed.push(lane.edge);
            }
        }
        self.assign_ports(&mut legs, &wishes);
        for (edge, (source, target)) in routed.into_iter().zip(legs.iter_mut().tuples()) {
            let tip = target.port;
            target.port = tip + target.heading * ARROW_LENGTH;
            let (before, after) = (source.route(&mut self.columns), target.route(&mut self.columns));
            let along = Curve::line(before[0].0[0], after[0].0[0]);
            self.edges[edge].form = Form::Routed { along: before.len() };
            let curves = before.into_iter().rev().map(Curve::reversed).chain([along]).chain(after).collect();
            self.edges[edge].arrow = Arrow { curves, tip };
        }
    }

    /// `wishes` lead from each leg's state to where the leg is in the next column.
    fn assign_ports(&self, legs: &mut [Leg], wishes: &[Point]) {
        let sides = (0..legs.len()).into_group_map_by(|&leg| (legs[leg].state, wishes[leg].x > 0.0));
        for ((state, right), mut members) in sides {
            members.order_by(|&a, &b| wishes[a].y.total_cmp(&wishes[b].y));
            let Shape { centre, radius, flat } = self.nodes[state].shape;
            let wish = |&leg: &usize| Point::new(wishes[leg].x.abs() - flat, wishes[leg].y);
            let self_loop = self.loops[state].map(|edge| self.sides[edge]);
            let headings = ports::headings(&members.iter().map(wish).collect_vec(), radius, self_loop);
            let outward = if right { 1.0 } else { -1.0 };
            for (leg, heading) in members.into_iter().zip(headings) {
                legs[leg].heading = Point::new(outward * heading.x, heading.y);
                legs[leg].port = centre + Point::new(outward * flat, 0.0) + legs[leg].heading * radius;
            }
        }
    }
}

pub fn half_size(text: &Text) -> Point {
    Point::new(text.width(), text.height()) * 0.5
}
