//! The arguments of a command that takes one language.

use std::borrow::Cow;
use std::ffi::OsString;

use dsamin::{Automaton, Dfa, Limits, Result};

use super::reading::{ReadingArgs, Source};
use super::usage;

/// A language that has been read.
pub struct Language {
    pub automaton: Automaton,
    pub source: Source,
    pub limits: Limits,
}

impl Language {
    /// The DFA as given, or the tracking DFA of a DSA.
    pub fn dfa(&self) -> Result<Cow<'_, Dfa>> {
        self.automaton.to_dfa(&self.limits).map_err(|error| error.in_file(&self.source))
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = None::<&str>)]
pub struct LanguageArgs {
    /// An automaton in any readable format, or - for standard input
    #[arg(value_name = "FILE", required_unless_present = "regex")]
    file: Option<OsString>,
    /// A regular expression in place of FILE; it matches whole words
    #[arg(short = 'e', long, value_name = "REGEX", allow_hyphen_values = true, help_heading = "Input")]
    regex: Option<String>,
    #[command(flatten)]
    reading: ReadingArgs,
}

impl LanguageArgs {
    /// Reads the language. Notes on how it was understood go to standard error.
    pub fn read(&self) -> Result<Language> {
        let source = self.source()?;
        let input = source.read(&self.reading.options())?;
        Ok(self.reading.accept(source, input))
    }

    pub fn source(&self) -> Result<Source> {
        match (&self.file, &self.regex) {
            (Some(file), None) => Ok(Source::path(file.as_ref())),
            (None, Some(regex)) => Ok(Source::Regex(regex.clone())),
            _ => Err(usage("give either FILE or --regex")),
        }
    }

    /// The positional argument after FILE. With `--regex` there is no FILE, and it has landed in FILE's place.
    pub fn next_argument(&mut self, given: Option<OsString>) -> Option<OsString> {
        given.or_else(|| self.file.take_if(|_| self.regex.is_some()))
    }
}
