//! The command line of an outside solver.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::Path;
use std::process::Command;
use std::str::FromStr;

use itertools::Itertools;

use crate::base::error::{Error, Result};

const PLACEHOLDER: &str = "{}";

/// A MaxSAT solver that reads WCNF and answers as in the MaxSAT Evaluation.
///
/// The text is split into words as a POSIX shell would, but no shell runs. Each `{}` in an argument
/// becomes the name of the formula's file; without one, the name is the last argument.
///
/// ```
/// let mut options = dsamin::Options::default();
/// options.external = Some("mpirun -np 64 solver '-input={}'".parse()?);
/// # Ok::<(), dsamin::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct External {
    program: String,
    arguments: Vec<String>,
}

impl External {
    pub(crate) fn program(&self) -> &str {
        &self.program
    }

    pub(crate) fn command(&self, file: &Path) -> Command {
        let fill = |argument: &String| -> OsString {
            Itertools::intersperse(argument.split(PLACEHOLDER).map(OsStr::new), file.as_os_str()).collect()
        };
        let mut command = Command::new(&self.program);
        command.args(self.arguments.iter().map(fill));
        command
    }
}

impl FromStr for External {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut words =
            shell_words::split(text).map_err(|why| Error::input(format!("in the command: {why}")))?.into_iter();
        let program = words.next().filter(|word| !word.is_empty() && word != PLACEHOLDER);
        let program = program.ok_or_else(|| Error::input("the command names no program"))?;
        let mut arguments = words.collect_vec();
        if let Some(operator) =
            arguments.iter().find(|word| ["|", "<", ">", "&&", ";", "2>&1"].contains(&word.as_str()))
        {
            return Err(Error::input(format!(
                "no shell runs the command, so {operator} means nothing; write sh -c '... \"$1\" ...' sh {PLACEHOLDER}"
            )));
        }
        if !arguments.iter().any(|argument| argument.contains(PLACEHOLDER)) {
            arguments.push(PLACEHOLDER.to_owned());
        }
        Ok(Self { program, arguments })
    }
}

impl fmt::Display for External {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&shell_words::join([&self.program].into_iter().chain(&self.arguments)))
    }
}
