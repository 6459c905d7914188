//! `dsamin batch`.

pub(super) mod files;
mod finished;
pub(super) mod jobs;
pub(super) mod places;
mod record;
mod resume;
mod sink;
mod work;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use dsamin::formats::PatternFile;
use dsamin::{Error, Result};
use rustc_hash::FxHashMap;

use crate::cli::common::{self, Exit, FileId, ReadingArgs, SearchArgs, counted, note, tell, usage};
use files::Shard;
use finished::Finished;
use jobs::{Entry, Label, Part};
use places::Directory;
use record::{Form, Layout, Verdict};
use resume::Stored;
use sink::{Sink, Tally};
use work::Work;

const EXAMPLES: &str = "\
Examples:
  dsamin batch automata/
  dsamin batch automata/ --threads 8 --time-limit 60 -o results.csv
  dsamin batch automata/ --shard 3/16 -o shard-3.jsonl
  dsamin batch automata/ --certificates certificates/
  dsamin batch --patterns rules.txt --syntax pcre --match contains --time-limit 10 -o rules.jsonl

Every automaton of a file is done. --threads is the number worked on at once, and --time-limit holds
for each. The exit status is 2 if one failed, else 3 if one was not proved; after a signal it is 3.";

/// Minimize many files or patterns, with a line of results for each
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Batch {
    /// Automata, and directories to search for them
    #[arg(value_name = "FILE_OR_DIR", required_unless_present = "patterns")]
    paths: Vec<PathBuf>,
    /// Minimize each line of FILE: a regex, or JSON with regex and, if wanted, name, alphabet, match and syntax
    #[arg(long, value_name = "FILE", conflicts_with_all = ["paths", "from", "automaton"])]
    patterns: Option<PathBuf>,
    /// Do only the I-th of N parts of the files or patterns, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Write JSON Lines, or CSV if FILE ends in .csv; if FILE exists, do only what it lacks
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Overwrite the output file instead of resuming it
    #[arg(long, requires = "output")]
    restart: bool,
    /// Write JSON Lines
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Write CSV, which has the figures without the DSAs
    #[arg(long)]
    csv: bool,
    /// Write a certificate for each file into DIR, as NAME.cert, for `dsamin check`
    #[arg(long, value_name = "DIR")]
    certificates: Option<PathBuf>,
    /// Add the seconds that each file took
    #[arg(long)]
    timings: bool,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    search: SearchArgs,
}

impl Batch {
    pub fn run(mut self) -> Result<Exit> {
        self.output.take_if(|path| path.as_os_str() == "-");
        let (reading, form) =
            (self.reading.options(), Form { layout: self.layout(), has_patterns: self.patterns.is_some() });
        if self.search.stats && form.layout == Layout::Csv {
            return Err(usage("CSV has no room for --stats; write JSON Lines"));
        }
        let files = self.files()?;
        let patterns = self.patterns.as_ref().map(|path| PatternFile::open(path, &reading)).transpose()?;
        let mut entries = Entry::all(&files, patterns.as_ref());
        let noun = if form.has_patterns { "pattern" } else { "file" };
        if entries.is_empty() {
            return Err(usage(format!("found no {noun}s to minimize")));
        }
        let certificates = self.directory(&entries, &files)?;
        let share = self.shard.map_or_else(|| entries.clone(), |shard| shard.select(entries.clone()));
        certificates.iter().try_for_each(|directory| directory.prepare(&share))?;

        let destination = self.output.as_deref().map_or("standard output".into(), jobs::name);
        let (out, stored) = self.open(form).map_err(|error| error.in_file(&destination))?;
        let (is_resumed, finished) = (!stored.is_empty(), finished::assign(stored, &entries));
        let (mut tally, subject) = (Tally::of(share.len()), counted(share.len(), noun));
        entries = share;
        if is_resumed {
            certificates.iter().for_each(|directory| note_uncertified(directory, &entries, &finished));
            entries.retain(|entry| finished.get(&entry.label()).map(|&verdict| tally.add(verdict)).is_none());
            let parts = finished.keys().filter(|label| matches!(label.part, Part::Automaton(_))).count();
            let more = if parts > 0 {
                format!(", and {} from files with several", counted(parts, "result"))
            } else {
                String::new()
            };
            note(format_args!("resuming {destination}, which has {} of {subject}{more}", tally.finished()));
        }

        let mut search = self.search.options(&reading.limits);
        let threads = std::mem::replace(&mut search.threads, 1);
        let work = Work {
            flags: &self.reading,
            reading: &reading,
            search,
            certificates,
            finished,
            form,
            timings: self.timings,
            stats: self.search.stats,
            told: Mutex::default(),
            sink: Mutex::new(Sink::new(out, tally)),
        };
        work.spread(&entries, threads);
        match work.sink.into_inner().unwrap_or_else(PoisonError::into_inner).finish() {
            Ok(last) if last.total > tally.total => {
                Ok(conclude(last, &format!("{} automata of {subject}", last.total)))
            }
            Ok(last) => Ok(conclude(last, &subject)),
            Err(error) if common::is_closed_pipe(&error) => Ok(Exit::Stopped),
            Err(error) => Err(Error::from(error).in_file(destination)),
        }
    }

