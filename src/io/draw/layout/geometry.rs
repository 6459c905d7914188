//! Points, shapes and curves, in pixels, with y growing downwards.

use std::ops::{Add, Mul, Sub};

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
    pub fn holds(&self, point: Point) -> bool {
        let offset = point - self.centre;
        Point::new((offset.x.abs() - self.half.x).max(0.0), (offset.y.abs() - self.half.y).max(0.0)).length()
            < self.margin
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
        let (mut left, mut right) = if self.0[0].x < self.0[3].x { (0.0, 1.0) } else { (1.0, 0.0) };
        for _ in 0..16 {
            let middle = (left + right) / 2.0;
            *(if self.at(middle).x < x { &mut left } else { &mut right }) = middle;
        }
        self.at(left).y
    }
}

pub const ARROW_LENGTH: f64 = 8.0;

/// Curves end to end, then a straight head of [`ARROW_LENGTH`].
#[derive(Clone, Debug)]
pub struct Arrow {
    pub curves: Vec<Curve>,
    pub tip: Point,
}

impl Arrow {
    pub fn base(&self) -> Point {
        self.curves[self.curves.len() - 1].0[3]
    }
}
