//! Taking up a results file where an earlier run left it.
//!
//! A run only ever appends whole records, with those that a signal cut short at the very end. So
//! after any kill the file is finished records and then a tail, which is cut off and done again.

use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;

use dsamin::{Error, ErrorKind, Result};

use super::jobs::Label;
use super::record::{Form, Layout, Verdict};

/// The finished results of a file, under the labels that it has for them.
pub type Stored = Vec<(Label, Verdict)>;

/// Whether a file is empty, or starts as the results of some batch do.
pub fn is_results(path: &Path) -> bool {
    let forms =
        [Layout::JsonLines, Layout::Csv].map(|layout| [false, true].map(|has_patterns| Form { layout, has_patterns }));
    let Ok(mut reader) = File::open(path).map(BufReader::new) else { return true };
    reader.fill_buf().is_ok_and(|start| forms.as_flattened().iter().any(|form| form.may_start(start)))
}

/// Opens `path` to append to, with its header in place, and locks it against other runs.
pub fn open(path: &Path, form: Form, restart: bool) -> Result<(File, Stored)> {
    if path.metadata().is_ok_and(|target| !target.is_file()) {
        let mut device = File::options().write(true).open(path)?;
        device.write_all(form.header().as_bytes())?;
        return Ok((device, Stored::new()));
    }
    let mut file = File::options().read(true).append(true).create(true).open(path)?;
    // Some cluster file systems have no locks; only a lock that is held is a reason to refuse.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(Error::new(ErrorKind::Io, "another batch is writing to this file; give each shard its own"));
    }
    let (finished, length) = if restart { Default::default() } else { read(&file, form)? };
    file.set_len(length)?;
    if length == 0 {
        file.write_all(form.header().as_bytes())?;
    }
    Ok((file, finished))
}

/// The finished records, and how many bytes they take.
fn read(file: &File, form: Form) -> Result<(Stored, u64)> {
    let refuse = |cause: String| Error::new(ErrorKind::Input, format!("{cause}; --restart overwrites the file"));
    let mut reader = BufReader::new(file);
    if !form.may_start(reader.fill_buf()?) {
        return Err(refuse("this is not the output of a batch in this format, so it cannot be resumed".into()));
    }
    let (mut finished, mut length, mut line) = (Stored::new(), 0, 0);
    let (mut record, mut in_tail) = (Vec::new(), false);
    while reader.read_until(b'\n', &mut record)? > 0 {
        line += 1;
        if !form.is_whole(&record) {
            continue;
        }
        let is_header = line == 1 && form.layout == Layout::Csv;
        if !is_header && !record.trim_ascii().is_empty() {
            match form.parse(&record) {
                Some((_, Verdict::Interrupted)) => in_tail = true,
                Some(_) if in_tail => return Err(refuse(format!("line {line} follows an interrupted result"))),
                Some(result) => finished.push(result),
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
