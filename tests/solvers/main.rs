//! The direct encoding, formulas for other solvers, and searches that other solvers do.

#[allow(dead_code)]
#[path = "../minimality/brute_force.rs"]
mod brute_force;
#[allow(dead_code)]
#[path = "../cli/program.rs"]
mod program;
#[allow(dead_code)]
#[path = "../minimality/support.rs"]
mod support;

mod decoding;
mod direct;
mod exports;
#[cfg(unix)]
mod external;
mod refusals;
mod samples;
mod stock;
#[cfg(unix)]
mod trust;
