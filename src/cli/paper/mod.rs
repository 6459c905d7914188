//! Commands for the paper's constructions.

mod compare;
mod cover;
mod derive;
mod generate;
mod graph;
mod reduce;

use super::common::Exit;

#[derive(clap::Subcommand)]
pub enum Command {
    Derive(derive::Derive),
    Compare(compare::Compare),
    Reduce(reduce::Reduce),
    Cover(cover::Cover),
    Generate(generate::Generate),
}

impl Command {
    pub fn run(self) -> dsamin::Result<Exit> {
        match self {
            Self::Derive(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Reduce(command) => command.run(),
            Self::Cover(command) => command.run(),
            Self::Generate(command) => command.run(),
        }
    }
}
