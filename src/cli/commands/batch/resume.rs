//! Taking up a results file where an earlier run left it.
//!
//! A run only ever appends whole records, with those that a signal cut short at the very end. So
//! after any kill the file is finished records and then a tail, which is cut off and done again.

use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;

use dsamin::{Error, ErrorKind, Result};
use rustc_hash::FxHashMap;

use super::record::{Layout, Verdict};

/// The verdict on each file that needs no more work.
pub type Finished = FxHashMap<String, Verdict>;

/// Opens `path` to append to, with its header in place, and locks it against other runs.
pub fn open(path: &Path, layout: Layout, restart: bool) -> Result<(File, Finished)> {
    if path.metadata().is_ok_and(|target| !target.is_file()) {
        let mut device = File::options().write(true).open(path)?;
        device.write_all(layout.header().as_bytes())?;
        return Ok((device, Finished::default()));
    }
    let mut file = File::options().read(true).append(true).create(true).open(path)?;
    // Some cluster file systems have no locks; only a lock that is held is a reason to refuse.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(Error::new(ErrorKind::Io, "another batch is writing to this file; give each shard its own"));
    }
    let (finished, length) = if restart { Default::default() } else { read(&file, layout)? };
    file.set_len(length)?;
    if length == 0 {
        file.write_all(layout.header().as_bytes())?;
    }
    Ok((file, finished))
}

/// The finished records, and how many bytes they take.
fn read(file: &File, layout: Layout) -> Result<(Finished, u64)> {
    let refuse = |cause: String| Error::new(ErrorKind::Input, format!("{cause}; --restart overwrites the file"));
    let mut reader = BufReader::new(file);
    if reader.fill_buf()?.iter().zip(layout.signature().as_bytes()).any(|(found, expected)| found != expected) {
        return Err(refuse("this is not the output of a batch in this format, so it cannot be resumed".into()));
    }
    let (mut finished, mut length, mut line) = (Finished::default(), 0, 0);
    let (mut record, mut in_tail) = (Vec::new(), false);
    while reader.read_until(b'\n', &mut record)? > 0 {
        line += 1;
        if !layout.is_whole(&record) {
            continue;
        }
        let is_header = line == 1 && layout == Layout::Csv;
        if !is_header && !record.trim_ascii().is_empty() {
            match layout.parse(&record) {
                Some((_, Verdict::Interrupted)) => in_tail = true,
                Some(_) if in_tail => return Err(refuse(format!("line {line} follows an interrupted result"))),
                Some((name, verdict)) => drop(finished.insert(name, verdict)),
                None => return Err(refuse(format!("line {line} is not a result of a batch"))),
            }
        }
        if !in_tail {
            length += record.len() as u64;
        }
        record.clear();
    }
    Ok((finished, length))
}
