//! Standard output and standard error, where a closed pipe is no failure.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use dsamin::{Alphabet, Result, Symbol};
use serde::Serialize;

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn tell(message: impl Display) {
    let line = format!("{message}\n");
    super::progress::suspended(|| drop(io::stderr().write_all(line.as_bytes())));
}

/// Tells the user something about how the input was understood.
pub fn note(message: impl Display) {
    tell(format_args!("note: {message}"));
}

/// Writes to standard output through `fill`. A reader that has left wants no more, which is not an error.
pub fn print_with(fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, Watched { failure: None });
    let result = fill(&mut out).and_then(|()| Ok(out.flush()?));
    match out.into_parts().0.failure {
        Some(io::ErrorKind::BrokenPipe) => Ok(()),
        Some(_) => result.map_err(|error| error.in_file("standard output")),
        None => result,
    }
}

/// Standard output, and how it failed, which the library's errors do not keep.
struct Watched {
    failure: Option<io::ErrorKind>,
}

impl Write for Watched {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout().write(bytes).inspect_err(|error| self.failure = Some(error.kind()))
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush().inspect_err(|error| self.failure = Some(error.kind()))
    }
}

pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    print_with(|out| Ok(out.write_all(bytes.as_ref())?))
}

/// Prints one JSON value on one line.
pub fn print_json(value: &impl Serialize) -> Result<()> {
    print(json_line(value)?)
}

pub fn json_line(value: &impl Serialize) -> io::Result<Vec<u8>> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    Ok(line)
}

pub fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

/// Sends the log to standard error. `RUST_LOG` refines the level that `-v` sets.
pub fn start_logging(verbosity: u8) {
    use log::LevelFilter::{Debug, Info, Trace, Warn};
    let level = [Warn, Info, Debug, Trace][usize::from(verbosity.min(3))];
    env_logger::Builder::new()
        .filter_level(Warn)
        .filter((verbosity > 0).then_some("dsamin"), level)
        .parse_default_env()
        .format(|out, record| {
            writeln!(out, "[{:8.3}s {:5}] {}", super::elapsed().as_secs_f64(), record.level(), record.args())
        })
        .init();
}

/// `1 state`, `2 states`.
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Users' text with its control characters escaped, so that it stays on its line and out of the terminal's hands.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() }).collect()
}

/// Whether words can be written with nothing between their letters.
pub fn is_one_character_each(alphabet: &Alphabet) -> bool {
    alphabet
        .letters()
        .all(|letter| matches!(alphabet.symbol(letter), Symbol::Single(name) if name.chars().count() == 1))
}
