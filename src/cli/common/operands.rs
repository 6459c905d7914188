//! The arguments of a command that takes several languages, each a file or a regular expression.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Command, FromArgMatches, value_parser};
use dsamin::formats::{Input, InputFormat, ReadOptions, merge_letters};
use dsamin::{Alphabet, Automaton, Limits, Result, Symbol};
use itertools::Itertools;

use super::language::{Language, RegexArgs, check_match};
use super::reading::{ReadingArgs, Source};
use super::{counted, note, usage};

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
    pub fn read(&self, count: usize, time: Option<Duration>) -> Result<Vec<Language>> {
        let sources = &self.sources.0;
        if sources.len() != count {
            let wanted = counted(count, "language");
            return Err(usage(format!("expected {wanted} (FILE or --regex), and got {}", sources.len())));
        }
        if sources.iter().filter(|source| matches!(source.as_file(), Source::StandardInput)).count() > 1 {
            return Err(usage("only one language can come from standard input"));
        }
        let mut options = self.reading.options();
        options.limits = options.limits.within(time, &dsamin::Interrupt::default());
        // Letters may merge only if none of the languages tells them apart.
        let merging = std::mem::take(&mut options.patterns.merge_letters);
        let limits = &options.limits;
        let mut inputs: Vec<Input> = sources.iter().map(|source| source.read(&options)).try_collect()?;
        check_match(&inputs, &options)?;
        let merging = merging && !merge_like_a_result(&mut inputs, limits)?;
        let all = union(&inputs)?;
        for (source, input) in sources.iter().zip(&mut inputs) {
            if input.automaton.alphabet().size() < all.size() {
                note(format_args!("{source}: {}", widening(input, &all)));
                if input.format.is_patterns() {
                    *input = reread(source, &options, &all)?;
                }
            }
        }
        let all = union(&inputs)?;
        for (source, input) in sources.iter().zip(&mut inputs).filter(|(_, input)| *input.automaton.alphabet() != all) {
            input.automaton = input.automaton.widened(&all, limits).map_err(|error| error.in_file(source))?;
        }
        if merging {
            let merged = merge_letters(&inputs.iter().map(|input| input.automaton.clone()).collect_vec(), limits)?;
            inputs.iter_mut().zip(merged).for_each(|(input, automaton)| input.automaton = automaton);
        }
        let accept = |(source, input): (&Source, Input)| Language::accept(source.clone(), input, &self.reading, limits);
        Ok(sources.iter().zip(inputs).map(accept).collect())
    }
}

/// A file may be the result of an earlier `--merge-letters`. If merging one input gives the letters of all the
/// others, that is done, and the answer is yes.
fn merge_like_a_result(inputs: &mut [Input], limits: &Limits) -> Result<bool> {
    for index in 0..inputs.len() {
        let merged = merge_letters(std::slice::from_ref(&inputs[index].automaton), limits)?.remove(0);
        let letters = merged.alphabet();
        let has_them = |input: &Input| {
            let own = input.automaton.alphabet();
            own.size() == letters.size() && own.union(letters).is_ok_and(|both| both.size() == own.size())
        };
        if inputs.iter().enumerate().all(|(other, input)| has_them(input) == (other != index)) {
            inputs[index].automaton = merged;
            return Ok(true);
        }
    }
    Ok(false)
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
        _ if input.format == InputFormat::Keywords => "it is read over",
        _ if input.format.is_patterns() => "its `.` and negated classes match",
        Automaton::Dsa(_) => "it waits through",
        _ => "it rejects",
    };
    let count = counted(all.size() - own.size(), "letter");
    format!("the alphabets differ, so it is widened to their union: {effect} {count} more ({listed}{more})")
}

/// A regex's `.` ranges over the alphabet, so a wider one means another automaton.
fn reread(source: &Source, options: &ReadOptions, all: &Alphabet) -> Result<Input> {
    let can_reread =
        matches!(source, Source::Regex(_)) || matches!(source.as_file(), Source::File(path) if path.is_file());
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
        let flags = RegexArgs::augment_args(Command::new(""));
        let all = std::iter::once(files).chain(flags.get_arguments().cloned());
        command.args(all.map(|arg| arg.action(ArgAction::Append)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Sources {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let paths = |id| places(id).zip(matches.get_many::<PathBuf>(id).into_iter().flatten());
        let lists = |id, format| paths(id).map(move |(place, path)| (place, Source::List(format, path.clone())));
        let regexes = matches.get_many::<String>("regex").into_iter().flatten().cloned().map(Source::Regex);
        let placed = (paths("files").map(|(place, file)| (place, Source::path(file))))
            .chain(places("regex").zip(regexes))
            .chain(lists("regex_file", InputFormat::RegexList))
            .chain(lists("keywords", InputFormat::Keywords))
            .sorted_unstable_by_key(|&(place, _)| place);
        Ok(Self(placed.map(|(_, source)| source).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|sources| *self = sources)
    }
}
