//! Reading languages from files and regular expressions.
//!
//! ```
//! use dsamin::formats::{InputFormat, ReadOptions, read_bytes};
//! let input = read_bytes(b"0 1 a a\n1 0 b b\n1\n", &ReadOptions::default())?;
//! assert_eq!(input.format, InputFormat::Att);
//! assert_eq!(input.automaton.alphabet().len(), 2);
//! # Ok::<(), dsamin::Error>(())
//! ```

mod att;
mod ba;
mod decode;
mod detect;
mod dot;
mod draft;
mod entities;
mod fado;
mod file;
mod hoa;
mod input;
mod jflap;
mod json;
pub(crate) mod labels;
mod mata;
mod mona;
mod options;
mod pattern_file;
mod pattern_options;
mod regex;
mod scan;
mod sections;
mod settings;
pub(crate) mod table;
mod text;
mod timbuk;
mod walnut;

use std::path::Path;

pub(crate) use decode::{decode, load_text};
pub use file::AutomataFile;
pub use input::Input;
pub use options::{
    Commas, EmptySign, FourthColumn, Guards, InputFormat, LongLabels, Ranges, ReadOptions, Slash, Wildcards,
};
pub use pattern_file::{Pattern, PatternFile};
pub use pattern_options::{Match, PatternOptions, Syntax};
pub use regex::{MergedLetters, merge_letters, read_keywords, read_regexes};
use scan::{characters, quoted_length, with_stack};
pub(crate) use text::needs_quotes;

use crate::base::error::Result;

/// Reads a file, or standard input if the path is `-`. Errors name the file.
pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Input> {
    AutomataFile::open(path, options)?.read_one()
}

/// Reads the contents of a file, in any text encoding.
pub fn read_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Input> {
    AutomataFile::from_bytes(bytes, options)?.read_one()
}

/// The words that a regular expression matches: as a whole and in the syntax of the `regex` crate, unless
/// [`ReadOptions::patterns`] says otherwise.
///
/// The alphabet is the letters that the pattern names and [`ReadOptions::extra_letters`].
///
/// ```
/// use dsamin::formats::{ReadOptions, read_regex};
/// let mut options = ReadOptions::default();
/// options.extra_letters.push("c".into());
/// let input = read_regex(".*ab", &options)?;
/// assert_eq!(input.automaton.alphabet().len(), 3);
/// assert_eq!(input.automaton.to_dfa(&options.limits)?.state_count(), 3);
/// # Ok::<(), dsamin::Error>(())
/// ```
pub fn read_regex(pattern: &str, options: &ReadOptions) -> Result<Input> {
    regex::read(pattern, options).map_err(|error| error.in_file("regex"))
}
