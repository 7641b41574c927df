//! `pcframe run`.

use std::path::PathBuf;

use pcframe_report::{run_files, run_report, run_table};
use serde_json::json;

use crate::failure::Failure;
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
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    motion: MotionFlags,
}

pub(crate) fn run(arguments: Arguments) -> Result<(), Failure> {
    let model = read_model(&arguments.model)?;
    let motion = arguments.motion.load(&model)?;
    let mut shaking = motion.shaking();
    shaking.keep_history = arguments.output.out.is_some();
    let mut result = model.run(&shaking).map_err(Failure::input)?;
    result.warnings.iter().skip(model.doubts(&shaking).len()).for_each(output::warn);
    result.warnings.splice(..0, motion.warnings());
    let settings = json!({ "records": shaking.keep_history.then(|| motion.facts()) });
    arguments.output.deliver(
        Findings { command: "run", model: &model, settings, result: &result },
        || run_table(&model, &motion.name(), &result),
        || Ok([run_files(&result), run_report(&model, &shaking, &result).map_err(Failure::other)?].concat()),
    )?;
    conclude(result.status, result.cause)
}
