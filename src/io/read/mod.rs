//! Reading languages from files and regular expressions.
//!
//! ```
//! use dsamin::formats::{InputFormat, ReadOptions, read_bytes};
//! let input = read_bytes(b"0 1 a a\n1 0 b b\n1\n", &ReadOptions::default())?;
//! assert_eq!(input.format, InputFormat::Att);
//! assert_eq!(input.automaton.alphabet().len(), 2);
//! # Ok::<(), dsamin::Error>(())
//! ```

pub(crate) mod att;
mod ba;
mod decode;
mod detect;
mod dot;
mod draft;
mod input;
mod jflap;
mod json;
mod labels;
mod mata;
mod options;
mod regex;
mod scan;
mod text;
mod walnut;

use std::path::Path;

pub(crate) use decode::{decode, load_text};
pub use input::Input;
pub use options::{Commas, EmptySign, FourthColumn, InputFormat, LongLabels, Ranges, ReadOptions, Slash};
use scan::{characters, quoted_length, with_stack};
pub(crate) use text::needs_quotes;

use crate::base::error::Result;

/// Reads a file, or standard input if the path is `-`. Errors name the file.
pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Input> {
    let path = path.as_ref();
    let input = decode::load_bytes(path, &options.limits).and_then(|bytes| read_bytes(&bytes, options));
    input.map_err(|error| error.in_file(decode::file_name(path)))
}

/// Reads the contents of a file, in any text encoding.
pub fn read_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Input> {
    let (text, guessed) = decode::decode_or_guess(bytes, options)?;
    let format = options.format.map_or_else(|| detect::format_of(&text), Ok)?;
    let mut input = match format {
        InputFormat::Text => text::read(&text, options),
        InputFormat::Json => json::read(&text, options),
        InputFormat::Att => att::read(&text, options),
        InputFormat::Regex => regex::read(text.trim_matches('\n'), options),
        InputFormat::Jflap => jflap::read(&text, options),
        InputFormat::Dot => dot::read(&text, options),
        InputFormat::Mata => mata::read(&text, options),
        InputFormat::Ba => ba::read(&text, options),
        InputFormat::Walnut => walnut::read(&text, options),
    }?;
    if guessed {
        let note = decode::judge_guess(bytes, input.automaton.alphabet())?;
        input = input.after([note.into()]);
    }
    Ok(input)
}

/// The words that a regular expression matches as a whole, in the syntax of the `regex` crate.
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
