//! `pcframe rerun`.

use std::path::PathBuf;

use pcframe_report::{run_files, run_report, run_table};
use pcframe_study::StudyRun;
use serde_json::json;

use crate::error::CommandError;
use crate::inputs::{Findings, OutputFlags, conclude};
use crate::output;

/// Repeat one run of a study with its histories and its page, by default into DIR/run-N
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pcframe rerun results 17")]
pub(crate) struct Arguments {
    /// The output folder of the study
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The number in the column "run" of runs.csv
    #[arg(value_name = "N")]
    run: u64,
    /// The folder of the study file, where the paths of its records start, if it has moved
    #[arg(long, value_name = "DIR")]
    study_folder: Option<PathBuf>,
    #[command(flatten)]
    output: OutputFlags,
}

pub(crate) fn run(Arguments { folder, run, study_folder, output: mut flags }: Arguments) -> Result<(), CommandError> {
    let found = StudyRun::find(&folder, run, study_folder.as_deref())?;
    let (model, mut shaking) = (found.model(), found.shaking());
    shaking.keep_history = true;
    output::note(found.label());
    let mut result = model.run(&shaking).map_err(CommandError::input)?;
    result.warnings.extend(found.discrepancy(&result));
    model.warnings().iter().chain(&result.warnings).for_each(output::warn);
    let page = flags.out.get_or_insert_with(|| folder.join(format!("run-{run}"))).join("report.html");
    flags.deliver(
        Findings { command: "run", model, settings: json!({ "study_run": found.label() }), result: &result },
        || format!("{}\nReport: {}", run_table(model, found.record(), &result), page.display()),
        || Ok([run_files(&result), run_report(model, &shaking, &result).map_err(CommandError::other)?].concat()),
    )?;
    conclude(result.status, result.cause)
}
