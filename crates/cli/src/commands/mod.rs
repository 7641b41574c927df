//! One module a command, each with its `Arguments` and a `run` function.

mod completions;

use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Completions(completions::Arguments),
}

impl Command {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            Self::Completions(arguments) => completions::run(arguments),
        }
    }
}
