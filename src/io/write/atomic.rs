//! Replacing a file in one step.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::base::error::Result;

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes a file through `fill`. If anything fails, the old file stays whole.
///
/// The file keeps its permissions, and a symbolic link is followed. What cannot be replaced, such
/// as `/dev/stdout` or a named pipe, is written in place.
pub fn write_atomically(path: impl AsRef<Path>, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let path = path.as_ref();
    replace(path, Box::new(fill)).map_err(|error| error.in_file(path.display()))
}

/// Boxed, so that [`replace`] is compiled once.
type Fill<'a> = Box<dyn FnOnce(&mut dyn Write) -> Result<()> + 'a>;

fn replace(path: &Path, fill: Fill) -> Result<()> {
    let fill_file = |file: &File| -> Result<()> {
        let mut out = BufWriter::new(file);
        fill(&mut out)?;
        Ok(out.flush()?)
    };
    let old = fs::metadata(path).ok();
    let target = match follow_links(path)? {
        Some(target) if old.as_ref().is_none_or(fs::Metadata::is_file) => target,
        _ => return fill_file(&OpenOptions::new().append(true).open(path)?),
    };
    if old.is_some() {
        // Renaming would get round a file's write protection.
        OpenOptions::new().append(true).open(&target)?;
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let fresh = tempfile::Builder::new().prefix(".dsamin").make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        fresh.as_file().set_permissions(old.permissions())?;
    }
    fill_file(fresh.as_file())?;
    fresh.as_file().sync_all()?;
    fresh.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}

/// Where a path leads, whether or not a file is there yet; `None` for an open file descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = path.parent().unwrap_or(Path::new(""));
        if folder.canonicalize().is_ok_and(|real| real.starts_with("/proc") || real.starts_with("/dev/fd")) {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
