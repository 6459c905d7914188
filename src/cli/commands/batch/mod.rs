//! `dsamin batch`.

pub(super) mod files;
mod record;
mod resume;
mod sink;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use dsamin::formats::ReadOptions;
use dsamin::{Error, Options, Result, certificate, minimize};
use rustc_hash::FxHashSet;

use super::certificates::{self, Directory};
use crate::cli::common::{self, Exit, Progress, ReadingArgs, SearchArgs, Source, counted, note, tell, usage};
use files::Shard;
use record::{Layout, Record, Verdict};
use resume::Finished;
use sink::{Sink, Tally};

const EXAMPLES: &str = "\
Examples:
  dsamin batch automata/
  dsamin batch automata/ --threads 8 --time-limit 60 -o results.csv
  dsamin batch automata/ --shard 3/16 -o shard-3.jsonl
  dsamin batch automata/ --certificates certificates/

--threads is the number of files worked on at once, and --time-limit holds for each file. The exit
status is 2 if a file failed, else 3 if one was not proved; after a signal it is 3.";

/// Minimize many files, with a line of results for each
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Batch {
    /// Automata, and directories to search for them
    #[arg(value_name = "FILE_OR_DIR", required = true)]
    paths: Vec<PathBuf>,
    /// Do only the I-th of N parts of the files, counted from 1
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

/// What the threads share.
struct Work<'a> {
    flags: &'a ReadingArgs,
    files: Vec<PathBuf>,
    certificates: Option<Directory>,
    next: AtomicUsize,
    reading: ReadOptions,
    search: Options,
    layout: Layout,
    timings: bool,
    /// Whether errors are told on standard error too, as nobody is reading the results.
    tells_errors: bool,
    notes: Mutex<FxHashSet<String>>,
    sink: Mutex<Sink>,
}

impl Batch {
    pub fn run(mut self) -> Result<Exit> {
        self.output.take_if(|path| path.as_os_str() == "-");
        let reading = self.reading.options();
        let mut files = files::list(&self.paths, self.output.as_deref());
        if files.is_empty() {
            return Err(usage("found no files to minimize"));
        }
        let certificates =
            self.certificates.as_ref().map(|path| Directory::new(path, &self.paths, &files)).transpose()?;
        if let Some(shard) = self.shard {
            files = shard.select(files);
        }
        certificates.iter().try_for_each(|directory| directory.prepare(&files))?;
        let (total, layout) = (files.len(), self.layout());
        let destination = self.output.as_deref().map_or("standard output".into(), files::name);
        let (out, finished) = self.open(layout).map_err(|error| error.in_file(&destination))?;
        let mut tally = Tally::default();
        if !finished.is_empty() {
            certificates.iter().for_each(|directory| note_uncertified(directory, &files, &finished));
            files.retain(|file| finished.get(&files::name(file)).map(|&verdict| tally.add(verdict)).is_none());
            note(format_args!("resuming {destination}, which has {} of {}", tally.finished(), counted(total, "file")));
        }

        let mut search = self.search.options(&reading.limits);
        let threads = std::mem::replace(&mut search.threads, 1).min(files.len());
        let work = Work {
            flags: &self.reading,
            files,
            certificates,
            next: AtomicUsize::new(0),
            reading,
            search,
            layout,
            timings: self.timings,
            tells_errors: layout != Layout::Table,
            notes: Mutex::default(),
            sink: Mutex::new(Sink::new(out, tally)),
        };
        work.spread(threads, total);
        match work.sink.into_inner().unwrap_or_else(PoisonError::into_inner).finish() {
            Ok(tally) => Ok(conclude(tally, total)),
            Err(error) if common::is_closed_pipe(&error) => Ok(Exit::Stopped),
            Err(error) => Err(Error::from(error).in_file(destination)),
        }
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

    fn open(&self, layout: Layout) -> Result<(Box<dyn Write + Send>, Finished)> {
        let Some(path) = &self.output else {
            common::print(layout.header())?;
            return Ok((Box::new(io::stdout()), Finished::default()));
        };
        let (file, finished) = resume::open(path, layout, self.restart)?;
        Ok((Box::new(file), finished))
    }
}

/// Resuming repeats no result, not even one that an earlier run left without a certificate.
fn note_uncertified(directory: &Directory, files: &[PathBuf], finished: &Finished) {
    let has_result = |file| finished.get(&files::name(file)).is_some_and(|&verdict| verdict != Verdict::Failed);
    let count = files.iter().filter(|file| has_result(file) && !directory.place(file).exists()).count();
    if count > 0 {
        note(format_args!("no certificate for {} that an earlier run finished; use --restart", counted(count, "file")));
    }
}

fn conclude(tally: Tally, total: usize) -> Exit {
    let left = total - tally.finished();
    if left > 0 {
        tell(format_args!("interrupted with {left} of {} to do: {tally}", counted(total, "file")));
        return Exit::Stopped;
    }
    tell(format_args!("{} in {:.2} s: {tally}", counted(total, "file"), common::elapsed().as_secs_f64()));
    if tally.count(Verdict::Failed) > 0 { Exit::BadInput } else { Exit::proved(tally.count(Verdict::Bounded) == 0) }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Work<'_> {
    /// This thread is one of the workers, so one thread means that none is spawned.
    fn spread(&self, threads: usize, total: usize) {
        let progress = Progress::start("minimizing");
        let show = progress.as_ref().map(Progress::setter);
        let work = || {
            while let Some(tally) = self.do_next() {
                if let Some(show) = &show {
                    show(format!("{} of {total}: {tally}", tally.finished()));
                }
            }
        };
        std::thread::scope(|scope| {
            for _ in 1..threads {
                // The same stack as the main thread's; a thread that cannot start leaves its files to the others.
                let _ = std::thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, work);
            }
            work();
        });
    }

