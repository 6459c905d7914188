//! Writing automata as data and as pictures.
//!
//! ```
//! use dsamin::formats::{ReadOptions, read_regex};
//! use dsamin::output::{OutputFormat, write};
//! let automaton = read_regex("a*", &ReadOptions::default())?.automaton;
//! let mut text = Vec::new();
//! write(&automaton, OutputFormat::Att, &mut text)?;
//! assert_eq!(text, b"0\t0\ta\ta\n0\n");
//! # Ok::<(), dsamin::Error>(())
//! ```

mod atomic;
mod caveats;
mod data;
mod format;

use std::io::{BufWriter, Write};

pub use atomic::write_atomically;
pub use caveats::caveats;
// `Serialize` is the way to JSON.
#[doc(hidden)]
pub use data::to_json;
pub use format::OutputFormat;

use crate::automata::Automaton;
use crate::base::error::Result;
use crate::io::draw;
pub use crate::io::draw::DrawOptions;

/// Writes an automaton. A format that cannot hold it refuses before anything is written.
pub fn write(automaton: &Automaton, format: OutputFormat, out: &mut dyn Write) -> Result<()> {
    write_with(automaton, format, &DrawOptions::default(), out)
}

/// As [`write()`], with options for the drawings.
pub fn write_with(
    automaton: &Automaton,
    format: OutputFormat,
    options: &DrawOptions,
    out: &mut dyn Write,
) -> Result<()> {
    let mut out = BufWriter::new(out);
    match format {
        OutputFormat::Text => data::text(automaton, &mut out),
        OutputFormat::Json => data::json(automaton, &mut out),
        OutputFormat::Att => data::att(automaton, false, &mut out),
        OutputFormat::Foma => data::att(automaton, true, &mut out),
        OutputFormat::Csv => data::table(automaton, ',', &mut out),
        OutputFormat::Tsv => data::table(automaton, '\t', &mut out),
        OutputFormat::Aalpy => data::aalpy(automaton, &mut out),
        OutputFormat::Jflap => data::jflap(automaton, &mut out),
        OutputFormat::Mata => data::mata(automaton, false, &mut out),
        OutputFormat::MataNumbers => data::mata(automaton, true, &mut out),
        OutputFormat::Dot => draw::dot(automaton, options, &mut out),
        OutputFormat::Svg => draw::svg(automaton, options, &mut out),
        OutputFormat::Tikz => draw::tikz(automaton, options, &mut out),
        OutputFormat::Html => draw::html(automaton, options, &mut out),
    }?;
    Ok(out.flush()?)
}
