//! Where a language comes from, and the flags that say how to read it.

use std::fmt;
use std::path::{Path, PathBuf};

use dsamin::formats::{
    Commas, EmptySign, FourthColumn, Guards, Input, InputFormat, LongLabels, Ranges, ReadOptions, Slash, Wildcards,
    read_file, read_regex,
};
use dsamin::words::LetterList;
use dsamin::{Error, ErrorKind, Result, Setting};

use super::limits::LimitArgs;
use super::patterns::PatternArgs;
use super::{counted, one_of, printable};

#[derive(Clone)]
pub enum Source {
    File(PathBuf),
    StandardInput,
    Regex(String),
    /// A file of regexes or of keywords.
    List(InputFormat, PathBuf),
}

impl Source {
    pub fn path(path: &Path) -> Self {
        if path.as_os_str() == "-" { Self::StandardInput } else { Self::File(path.to_owned()) }
    }

    /// The same source, with a list as the plain file that it is.
    pub fn as_file(&self) -> Self {
        match self {
            Self::List(_, path) => Self::path(path),
            other => other.clone(),
        }
    }

    pub fn read(&self, options: &ReadOptions) -> Result<Input> {
        let input = match self {
            Self::File(path) => read_file(path, options).map_err(|error| with_regex_hint(error, path)),
            Self::StandardInput => read_file("-", options),
            Self::Regex(pattern) => read_regex(pattern, options),
            Self::List(format, path) => {
                let mut options = options.clone();
                options.format = Some(*format);
                read_file(path, &options)
            }
        }?;
        log::info!("read {self} as {}, over {}", input.format, counted(input.automaton.alphabet().size(), "letter"));
        Ok(input)
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 40;
        match self {
            Self::File(path) => f.write_str(&printable(&path.to_string_lossy())),
            Self::StandardInput => f.write_str("standard input"),
            Self::List(..) => self.as_file().fmt(f),
            Self::Regex(pattern) => match pattern.char_indices().nth(SHOWN) {
                Some((end, _)) => write!(f, "regex '{}…'", printable(&pattern[..end])),
                None => write!(f, "regex '{}'", printable(pattern)),
            },
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub struct ReadingArgs {
    /// The format of the input [default: told by its content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(InputFormat::ALL))]
    from: Option<InputFormat>,
    /// More letters, as abc, a-z0-9, open,close or a JSON list; they change the minimum
    ///
    /// A DFA rejects the new letters, a DSA waits through them, and a regex's `.` matches them.
    /// Write one letter of several characters with a comma after it.
    #[arg(short, long, value_name = "LETTERS", allow_hyphen_values = true)]
    alphabet: Vec<LetterList>,
    /// Which automaton of a file that holds several: its number, from 1, or its name
    #[arg(long, value_name = "WHICH", hide_short_help = true)]
    automaton: Option<String>,
    #[command(flatten)]
    patterns: PatternArgs,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Ambiguous files (a note names the flag whenever a reading had to be chosen)")]
struct Choices {
    /// The text encoding of a file with no byte-order mark, such as shift_jis
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    charset: Option<String>,
    /// The initial state, in place of what the file marks or fails to mark
    #[arg(long, value_name = "STATE", hide_short_help = true)]
    initial: Option<String>,
    /// What a,b means in JFLAP, DOT and tables
    #[arg(long, value_name = "AS", value_parser = one_of(Commas::ALL), hide_short_help = true)]
    commas: Option<Commas>,
    /// What λ, ε, eps and the like mean in JFLAP, DOT, tables and AT&T
    #[arg(long, value_name = "AS", value_parser = one_of(EmptySign::ALL), hide_short_help = true)]
    lambda: Option<EmptySign>,
    /// What the label 0 means in AT&T
    #[arg(long, value_name = "AS", value_parser = one_of(EmptySign::ALL), hide_short_help = true)]
    zero: Option<EmptySign>,
    /// What a-z, 0..9 and the like mean in JFLAP, DOT and tables
    #[arg(long, value_name = "AS", value_parser = one_of(Ranges::ALL), hide_short_help = true)]
    ranges: Option<Ranges>,
    /// What a label of several characters means in JFLAP and DOT
    #[arg(long, value_name = "AS", value_parser = one_of(LongLabels::ALL), hide_short_help = true)]
    long_labels: Option<LongLabels>,
    /// What the slash in a/b means in DOT
    #[arg(long, value_name = "AS", value_parser = one_of(Slash::ALL), hide_short_help = true)]
    slash: Option<Slash>,
    /// What the last of four fields means in AT&T
    #[arg(long, value_name = "AS", value_parser = one_of(FourthColumn::ALL), hide_short_help = true)]
    fourth_column: Option<FourthColumn>,
    /// What a & !b means in DOT
    #[arg(long, value_name = "AS", value_parser = one_of(Guards::ALL), hide_short_help = true)]
    guards: Option<Guards>,
    /// What Σ, [^a], . and other mean in DOT, tables and AT&T
    #[arg(long, value_name = "AS", value_parser = one_of(Wildcards::ALL), hide_short_help = true)]
    wildcards: Option<Wildcards>,
}

impl ReadingArgs {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.from;
        options.extra_letters = self.alphabet.iter().flat_map(|letters| letters.names().to_vec()).collect();
        options.patterns = self.patterns.options();
        options.limits = self.limits.limits();
        options.automaton.clone_from(&self.automaton);
        options.encoding.clone_from(&self.choices.charset);
        options.initial.clone_from(&self.choices.initial);
        options.commas = self.choices.commas;
        options.lambda = self.choices.lambda;
        options.zero = self.choices.zero;
        options.ranges = self.choices.ranges;
        options.long_labels = self.choices.long_labels;
        options.slash = self.choices.slash;
        options.fourth_column = self.choices.fourth_column;
        options.guards = self.choices.guards;
        options.wildcards = self.choices.wildcards;
        options
    }

    /// What the user should know of how this input and these flags were understood.
    pub fn notes(&self, input: &Input, flag: fn(&Setting) -> String) -> Vec<String> {
        let surprises = self.alphabet.iter().filter_map(|letters| letters.note(input.automaton.alphabet()));
        input.messages().iter().cloned().chain(surprises).map(|note| note.naming(flag)).collect()
    }
}

/// Newcomers give a regex where a file is expected.
fn with_regex_hint(error: Error, path: &Path) -> Error {
    if error.kind() != ErrorKind::Io || path.exists() || !path.to_string_lossy().contains(['|', '(', '[', '*', '+']) {
        return error;
    }
    Error::new(ErrorKind::Io, format!("{}; for a regex use --regex", error.cause())).in_file(path.display())
}
