//! `dsamin run`.

mod trace;
mod view;
mod watch;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

use dsamin::words::{Listener, Place, WordReader};
use dsamin::{Alphabet, Automaton, Dsa, ErrorKind, Letter, Result};

use crate::cli::common::{Exit, LanguageArgs, Source, flag, note, usage};
use trace::Trace;
use view::{Screen, View};
use watch::{Shown, Watch};

const EXAMPLES: &str = "\
Examples:
  dsamin run mine.dsa abaab
  dsamin run protocol.dot 'open read close'
  dsamin run mine.dsa --input trace.txt --quiet
  tail -f events.log | dsamin run mine.dsa --input - --alerts --skip-unknown";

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
    /// Pass over whatever is no letter of the automaton, as if it were not there
    #[arg(long, help_heading = "Word")]
    skip_unknown: bool,
    /// In place of the moves, print a line as soon as the word so far is accepted; the exit status is 1 if it never is
    #[arg(long, help_heading = "Output")]
    alerts: bool,
    /// Print the verdict without the moves, or the number of alerts
    #[arg(short, long, help_heading = "Output")]
    quiet: bool,
    /// Print one JSON object, or one for each alert
    #[arg(long, help_heading = "Output")]
    json: bool,
}

/// A word from the command line is checked whole before any move is shown.
enum Word {
    Checked(Vec<Letter>),
    Stream(Source),
}

impl Run {
    pub fn run(mut self) -> Result<Exit> {
        let text = self.language.next_argument(self.word.take());
        if text.is_some() == self.input.is_some() {
            return Err(usage("give either WORD ('' is the empty word) or --input FILE"));
        }
        let stream = self.input.as_deref().map(Source::path);
        if matches!((&stream, self.language.source()?), (Some(Source::StandardInput), Source::StandardInput)) {
            return Err(usage("the automaton and the word cannot both come from standard input"));
        }
        let language = self.language.read()?;
        let dsa = match language.automaton {
            Automaton::Dsa(dsa) => dsa,
            _ => Dsa::from_dfa(&*language.dfa()?),
        };
        let word = match stream {
            Some(source) => Word::Stream(source),
            None => Word::Checked(
                self.letters(dsa.alphabet(), &text.unwrap_or_default()).map_err(|error| error.in_file("the word"))?,
            ),
        };
        let screen = Screen::new(&dsa, self.json);
        let shown = match (self.alerts, self.quiet) {
            (false, false) => return self.show(dsa.alphabet(), &word, Trace::new(&dsa, screen)),
            (false, true) => Shown::Verdict,
            (true, false) => Shown::Alerts { with_places: self.input.is_some() },
            (true, true) => Shown::Count,
        };
        self.show(dsa.alphabet(), &word, Watch::new(&dsa, screen, shown)?)
    }

    fn show(&self, alphabet: &Alphabet, word: &Word, mut view: impl View) -> Result<Exit> {
        let read = match word {
            Word::Checked(letters) => {
                letters.iter().zip(1..).try_for_each(|(&letter, column)| view.letter(letter, Place { line: 1, column }))
            }
            Word::Stream(source) => open(source)
                .and_then(|text| self.read(alphabet, text, &mut view))
                .map_err(|error| error.in_file(source)),
        };
        match read {
            Err(error) if error.kind() == ErrorKind::ClosedPipe => Ok(Exit::Stopped),
            Err(error) => {
                let _ = view.abandon(&error.clone().naming(flag).to_string());
                Err(error)
            }
            Ok(()) => match view.finish() {
                Err(error) if error.kind() != ErrorKind::ClosedPipe => Err(error),
                _ => Ok(Exit::answer(view.answer())),
            },
        }
    }

    fn reader<'a>(&self, alphabet: &'a Alphabet) -> WordReader<'a> {
        WordReader::new(alphabet).with_separator(self.separator).skipping_unknown(self.skip_unknown)
    }

    fn read(&self, alphabet: &Alphabet, text: impl Read, listener: &mut impl Listener) -> Result<()> {
        let mut reader = self.reader(alphabet);
        let read = reader.read(text, listener);
        reader.notes().iter().for_each(|message| note(message.naming(flag)));
        read
    }

    fn letters(&self, alphabet: &Alphabet, text: &OsString) -> Result<Vec<Letter>> {
        if self.list {
            let names: Vec<String> = serde_json::from_str(&text.to_string_lossy())
                .map_err(|error| usage(format!("expected a JSON list of letters: {error}")))?;
            return self.reader(alphabet).read_list(&names);
        }
        let mut letters = Vec::new();
        self.read(alphabet, text.as_encoded_bytes(), &mut letters).map(|()| letters)
    }
}

fn open(source: &Source) -> Result<Box<dyn Read>> {
    Ok(match source {
        Source::File(path) => Box::new(File::open(path)?),
        _ => Box::new(io::stdin().lock()),
    })
}
