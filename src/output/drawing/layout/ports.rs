//! Where edges meet a state's border.

use super::geometry::{ARROW_LENGTH, Arrow, Curve, Point, Shape};

/// How far a self-loop rises from its state.
pub const LOOP_HEIGHT: f64 = 28.0;
pub const LOOP_HALF_WIDTH: f64 = 13.0;
/// Along the border, between two edges.
pub const PORT_SPACING: f64 = 9.0;

/// Unit vectors for the edges on one side of a state, near the `wishes` and in their order from top
/// to bottom, but apart. Both are slopes as sines: trigonometry differs between platforms.
pub fn headings(wishes: &[f64], radius: f64, self_loop: Option<f64>) -> Vec<Point> {
    let limit = |direction: f64| if self_loop == Some(direction) { 0.62 } else { 0.85 };
    let (top, bottom) = (-limit(-1.0), limit(1.0));
    let steps = wishes.len().saturating_sub(1) as f64;
    let spacing = (PORT_SPACING / radius).min((bottom - top) / steps.max(1.0));
    // Edges that crowd each other form a fan around the mean of their wishes: sum and count.
    let mut fans: Vec<(f64, usize)> = Vec::new();
    for (index, wish) in wishes.iter().enumerate() {
        let mut fan = (wish - index as f64 * spacing, 1);
        while let Some(above) = fans.pop_if(|above| above.0 / above.1 as f64 > fan.0 / fan.1 as f64) {
            fan = (fan.0 + above.0, fan.1 + above.1);
        }
        fans.push(fan);
    }
    let starts = fans.iter().flat_map(|&(sum, count)| std::iter::repeat_n(sum / count as f64, count));
    let sines =
        starts.enumerate().map(|(index, start)| start.min(bottom - steps * spacing).max(top) + index as f64 * spacing);
    sines.map(|sine| Point::new((1.0 - sine * sine).sqrt(), sine)).collect()
}

/// A loop above (`direction` −1) or below (+1) a state.
pub fn self_loop(shape: Shape, direction: f64) -> Arrow {
    const FOOT: f64 = 7.0;
    let round = (FOOT - shape.flat).max(0.0);
    let rise = (shape.radius * shape.radius - round * round).sqrt();
    let at = |x: f64, y: f64| shape.centre + Point::new(-x * direction, (rise + y) * direction);
    let (across, up) = (0.28, 0.96);
    let base = at(FOOT + across * ARROW_LENGTH, up * ARROW_LENGTH);
    let curve = Curve([at(-FOOT, 0.0), at(-FOOT - 13.0, 36.0), at(FOOT + 11.0, 36.0), base]);
    Arrow { curves: vec![curve], tip: at(FOOT, 0.0) }
}