    /// The automata, without the file that has the results. That may lie among them, but must not be one.
    fn files(&self) -> Result<Vec<PathBuf>> {
        let listed = files::list(&self.paths);
        let results = self.output.as_deref().map_or_else(|| FileId::of_stream(io::stdout()), FileId::of);
        let is_results = |file: &PathBuf| results.is_some() && FileId::of_input(file) == results;
        let (same, others): (Vec<_>, _) = listed.into_iter().partition(is_results);
        let Some(output) = &self.output else { return Ok(others) };
        let automaton = same.first().filter(|_| !resume::is_results(output));
        match automaton.or(self.patterns.as_ref().filter(|file| is_results(file))) {
            Some(input) => {
                let cause = format!("-o would overwrite the input {}; name another file", input.display());
                Err(usage(cause).in_file(output.display()))
            }
            None => Ok(others),
        }
    }

    fn directory(&self, entries: &[Entry], files: &[PathBuf]) -> Result<Option<Directory>> {
        let Some(path) = &self.certificates else { return Ok(None) };
        let mut directory = Directory::new(path, &self.paths, entries)?;
        directory.protect(files.iter().chain(&self.patterns).chain(&self.output).map(PathBuf::as_path))?;
        Ok(Some(directory))
    }

    fn layout(&self) -> Layout {
        let extension = self.output.as_deref().and_then(Path::extension);
        if self.csv || (!self.json && extension.is_some_and(|extension| extension.eq_ignore_ascii_case("csv"))) {
            Layout::Csv
        } else if self.json || self.output.is_some() {
            Layout::JsonLines
        } else {
            Layout::Table
        }
    }

    fn open(&self, form: Form) -> Result<(Box<dyn Write + Send>, Stored)> {
        let Some(path) = &self.output else {
            common::print(form.header())?;
            return Ok((Box::new(io::stdout()), Stored::new()));
        };
        let (file, stored) = resume::open(path, form, self.restart)?;
        Ok((Box::new(file), stored))
    }
}

/// Resuming repeats no result, not even one that an earlier run left without a certificate.
fn note_uncertified(directory: &Directory, entries: &[Entry], finished: &Finished) {
    let entries: FxHashMap<_, _> = entries.iter().map(|&entry| (entry.label(), entry)).collect();
    let lacks_one = |label: &Label| {
        let entry = entries.get(label).or_else(|| entries.get(&Label { part: Part::Whole, ..label.clone() }));
        entry.is_some_and(|&entry| !directory.place(entry, label.part).exists())
    };
    let count = finished.iter().filter(|&(label, &verdict)| verdict != Verdict::Failed && lacks_one(label)).count();
    if count > 0 {
        note(format_args!(
            "no certificate for {} that an earlier run finished; use --restart",
            counted(count, "input")
        ));
    }
}

fn conclude(tally: Tally, subject: &str) -> Exit {
    let left = tally.total - tally.finished();
    if left > 0 {
        tell(format_args!("interrupted with {left} of {subject} to do: {tally}"));
        return Exit::Stopped;
    }
    tell(format_args!("{subject} in {:.2} s: {tally}", common::elapsed().as_secs_f64()));
    if tally.count(Verdict::Failed) > 0 { Exit::BadInput } else { Exit::proved(tally.count(Verdict::Bounded) == 0) }
}
