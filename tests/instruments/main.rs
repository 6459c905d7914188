//! `combine` and the diagnosis, against word-by-word membership.

mod combine;
mod command;
mod diagnosis;
mod model;
mod suite;
