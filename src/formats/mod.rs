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
mod jflap;
mod json;
mod labels;
mod mata;
mod options;
mod regex;
mod text;
mod walnut;

use std::path::Path;

pub(crate) use decode::{decode, load_text};
pub use options::{Commas, EmptySign, FourthColumn, InputFormat, LongLabels, Ranges, ReadOptions, Slash};
pub(crate) use text::needs_quotes;

use crate::automata::Automaton;
use crate::error::{Error, Result};

/// A language, and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// A DFA or DSA as the source gave it, or the DFA made from an NFA or a regular expression.
    pub automaton: Automaton,
    /// The format that it was read as.
    pub format: InputFormat,
    /// One line for each choice between plausible readings. Show them to the user.
    pub notes: Vec<String>,
}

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
        input.notes.insert(0, decode::judge_guess(bytes, input.automaton.alphabet())?);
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

/// Each character of `text`, as a slice of it.
fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}

/// The length of the quoted string that `text` starts with, in which `\` hides the next character.
fn quoted_length(text: &str) -> Option<usize> {
    let mut end = 1;
    loop {
        match text.as_bytes().get(end)? {
            b'"' => return Some(end + 1),
            b'\\' => end += 2,
            _ => end += 1,
        }
    }
}

/// Runs `work`, which recurses `levels` deep, where the stack is large enough for that.
fn with_stack<T: Send>(levels: usize, bytes_per_level: usize, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    const SURELY_FREE: usize = 256 << 10;
    let bytes = levels.saturating_mul(bytes_per_level);
    if bytes <= SURELY_FREE {
        return work();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bytes.saturating_add(4 * SURELY_FREE));
        let running = thread.spawn_scoped(scope, work);
        let running = running.map_err(|_| Error::limit("there is not enough memory for this depth of nesting"))?;
        running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
