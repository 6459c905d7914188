//! Automata from and to the outside: `read` takes files and regexes, `draw` makes pictures, and `write` gives every
//! output format. Nothing here searches.

mod draw;
pub mod read;
pub mod write;
