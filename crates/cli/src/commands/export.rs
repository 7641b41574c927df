//! `pcframe export`.

use std::path::PathBuf;

use crate::failure::Failure;
use crate::inputs::{MotionFlags, read_model};
use crate::output;

const EXAMPLE: &str = "\
Example:
  pcframe export opensees models/five_story/q01.json --record el_centro_ns --pgv \"75 kine\" > frame.py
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
    /// Print a stand-alone OpenSeesPy script that gives the period, base shear and story drifts of `run`
    #[command(after_help = EXAMPLE)]
    Opensees {
        /// A model file, or a building file to design first
        model: PathBuf,
        #[command(flatten)]
        motion: MotionFlags,
    },
}

pub(crate) fn run(arguments: Arguments) -> Result<(), Failure> {
    let Program::Opensees { model, motion } = arguments.program;
    let model = read_model(&model)?;
    output::print(model.opensees_script(&motion.load(&model)?.shaking()).map_err(Failure::input)?)
}
