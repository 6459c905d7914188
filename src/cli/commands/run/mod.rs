//! `dsamin run`.

mod trace;
mod word;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, Read};
use std::path::PathBuf;

use dsamin::{Automaton, Dsa, Error, Letter, Result};

use crate::cli::common::{Exit, LanguageArgs, Source, is_closed_pipe, usage};
use trace::Trace;
use word::Splitter;

const EXAMPLES: &str = "\
Examples:
  dsamin run mine.dsa abaab
  dsamin run protocol.dot 'open read close'
  dsamin run mine.dsa --input trace.txt --quiet";

/// Show the moves of an automaton on a word, and whether it accepts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Run {
    #[command(flatten)]
    language: LanguageArgs,
    /// The word; letters of several characters are parted by spaces or commas, and '' is the empty word
    #[arg(help_heading = None::<&str>)]
    word: Option<OsString>,
    /// Read a word of any length from this file, or - for standard input
    #[arg(short, long, value_name = "FILE", help_heading = "Word")]
    input: Option<PathBuf>,
    /// Letters are parted by this character and by line ends, and by nothing else
    #[arg(long, value_name = "CHAR", help_heading = "Word")]
    separator: Option<char>,
    /// WORD is a JSON list of letters, such as the witness of `verify --json`
    #[arg(long, conflicts_with_all = ["input", "separator"], help_heading = "Word")]
    list: bool,
    /// Print the verdict without the moves
    #[arg(short, long, help_heading = "Output")]
    quiet: bool,
    /// Print one JSON object
    #[arg(long, help_heading = "Output")]
    json: bool,
}

impl Run {
    pub fn run(mut self) -> Result<Exit> {
        let word = self.language.next_argument(self.word.take());
        let stream = match (&word, &self.input) {
            (Some(_), None) => None,
            (None, Some(path)) => Some(Source::path(path)),
            _ => return Err(usage("give either WORD ('' is the empty word) or --input FILE")),
        };
        if matches!((&stream, self.language.source()?), (Some(Source::StandardInput), Source::StandardInput)) {
            return Err(usage("the automaton and the word cannot both come from standard input"));
        }
        let language = self.language.read()?;
        let from_dfa;
        let dsa = match &language.automaton {
            Automaton::Dsa(dsa) => dsa,
            _ => {
                from_dfa = Dsa::from_dfa(&*language.dfa()?);
                &from_dfa
            }
        };

        let mut trace = Trace::new(dsa, BufWriter::new(io::stdout().lock()), self.json, self.quiet);
        let mut written = Ok(());
        let mut take = |letter| {
            written = trace.read(letter);
            written.is_ok()
        };
        let read = match stream {
            Some(source) => self.stream(dsa, &source, take).map_err(|error| error.in_file(&source)),
            None => self.letters(dsa, &word.unwrap_or_default()).map(|word| _ = word.into_iter().all(&mut take)),
        };
        if let Err(error) = read {
            let _ = trace.abandon(&error);
            return Err(error);
        }
        let exit = if written.is_ok() { Exit::answer(trace.is_accepting()) } else { Exit::Stopped };
        match written.and_then(|()| trace.finish()) {
            Err(error) if !is_closed_pipe(&error) => Err(Error::from(error).in_file("standard output")),
            _ => Ok(exit),
        }
    }

    fn stream(&self, dsa: &Dsa, source: &Source, take: impl FnMut(Letter) -> bool) -> Result<()> {
        let reader: Box<dyn Read> = match source {
            Source::File(path) => Box::new(File::open(path)?),
            _ => Box::new(io::stdin().lock()),
        };
        Splitter::new(dsa.alphabet(), self.separator).split(reader, take)
    }

    /// A word from the command line, checked whole before any move is shown.
    fn letters(&self, dsa: &Dsa, word: &OsString) -> Result<Vec<Letter>> {
        let mut letters = Vec::new();
        let read = if self.list {
            word::from_list(&word.to_string_lossy(), dsa.alphabet()).map(|list| letters = list)
        } else {
            Splitter::new(dsa.alphabet(), self.separator).split(word.as_encoded_bytes(), |letter| {
                letters.push(letter);
                true
            })
        };
        read.map(|()| letters).map_err(|error| error.in_file("the word"))
    }
}
