//! Which file a path means, however it is spelt.

use std::fs::{self, Metadata};
use std::path::{Component, Path, PathBuf};

/// As many symbolic links as Linux follows in one path.
const MOST_LINKS: usize = 40;

/// Equal for two paths exactly if they lead to one file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FileId {
    /// The device and the inode, which hard links share.
    Node(u64, u64),
    /// Where the file is or would be made.
    Place(PathBuf),
}

impl FileId {
    /// `None` for a directory, a pipe or a device, whose contents no writer replaces.
    pub fn of(path: &Path) -> Option<Self> {
        let Ok(found) = path.metadata() else {
            // `new/../old` leads to a file once the directory `new` is made.
            let place = resolved(path, &mut { MOST_LINKS });
            return Some(place.metadata().ok().as_ref().and_then(node).unwrap_or(Self::Place(place)));
        };
        found.is_file().then(|| node(&found).unwrap_or_else(|| Self::Place(resolved(path, &mut { MOST_LINKS }))))
    }

    /// The file that a standard stream was redirected to or from.
    #[cfg(unix)]
    pub fn of_stream(stream: impl std::os::fd::AsFd) -> Option<Self> {
        let found = fs::File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok()?;
        node(&found).filter(|_| found.is_file())
    }

    #[cfg(not(unix))]
    pub fn of_stream<S>(_: S) -> Option<Self> {
        None
    }

    /// As [`of`](Self::of), where `-` is standard input.
    pub fn of_input(path: &Path) -> Option<Self> {
        if path.as_os_str() == "-" { Self::of_stream(std::io::stdin()) } else { Self::of(path) }
    }
}

#[cfg(unix)]
fn node(found: &Metadata) -> Option<FileId> {
    use std::os::unix::fs::MetadataExt;
    // Some network file systems number every file 0.
    (found.ino() != 0).then(|| FileId::Node(found.dev(), found.ino()))
}

#[cfg(not(unix))]
fn node(_: &Metadata) -> Option<FileId> {
    None
}

/// As `canonicalize`, also for a path of which only the start exists, and through links that lead nowhere yet.
fn resolved(path: &Path, links_left: &mut usize) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut place = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir {
            place.pop();
            continue;
        }
        place.push(part);
        if let (Ok(link), 1..) = (fs::read_link(&place), *links_left) {
            *links_left -= 1;
            place.pop();
            place = resolved(&place.join(link), links_left);
        }
    }
    place.canonicalize().unwrap_or(place)
}
