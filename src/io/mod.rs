//! Automata from and to the outside: `read` takes files and regexes, `draw` makes pictures, and `write` gives every
//! output format. `words` takes words and lists of letters, and `traits` has `Display`, `FromStr` and serde.
//! Nothing here searches.

mod draw;
pub mod read;
mod traits;
pub mod words;
pub mod write;
