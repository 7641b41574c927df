//! `pcframe init`.

use std::path::PathBuf;

use pcframe_study::TEMPLATE;

use crate::error::CommandError;
use crate::{files, output};

/// Write a small working study and its model, to edit into your own
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pcframe init my-study\n  pcframe study my-study/study.json --out results")]
pub(crate) struct Arguments {
    /// The folder for the files
    #[arg(default_value = ".", value_name = "DIR")]
    folder: PathBuf,
    /// Replace files of the same names
    #[arg(long)]
    force: bool,
}

pub(crate) fn run(Arguments { folder, force }: Arguments) -> Result<(), CommandError> {
    let contents: Vec<_> = TEMPLATE.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())).collect();
    files::write_folder(&folder, "init", &contents, force)?;
    let paths: Vec<_> = TEMPLATE.iter().map(|(name, _)| folder.join(name).display().to_string()).collect();
    let results = folder.join("results");
    output::print(format_args!(
        "Wrote {}\nRun it with: pcframe study {} --out {}",
        paths.join(" and "),
        paths[0],
        results.display()
    ))
}
