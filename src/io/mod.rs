//! Automata from and to the outside: `read` takes files and regexes, `draw` makes pictures, and `write` gives every
//! output format. `letters` and `words` take what people type, and `traits` has `Display`, `FromStr` and serde.
//! Nothing here searches.

mod draw;
mod letters;
pub mod read;
mod traits;
pub mod words;
pub mod write;
