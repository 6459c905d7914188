//! The files `NAME-1.EXT`, `NAME-2.EXT`, … that stand for `NAME.EXT` when there are several results.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::console::{printable, tell};

/// Left-over files that a warning names.
const NAMED: usize = 5;

pub fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}

/// Those that exist, with their numbers, in order.
pub fn existing(path: &Path) -> Vec<(usize, PathBuf)> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let names = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    let start = path.file_stem().unwrap_or_default().len() + 1;
    let with_number = |name: std::ffi::OsString| {
        let digits = name.as_encoded_bytes().get(start..)?.iter().take_while(|byte| byte.is_ascii_digit());
        let number = digits.map(|&digit| char::from(digit)).collect::<String>().parse().ok()?;
        let file = numbered(path, number);
        (number > 0 && file.file_name() == Some(&name)).then_some((number, file))
    };
    names.filter_map(with_number).sorted_unstable().collect()
}

/// Warns of files that look like results of a run that wrote `written` numbered files, or with none `path` itself.
/// They are not removed, since nothing shows that they are this program's.
pub fn warn_of_leftovers(path: &Path, written: usize) {
    let plain = (written > 0 && path.is_file()).then(|| path.to_owned());
    let later = existing(path).into_iter().filter(|&(number, _)| number > written).map(|(_, file)| file);
    let left: Vec<PathBuf> = plain.into_iter().chain(later).collect();
    if !left.is_empty() {
        let names = left.iter().take(NAMED).map(|file| printable(&file.to_string_lossy())).join(", ");
        let more = if left.len() > NAMED { format!(" and {} more", left.len() - NAMED) } else { String::new() };
        tell(format_args!("warning: left from an earlier run, and no part of this result: {names}{more}"));
    }
}
