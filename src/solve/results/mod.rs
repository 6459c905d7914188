//! Results as text for people and as JSON for programs, the same in every front end.

mod report;
mod searches;
mod verification;

pub use report::Report;
pub(crate) use report::shown_as_reports;
pub use verification::{Verification, verify};
