//! Where each certificate of a batch goes.

use std::fs;
use std::path::{Path, PathBuf};

use dsamin::formats::Pattern;
use dsamin::{Error, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::jobs::{Entry, Job, Label, Part};
use crate::cli::commands::certificates::{EXTENSION, check_writable};
use crate::cli::common::{FileId, usage};

/// The longest name of a pattern that is used for a file.
const LONGEST_NAME: usize = 100;

pub struct Directory {
    /// The place of each entry's certificate, but for the extension.
    stems: FxHashMap<Label, PathBuf>,
    /// The files that are spoken for, and by what.
    taken: FxHashMap<FileId, String>,
}

impl Directory {
    /// A file that was named goes by its name, and one that was found by its path beneath the
    /// directory that was named. So a place does not depend on where the command is run.
    pub fn new(directory: &Path, named: &[PathBuf], entries: &[Entry]) -> Result<Self> {
        let folders: Vec<&PathBuf> = named.iter().filter(|path| path.is_dir()).collect();
        let sharing = entries.iter().map(|entry| entry.label().name.to_lowercase()).counts();
        let mut this = Self { stems: FxHashMap::default(), taken: FxHashMap::default() };
        for &entry in entries {
            let label = entry.label();
            let stem = match entry {
                Entry::Pattern(_, pattern) => {
                    directory.join(stem_of(pattern, sharing[&label.name.to_lowercase()] == 1))
                }
                Entry::File(file) => {
                    let beneath = folders.iter().find_map(|folder| file.strip_prefix(folder).ok());
                    let beneath = beneath.filter(|path| path.iter().all(|part| part != "..")).map(Path::as_os_str);
                    directory.join(beneath.or(file.file_name()).unwrap_or_default())
                }
            };
            this.stems.insert(label.clone(), stem);
            let place = this.place(entry, label.part);
            let other = FileId::of(&place).and_then(|id| this.taken.insert(id, label.name.clone()));
            // Two lines that are the same may share a certificate.
            if let (Some(first), Entry::File(_)) = (other, entry) {
                let cause =
                    format!("both {first} and {label} would have this certificate; name a directory above both");
                return Err(usage(cause).in_file(place.display()));
            }
        }
        Ok(this)
    }

    /// Fails if a certificate would overwrite one of these files, and keeps later ones from doing so.
    pub fn protect<'a>(&mut self, files: impl IntoIterator<Item = &'a Path>) -> Result<()> {
        let identified = files.into_iter().filter_map(|file| Some((FileId::of_input(file)?, file)));
        for (id, file) in identified.unique_by(|(id, _)| id.clone()) {
            if let Some(owner) = self.taken.insert(id, file.display().to_string()) {
                let cause = format!("the certificate of {owner} would overwrite this file; name another directory");
                return Err(usage(cause).in_file(file.display()));
            }
        }
        Ok(())
    }

    /// Makes the folders that these entries' certificates need, and fails if one cannot be written to.
    pub fn prepare(&self, entries: &[Entry]) -> Result<()> {
        let places = entries.iter().map(|&entry| self.place(entry, Part::Whole));
        for place in places.unique_by(|place| place.parent().map(Path::to_owned)) {
            let folder = place.parent().unwrap_or(Path::new("."));
            fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder.display()))?;
            check_writable(&place)?;
        }
        Ok(())
    }

    /// Only for the entries that this was made with.
    pub fn place(&self, entry: Entry, part: Part) -> PathBuf {
        let mut place = self.stems[&entry.label()].clone().into_os_string();
        if let Part::Automaton(number) = part {
            place.push(format!("#{number}"));
        }
        place.push(format!(".{EXTENSION}"));
        place.into()
    }

    /// How many automata a file holds is not known at the start, so their places are checked here.
    pub fn writable_place(&self, job: &Job) -> Result<PathBuf> {
        let place = self.place(job.entry, job.label.part);
        if let Part::Automaton(_) = job.label.part
            && let Some(owner) = FileId::of(&place).and_then(|id| self.taken.get(&id))
        {
            return Err(usage(format!("its certificate would be {}, which is taken by {owner}", place.display())));
        }
        Ok(place)
    }
}

/// The name if it can be a file's on any system, and else a digest (FNV-1a) of the line, which no move changes.
fn stem_of(pattern: &Pattern, is_unique: bool) -> String {
    let name = &pattern.name;
    let is_plain =
        name.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c)) && !name.starts_with(['.', '-']);
    if is_unique && is_plain && (1..=LONGEST_NAME).contains(&name.len()) {
        return name.clone();
    }
    let mix = |digest: u64, byte: u8| (digest ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("pattern#{:016x}", pattern.text.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}
