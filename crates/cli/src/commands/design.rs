//! `pcframe design`.

use std::path::PathBuf;

use pcframe_model::{Building, Document};
use pcframe_report::design_table;

use crate::error::CommandError;
use crate::{files, output};

/// Design a building's members and write it as a model file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pcframe design models/buildings/08_15m.json --out eight.json")]
pub(crate) struct Arguments {
    /// The building file
    building: PathBuf,
    /// Where to write the model; without it the design is only shown
    #[arg(long, value_name = "MODEL")]
    out: Option<PathBuf>,
    /// Replace that file if it exists
    #[arg(long, requires = "out")]
    force: bool,
    /// Print the design as one JSON document, in SI units
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let building =
        Document::read(&arguments.building).and_then(|file| Building::design(&file)).map_err(CommandError::input)?;
    let model = building.model().map_err(CommandError::input)?;
    let warnings = [building.warnings(), model.warnings()].concat();
    warnings.iter().for_each(output::warn);
    if let Some(path) = &arguments.out {
        files::write_made_from(&arguments.building, path, &output::json_text(building.model_file())?, arguments.force)?;
    }
    if arguments.json {
        let mut summary = building.summary();
        summary["period_s"] = model.period().into();
        summary["warnings"] = warnings.into();
        return output::json(&summary);
    }
    output::print(design_table(&building, &model))
}
