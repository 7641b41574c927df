//! `pcframe pushover`.

use std::path::PathBuf;

use pcframe_model::{LoadPattern, Pushover};
use pcframe_report::{pushover_files, pushover_report, pushover_table};
use pcframe_units::{Force, Ratio, UnitError};
use serde_json::json;

use crate::error::CommandError;
use crate::inputs::{Findings, OutputFlags, conclude, read_model};

const EXAMPLES: &str = "\
Examples:
  pcframe pushover models/five_story/q01.json --out push
  pcframe pushover frame.json --pattern triangular --drift 1/200,1/100,1/50 --cycles 2
  pcframe pushover frame.json --loads 1,2,4 --drift -3% --json";

/// Push a frame sideways, once or in cycles: story shear against drift, hinge order and mechanism load
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// A model file, or a building file to design first
    model: PathBuf,
    /// How the load is shared among the floors
    #[arg(long, default_value = "ai", ignore_case = true)]
    pattern: Pattern,
    /// Floor loads from the first floor up, instead of a pattern; only their proportions count
    #[arg(long, value_name = "F,F,...", value_delimiter = ',', value_parser = load, allow_hyphen_values = true, conflicts_with = "pattern")]
    loads: Option<Vec<f64>>,
    /// Roof drifts to visit in turn; with --cycles, the amplitudes [default: 4%]
    #[arg(long, value_name = "R,R,...", value_delimiter = ',', allow_hyphen_values = true)]
    drift: Option<Vec<Ratio>>,
    /// Run each amplitude both ways this many times, and end at zero
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    cycles: Option<u8>,
    /// The longest step in roof drift [default: 0.0001, less for small drifts]
    #[arg(long, value_name = "R")]
    step: Option<Ratio>,
    #[command(flatten)]
    output: OutputFlags,
}

#[derive(Clone, Copy, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
enum Pattern {
    /// The story shears of the Japanese code
    Ai,
    /// Mass times height
    Triangular,
    /// Mass
    Uniform,
    /// Mass times the first sway mode
    #[value(alias = "first_mode")]
    FirstMode,
}

fn load(text: &str) -> Result<f64, UnitError> {
    text.parse().map(|Ratio(share)| share).or_else(|_| text.parse().map(Force::si))
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let model = read_model(&arguments.model)?;
    let mut pushover = Pushover::default();
    pushover.pattern = match (&arguments.loads, arguments.pattern) {
        (Some(loads), _) => LoadPattern::Given(loads.clone()),
        (None, Pattern::Ai) => LoadPattern::Ai,
        (None, Pattern::Triangular) => LoadPattern::Triangular,
        (None, Pattern::Uniform) => LoadPattern::Uniform,
        (None, Pattern::FirstMode) => LoadPattern::FirstMode,
    };
    if let Some(drifts) = &arguments.drift {
        pushover.drifts = drifts.iter().map(|drift| drift.0).collect();
    }
    (pushover.cycles, pushover.step) = (arguments.cycles.unwrap_or(0), arguments.step.map(|step| step.0));
    let result = model.pushover(&pushover).map_err(CommandError::input)?;
    let pattern = arguments.loads.map_or(json!(arguments.pattern), |loads| json!(loads));
    let settings =
        json!({ "pattern": pattern, "drift": pushover.drifts, "cycles": pushover.cycles, "step": pushover.step });
    let findings = Findings { command: "pushover", model: &model, settings, result: &result };
    let files =
        || Ok([pushover_files(&result), pushover_report(&model, &result).map_err(CommandError::other)?].concat());
    arguments.output.deliver(findings, || pushover_table(&model, &result), files)?;
    conclude(result.status, result.cause)
}
