//! The [`Report`](crate::Report) of each of the paper's constructions.

mod additions;
mod comparison;
mod cover;
mod derivation;
mod dga;
mod reduction;
