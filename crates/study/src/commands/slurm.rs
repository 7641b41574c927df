//! The scripts that run a study as a Slurm job array.

use std::path::{Path, PathBuf};

use crate::plan::FORMAT;

/// A job array with one task for each shard, and a merge job that waits for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SlurmJob {
    /// The pcframe program, as the nodes see it. Like the other paths, it should be absolute.
    pub program: PathBuf,
    /// The study file.
    pub study: PathBuf,
    /// The folder of the scripts, which also takes `logs/`, `shards/` and `results/`.
    pub folder: PathBuf,
    /// The number of array tasks.
    pub shards: u32,
    /// The cores of each task.
    pub cores: u32,
    /// Options of `sbatch` for both jobs, such as `--time=30`.
    pub sbatch_options: Vec<String>,
    /// Further arguments of `pcframe study`.
    pub study_arguments: Vec<String>,
    /// Environment variables that the tasks need.
    pub environment: Vec<(&'static str, String)>,
    /// Shell commands that both jobs run first, such as `module load gcc`. They go into the scripts as they are.
    pub setup: Vec<String>,
}

/// Slurm's default `MaxArraySize`, which allows the indices 0 to 1000.
const USUAL_ARRAY_SIZE: u32 = 1001;

/// One word of a POSIX shell, whatever `text` holds.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

fn words(texts: &[String]) -> String {
    texts.iter().map(|text| format!(" {}", quoted(text))).collect()
}

impl SlurmJob {
    /// A job of one core a task, with the cluster's default options.
    pub fn new(program: PathBuf, study: PathBuf, folder: PathBuf, shards: u32) -> Self {
        let (sbatch_options, study_arguments, environment, setup) = Default::default();
        Self { program, study, folder, shards, cores: 1, sbatch_options, study_arguments, environment, setup }
    }

    /// Why a cluster may refuse the job.
    pub fn warning(&self) -> Option<String> {
        (self.shards > USUAL_ARRAY_SIZE).then(|| {
            format!(
                "{} shards are more than Slurm's default MaxArraySize of {USUAL_ARRAY_SIZE}, so sbatch may refuse the \
                 array; see `scontrol show config | grep MaxArraySize`, or take fewer shards with more cores each",
                self.shards
            )
        })
    }

    /// The names and contents of the scripts; `submit.sh` submits the other two.
    ///
    /// But for `setup`, users' text appears only inside shell quotes, and never in an `#SBATCH` line, which has no quoting to rely on.
    pub fn scripts(&self) -> Vec<(String, String)> {
        let path = |path: &Path| quoted(&path.to_string_lossy());
        let (program, study, folder) = (path(&self.program), path(&self.study), path(&self.folder));
        let (options, arguments) = (words(&self.sbatch_options), words(&self.study_arguments));
        let exports: String =
            self.environment.iter().map(|(name, value)| format!("export {name}={}\n", quoted(value))).collect();
        let (shards, last, cores) = (self.shards, self.shards.saturating_sub(1), self.cores);
        let head = format!("#!/bin/bash\n# Written by `pcframe slurm`, format {FORMAT}.");
        let setup: String = self.setup.iter().map(|line| format!("{line}\n")).collect();
        // `set -u` waits until after the set-up, since `module` and `conda activate` read unset variables.
        let start = format!("set -e\n{setup}set -u\ncd {folder}");
        let array = format!(
            r#"{head}
#SBATCH --job-name=pcframe
#SBATCH --array=0-{last}
#SBATCH --cpus-per-task={cores}
#SBATCH --output=logs/shard-%a.log
{start}
{exports}# Status 3 says that a run did not converge. The tables record that, and the shard is finished.
{program} study {study}{arguments} --shard "$SLURM_ARRAY_TASK_ID/{shards}" \
    --out "shards/$SLURM_ARRAY_TASK_ID" --jobs "${{SLURM_CPUS_PER_TASK:-1}}" || [ $? -eq 3 ]
"#
        );
        let merge = format!(
            r#"{head}
#SBATCH --job-name=pcframe-merge
#SBATCH --output=logs/merge.log
{start}
{program} merge shards/{{0..{last}}} --out results || [ $? -eq 3 ]
"#
        );
        let submit = format!(
            r#"{head}
# Arguments go to sbatch. Submit again to finish shards that ran out of time.
set -eu
cd {folder}
mkdir -p logs
set --{options} "$@"
array=$(sbatch --parsable "$@" array.sbatch)
# The merge job takes the same options, but is no array. sbatch accepts any unambiguous start of an option's name.
unset SBATCH_ARRAY_INX
single=(--parsable)
while [ $# -gt 0 ]; do
    case $1 in
    -a | --ar | --arr | --arra | --array) shift ;;
    -a* | --ar=* | --arr=* | --arra=* | --array=*) ;;
    *) single+=("$1") ;;
    esac
    shift
done
# After any end of the array, so that the merge job names what is missing and does not wait for ever.
merge=$(sbatch "${{single[@]}}" --dependency="afterany:${{array%%;*}}" merge.sbatch)
echo "array job $array, merge job $merge"
"#
        );
        [("array.sbatch", array), ("merge.sbatch", merge), ("submit.sh", submit)]
            .map(|(name, text)| (name.to_owned(), text))
            .into()
    }
}
