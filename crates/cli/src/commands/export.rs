//! `pcframe export`.

use std::path::PathBuf;

use crate::failure::Failure;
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
        /// Where to write the script [default: standard output, which PowerShell's `>` turns into UTF-16]
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
        /// Replace that file if it exists
        #[arg(long, requires = "out")]
        force: bool,
    },
}

pub(crate) fn run(arguments: Arguments) -> Result<(), Failure> {
    let Program::Opensees { model: source, motion, out, force } = arguments.program;
    let model = read_model(&source)?;
    let script = model.opensees_script(&motion.load(&model)?.shaking()).map_err(Failure::input)?;
    match out {
        Some(path) => files::write_made_from(&source, &path, &script, force),
        None => output::print(script),
    }
}
