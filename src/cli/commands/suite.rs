//! `dsamin tests`.

use std::io::Write;
use std::path::PathBuf;

use clap::ValueEnum;
use dsamin::output::write_atomically;
use dsamin::{Automaton, Dsa, Interrupt, Report, Result, TestSuite, minimize, test_suite};
use serde::Serialize;
use serde_json::{Map, Value};

use crate::cli::common::{Exit, Language, LanguageArgs, SearchArgs, check_writable, note, print, print_with, tell};

const EXAMPLES: &str = "\
A fault is a transition dropped, a transition sent to another state, or the acceptance of a state
flipped. For a language that is not given as a DSA, a minimal DSA is found first.

Examples:
  dsamin tests mine.dsa
  dsamin tests --regex '(a|b)*aab' --json
  dsamin tests protocol.dot -o tests.csv";

/// List test words that fire every transition and catch every single fault
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Tests {
    #[command(flatten)]
    language: LanguageArgs,
    /// Test the canonical DFA, read as a DSA, in place of the given or a minimal DSA
    #[arg(long, help_heading = None::<&str>)]
    canonical: bool,
    #[command(flatten)]
    search: SearchArgs,
    /// Write the words to this file, in the format of its extension unless --to names one
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// The format of the words [default: text]
    #[arg(long, value_name = "FORMAT", ignore_case = true, group = "layout", help_heading = "Output")]
    to: Option<Layout>,
    /// The same as --to json
    #[arg(long, group = "layout", help_heading = "Output")]
    json: bool,
    /// The same as --to csv
    #[arg(long, group = "layout", help_heading = "Output")]
    csv: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    Text,
    Json,
    Csv,
}

/// The DSA to test, and what is to be said of the search for it.
struct Subject {
    dsa: Dsa,
    exit: Exit,
    search: Report,
}

#[derive(Serialize)]
struct Object<'a> {
    #[serde(flatten)]
    search: &'a Map<String, Value>,
    #[serde(flatten)]
    suite: &'a TestSuite,
}

impl Tests {
    pub fn run(self) -> Result<Exit> {
        let file = self.output.as_deref().filter(|path| path.as_os_str() != "-");
        file.map(check_writable).transpose()?;
        let by_extension = file.and_then(|path| Layout::from_str(path.extension()?.to_str()?, true).ok());
        let named = self.to.or(self.json.then_some(Layout::Json)).or(self.csv.then_some(Layout::Csv));
        let layout = named.or(by_extension).unwrap_or(Layout::Text);

        let language = self.language.read_within(self.search.reading_time())?;
        let Subject { dsa, exit, search } = self.subject(&language)?;
        search.lines.iter().for_each(tell);
        // Whoever stops the search wants the words for what it has found, so that does not stop this too.
        let suite = test_suite(&dsa, &language.limits.within(None, &Interrupt::default()));
        let suite = suite.map_err(|error| error.in_file(&language.source))?;
        match file {
            Some(path) => {
                write_atomically(path, |out| layout.write(&suite, &search, out))?;
                print(suite.summary().map(|line| format!("# {line}\n")).concat())?;
            }
            None => print_with(|out| layout.write(&suite, &search, out))?,
        }
        Ok(exit)
    }

    fn subject(&self, language: &Language) -> Result<Subject> {
        let report = |statistics: &[_]| self.search.with_stats(Report::default(), statistics);
        let given = |dsa| Ok(Subject { dsa, exit: Exit::Yes, search: report(&[]) });
        match &language.automaton {
            _ if self.canonical => given(Dsa::from_dfa(&language.dfa()?.canonical_in_time(&language.limits)?)),
            Automaton::Dsa(dsa) => given(dsa.clone()),
            _ => {
                let dfa = language.dfa()?;
                let minimum = self.search.run(&language.limits, |options| minimize(&dfa, options))?;
                let is_optimal = minimum.is_optimal();
                if !is_optimal {
                    let size = minimum.dsa.size();
                    note(format_args!("the words are for a DSA of size {size}, which is not proved minimal"));
                }
                Ok(Subject { search: report(&minimum.statistics), dsa: minimum.dsa, exit: Exit::proved(is_optimal) })
            }
        }
    }
}

impl Layout {
    fn write(self, suite: &TestSuite, search: &Report, out: &mut dyn Write) -> Result<()> {
        match self {
            Self::Text => Ok(write!(out, "{suite}")?),
            Self::Csv => suite.write_csv(out),
            Self::Json => {
                serde_json::to_writer(&mut *out, &Object { search: &search.keys, suite })
                    .map_err(std::io::Error::from)?;
                Ok(writeln!(out)?)
            }
        }
    }
}
