//! The paper's constructions: derivation, generalized automata, the reduction from vertex cover, and its families.

pub mod comparison;
pub mod derivation;
pub mod dga;
pub mod diagnosis;
pub mod families;
pub mod reduction;
mod results;
