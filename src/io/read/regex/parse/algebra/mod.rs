//! The two notations in which spaces mean nothing: a textbook's, and that with named events. They differ only in
//! their tokens.

pub(super) mod events;
mod grammar;
pub(super) mod textbook;
