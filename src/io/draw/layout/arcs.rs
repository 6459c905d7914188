//! Plain arcs in place of routes, wherever there is room. They are TikZ's `bend left` and `bend right`.

use itertools::Itertools;

use super::geometry::{Arrow, Curve, Obstacle, Point, Shape};
use super::parts::{Edge, Form, Node};

/// Degrees with their cosines and sines, since trigonometry differs between platforms.
const BENDS: [(i32, f64, f64); 7] = [
    (0, 1.0, 0.0),
    (15, 0.9659, 0.2588),
    (22, 0.9272, 0.3746),
    (30, 0.8660, 0.5),
    (40, 0.7660, 0.6428),
    (50, 0.6428, 0.7660),
    (60, 0.5, 0.8660),
];
/// How far from its ends TikZ puts the control points of a bend, as a share of the distance between them.
const HANDLE: f64 = 0.3915;
/// TikZ takes a direction as level, or as upright, up to this share of the other.
const LEVEL: f64 = 0.05;
/// A longer one seldom has room, and takes long to try.
const LONGEST_ARC: f64 = 900.0;
/// How far an arc may stray from the route.
const LEEWAY: f64 = 24.0;
/// Kept between an arc or its label and anything else.
const ROOM: f64 = 4.0;
/// Kept between a label and other edges, so that it is clear whose it is.
const LABEL_ROOM: f64 = 9.0;
/// Between a label's text and the point that it hangs on.
const INNER_SEPARATION: Point = Point::new(3.5, 3.5);

/// The room that an edge takes.
struct Course {
    points: Vec<Point>,
    bounds: Obstacle,
    label: Obstacle,
}

impl Course {
    fn new(arrow: &Arrow, edge: &Edge, label_centre: Point) -> Self {
        let points = arrow.curves.iter().flat_map(|curve| curve.samples().step_by(2)).chain([arrow.tip]).collect_vec();
        let label = Obstacle { centre: label_centre, half: half_size(edge), margin: LABEL_ROOM };
        Self { bounds: Obstacle::around(&points, ROOM), points, label }
    }

    fn runs_into(&self, obstacle: &Obstacle) -> bool {
        self.bounds.meets(obstacle) && self.points.iter().any(|&point| obstacle.holds(point))
    }

    fn touches(&self, other: &Self) -> bool {
        let near =
            |course: &Self, to: &Self| course.points.iter().copied().filter(|&p| to.bounds.holds(p)).collect_vec();
        let close = |(a, b): (Point, Point)| (a - b).length() < ROOM;
        self.bounds.meets(&other.bounds)
            && near(self, other).into_iter().cartesian_product(near(other, self)).any(close)
    }
}

/// Gives each edge the flattest arc near its route that meets no state, no label and no further edge, if there is one.
pub fn simplify(nodes: &[Node], edges: &mut [Edge], start: &Arrow) {
    let routed = |edge: &Edge| Course::new(&edge.arrow, edge, edge.label_centre);
    let mut courses = edges.iter().map(routed).collect_vec();
    let start = Obstacle::around(&[start.curves[0].0[0], start.tip], ROOM);
    // An edge that has become an arc may have made room for one before it.
    for index in (0..edges.len()).chain(0..edges.len()) {
        let edge = &edges[index];
        let span = (nodes[edge.source].shape.centre - nodes[edge.target].shape.centre).length();
        if span > LONGEST_ARC || !matches!(edge.form, Form::Routed { .. }) {
            continue;
        }
        let has_opposite = edges.iter().any(|other| (other.target, other.source) == (edge.source, edge.target));
        let fitting = candidates(nodes, edge, has_opposite).find(|(_, _, course)| {
            !course.runs_into(&start)
                && !Obstacle { margin: 0.0, ..course.label }.meets(&start)
                && fits(course, edge, index, nodes, &courses)
        });
        if let Some((form, arrow, course)) = fitting {
            let edge = &mut edges[index];
            (edge.form, edge.arrow, edge.label_centre) = (form, arrow, course.label.centre);
            courses[index] = course;
        }
    }
}

