//! `pcframe slurm`.

use std::env;
use std::path::{self, PathBuf};

use pcframe_study::SlurmJob;

use super::study::StudyArguments;
use crate::error::CommandError;
use crate::{files, output};

const RECORD_FOLDERS: &str = "PCFRAME_RECORDS";

/// Write the scripts that run a study as a Slurm job array and merge its shards
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  pcframe slurm study.json --shards 20 --cores 8 --sbatch=--time=30 --out job
  bash job/submit.sh")]
pub(crate) struct Arguments {
    #[command(flatten)]
    study: StudyArguments,
    /// The folder for the scripts, and later for logs/, shards/ and results/; the nodes must see it
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The number of array tasks
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    shards: u32,
    /// The cores of each task
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    cores: u32,
    /// An option for sbatch, such as --partition=short; may be repeated
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true)]
    sbatch: Vec<String>,
    /// A shell command that both jobs run first, such as 'module load gcc'; may be repeated
    #[arg(long, value_name = "COMMAND")]
    setup: Vec<String>,
    /// The pcframe program on the nodes [default: this one]
    #[arg(long, value_name = "PATH")]
    program: Option<PathBuf>,
    /// Replace scripts that were edited
    #[arg(long)]
    force: bool,
}

/// Under Python the running executable is the interpreter, and the command is the script that it was given.
fn this_program() -> PathBuf {
    let is_python = |path: &PathBuf| {
        path.file_name().is_some_and(|name| name.to_string_lossy().to_lowercase().starts_with("python"))
    };
    let script = || env::args_os().nth(1).and_then(|script| path::absolute(script).ok()).filter(|path| path.is_file());
    env::current_exe().ok().filter(|path| !is_python(path)).or_else(script).unwrap_or_else(|| "pcframe".into())
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let study = arguments.study.checked(None)?;
    let absolute = |path: &PathBuf| path::absolute(path).map_err(CommandError::input);
    let program = match arguments.program {
        Some(name) if name.components().count() == 1 => name,
        Some(path) => absolute(&path)?,
        None => this_program(),
    };
    let mut job =
        SlurmJob::new(program, absolute(&arguments.study.study)?, absolute(&arguments.out)?, arguments.shards);
    job.cores = arguments.cores;
    (job.sbatch_options, job.setup) = (arguments.sbatch, arguments.setup);
    job.warning().into_iter().for_each(output::warn);
    job.study_arguments = arguments.study.set.iter().map(|(path, value)| format!("--set={path}={value}")).collect();
    // The tasks start in another folder, so the places where records are looked for from this one are spelt out.
    let listed = env::var_os(RECORD_FOLDERS).unwrap_or_default();
    let folders =
        env::split_paths(&listed).chain(["ground_motions".into()]).filter_map(|folder| folder.canonicalize().ok());
    let folders = env::join_paths(folders).map_err(CommandError::input)?;
    job.environment.extend((!folders.is_empty()).then(|| (RECORD_FOLDERS, folders.to_string_lossy().into_owned())));

    files::write_folder(&arguments.out, "slurm", &job.scripts(), arguments.force)?;
    let (submit, results) = (arguments.out.join("submit.sh"), arguments.out.join("results"));
    output::print(format_args!(
        "{study}\nSubmit with: bash {}\nThe results will be in {}",
        submit.display(),
        results.display()
    ))
}
