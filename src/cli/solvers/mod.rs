//! Commands for other people's solvers.

mod decode;
mod encode;

use clap::ArgMatches;
use dsamin::Result;
use dsamin::{Encoding, External};

use super::common::{Exit, usage};

#[derive(clap::Subcommand)]
pub enum Command {
    Encode(Box<encode::Encode>),
    Decode(decode::Decode),
}

impl Command {
    pub fn run(self) -> Result<Exit> {
        match self {
            Self::Encode(command) => command.run(),
            Self::Decode(command) => command.run(),
        }
    }
}

/// Refuses `--external` and `--encoding direct` where they cannot be honoured, before any file is read or written.
pub fn check_flags(matches: &ArgMatches) -> Result<()> {
    let Some((command, flags)) = matches.subcommand() else { return Ok(()) };
    let is_external = matches!(flags.try_get_one::<External>("external"), Ok(Some(_)));
    let is_direct = matches!(flags.try_get_one("encoding"), Ok(Some(Encoding::Direct)));
    let flag = if is_external { "--external" } else { "--encoding direct" };
    let certificate = ["certificate", "certificates"].into_iter().find(|id| flags.try_contains_id(id).unwrap_or(false));
    let (other, reason) = match (command, certificate) {
        _ if !is_external && !is_direct => return Ok(()),
        ("encode", _) if is_external => (command.into(), "run the solver on the file that it writes"),
        ("derive", _) => (command.into(), "the derivation has a search of its own"),
        _ if is_external && is_direct => ("--encoding direct".into(), "run the solver on a file from `dsamin encode`"),
        (_, Some(id)) => (format!("--{id}"), "only the built-in search on the lazy encoding writes proofs"),
        (_, None) => return Ok(()),
    };
    Err(usage(format!("{flag} cannot be used with {other}: {reason}")))
}
