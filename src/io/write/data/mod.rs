//! Formats that read back to the same language.

mod aalpy;
mod att;
mod jflap;
mod json;
mod mata;
mod spelt;
mod table;
mod text;
mod view;

pub(super) use aalpy::aalpy;
pub(super) use att::att;
pub(super) use jflap::jflap;
pub(super) use json::json;
pub use json::to_json;
pub(super) use mata::{mata, mata_needs_quotes};
pub(super) use table::table;
pub(super) use text::text;
