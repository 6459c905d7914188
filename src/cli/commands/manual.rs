//! `dsamin completions` and `dsamin man`, both made from the definition of the command line.

use std::path::PathBuf;

use clap_complete::Shell;
use clap_mangen::Man;
use dsamin::output::write_atomically;
use dsamin::{Error, Result};

use crate::cli::common::{Exit, print, usage};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "Example:\n  dsamin completions bash > ~/.local/share/bash-completion/completions/dsamin")]
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Print a man page, or write them all to a directory
    #[command(after_help = "Examples:\n  dsamin man minimize | man -l -\n  dsamin man -o ~/.local/share/man/man1")]
    Man {
        /// The command to describe [default: the whole program]
        command: Option<String>,
        /// Write dsamin.1 and a page for each command into this directory
        #[arg(short, long, value_name = "DIR", conflicts_with = "command")]
        output: Option<PathBuf>,
    },
}

impl Command {
    pub fn run(self, program: clap::Command) -> Result<Exit> {
        let mut program = program.disable_help_subcommand(true);
        program.build();
        match self {
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut program, "dsamin", &mut script);
                print(script)?;
            }
            Self::Man { output: Some(directory), .. } => {
                std::fs::create_dir_all(&directory).map_err(|error| Error::from(error).in_file(directory.display()))?;
                for command in program.get_subcommands().chain([&program]) {
                    let name = command.get_display_name().unwrap_or(command.get_name());
                    write_atomically(directory.join(format!("{name}.1")), |out| Ok(out.write_all(&page(command)?)?))?;
                }
            }
            Self::Man { command: Some(name), .. } => {
                let command = program.find_subcommand(&name);
                print(page(command.ok_or_else(|| usage(format!("there is no command {name:?}")))?)?)?;
            }
            Self::Man { .. } => print(page(&program)?)?,
        }
        Ok(Exit::Yes)
    }
}

fn page(command: &clap::Command) -> Result<Vec<u8>> {
    let mut page = Vec::new();
    Man::new(command.clone()).source(concat!("dsamin ", env!("CARGO_PKG_VERSION"))).render(&mut page)?;
    Ok(page)
}
