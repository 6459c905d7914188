//! Curves through the columns.
//!
//! A route that runs level through its slot in each column and bends only between columns meets
//! nothing. Starting from that one, longer curves cut its corners wherever they stay clear.

use itertools::Itertools;

use super::geometry::{Curve, Obstacle, Point};

/// How many corners one curve may cut.
const LONGEST_CUT: usize = 24;
/// The shares of its width for which a curve to a port tries to stay level, best first.
const ROUNDNESS: [f64; 3] = [0.55, 0.75, 0.35];
/// Kept between a curve and its neighbours in a column.
const ELBOW_ROOM: f64 = 6.0;
/// So many points of a curve are held against the obstacles together.
const STRETCH: usize = 128;
/// At most so many points of a curve are held against its neighbours at a state.
const MOST_PROBES: usize = 24;

#[derive(Default)]
pub struct Column {
    pub centre: f64,
    pub half_width: f64,
    /// The last curve of each leg routed so far to a state here, with that state.
    pub landings: Vec<(usize, Curve)>,
    /// Each with the state that it is, if it is one.
    pub obstacles: Vec<(Obstacle, Option<usize>)>,
    /// The top and the bottom of everything here, from top to bottom.
    pub tracks: Vec<[f64; 2]>,
}

/// Half of an edge: from its label to one of its states.
pub struct Leg {
    pub state: usize,
    /// The middle of the stretch that runs along the label, and half its length.
    pub anchor: Point,
    pub half_label: f64,
    /// Column and track, from the label's to the state's.
    pub tracks: Vec<(usize, usize)>,
    pub port: Point,
    /// The unit vector in which the curve leaves the port.
    pub heading: Point,
}

impl Leg {
    /// The curves from the end of the label to the port. Moves the leg's tracks to where they pass.
    pub fn route(&self, columns: &mut [Column]) -> Vec<Curve> {
        let corners = self.corners(columns);
        let own = self.tracks[self.tracks.len() - 1].0;
        let (mut curves, mut from) = (Vec::new(), 0);
        loop {
            let landings = ROUNDNESS.map(|roundness| landing(corners[from], self.port, self.heading, roundness));
            let in_reach = corners.len() - from <= LONGEST_CUT;
            let mut clear = landings.into_iter().filter(|curve| in_reach && self.is_clear(curve, columns));
            let neat = clear.clone().find(|curve| self.keeps_fan(curve, columns));
            if neat.is_some() || from + 1 == corners.len() {
                let last = neat.or_else(|| clear.next());
                curves
                    .extend(last.map_or_else(|| self.level_landing(corners[from], &columns[own]), |curve| vec![curve]));
                break;
            }
            let cuts = (from + 2..corners.len().min(from + LONGEST_CUT)).rev();
            let to = { cuts }.find(|&to| self.is_clear(&bend(corners[from], corners[to]), columns)).unwrap_or(from + 1);
            curves.push(bend(corners[from], corners[to]));
            from = to;
        }
        for curve in &curves {
            for (column, track, y) in self.passes(curve, columns).collect::<Vec<_>>() {
                columns[column].tracks[track] = [y, y];
            }
        }
        columns[own].landings.push((self.state, curves[curves.len() - 1]));
        curves
    }

    /// The last resort: to the port's height before its column, then level.
    fn level_landing(&self, from: Point, column: &Column) -> Vec<Curve> {
        let border = column.centre + (from.x - column.centre).signum() * column.half_width;
        if (self.port.x - column.centre).abs() >= column.half_width {
            return vec![bend(from, self.port)];
        }
        let corner = Point::new(border, self.port.y);
        vec![bend(from, corner), Curve::line(corner, self.port)]
    }

