//! Refusing a command line that would write over one of its own files, before any is read or written.
//!
//! This works on the parsed arguments, so that a new command or flag is covered without a word here: a path is
//! read unless its id is among [`WRITTEN`]. `batch` finds its files later, and checks them itself.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use dsamin::Result;
use dsamin::output::OutputFormat;

use super::common::{FileId, existing_numbered, usage};

/// The ids of the arguments that name what is written.
const WRITTEN: [&str; 3] = ["output", "certificate", "export"];
/// The ids of the arguments that name an automaton.
const AUTOMATA: [&str; 2] = ["file", "files"];
/// The commands that make an automaton of an automaton, and so may work in place.
const IN_PLACE: [&str; 5] = ["minimize", "decide", "convert", "combine", "derive"];
/// What `check --export` writes into its directory.
const EXPORTED: [&str; 2] = ["formula.opb", "proof.pbp"];

struct Written {
    flag: &'static str,
    path: PathBuf,
    /// Whether it may replace an input automaton.
    is_in_place: bool,
}

pub fn check(matches: &ArgMatches) -> Result<()> {
    let Some((command, flags)) = matches.subcommand().filter(|&(command, _)| command != "batch") else { return Ok(()) };
    let flags = flags.subcommand().map_or(flags, |(_, inner)| inner);
    let ids = flags.ids().map(clap::Id::as_str).filter(|id| !WRITTEN.contains(id));
    let read: Vec<(&str, PathBuf)> =
        ids.flat_map(|id| paths(flags, id).into_iter().map(move |path| (id, path))).collect();
    let mut taken = vec![("standard output", FileId::of_stream(std::io::stdout()))];
    for Written { flag, path, is_in_place } in written(command, flags) {
        let file @ Some(_) = FileId::of(&path) else { continue };
        let refuse = |cause: String| Err(usage(cause).in_file(path.display()));
        let mut kept = read.iter().filter(|(id, _)| !(is_in_place && AUTOMATA.contains(id)));
        if let Some((_, input)) = kept.find(|(_, input)| FileId::of_input(input) == file) {
            let input = if input.as_os_str() == "-" { "on standard input".into() } else { input.to_string_lossy() };
            return refuse(format!("{flag} would overwrite the input {input}; name another file"));
        }
        // /dev/stdout and the like are written in place, on purpose.
        let is_stream = path.starts_with("/dev") && path.is_symlink();
        if let Some((other, _)) = taken.iter().skip(is_stream.into()).find(|(_, other)| *other == file) {
            return refuse(format!("{other} and {flag} name the same file"));
        }
        taken.push((flag, file));
    }
    Ok(())
}

fn paths(flags: &ArgMatches, id: &str) -> Vec<PathBuf> {
    let typed = flags.try_get_many::<PathBuf>(id).ok().flatten().into_iter().flatten().cloned();
    let untyped = flags.try_get_many::<OsString>(id).ok().flatten().into_iter().flatten().map(PathBuf::from);
    typed.chain(untyped).collect()
}

fn written(command: &str, flags: &ArgMatches) -> Vec<Written> {
    let is_set = |id| matches!(flags.try_get_one::<bool>(id), Ok(Some(true)));
    let [output, certificate, export] = WRITTEN.map(|id| paths(flags, id).pop().filter(|path| path.as_os_str() != "-"));
    let mut all = Vec::new();
    let mut add = |flag, path, is_in_place| all.push(Written { flag, path, is_in_place });
    if let Some(path) = output {
        if is_set("all") && !is_set("count") {
            existing_numbered(&path).into_iter().for_each(|(_, file)| add("-o with --all", file, false));
        }
        let is_one_of_several = flags.try_contains_id("automaton").unwrap_or(false);
        let is_in_place = IN_PLACE.contains(&command) && !is_one_of_several && reads_back(flags, &path);
        add("-o", path, is_in_place);
    }
    if let Some(path) = certificate {
        add("--certificate", path, false);
    }
    if let Some(directory) = export {
        EXPORTED.iter().for_each(|name| add("--export", directory.join(name), false));
    }
    all
}

/// Whether `-o` writes an automaton that can be read again, as opposed to a picture.
fn reads_back(flags: &ArgMatches, path: &Path) -> bool {
    let named = flags.try_get_raw("to").ok().flatten().and_then(|mut values| values.next()?.to_str()?.parse().ok());
    let format = named.or_else(|| OutputFormat::from_extension(path));
    !matches!(format, Some(OutputFormat::Svg | OutputFormat::Tikz | OutputFormat::Html))
}
