//! `pcframe merge`.

use std::path::PathBuf;

use super::study::{Presentation, present};
use crate::error::CommandError;

/// Join the shards of a study into the tables and report of the whole
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pcframe merge part0 part1 part2 --out results")]
pub(crate) struct Arguments {
    /// The output folders of all the shards, in any order
    #[arg(required = true, value_name = "DIR")]
    shards: Vec<PathBuf>,
    /// The folder for the results
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Replace whatever results the folder holds
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    presentation: Presentation,
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let outcome = pcframe_study::merge(&arguments.shards, &arguments.out, arguments.force)?;
    present(&outcome, &arguments.out, &arguments.presentation)
}
