//! One run of an outside program. It writes to files, so nothing here waits on a pipe that it holds.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use super::family::Family;
use crate::base::stop::Stop;

const LONGEST_NAP: Duration = Duration::from_millis(10);

/// Characters of standard error that a message repeats.
const COMPLAINT_LENGTH: usize = 200;

pub(super) enum Ending {
    Exited(ExitStatus),
    Stopped,
    TooMuchOutput,
}

pub(super) struct Run {
    pub ending: Ending,
    pub output: String,
    /// The last line on standard error.
    pub complaint: String,
}

/// Runs `command` until it ends, `stop` is due or it has printed `most_bytes`, and ends all that it started.
pub(super) fn run(mut command: Command, folder: &Path, stop: &Stop, most_bytes: u64) -> io::Result<Run> {
    let paths = ["stdout", "stderr"].map(|name| folder.join(name));
    let (output, errors) = (File::create(&paths[0])?, File::create(&paths[1])?);
    command.stdin(Stdio::null()).stdout(output.try_clone()?).stderr(errors.try_clone()?);
    let mut family = Family::start(command, &paths)?;
    let mut nap = Duration::from_micros(200);
    let ending = loop {
        let status = family.leader.try_wait()?;
        if output.metadata()?.len() + errors.metadata()?.len() > most_bytes {
            family.kill();
            return Ok(Run { ending: Ending::TooMuchOutput, output: String::new(), complaint: String::new() });
        }
        match status {
            Some(status) => break Ending::Exited(status),
            None if stop.is_due() => break Ending::Stopped,
            None => std::thread::sleep(nap),
        }
        nap = LONGEST_NAP.min(2 * nap);
    };
    drop(family);
    let read = |path| {
        let mut bytes = Vec::new();
        File::open(path)?.take(most_bytes).read_to_end(&mut bytes)?;
        io::Result::Ok(String::from_utf8(bytes).unwrap_or_else(|text| String::from_utf8_lossy(text.as_bytes()).into()))
    };
    let complaint =
        read(&paths[1])?.trim_end().lines().next_back().unwrap_or("").chars().take(COMPLAINT_LENGTH).collect();
    Ok(Run { ending, output: read(&paths[0])?, complaint })
}
