//! The questions that a caller can ask about a language, a file or folder for each.

pub mod certify;
pub mod check;
pub mod combine;
pub mod export;
pub mod minima;
pub mod minimum;
pub mod states;
