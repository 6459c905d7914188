//! Whether the answers are right: the library against oracles that share no code with it.

mod brute_force;
mod edge_languages;
mod engines;
mod every_minimum;
mod exhaustive;
mod fewest_states;
mod known_minima;
mod properties;
mod semantics;
mod support;
