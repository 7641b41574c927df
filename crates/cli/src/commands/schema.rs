//! `pcframe schema`.

use crate::error::CommandError;
use crate::output;

const EXAMPLE: &str = "\
Example:
  pcframe schema model > model.schema.json

Add \"$schema\": \"model.schema.json\" to a file, and an editor will complete and explain its keys.";

/// Print the JSON Schema of a file format
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Arguments {
    /// The kind of file
    kind: Kind,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Model,
    Study,
    Building,
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    output::json(&match arguments.kind {
        Kind::Model => pcframe_model::schema(),
        Kind::Study => pcframe_study::schema(),
        Kind::Building => pcframe_model::Building::schema(),
    })
}
