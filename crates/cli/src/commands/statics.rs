//! `pcframe statics`.

use std::path::PathBuf;

use pcframe_report::statics_table;
use pcframe_units::Force;
use serde_json::json;

use crate::error::CommandError;
use crate::inputs::{Findings, OutputFlags, conclude, read_model};

const EXAMPLES: &str = "\
Examples:
  pcframe statics models/portal.json
  pcframe statics frame.json --loads 50kN,100kN,150kN --json";

/// Give member forces, secondary moments, camber and reactions under gravity and prestress
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// A model file, or a building file to design first
    model: PathBuf,
    /// Horizontal floor loads from the first floor up, as a further elastic load case
    #[arg(long, value_name = "Q,Q,...", value_delimiter = ',', allow_hyphen_values = true)]
    loads: Option<Vec<Force>>,
    #[command(flatten)]
    output: OutputFlags,
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let model = read_model(&arguments.model)?;
    let loads = arguments.loads.map(|loads| Vec::from_iter(loads.into_iter().map(Force::si)));
    let result = model.statics(loads.as_deref()).map_err(CommandError::input)?;
    let findings =
        Findings { command: "statics", model: &model, settings: json!({ "loads_N": loads }), result: &result };
    arguments.output.deliver(findings, || statics_table(&result), || Ok(Vec::new()))?;
    conclude(result.status, result.cause)
}
