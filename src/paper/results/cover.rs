//! A vertex cover, and the DSA that it was read off.

use crate::paper::reduction::Cover;
use crate::solve::results::{Report, shown_as_reports};
use crate::solve::terms::Minimum;

impl Report {
    /// A cover, with the bounds of the `minimum` for M_G if that was searched for too.
    pub fn of_cover(cover: &Cover, minimum: Option<&Minimum>) -> Self {
        let (size, lower) = (cover.vertices.len(), cover.lower_bound);
        let mut report = Self::default()
            .key("status", Self::status(cover.is_optimal() && minimum.is_none_or(Minimum::is_optimal)))
            .key("cover_size", size)
            .key("lower_bound", lower)
            .key("cover", cover.vertices.clone())
            .line(match cover.is_optimal() {
                true => format!("optimal: a cover of size {size}, proved smallest"),
                false => format!("bounded: a cover of size {size}; the smallest is between {lower} and {size}"),
            });
        if let Some(delta) = cover.delta {
            report = report.key("delta", delta).line(format!("read off a DSA for M_G with Δ = {delta}"));
        }
        if let Some(minimum) = minimum {
            let (size, lower) = (minimum.dsa.size(), minimum.lower_bound);
            report = report.key("size", size).key("size_lower_bound", lower).line(match minimum.is_optimal() {
                true => format!("that DSA has size {size}, proved minimal"),
                false => format!("that DSA has size {size}; the minimum is between {lower} and {size}"),
            });
        }
        if cover.lower_bound_on_trust { report.line(Self::TRUST_CAVEAT).on_trust() } else { report }
    }
}

impl From<&Cover> for Report {
    fn from(cover: &Cover) -> Self {
        Self::of_cover(cover, None)
    }
}

shown_as_reports!(Cover);
