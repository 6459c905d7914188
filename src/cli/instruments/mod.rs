//! Commands for exploring languages.

mod combine;

use super::common::Exit;

#[derive(clap::Subcommand)]
pub enum Command {
    Combine(combine::Combine),
}

impl Command {
    pub fn run(self) -> dsamin::Result<Exit> {
        match self {
            Self::Combine(command) => command.run(),
        }
    }
}
