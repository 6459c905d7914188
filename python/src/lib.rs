//! `dsamin._native`: the library's public API, in terms that Python can hold. `../dsamin` makes it pleasant.

mod automaton;
#[path = "../../src/cli/mod.rs"]
#[allow(dead_code, reason = "only `run` is called")]
mod cli;
mod errors;
mod questions;
mod settings;
mod work;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Write;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::automaton::{Automaton, read_bytes, read_file, read_keywords, read_regexes};
    #[pymodule_export]
    use crate::questions::{Found, apply, check, search, tests, verify, write_file};
    #[pymodule_export]
    use crate::settings::Settings;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the program, and gives its exit status. It may also end the process.
    #[pyfunction]
    fn run_program(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        let status = py.detach(|| crate::cli::run(arguments));
        // Rust does this by itself only when its own `main` returns.
        let _ = std::io::stdout().flush();
        status
    }
}
