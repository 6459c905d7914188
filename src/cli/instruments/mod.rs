//! Commands for exploring languages.

use super::common::Exit;

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self) -> dsamin::Result<Exit> {
        match self {}
    }
}
