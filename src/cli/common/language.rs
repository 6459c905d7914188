//! The arguments of a command that takes one language.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use dsamin::formats::{Input, InputFormat, Match, ReadOptions};
use dsamin::{Automaton, Dfa, Interrupt, Limits, Result};
use itertools::Itertools;

use super::reading::{ReadingArgs, Source};
use super::{flag, note, usage};

/// A language that has been read.
pub struct Language {
    pub automaton: Automaton,
    pub source: Source,
    pub limits: Limits,
}

impl Language {
    /// Tells the notes on an input and passes it on.
    pub(super) fn accept(source: Source, input: Input, reading: &ReadingArgs, limits: &Limits) -> Self {
        reading.notes(&input, flag).iter().for_each(|text| note(format_args!("{source}: {text}")));
        // The time for reading does not bind what is done afterwards.
        let limits = limits.within(None, &Interrupt::default());
        Self { automaton: input.automaton, source, limits }
    }

    /// The DFA as given, or the tracking DFA of a DSA.
    pub fn dfa(&self) -> Result<Cow<'_, Dfa>> {
        self.automaton.to_dfa(&self.limits).map_err(|error| error.in_file(&self.source))
    }
}

/// The flags that give a language in place of FILE.
#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
#[group(id = "pattern_source", multiple = false)]
pub struct RegexArgs {
    /// A regular expression in place of FILE
    #[arg(short = 'e', long, value_name = "REGEX", allow_hyphen_values = true)]
    regex: Option<String>,
    /// In place of FILE, the union of the regexes in LIST, one a line
    #[arg(long, value_name = "LIST")]
    regex_file: Option<PathBuf>,
    /// In place of FILE, the union of the literal words in LIST, one a line
    #[arg(long, value_name = "LIST")]
    keywords: Option<PathBuf>,
}

impl RegexArgs {
    pub fn source(&self) -> Option<Source> {
        let list = |format, path: &Option<PathBuf>| Some(Source::List(format, path.clone()?));
        (self.regex.clone().map(Source::Regex))
            .or_else(|| list(InputFormat::RegexList, &self.regex_file))
            .or_else(|| list(InputFormat::Keywords, &self.keywords))
    }
}

/// Refuses `--match` where it would do nothing, since the answer would be about another language than was meant.
pub fn check_match(inputs: &[Input], options: &ReadOptions) -> Result<()> {
    if options.patterns.matching == Match::Whole || inputs.iter().any(|input| input.format.is_patterns()) {
        return Ok(());
    }
    Err(usage("--match applies to --regex, --regex-file and --keywords, not to an automaton"))
}

#[derive(clap::Args)]
#[command(next_help_heading = None::<&str>)]
pub struct LanguageArgs {
    /// An automaton in any readable format, or - for standard input
    #[arg(value_name = "FILE")]
    file: Option<OsString>,
    #[command(flatten)]
    regex: RegexArgs,
    #[command(flatten)]
    reading: ReadingArgs,
}

impl LanguageArgs {
    /// Reads the language. Notes on how it was understood go to standard error.
    pub fn read(&self) -> Result<Language> {
        self.read_within(None)
    }

    /// As [`read`](Self::read), but gives up after this long.
    pub fn read_within(&self, time: Option<Duration>) -> Result<Language> {
        let (source, mut options) = (self.given()?, self.reading.options());
        options.limits = options.limits.within(time, &Interrupt::default());
        let input = source.read(&options)?;
        check_match(std::slice::from_ref(&input), &options)?;
        Ok(Language::accept(source, input, &self.reading, &options.limits))
    }

    fn given(&self) -> Result<Source> {
        let sources = self.file.iter().map(|file| Source::path(file.as_ref())).chain(self.regex.source());
        sources.exactly_one().map_err(|_| usage("give either FILE or --regex (or --regex-file, or --keywords)"))
    }

    /// Where the language comes from. A list counts as its file, or as standard input.
    pub fn source(&self) -> Result<Source> {
        Ok(self.given()?.as_file())
    }

    /// The positional argument after FILE. With `--regex` there is no FILE, and it has landed in FILE's place.
    pub fn next_argument(&mut self, given: Option<OsString>) -> Option<OsString> {
        given.or_else(|| self.file.take_if(|_| self.regex.source().is_some()))
    }
}
