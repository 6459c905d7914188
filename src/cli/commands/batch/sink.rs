//! Where results go: in the order of the jobs, whichever thread ends first.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, Write};

use super::record::Verdict;

/// How many jobs had each verdict.
#[derive(Clone, Copy)]
pub struct Tally {
    counts: [usize; 4],
    /// The jobs that are known, which grow as files are opened.
    pub total: usize,
}

impl Tally {
    pub fn of(total: usize) -> Self {
        Self { counts: [0; 4], total }
    }

    pub fn add(&mut self, verdict: Verdict) {
        self.counts[verdict as usize] += 1;
    }

    pub fn count(&self, verdict: Verdict) -> usize {
        self.counts[verdict as usize]
    }

    /// The jobs that need no more work.
    pub fn finished(&self) -> usize {
        self.counts.iter().sum::<usize>() - self.count(Verdict::Interrupted)
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [optimal, bounded, failed, _] = self.counts;
        write!(f, "{optimal} optimal, {bounded} bounded, {failed} failed")
    }
}

pub struct Sink {
    out: Box<dyn Write + Send>,
    next: usize,
    waiting: BTreeMap<usize, (Verdict, Vec<u8>)>,
    failure: Option<io::Error>,
    pub tally: Tally,
}

impl Sink {
    pub fn new(out: Box<dyn Write + Send>, tally: Tally) -> Self {
        Self { out, next: 0, waiting: BTreeMap::new(), failure: None, tally }
    }

    /// Takes the line for the job at `index`. False once writing has failed.
    pub fn put(&mut self, index: usize, verdict: Verdict, line: io::Result<Vec<u8>>) -> bool {
        self.tally.add(verdict);
        match line {
            Ok(line) => drop(self.waiting.insert(index, (verdict, line))),
            Err(error) => self.failure = Some(error),
        }
        while let Some(first) = self.waiting.first_entry()
            && *first.key() == self.next
            && first.get().0 != Verdict::Interrupted
        {
            let (_, line) = first.remove();
            self.write(&line);
            self.next += 1;
        }
        self.failure.is_none()
    }

    /// One system call a line and no sync: a kill loses nothing that was written, at no cost to speak of.
    fn write(&mut self, line: &[u8]) {
        if self.failure.is_none() {
            self.failure = self.out.write_all(line).err();
        }
    }

    /// Writes what a signal left waiting, with the unfinished results last, where resuming expects them.
    pub fn finish(mut self) -> io::Result<Tally> {
        let waiting = std::mem::take(&mut self.waiting).into_values();
        let (unfinished, finished): (Vec<_>, Vec<_>) =
            waiting.partition(|(verdict, _)| *verdict == Verdict::Interrupted);
        finished.iter().chain(&unfinished).for_each(|(_, line)| self.write(line));
        self.failure.map_or(Ok(self.tally), Err)
    }
}
