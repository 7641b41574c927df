//! One module a command, each with its `Arguments` and a `run` function.

mod calc;
mod completions;
mod design;
mod init;
mod merge;
mod record;
mod slurm;
mod study;

use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Study(study::Arguments),
    Init(init::Arguments),
    Merge(merge::Arguments),
    Slurm(slurm::Arguments),
    Record(record::Arguments),
    Design(design::Arguments),
    Calc(calc::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            Self::Study(arguments) => study::run(arguments),
            Self::Init(arguments) => init::run(arguments),
            Self::Merge(arguments) => merge::run(arguments),
            Self::Slurm(arguments) => slurm::run(arguments),
            Self::Record(arguments) => record::run(arguments),
            Self::Design(arguments) => design::run(arguments),
            Self::Calc(arguments) => calc::run(arguments),
            Self::Completions(arguments) => completions::run(arguments),
        }
    }
}
