//! Where edges meet a state's border.

use super::geometry::{ARROW_LENGTH, Arrow, Curve, Point, Shape};

/// How far a self-loop rises from its state.
pub const LOOP_HEIGHT: f64 = 20.0;
pub const LOOP_HALF_WIDTH: f64 = 13.0;
/// Along the border, between two edges.
pub const PORT_SPACING: f64 = 9.0;

/// Unit vectors for the edges on the right of a state, in order from top to bottom and apart, each
/// pointing a little steeper than its wish, as an arc would.
///
/// A direction is the tangent of half its angle, since trigonometry differs between platforms.
pub fn headings(wishes: &[Point], radius: f64, self_loop: Option<f64>) -> Vec<Point> {
    let limit = |direction: f64| if self_loop == Some(direction) { 0.4 } else { 0.8 };
    let (top, bottom) = (-limit(-1.0), limit(1.0));
    let steps = wishes.len().saturating_sub(1) as f64;
    let spacing = (0.6 * PORT_SPACING / radius).min((bottom - top) / steps.max(1.0));
    let mut fans: Vec<Fan> = Vec::new();
    for (index, wish) in wishes.iter().enumerate() {
        let wish = 0.72 * wish.y / wish.length();
        // A level edge shows any kink, so it is the last to give way.
        let weight = 1.0 / (0.001 + wish * wish);
        let mut fan = Fan { start: wish - index as f64 * spacing, weight, edges: 1 };
        while let Some(above) = fans.pop_if(|above| above.start > fan.start) {
            let weight = fan.weight + above.weight;
            let start = (fan.start * fan.weight + above.start * above.weight) / weight;
            fan = Fan { start, weight, edges: fan.edges + above.edges };
        }
        fans.push(fan);
    }
    let starts = fans.iter().flat_map(|fan| std::iter::repeat_n(fan.start, fan.edges));
    let heading = |(index, start): (usize, f64)| {
        let tangent = start.min(bottom - steps * spacing).max(top) + index as f64 * spacing;
        Point::new(1.0 - tangent * tangent, 2.0 * tangent) * (1.0 / (1.0 + tangent * tangent))
    };
    starts.enumerate().map(heading).collect()
}

/// Edges that crowd each other, and so lie evenly spaced.
struct Fan {
    /// Where the state's first edge would lie if it were one of these.
    start: f64,
    weight: f64,
    edges: usize,
}

/// A loop above (`direction` −1) or below (+1) a state.
pub fn self_loop(shape: Shape, direction: f64) -> Arrow {
    const FOOT: f64 = 7.0;
    let round = (FOOT - shape.flat).max(0.0);
    let rise = (shape.radius * shape.radius - round * round).sqrt();
    let at = |x: f64, y: f64| shape.centre + Point::new(-x * direction, (rise + y) * direction);
    let (across, up) = (0.28, 0.96);
    let base = at(FOOT + across * ARROW_LENGTH, up * ARROW_LENGTH);
    let curve = Curve([at(-FOOT, 0.0), at(-FOOT - 12.0, 25.0), at(FOOT + 10.0, 25.0), base]);
    Arrow { curves: vec![curve], tip: at(FOOT, 0.0) }
}
