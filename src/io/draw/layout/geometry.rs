//! Points, shapes and curves, in pixels, with y growing downwards.

use std::ops::{Add, Mul, Sub};

use itertools::Itertools;

#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A state's outline: two half circles whose centres lie `flat` to each side of its own.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub centre: Point,
    pub radius: f64,
    pub flat: f64,
}

/// Everything within `margin` of a rectangle.
#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    pub centre: Point,
    pub half: Point,
    pub margin: f64,
}

impl Obstacle {
    /// The smallest rectangle that holds the points.
    pub fn around(points: &[Point], margin: f64) -> Self {
        let ends = |axis: fn(&Point) -> f64| points.iter().map(axis).minmax().into_option().unwrap_or_default();
        let ((left, right), (top, bottom)) = (ends(|point| point.x), ends(|point| point.y));
        let half = Point::new(right - left, bottom - top) * 0.5;
        Self { centre: Point::new(left, top) + half, half, margin }
    }

    pub fn holds(&self, point: Point) -> bool {
        let offset = point - self.centre;
        Point::new((offset.x.abs() - self.half.x).max(0.0), (offset.y.abs() - self.half.y).max(0.0)).length()
            < self.margin
    }

    pub fn meets(&self, other: &Self) -> bool {
        Self { centre: self.centre, half: self.half + other.half, margin: self.margin + other.margin }
            .holds(other.centre)
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn line(from: Point, to: Point) -> Self {
        Self([from, from, to, to])
    }

    pub fn reversed(mut self) -> Self {
        self.0.reverse();
        self
    }

    pub fn at(&self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    /// Points a few pixels apart.
    pub fn samples(self) -> impl Iterator<Item = Point> {
        let steps = (self.0.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum::<f64>() / 2.0).ceil().max(1.0);
        (0..=steps as usize).map(move |step| self.at(step as f64 / steps))
    }

    /// The height at `x` of a curve that never turns back.
    pub fn height_at(&self, x: f64) -> f64 {
        let (left, right) = if self.0[0].x < self.0[3].x { (0.0, 1.0) } else { (1.0, 0.0) };
        self.at(bisect(left, right, |t| self.at(t).x < x)).y
    }
}

/// Where `holds` stops holding on the way from `inside` to `outside`.
fn bisect(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..16 {
        let middle = (inside + outside) / 2.0;
        *(if holds(middle) { &mut inside } else { &mut outside }) = middle;
    }
    inside
}

pub const ARROW_LENGTH: f64 = 8.0;

/// Curves end to end, then a straight head of [`ARROW_LENGTH`].
#[derive(Clone, Debug)]
pub struct Arrow {
    pub curves: Vec<Curve>,
    pub tip: Point,
}

impl Arrow {
    /// The arrow whose head takes the place of the end of a curve.
    pub fn along(curve: Curve) -> Self {
        let [a, b, c, tip] = curve.0;
        let t = bisect(0.0, 1.0, |t| (curve.at(t) - tip).length() > ARROW_LENGTH);
        let between = |from: Point, to: Point| from + (to - from) * t;
        Self { curves: vec![Curve([a, between(a, b), between(between(a, b), between(b, c)), curve.at(t)])], tip }
    }

    pub fn base(&self) -> Point {
        self.curves[self.curves.len() - 1].0[3]
    }
}
