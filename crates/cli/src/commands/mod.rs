//! One module a command, each with its `Arguments` and a `run` function.

pub(crate) mod calc;
mod check;
mod completions;
mod design;
mod export;
mod init;
mod merge;
mod modes;
mod pushover;
mod record;
mod rerun;
mod run;
mod schema;
mod section;
mod slurm;
mod statics;
mod study;
pub(crate) mod wave;

use clap::{CommandFactory, Parser};

use crate::error::CommandError;

/// Nonlinear earthquake analysis of prestressed-concrete frames
#[derive(Parser)]
#[command(name = "pcframe", bin_name = "pcframe", version, after_help = AFTER_HELP)]
pub(crate) struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "\
Example:
  pcframe init my-study
  pcframe study my-study/study.json --out results

Exit status: 0 done (a collapse is a result), 2 bad input, 3 a run did not converge, 1 anything else.";

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Init(init::Arguments),
    Run(run::Arguments),
    Study(study::Arguments),
    Merge(merge::Arguments),
    Rerun(rerun::Arguments),
    Slurm(slurm::Arguments),
    Modes(modes::Arguments),
    Pushover(pushover::Arguments),
    Statics(statics::Arguments),
    Section(section::Arguments),
    Record(record::Arguments),
    Wave(wave::Arguments),
    Design(design::Arguments),
    Calc(calc::Arguments),
    Export(export::Arguments),
    Check(check::Arguments),
    Schema(schema::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    pub(crate) fn run(self) -> Result<(), CommandError> {
        match self {
            Self::Study(arguments) => study::run(arguments),
            Self::Init(arguments) => init::run(arguments),
            Self::Merge(arguments) => merge::run(arguments),
            Self::Rerun(arguments) => rerun::run(arguments),
            Self::Slurm(arguments) => slurm::run(arguments),
            Self::Section(arguments) => section::run(arguments),
            Self::Record(arguments) => record::run(arguments),
            Self::Wave(arguments) => wave::run(arguments),
            Self::Design(arguments) => design::run(arguments),
            Self::Calc(arguments) => calc::run(arguments),
            Self::Run(arguments) => run::run(arguments),
            Self::Modes(arguments) => modes::run(arguments),
            Self::Pushover(arguments) => pushover::run(arguments),
            Self::Statics(arguments) => statics::run(arguments),
            Self::Export(arguments) => export::run(arguments),
            Self::Check(arguments) => check::run(arguments),
            Self::Schema(arguments) => schema::run(arguments),
            Self::Completions(arguments) => completions::run(arguments, CommandLine::command()),
        }
    }
}
