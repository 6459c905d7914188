//! One step of coordinate ascent: the multiplier at which a row's literals sum to 1.

pub(super) type Column = u32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Slider {
    /// The centre − `step` × the reduced cost; the value is this, clamped to [0, 1].
    pub position: f64,
    pub step: f64,
}

#[inline(always)]
fn above_zero(level: f64) -> f64 {
    if level > 0.0 { level } else { 0.0 }
}

#[inline(always)]
pub(super) fn is_broken(sliders: &[Slider], negative: Column, positives: &[Column]) -> bool {
    let sum: f64 = positives.iter().map(|&column| above_zero(sliders[column as usize].position)).sum();
    sum + above_zero(1.0 - sliders[negative as usize].position) < 1.0 - 1e-12
}

/// The sum of a row's literals that are above 0, and how fast it rises with the multiplier.
#[derive(Clone, Copy, Default)]
struct Tangent {
    sum: f64,
    slope: f64,
}

impl Tangent {
    #[inline(always)]
    fn add(&mut self, level: f64, step: f64) {
        // A mask in place of a branch, which could not be predicted.
        let mask = u64::from(level > 0.0).wrapping_neg();
        self.sum += above_zero(level);
        self.slope += f64::from_bits(step.to_bits() & mask);
    }
}

/// Moves the columns by a change of a row's multiplier.
#[inline(always)]
fn shift(sliders: &mut [Slider], negative: Column, positives: &[Column], change: f64) -> Tangent {
    let mut tangent = Tangent::default();
    let slider = &mut sliders[negative as usize];
    slider.position -= slider.step * change;
    tangent.add(1.0 - slider.position, slider.step);
    for &column in positives {
        let slider = &mut sliders[column as usize];
        slider.position += slider.step * change;
        tangent.add(slider.position, slider.step);
    }
    tangent
}

/// A row's best multiplier given the others: where its literals sum to 1. The sum is convex and piecewise
/// linear in the multiplier, so Newton's method ends exactly, most often after one step.
#[inline(always)]
pub(super) fn balance(
    sliders: &mut [Slider],
    negative: Column,
    positives: &[Column],
    mut multiplier: f64,
    cap: f64,
) -> f64 {
    let mut tangent = Tangent::default();
    tangent.add(1.0 - sliders[negative as usize].position, sliders[negative as usize].step);
    positives.iter().for_each(|&column| tangent.add(sliders[column as usize].position, sliders[column as usize].step));
    for _ in 0..positives.len() + 2 {
        let wanted = match tangent.slope > 0.0 {
            true => multiplier + (1.0 - tangent.sum) / tangent.slope,
            false => multiplier + first_to_reach_one(sliders, negative, positives),
        };
        let next = above_zero(if wanted < cap { wanted } else { cap });
        tangent = shift(sliders, negative, positives, next - multiplier);
        multiplier = next;
        if (tangent.sum < 1.0 + 1e-9) | (multiplier == 0.0) {
            break;
        }
    }
    multiplier
}

/// With every literal below 0, the rise of the multiplier at which the first of them reaches 1.
#[cold]
fn first_to_reach_one(sliders: &[Slider], negative: Column, positives: &[Column]) -> f64 {
    let negative = sliders[negative as usize];
    let rises =
        positives.iter().map(|&column| sliders[column as usize]).map(|slider| (1.0 - slider.position) / slider.step);
    rises.fold(negative.position / negative.step, f64::min)
}