fn candidates(nodes: &[Node], edge: &Edge, must_bend: bool) -> impl Iterator<Item = (Form, Arrow, Course)> {
    let [source, target] = [edge.source, edge.target].map(|node| nodes[node].shape);
    let onward = unit(target.centre - source.centre);
    let left = Point::new(onward.y, -onward.x);
    let route = edge.arrow.curves.iter().flat_map(|curve| curve.samples().step_by(4)).collect_vec();
    let bends = BENDS.into_iter().flat_map(|(degrees, cos, sin)| [(degrees, cos, sin), (-degrees, cos, -sin)]);
    let curves = bends.skip(1 + usize::from(must_bend)).map(move |(degrees, cos, sin)| {
        let (leaving, arriving) = (onward * cos + left * sin, left * sin - onward * cos);
        let (start, end) = (border(source, leaving), border(target, arriving));
        let handle = HANDLE * (end - start).length();
        (degrees, Curve([start, start + leaving * handle, end + arriving * handle, end]))
    });
    let stays_near = move |(_, curve): &(i32, Curve)| {
        (1..8).map(|step| curve.at(f64::from(step) / 8.0)).all(|p| route.iter().any(|&q| (p - q).length() < LEEWAY))
    };
    let can_hang_label = |(_, curve): &(i32, Curve)| edge.label.fills_its_box() || midway(curve).y.abs() <= LEVEL;
    curves.filter(can_hang_label).filter(stays_near).flat_map(move |(degrees, curve)| {
        // The outside of a bend comes first, and else the side above.
        let swap = if degrees == 0 { onward.x < 0.0 } else { degrees < 0 };
        [swap, !swap].map(|swap| {
            let arrow = Arrow::along(curve);
            let course = Course::new(&arrow, edge, label_centre(&curve, edge, swap));
            (Form::Arc { degrees, swap }, arrow, course)
        })
    })
}

fn fits(course: &Course, edge: &Edge, index: usize, nodes: &[Node], courses: &[Course]) -> bool {
    let clear_of_state = |(node, Shape { centre, radius, flat }): (usize, Shape)| {
        let body = Obstacle { centre, half: Point::new(flat, 0.0), margin: radius + ROOM / 2.0 };
        let text = Obstacle { margin: 2.0, ..course.label };
        !body.meets(&text) && (node == edge.source || node == edge.target || !course.runs_into(&body))
    };
    let clear_of_edge = |other: &Course| {
        !Obstacle { margin: 0.0, ..course.label }.meets(&other.label)
            && !course.runs_into(&other.label)
            && !other.runs_into(&course.label)
            && (!course.touches(other) || courses[index].touches(other))
    };
    !course.runs_into(&Obstacle { margin: 2.5, ..course.label })
        && nodes.iter().map(|node| node.shape).enumerate().all(clear_of_state)
        && courses.iter().enumerate().all(|(number, other)| number == index || clear_of_edge(other))
}

/// Where TikZ's `auto` puts a label: with a side or a corner at the middle of the curve.
fn label_centre(curve: &Curve, edge: &Edge, swap: bool) -> Point {
    let onward = midway(curve) * if swap { -1.0 } else { 1.0 };
    let rounded = |share: f64| if share.abs() > LEVEL { share.signum() } else { 0.0 };
    let reach = half_size(edge) + INNER_SEPARATION;
    curve.at(0.5) + Point::new(rounded(onward.y) * reach.x, rounded(-onward.x) * reach.y)
}

/// Of the ink, which is less high than the lines.
fn half_size(edge: &Edge) -> Point {
    Point::new(edge.label.width(), edge.label.height() - 4.0) * 0.5
}

/// Where a ray from a state's centre leaves it.
fn border(Shape { centre, radius, flat }: Shape, direction: Point) -> Point {
    let (across, up) = (direction.x.abs(), direction.y.abs());
    let through_flat = radius * across < flat * up;
    let distance =
        if through_flat { radius / up } else { flat * across + (radius * radius - (flat * up) * (flat * up)).sqrt() };
    centre + direction * distance
}

/// The direction at the middle of a curve.
fn midway(curve: &Curve) -> Point {
    unit(curve.at(0.51) - curve.at(0.49))
}

fn unit(offset: Point) -> Point {
    offset * (1.0 / offset.length())
}
