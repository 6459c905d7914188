//! Where certificates go: one file, or a directory with one for each input.

use std::collections::hash_map::Entry;
use std::fs;
use std::path::{Path, PathBuf};

use dsamin::certificate::Certificate;
use dsamin::output::write_atomically;
use dsamin::{Error, Result};
use rustc_hash::FxHashMap;

use crate::cli::common::{self, usage};

/// Added to the name of an input to give that of its certificate.
pub const EXTENSION: &str = "cert";

/// Fails if no file could be written at `path`, so that this does not cost a long search.
pub fn check_writable(path: &Path) -> Result<()> {
    if path.as_os_str() == "-" {
        return Err(usage("standard output has the result; name a file for the certificate"));
    }
    common::check_writable(path)
}

pub fn write(certificate: &Certificate, path: &Path) -> Result<()> {
    write_atomically(path, |out| certificate.write(out))
}

/// The place of each input's certificate.
pub struct Directory(FxHashMap<PathBuf, PathBuf>);

impl Directory {
    /// A file that was named goes by its name, and one that was found by its path beneath the
    /// directory that was named. So a place does not depend on where the command is run.
    pub fn new(directory: &Path, named: &[PathBuf], files: &[PathBuf]) -> Result<Self> {
        let folders: Vec<&PathBuf> = named.iter().filter(|path| path.is_dir()).collect();
        let mut owners: FxHashMap<PathBuf, &PathBuf> = FxHashMap::default();
        for file in files {
            let beneath = folders.iter().find_map(|folder| file.strip_prefix(folder).ok());
            let beneath = beneath.filter(|path| path.iter().all(|part| part != "..")).map(Path::as_os_str);
            let mut name = beneath.or(file.file_name()).unwrap_or_default().to_owned();
            name.push(format!(".{EXTENSION}"));
            match owners.entry(directory.join(name)) {
                Entry::Vacant(place) => _ = place.insert(file),
                Entry::Occupied(place) => {
                    let (first, second) = (place.get().display(), file.display());
                    let cause =
                        format!("both {first} and {second} would have this certificate; name a directory above both");
                    return Err(usage(cause).in_file(place.key().display()));
                }
            }
        }
        Ok(Self(owners.into_iter().map(|(place, file)| (file.clone(), place)).collect()))
    }

    /// Makes the folders that these files' certificates need, and fails if one cannot be written to.
    pub fn prepare(&self, files: &[PathBuf]) -> Result<()> {
        let folders: FxHashMap<_, _> = files.iter().map(|file| self.place(file)).map(|p| (p.parent(), p)).collect();
        for (folder, place) in folders {
            let folder = folder.unwrap_or(Path::new("."));
            fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder.display()))?;
            check_writable(place)?;
        }
        Ok(())
    }

    /// Only for the files that this was made with.
    pub fn place(&self, file: &Path) -> &Path {
        &self.0[file]
    }
}
