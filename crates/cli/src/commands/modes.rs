//! `pcframe modes`.

use std::path::PathBuf;

use pcframe_report::{modes_files, modes_table};
use serde_json::Value;

use crate::error::CommandError;
use crate::inputs::{Findings, OutputFlags, read_model};

/// Give the periods, shapes and participation of the elastic frame
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pcframe modes models/five_story/q01.json --count 8")]
pub(crate) struct Arguments {
    /// A model file, or a building file to design first
    model: PathBuf,
    /// How many of the longest modes [default: two a story, at least 3 and at most 30]
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    #[command(flatten)]
    output: OutputFlags,
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let model = read_model(&arguments.model)?;
    let result = model.modes(arguments.count).map_err(CommandError::input)?;
    let findings = Findings { command: "modes", model: &model, settings: Value::Null, result: &result };
    arguments.output.deliver(findings, || modes_table(&result), || Ok(modes_files(&result)))
}