    /// Whether a curve to the port stays, as far as the next column, on its side of the state's other edges.
    fn keeps_fan(&self, curve: &Curve, columns: &[Column]) -> bool {
        let [.., (next, _), (own, _)] = self.tracks[..] else { return true };
        let near = |x: f64| (x - columns[next].centre) * (x - self.port.x) < 0.0;
        let probes = curve.samples().step_by(4).filter(|point| near(point.x)).collect_vec();
        let probes = probes.iter().step_by(probes.len().div_ceil(MOST_PROBES).max(1));
        let others = columns[own].landings.iter().filter(|(state, _)| *state == self.state);
        others.map(|(_, other)| other).all(|other| {
            let [start, .., end] = other.0;
            let side = (self.port.y - end.y).signum();
            let mut beside = probes.clone().filter(|p| (p.x - start.x) * (p.x - end.x) < 0.0);
            beside.all(|point| side * (point.y - other.height_at(point.x)) > ELBOW_ROOM / 3.0)
        })
    }

    /// The safe route, as far as the last column before the state's.
    fn corners(&self, columns: &[Column]) -> Vec<Point> {
        let onward = (self.port.x - self.anchor.x).signum();
        let mut corners = vec![self.anchor + Point::new(onward * self.half_label, 0.0)];
        for (index, &(column, track)) in self.tracks[..self.tracks.len() - 1].iter().enumerate() {
            let Column { centre, half_width, ref tracks, .. } = columns[column];
            let y = if index == 0 { self.anchor.y } else { tracks[track][0] };
            for x in [centre - onward * half_width, centre + onward * half_width] {
                if onward * (x - corners[corners.len() - 1].x) > 0.5 {
                    corners.push(Point::new(x, y));
                }
            }
        }
        corners
    }

    /// Column, track and height for each column whose centre the curve crosses.
    fn passes(&self, curve: &Curve, columns: &[Column]) -> impl Iterator<Item = (usize, usize, f64)> {
        let (a, b) = (curve.0[0].x, curve.0[3].x);
        let inner = self.tracks[1..self.tracks.len() - 1].iter();
        inner
            .filter(move |&&(column, _)| (a.min(b)..a.max(b)).contains(&columns[column].centre))
            .map(|&(column, track)| (column, track, curve.height_at(columns[column].centre)))
    }

    fn is_clear(&self, curve: &Curve, columns: &[Column]) -> bool {
        let keeps_order = |(column, track, y): (usize, usize, f64)| {
            let tracks = &columns[column].tracks;
            tracks[..track].last().is_none_or(|above| above[1] + ELBOW_ROOM <= y)
                && tracks.get(track + 1).is_none_or(|below| y + ELBOW_ROOM <= below[0])
        };
        let is_free = |stretch: &[Point]| {
            let bounds = Obstacle::around(stretch, 0.0);
            let next = |x: f64| columns.partition_point(|column| column.centre < x);
            let (first, last) =
                (next(bounds.centre.x - bounds.half.x).saturating_sub(1), next(bounds.centre.x + bounds.half.x));
            let nearby = columns.iter().take(last + 1).skip(first).flat_map(|column| &column.obstacles);
            let mut near = nearby.filter(|(obstacle, state)| *state != Some(self.state) && obstacle.meets(&bounds));
            !near.any(|(obstacle, _)| stretch.iter().any(|&point| obstacle.holds(point)))
        };
        self.passes(curve, columns).all(keeps_order)
            && curve.samples().chunks(STRETCH).into_iter().all(|stretch| is_free(&stretch.collect_vec()))
    }
}

/// Level at both ends.
fn bend(from: Point, to: Point) -> Curve {
    let handle = Point::new((to.x - from.x) / 2.0, 0.0);
    Curve([from, from + handle, to - handle, to])
}

/// Level at `from`, and along `heading` at the port, without overshooting the height of `from`.
fn landing(from: Point, port: Point, heading: Point, roundness: f64) -> Curve {
    let offset = from - port;
    let mut handle = (0.4 * offset.length()).min((1.0 - roundness) * offset.x / heading.x);
    if heading.y != 0.0 {
        handle = handle.min((0.9 * offset.y / heading.y).max(10.0));
    }
    Curve([from, from - Point::new(roundness * offset.x, 0.0), port + heading * handle, port])
}
