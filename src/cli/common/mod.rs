//! What the commands share: flags to flatten into their own, and ways to report.

mod choice;
mod console;
mod identity;
mod language;
mod limits;
mod numbered;
mod operands;
mod output;
mod patterns;
mod progress;
mod reading;
mod search;
mod signals;

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use dsamin::{Error, ErrorKind, Setting};

pub use choice::one_of;
pub use console::{
    counted, is_closed_pipe, is_one_character_each, json_line, note, print, print_json, print_with, printable,
    start_logging, tell,
};
pub use dsamin::Report;
pub use identity::FileId;
pub use language::{Language, LanguageArgs, RegexArgs, check_match};
pub use limits::{LimitArgs, TableArgs};
pub use numbered::existing as existing_numbered;
pub use operands::Operands;
pub use output::{DrawingArgs, Output, OutputArgs, check_writable};
pub use progress::{Progress, suspended};
pub use reading::{ReadingArgs, Source};
pub use search::{GRACE, SearchArgs};
pub use signals::{interrupt, interruptible};

/// How a command ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Stopped = 3,
}

impl Exit {
    pub fn answer(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }

    pub fn proved(proved: bool) -> Self {
        if proved { Self::Yes } else { Self::Stopped }
    }
}

/// An error in how the command was called.
pub fn usage(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::Input, cause)
}

/// The value of the key `status`.
pub fn status(is_proved: bool) -> &'static str {
    Report::status(is_proved)
}

/// An option of the library, as the command line has it.
pub fn flag(setting: &Setting) -> String {
    let flag = format!("--{}", setting.name().replace('_', "-"));
    setting.value().map_or_else(|| flag.clone(), |value| format!("{flag} {value}"))
}

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

pub fn start_clock() {
    LazyLock::force(&START);
}

/// The time since the program started.
pub fn elapsed() -> Duration {
    START.elapsed()
}