    /// `None` when no file is left, a signal has come, or results can no longer be written.
    fn do_next(&self) -> Option<Tally> {
        if self.search.interrupt.is_triggered() {
            return None;
        }
        let index = self.next.fetch_add(1, Ordering::Relaxed);
        let path = self.files.get(index)?;
        let name = files::name(path);
        let record = self.minimize(path, &name);
        for text in record.notes.iter().filter(|&text| lock(&self.notes).insert(text.clone())) {
            note(format_args!("{}: {text}", common::printable(&name)));
        }
        if let (Err(error), true) = (&record.result, self.tells_errors) {
            tell(format_args!("error: {error}"));
        }
        let verdict = record.verdict();
        let line = record.line(self.layout);
        let mut sink = lock(&self.sink);
        common::suspended(|| sink.put(index, verdict, line)).then_some(sink.tally)
    }

    fn minimize<'a>(&self, path: &Path, name: &'a str) -> Record<'a> {
        log::info!("minimizing {name}");
        let start = Instant::now();
        let mut notes = Vec::new();
        let result = Source::path(path).read(&self.reading).and_then(|input| {
            notes = self.flags.notes(&input);
            let dfa = input.automaton.to_dfa(&self.search.limits)?;
            let mut options = self.search.clone();
            options.time_limit = options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()));
            common::interruptible(|| {
                log::info!("searching {name}");
                let Some(directory) = &self.certificates else { return minimize(&dfa, &options) };
                let (minimum, certificate) = certificate::minimize(&dfa, &options)?;
                certificates::write(&certificate, directory.place(path)).map(|()| minimum)
            })
        });
        Record {
            file: name,
            result: result.map_err(|error| error.in_file(name).naming(common::flag)),
            notes,
            seconds: self.timings.then(|| start.elapsed().as_micros() as f64 / 1e6),
            signalled: self.search.interrupt.is_triggered(),
        }
    }
}
