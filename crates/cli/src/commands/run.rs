//! `pcframe run`.

use std::path::PathBuf;

use pcframe_ground_motion::structural_periods;
use pcframe_model::{FloorOrdinate, RunResult};
use pcframe_report::{floor_spectra_files, floor_spectra_table, run_files, run_report, run_table};
use pcframe_units::Ratio;
use serde_json::json;

use super::record::seconds;
use crate::error::CommandError;
use crate::inputs::{Findings, MotionFlags, OutputFlags, conclude, read_model};
use crate::output;

const EXAMPLES: &str = "\
Examples:
  pcframe run models/five_story/q01.json --record el_centro_ns --pgv \"75 kine\"
  pcframe run frame.json --record site.txt --dt \"0.01 s\" --unit gal --pga 0.4g --out results
  pcframe run frame.json --record el_centro_ns --vertical el_centro_ud --scale 2 --json";

/// Shake one frame with one earthquake, and give its story drifts and hinge rotations
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// A model file, or a building file to design first
    model: PathBuf,
    /// Also give each floor's response spectrum
    #[arg(long)]
    floor_spectra: bool,
    /// Their periods, in seconds [default: 81 from 0.05 to 5]
    #[arg(long, value_name = "T,T,...", value_delimiter = ',', value_parser = seconds, requires = "floor_spectra")]
    periods: Option<Vec<f64>>,
    /// Their damping ratio
    #[arg(long, value_name = "RATIO", default_value = "0.05", requires = "floor_spectra")]
    floor_damping: Ratio,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    motion: MotionFlags,
}

#[derive(serde::Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    result: &'a RunResult,
    #[serde(skip_serializing_if = "Option::is_none")]
    floor_spectra: Option<&'a [FloorOrdinate]>,
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let model = read_model(&arguments.model)?;
    let motion = arguments.motion.load(&model)?;
    let mut shaking = motion.shaking();
    shaking.keep_history = arguments.output.out.is_some() || arguments.floor_spectra;
    let mut result = model.run(&shaking).map_err(CommandError::input)?;
    result.warnings.iter().skip(model.doubts(&shaking).len()).for_each(output::warn);
    result.warnings.splice(..0, motion.warnings());
    let (periods, damping) = (arguments.periods.unwrap_or_else(structural_periods), arguments.floor_damping.0);
    let floors = arguments
        .floor_spectra
        .then(|| result.floor_spectra(&periods, damping))
        .transpose()
        .map_err(CommandError::input)?;
    let floors = floors.as_deref();
    let settings = json!({ "records": shaking.keep_history.then(|| motion.facts()) });
    arguments.output.deliver(
        Findings {
            command: "run",
            model: &model,
            settings,
            result: &Document { result: &result, floor_spectra: floors },
        },
        || {
            let spectra = floors.map(|floors| format!("\n{}", floor_spectra_table(floors, damping)));
            run_table(&model, &motion.name(), &result) + &spectra.unwrap_or_default()
        },
        || {
            let spectra = floors.map(|floors| floor_spectra_files(floors, damping)).unwrap_or_default();
            Ok([run_files(&result), spectra, run_report(&model, &shaking, &result).map_err(CommandError::other)?]
                .concat())
        },
    )?;
    conclude(result.status, result.cause)
}
