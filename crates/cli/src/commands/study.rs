//! `pcframe study`, and what `merge` and `slurm` share with it.

use std::fs::File;
use std::io::Read;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};
use pcframe_report::{study_table, write_study_report};
use pcframe_study::{Manifest, Outcome, Progress, RunOptions, Shard, Study};
use serde_json::Value;

use crate::error::CommandError;
use crate::output;

/// Run a parametric study and write its tables and report; the same command resumes it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pcframe study models/five_story/study.json --out results
  pcframe study study.json --out half-step --set '/analysis/dt=0.002 s'
  pcframe study study.json --out part0 --shard 0/4")]
pub(crate) struct Arguments {
    #[command(flatten)]
    study: StudyArguments,
    /// The folder for the results
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The number of threads [default: all cores]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Run only part I of N, counting from 0; join the parts with `pcframe merge`
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Replace whatever results the folder holds, and run everything again
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    presentation: Presentation,
}

#[derive(clap::Args)]
pub(super) struct Presentation {
    /// Print the manifest as JSON instead of the table
    #[arg(long)]
    json: bool,
    /// Mark the tables as UTF-8, so that Excel reads names in Japanese and other scripts
    #[arg(long)]
    excel: bool,
}

#[derive(clap::Args)]
pub(super) struct StudyArguments {
    /// The study file
    pub study: PathBuf,
    /// Set a key of every model, as the study's "set" does; may be repeated
    #[arg(long, value_name = "PATH=VALUE", value_parser = setting)]
    pub set: Vec<(String, Value)>,
}

/// A value that is not JSON is text, so that a quantity needs no inner quotes.
fn setting(text: &str) -> Result<(String, Value), &'static str> {
    let (path, value) = text.split_once('=').ok_or("write a path and a value, like '/analysis/dt=0.002 s'")?;
    Ok((path.trim().to_owned(), serde_json::from_str(value).unwrap_or_else(|_| value.trim().into())))
}

impl From<pcframe_study::Error> for CommandError {
    fn from(error: pcframe_study::Error) -> Self {
        if error.is_bad_input() { Self::input(error) } else { Self::other(error) }
    }
}

impl StudyArguments {
    /// Reads and checks the study, and prints its warnings.
    pub(super) fn checked(&self, jobs: Option<NonZeroUsize>) -> Result<Study, CommandError> {
        let study = Study::read_with(&self.study, &self.set)?;
        study.check(jobs)?.into_iter().for_each(output::warn);
        Ok(study)
    }
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let start = Instant::now();
    let study = arguments.study.checked(arguments.jobs)?;
    output::note(&study);
    let mut options = RunOptions::default();
    (options.jobs, options.shard, options.force) = (arguments.jobs, arguments.shard, arguments.force);

    let unit = if study.is_ida() { "curves" } else { "runs" };
    let style = ProgressStyle::with_template(&format!("{{wide_bar}} {{pos}}/{{len}} {unit}, {{eta}} left"));
    let bar = ProgressBar::no_length().with_style(style.map_err(CommandError::other)?);
    // Stored runs take no time, and would make the time left look too short.
    let show = |progress: Progress| {
        bar.set_length(progress.total - progress.reused);
        bar.set_position(progress.done - progress.reused);
    };
    let outcome = study.run(&arguments.out, &options, &show, &AtomicBool::new(false));
    bar.finish_and_clear();
    let outcome = outcome?;
    let (computed, seconds) = (outcome.computed, start.elapsed().as_secs_f64());
    output::note(format_args!(
        "{computed} computed in {seconds:.1} s, {} reused",
        outcome.manifest.counts.total() - computed
    ));
    present(&outcome, &arguments.out, &arguments.presentation)
}

/// Whether the names of the records, or those at the start of the list of variants, are not all ASCII.
fn has_other_scripts(manifest: &Manifest, folder: &Path) -> bool {
    let mut start = Vec::new();
    let read = File::open(folder.join("variants.csv")).and_then(|file| file.take(1 << 16).read_to_end(&mut start));
    read.is_ok() && !start.is_ascii() || manifest.records.iter().any(|record| !record.name.is_ascii())
}

/// Writes the report, prints the comparison, and turns runs without an answer into the exit status.
pub(super) fn present(outcome: &Outcome, folder: &Path, how: &Presentation) -> Result<(), CommandError> {
    let (manifest, counts) = (&outcome.manifest, outcome.manifest.counts);
    let table = match manifest.shard {
        Some(shard) => format!("Shard {shard} is in {}; join the shards with `pcframe merge`.", folder.display()),
        None => {
            write_study_report(folder).map_err(CommandError::other)?;
            let table = study_table(folder).map_err(CommandError::other)?;
            let [report, explorer] = ["report.html", "explore.html"].map(|name| folder.join(name));
            format!("{}\n\nReport: {}\nExplorer: {}", table.trim_end(), report.display(), explorer.display())
        }
    };
    if how.excel {
        outcome.mark_for_excel()?;
    } else if has_other_scripts(manifest, folder) {
        output::note("To open tables with these names in Excel, repeat the command with --excel.");
    }
    if how.json { output::json(manifest) } else { output::print(table) }?;
    manifest.result_warnings.iter().filter(|_| manifest.complete).for_each(output::warn);
    let lost = |count: u64, what: &str| {
        format!(
            "{count} of {} runs {what}; the column \"cause\" of {} says why",
            counts.total(),
            folder.join("runs.csv").display()
        )
    };
    match (counts.not_converged, counts.failed) {
        (0, 0) => Ok(()),
        (0, failed) => Err(CommandError::other(lost(failed, "could not start"))),
        (count, 0) => Err(CommandError::not_converged(lost(count, "did not converge"))),
        (count, failed) => {
            Err(CommandError::not_converged(lost(count, &format!("did not converge and {failed} could not start"))))
        }
    }
}
