//! The arguments of a command that takes several languages, each a file or a regular expression.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, FromArgMatches, value_parser};
use dsamin::formats::{Input, InputFormat, ReadOptions};
use dsamin::{Alphabet, Automaton, Result, Symbol};
use itertools::Itertools;

use super::language::Language;
use super::reading::{ReadingArgs, Source};
use super::{counted, usage};

/// New letters that a note lists.
const LISTED: usize = 8;
/// Letters of symbolic classes that are spelt out for a regex.
const MOST_SPELT: u64 = 1 << 20;

#[derive(clap::Args)]
pub struct Operands {
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    reading: ReadingArgs,
}

impl Operands {
    /// Reads exactly `count` languages, in the order given, and widens them to one alphabet.
    pub fn read(&self, count: usize) -> Result<Vec<Language>> {
        let sources = &self.sources.0;
        if sources.len() != count {
            let wanted = counted(count, "language");
            return Err(usage(format!("expected {wanted} (FILE or --regex), and got {}", sources.len())));
        }
        if sources.iter().filter(|source| matches!(source, Source::StandardInput)).count() > 1 {
            return Err(usage("only one language can come from standard input"));
        }
        let options = self.reading.options();
        let mut inputs: Vec<Input> = sources.iter().map(|source| source.read(&options)).try_collect()?;
        let all = union(&inputs)?;
        for (source, input) in sources.iter().zip(&mut inputs) {
            if input.automaton.alphabet().size() < all.size() {
                let line = widening(input, &all);
                if input.format == InputFormat::Regex {
                    *input = reread(source, &options, &all)?;
                }
                input.notes.push(line);
            }
        }
        let all = union(&inputs)?;
        let widen = |(source, mut input): (&Source, Input)| {
            if *input.automaton.alphabet() != all {
                let wide = input.automaton.widened(&all, &options.limits);
                input.automaton = wide.map_err(|error| error.in_file(source))?;
            }
            Ok(self.reading.accept(source.clone(), input))
        };
        sources.iter().zip(inputs).map(widen).collect()
    }
}

fn union(inputs: &[Input]) -> Result<Alphabet> {
    inputs.iter().try_fold(Alphabet::default(), |all, input| all.union(input.automaton.alphabet()))
}

/// The note that an input gains letters.
fn widening(input: &Input, all: &Alphabet) -> String {
    let own = input.automaton.alphabet();
    let mut new = all.letters().map(|letter| all.symbol(letter)).filter(|symbol| own.find(&symbol.example()).is_none());
    let listed = new.by_ref().take(LISTED).map(|symbol| format!("{:?}", symbol.to_string())).join(", ");
    let more = if new.next().is_some() { ", …" } else { "" };
    let effect = match input.automaton {
        _ if input.format == InputFormat::Regex => "its `.` and negated classes match",
        Automaton::Dsa(_) => "it waits through",
        _ => "it rejects",
    };
    let count = counted(all.size() - own.size(), "letter");
    format!("the alphabets differ, so it is widened to their union: {effect} {count} more ({listed}{more})")
}

/// A regex's `.` ranges over the alphabet, so a wider one means another automaton.
fn reread(source: &Source, options: &ReadOptions, all: &Alphabet) -> Result<Input> {
    let can_reread = matches!(source, Source::Regex(_)) || matches!(source, Source::File(path) if path.is_file());
    if !can_reread || all.size() > all.len() as u64 + MOST_SPELT {
        return Err(usage("this regex cannot be widened to the other input's letters").in_file(source));
    }
    let names = all.letters().flat_map(|letter| match all.symbol(letter) {
        Symbol::Class { prefix, first, last } => (*first..=*last).map(|number| format!("{prefix}{number}")).collect(),
        single => vec![single.example()],
    });
    let mut options = options.clone();
    options.extra_letters = names.collect();
    source.read(&options)
}

/// Files and regular expressions in the order of the command line, which clap's derive does not keep.
struct Sources(Vec<Source>);

impl clap::Args for Sources {
    fn augment_args(command: Command) -> Command {
        let files = Arg::new("files")
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
            .help_heading(None::<&str>)
            .help("An automaton in any readable format, or - for standard input");
        let regexes = Arg::new("regex")
            .short('e')
            .long("regex")
            .value_name("REGEX")
            .allow_hyphen_values(true)
            .help_heading("Input")
            .help("A regular expression in place of a FILE; it matches whole words");
        command.args([files, regexes].map(|arg| arg.action(ArgAction::Append)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Sources {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = matches.get_many::<PathBuf>("files").into_iter().flatten().map(|file| Source::path(file));
        let regexes = matches.get_many::<String>("regex").into_iter().flatten().cloned().map(Source::Regex);
        let placed = places("files").zip(files).merge_by(places("regex").zip(regexes), |a, b| a.0 < b.0);
        Ok(Self(placed.map(|(_, source)| source).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|sources| *self = sources)
    }
}
