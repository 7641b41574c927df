//! One module a command, each with its `Arguments` and a `run` function.

mod calc;
mod completions;
mod design;
mod record;

use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Record(record::Arguments),
    Design(design::Arguments),
    Calc(calc::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            Self::Record(arguments) => record::run(arguments),
            Self::Design(arguments) => design::run(arguments),
            Self::Calc(arguments) => calc::run(arguments),
            Self::Completions(arguments) => completions::run(arguments),
        }
    }
}
