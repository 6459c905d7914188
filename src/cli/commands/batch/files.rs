//! Which files a batch covers.

use std::collections::hash_map::Entry;
use std::fs;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use dsamin::formats::{InputFormat, ReadOptions, read_file};
use rustc_hash::FxHashMap;

use super::jobs::name;
use super::resume::is_results;
use crate::cli::commands::certificates;
use crate::cli::common::{FileId, note, printable};

/// Extensions of the results that a batch writes, perhaps beside its inputs.
const RESULTS: [&str; 2] = ["jsonl", certificates::EXTENSION];

/// One of `count` parts of a list, counted from 1.
#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err("expected I/N with I from 1 to N, such as 1/4"),
        }
    }
}

impl Shard {
    /// Every `count`-th item, since neighbours in a sorted list tend to be equally hard.
    pub fn select<T>(self, items: Vec<T>) -> Vec<T> {
        items.into_iter().skip(self.index - 1).step_by(self.count).collect()
    }
}

/// The files named and those under the directories named, each once, under the first of its paths.
/// What cannot be listed stays in the list, so that it fails alone when it is read.
pub fn list(paths: &[PathBuf]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in paths {
        if path.as_os_str() != "-" && path.is_dir() { walk(path, &mut files) } else { files.push(path.clone()) }
    }
    let mut seen: FxHashMap<FileId, PathBuf> = FxHashMap::default();
    files.retain(|file| match seen.entry(FileId::of_input(file).unwrap_or_else(|| FileId::Place(file.clone()))) {
        Entry::Vacant(place) => {
            place.insert(file.clone());
            true
        }
        Entry::Occupied(first) => {
            if first.get().file_name() != file.file_name() {
                note(printable(&format!(
                    "{} is the same file as {}, which is done once",
                    name(file),
                    name(first.get())
                )));
            }
            false
        }
    });
    files
}

/// Links to directories are not followed, so the walk ends.
fn walk(directory: &Path, files: &mut Vec<PathBuf>) {
    let Ok(mut entries) = fs::read_dir(directory).and_then(Iterator::collect::<Result<Vec<_>, _>>) else {
        return files.push(directory.to_owned());
    };
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_cached_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        match entry.file_type() {
            Ok(kind) if kind.is_dir() => walk(&path, files),
            Ok(kind) if !kind.is_file() && path.metadata().is_ok_and(|target| !target.is_file()) => {}
            _ if path.extension().is_some_and(|extension| RESULTS.iter().any(|result| extension == *result)) => {}
            _ if path.extension().is_some_and(|extension| extension == "csv") && !is_table(&path) => {}
            _ => files.push(path),
        }
    }
}

/// A CSV file beside automata is as likely to hold results or other data, which are no failure.
fn is_table(path: &Path) -> bool {
    if is_results(path) {
        return false;
    }
    let is_table = read_file(path, &ReadOptions::default()).is_ok_and(|input| input.format == InputFormat::Table);
    if !is_table {
        note(printable(&format!("{} is passed over, as it does not read as a table; name it to see why", name(path))));
    }
    is_table
}
