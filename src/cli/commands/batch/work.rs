//! The threads of a batch, and what they share.

use std::sync::{Mutex, MutexGuard, PoisonError};

use dsamin::formats::ReadOptions;
use dsamin::{Minimum, Options, Result, Setting, certificate, minimize};
use rustc_hash::FxHashSet;

use super::finished::Finished;
use super::jobs::{Entry, Job};
use super::places::Directory;
use super::record::{Form, Layout, Record};
use super::sink::{Sink, Tally};
use crate::cli::commands::certificates;
use crate::cli::common::{self, GRACE, Progress, ReadingArgs, note, printable, tell};

/// Notes and errors that are told as well as stored. Thousands of patterns may each have their own.
const MOST_TOLD: usize = 50;

pub struct Work<'a> {
    pub flags: &'a ReadingArgs,
    pub reading: &'a ReadOptions,
    pub search: Options,
    pub certificates: Option<Directory>,
    pub finished: Finished,
    pub form: Form,
    pub timings: bool,
    pub stats: bool,
    pub told: Mutex<FxHashSet<String>>,
    pub sink: Mutex<Sink>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// An option of the library, as `batch` has it: lists are given in its own way.
fn flag(setting: &Setting) -> String {
    match setting.name() {
        "keywords" => "--from keywords".to_owned(),
        "regex_file" => "--patterns".to_owned(),
        _ => common::flag(setting),
    }
}

impl<'a> Work<'a> {
    /// This thread is one of the workers, so one thread means that none is spawned.
    pub fn spread(&self, entries: &[Entry<'a>], threads: usize) {
        let queue = Mutex::new(entries.iter().flat_map(|&entry| self.jobs_left(entry)).enumerate());
        let next = || lock(&queue).next();
        let progress = Progress::start("minimizing");
        let show = progress.as_ref().map(Progress::setter);
        let work = || {
            while !self.search.interrupt.is_triggered()
                && let Some((index, job)) = next()
                && let Some(tally) = self.complete(index, &job)
            {
                if let Some(show) = &show {
                    show(format!("{} of {}: {tally}", tally.finished(), tally.total));
                }
            }
        };
        std::thread::scope(|scope| {
            for _ in 1..threads {
                // The same stack as the main thread's; a thread that cannot start leaves its jobs to the others.
                let _ = std::thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, work);
            }
            work();
        });
    }

    /// Counts the automata that a file turns out to hold, and those among them that an earlier run finished.
    fn jobs_left(&self, entry: Entry<'a>) -> impl Iterator<Item = Job<'a>> + Send {
        log::info!("minimizing {}", entry.label());
        let jobs = entry.jobs(self.reading);
        lock(&self.sink).tally.total += jobs.len() - 1;
        jobs.filter(|job| self.finished.get(&job.label).map(|&verdict| lock(&self.sink).tally.add(verdict)).is_none())
    }

    /// `None` when results can no longer be written.
    fn complete(&self, index: usize, job: &Job) -> Option<Tally> {
        let mut notes = Vec::new();
        let result = self.minimize(job, &mut notes).map_err(|error| error.in_file(&job.label).naming(flag));
        for text in notes.iter().filter(|text| self.is_news(text)) {
            note(format_args!("{}: {text}", job.label.briefly()));
        }
        // Nobody is reading results that are not a table.
        if let Err(error) = &result
            && self.form.layout != Layout::Table
            && self.is_news(&error.to_string())
        {
            tell(format_args!("error: {}", printable(&error.to_string())));
        }
        let record = Record {
            label: &job.label,
            automaton_name: job.automaton_name(),
            result,
            notes,
            seconds: self.timings.then(|| job.start.elapsed().as_micros() as f64 / 1e6),
            stats: self.stats,
            signalled: self.search.interrupt.is_triggered(),
        };
        let verdict = record.verdict();
        let line = record.line(self.form);
        let mut sink = lock(&self.sink);
        common::suspended(|| sink.put(index, verdict, line)).then_some(sink.tally)
    }

    fn is_news(&self, text: &str) -> bool {
        let mut told = lock(&self.told);
        let is_new = told.len() <= MOST_TOLD && told.insert(text.to_owned());
        if is_new && told.len() > MOST_TOLD {
            note("further notes and errors are only in the results; --json and --csv have them all");
        }
        is_new && told.len() <= MOST_TOLD
    }

    fn minimize(&self, job: &Job, notes: &mut Vec<String>) -> Result<Minimum> {
        let place = self.certificates.as_ref().map(|directory| directory.writable_place(job)).transpose()?;
        let time = self.search.time_limit.map(|limit| limit.saturating_add(GRACE).saturating_sub(job.start.elapsed()));
        let reading = self.reading.clone().with_limits(self.reading.limits.within(time, &self.search.interrupt));
        let result = job.read(&reading).and_then(|input| {
            *notes = self.flags.notes(&input, flag);
            let dfa = input.automaton.to_dfa(&reading.limits)?;
            let mut options = self.search.clone();
            options.time_limit = options.time_limit.map(|limit| limit.saturating_sub(job.start.elapsed()));
            common::interruptible(|| {
                log::info!("searching {}", job.label);
                let Some(place) = &place else { return minimize(&dfa, &options) };
                let (minimum, certificate) = certificate::minimize(&dfa, &options)?;
                certificates::write(&certificate, place).map(|()| minimum)
            })
        });
        if let Some(place) = place.filter(|place| result.is_err() && place.is_file()) {
            notes.push(format!("{} is left from an earlier run", printable(&place.to_string_lossy())));
        }
        result
    }
}
