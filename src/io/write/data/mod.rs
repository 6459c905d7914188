//! Formats that read back to the same automaton.

mod att;
mod jflap;
mod json;
mod mata;
mod spelt;
mod text;
mod view;

pub(super) use att::att;
pub(super) use jflap::jflap;
pub(super) use json::json;
pub use json::to_json;
pub(super) use mata::mata;
pub(super) use text::text;
