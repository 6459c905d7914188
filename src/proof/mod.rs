//! What a certificate is, and its checker: with `automata`, all that a sceptic must read. Nothing here searches.

pub mod checker;
pub mod format;
