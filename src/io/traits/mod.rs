//! What Rust users reach for: `Display` and `FromStr` in `text`, serde in `json`, chained options in `chain`.

mod chain;
mod json;
mod text;
