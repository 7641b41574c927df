//! `pcframe export`.

use std::path::PathBuf;

use pcframe_model::{NearestExport, RunResult};

use crate::error::CommandError;
use crate::inputs::{MotionFlags, read_model};
use crate::{files, output};

const EXAMPLE: &str = "\
Example:
  pcframe export opensees models/five_story/q01.json --record el_centro_ns --pgv \"75 kine\" --out frame.py
  python frame.py";

/// Write a model and a record for another program
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    program: Program,
}

#[derive(clap::Subcommand)]
enum Program {
    /// Write a stand-alone OpenSeesPy script that gives the period, base shear and story drifts of `run`
    #[command(after_help = EXAMPLE)]
    Opensees {
        /// A model file, or a building file to design first
        model: PathBuf,
        #[command(flatten)]
        motion: MotionFlags,
        /// Replace what OpenSees lacks by the nearest that it has; name each change, and give pcframe's drifts with them
        #[arg(long)]
        nearest: bool,
        /// Where to write the script [default: standard output, which PowerShell's `>` turns into UTF-16]
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
        /// Replace that file if it exists
        #[arg(long, requires = "out")]
        force: bool,
    },
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let Program::Opensees { model: source, motion, nearest, out, force } = arguments.program;
    let model = read_model(&source)?;
    let motion = motion.load(&model)?;
    model.export_warning(&motion.shaking()).into_iter().for_each(output::warn);
    let script = if nearest || model.exports_nearest() {
        let export = model.nearest_opensees_script(&motion.shaking()).map_err(CommandError::input)?;
        output::note(comparison(&export).trim_end());
        export.script
    } else {
        model.opensees_script(&motion.shaking()).map_err(CommandError::input)?
    };
    match out {
        Some(path) => files::write_made_from(&source, &path, &script, force),
        None => output::print(script),
    }
}

/// The script may be on standard output, so this goes with the messages.
fn comparison(export: &NearestExport) -> String {
    let mut lines = Vec::from_iter(export.substitutions.iter().map(|note| format!("substituted: {note}\n")));
    if lines.is_empty() {
        lines.push("Nothing was substituted.\n".to_owned());
    }
    let drifts = |title: &str, result: &RunResult| {
        let peaks = String::from_iter(result.stories.iter().map(|story| format!(" {:7.4}", 100.0 * story.drift_peak)));
        format!("  {title:<41}{peaks}  {}\n", result.status)
    };
    lines.push("Peak story drifts (%) in pcframe, from the ground up\n".to_owned());
    lines.push(drifts("substituted, which OpenSees should repeat", &export.substituted));
    lines.push(drifts("as written", &export.original));
    lines.concat()
}
