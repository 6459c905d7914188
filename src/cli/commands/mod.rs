//! The everyday commands.

mod batch;
mod certificates;
mod check;
mod combine;
mod convert;
mod decide;
pub mod manual;
mod minimize;
mod run;
mod suite;
mod verify;

use super::common::Exit;

#[derive(clap::Subcommand)]
pub enum Command {
    #[command(alias = "minimise")]
    Minimize(minimize::Minimize),
    Decide(decide::Decide),
    Verify(verify::Verify),
    Check(check::Check),
    Run(run::Run),
    Tests(suite::Tests),
    Batch(batch::Batch),
    Convert(convert::Convert),
    Combine(combine::Combine),
}

impl Command {
    pub fn run(self) -> dsamin::Result<Exit> {
        match self {
            Self::Minimize(command) => command.run(),
            Self::Decide(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Tests(command) => command.run(),
            Self::Batch(command) => command.run(),
            Self::Combine(command) => command.run(),
            Self::Convert(command) => command.run(),
        }
    }
}
