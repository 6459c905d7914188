//! What every other folder stands on: errors and messages, limits, deadlines, seeded numbers, sorting and graph
//! routines. Nothing here knows of automata.

pub mod buckets;
pub mod choices;
pub mod components;
pub mod error;
pub mod limits;
pub mod message;
pub mod ordering;
pub mod random;
pub mod stop;
