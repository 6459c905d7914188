//! `dsamin convert`.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use dsamin::output::{OutputFormat, caveats};
use dsamin::{Automaton, Result};

use crate::cli::common::{DrawingArgs, Exit, LanguageArgs, OutputArgs, Report, flag, note, one_of, usage};

const EXAMPLES: &str = "\
Examples:
  dsamin convert machine.jff --to dot
  dsamin convert --regex '(a|b)*aab' --canonical -o dfa.svg
  dsamin convert table.csv --canonical -o smallest.csv
  dsamin convert mine.dsa --tracking --to att";

/// Write an automaton in another format, as a picture, or as its canonical or tracking DFA
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    /// The format to write; canonical and tracking stand for the flags of those names
    #[arg(long, value_name = "FORMAT", value_parser = one_of(&Target::all()))]
    to: Option<Target>,
    /// Write to this file, in the format of its extension unless --to names one
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The same as --to json
    #[arg(long)]
    json: bool,
    /// Write the complete DFA with the fewest states
    #[arg(long)]
    canonical: bool,
    /// Write the DFA that tracks how much of its labels a DSA has read; a DFA stays as it is
    #[arg(long)]
    tracking: bool,
    #[command(flatten)]
    drawing: DrawingArgs,
    #[command(flatten)]
    language: LanguageArgs,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Format(OutputFormat),
    Canonical,
    Tracking,
}

impl Target {
    fn all() -> Vec<Self> {
        OutputFormat::ALL.iter().copied().map(Self::Format).chain([Self::Canonical, Self::Tracking]).collect()
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Format(format) => format.name(),
            Self::Canonical => "canonical",
            Self::Tracking => "tracking",
        })
    }
}

impl FromStr for Target {
    type Err = dsamin::Error;

    fn from_str(name: &str) -> Result<Self> {
        let named = Self::all().into_iter().find(|target| target.to_string().eq_ignore_ascii_case(name));
        named.map_or_else(|| name.parse().map(Self::Format), Ok)
    }
}

impl Convert {
    pub fn run(self) -> Result<Exit> {
        let canonical = self.canonical || self.to == Some(Target::Canonical);
        let tracking = self.tracking || self.to == Some(Target::Tracking);
        if canonical && tracking {
            return Err(usage("choose either the canonical or the tracking DFA"));
        }
        let to = match self.to {
            Some(Target::Format(format)) if self.json && format != OutputFormat::Json => {
                return Err(usage(format!("--json and --to {format} name two formats")));
            }
            Some(Target::Format(format)) => Some(format),
            _ => self.json.then_some(OutputFormat::Json),
        };
        let format = to.or_else(|| self.output.as_ref().and_then(OutputFormat::from_extension));
        let output = OutputArgs { output: self.output, to, json: false, drawing: self.drawing }.open()?;
        let language = self.language.read()?;
        let automaton: Automaton = match (canonical, tracking) {
            (true, _) => language.dfa()?.canonical().into(),
            (_, true) => language.dfa()?.into_owned().into(),
            _ => language.automaton,
        };
        let caveats = format.map(|format| caveats(&automaton, format)).unwrap_or_default();
        output.write(Report::default().titled(&language.source).automaton("automaton", automaton))?;
        caveats.iter().for_each(|caveat| note(caveat.naming(flag)));
        Ok(Exit::Yes)
    }
}
