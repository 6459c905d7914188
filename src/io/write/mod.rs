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
mod data;

use std::io::{BufWriter, Write};
use std::path::Path;

pub use atomic::write_atomically;
pub use data::to_json;

use crate::automata::Automaton;
use crate::base::error::Result;
use crate::io::draw;
pub use crate::io::draw::DrawOptions;

crate::base::choices::named_choices! {
    /// A format that an automaton can be written in.
    OutputFormat {
        /// This crate's plain text.
        Text = "text" | "txt",
        /// This crate's JSON.
        Json = "json",
        /// AT&T text, for DFAs.
        Att = "att",
        /// JFLAP 7, for DFAs.
        Jflap = "jflap" | "jff",
        /// Mata, for DFAs.
        Mata = "mata",
        /// A drawing for Graphviz.
        Dot = "dot" | "gv",
        /// A drawing in SVG.
        Svg = "svg",
        /// A drawing for LaTeX.
        Tikz = "tikz" | "tex",
        /// One page that runs the automaton in a browser.
        Html = "html" | "htm",
    }
}

impl OutputFormat {
    /// The format that a file's extension stands for.
    pub fn from_extension(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?.to_str()?.to_ascii_lowercase();
        if matches!(&*extension, "dfa" | "dsa") { Some(Self::Text) } else { extension.parse().ok() }
    }
}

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
        OutputFormat::Att => data::att(automaton, &mut out),
        OutputFormat::Jflap => data::jflap(automaton, &mut out),
        OutputFormat::Mata => data::mata(automaton, &mut out),
        OutputFormat::Dot => draw::dot(automaton, options, &mut out),
        OutputFormat::Svg => draw::svg(automaton, options, &mut out),
        OutputFormat::Tikz => draw::tikz(automaton, options, &mut out),
        OutputFormat::Html => draw::html(automaton, options, &mut out),
    }?;
    Ok(out.flush()?)
}
