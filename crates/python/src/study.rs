//! Studies.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use pcframe_model::Document;
use pcframe_study::{Error, Outcome, Progress, RunOptions, StudyRun};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

use crate::convert::{input, json};
use crate::run::{Answer, Run};
use crate::worker;

/// The manifest, the table, and the warnings about finished runs.
type Finished = (String, String, Vec<String>);

fn raise(error: Error) -> PyErr {
    if error.is_bad_input() { input(error) } else { PyOSError::new_err(error.to_string()) }
}

#[pyclass(frozen, module = "pcframe._native")]
pub(crate) struct Study {
    study: Arc<pcframe_study::Study>,
    jobs: Option<NonZeroUsize>,
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Study {
    /// Reads and checks the file at `path`, or else `text`, whose own paths then start in the folder `path`.
    #[new]
    fn new(py: Python<'_>, path: PathBuf, text: Option<String>, jobs: Option<i64>) -> PyResult<Self> {
        let positive = |jobs| usize::try_from(jobs).ok().and_then(NonZeroUsize::new);
        let jobs = jobs.map(|jobs| positive(jobs).ok_or_else(|| input("jobs must be at least 1"))).transpose()?;
        worker::run(py, move |_| {
            let study = match text {
                Some(text) => pcframe_study::Study::from_document(
                    Document::parse("study", &text).map_err(input)?.into_value(),
                    path,
                ),
                None => pcframe_study::Study::read(path),
            };
            let study = study.map_err(raise)?;
            Ok(Self { warnings: study.check(jobs).map_err(raise)?, study: Arc::new(study), jobs })
        })
    }

    /// Gives the manifest and the table of `pcframe study`. `progress` is called on the calling thread.
    fn run(
        &self,
        py: Python<'_>,
        out: PathBuf,
        shard: Option<&str>,
        flags: [bool; 2],
        progress: Option<Py<PyAny>>,
    ) -> PyResult<Finished> {
        let ([force, excel], mut options) = (flags, RunOptions::default());
        (options.jobs, options.force) = (self.jobs, force);
        options.shard = shard.map(str::parse).transpose().map_err(raise)?;
        let latest: Arc<Mutex<Option<Progress>>> = Arc::default();
        let (study, slot) = (Arc::clone(&self.study), Arc::clone(&latest));
        let note = move |now| *slot.lock().unwrap_or_else(PoisonError::into_inner) = Some(now);
        let report = |py: Python<'_>| {
            let now = latest.lock().unwrap_or_else(PoisonError::into_inner).take();
            progress
                .as_ref()
                .zip(now)
                .map_or(Ok(()), |(progress, now)| progress.call1(py, (now.done, now.total)).map(drop))
        };
        let finished = worker::run_watched(
            py,
            move |cancel| finish(&study.run(&out, &options, &note, cancel).map_err(raise)?, &out, excel),
            report,
        )?;
        report(py)?;
        Ok(finished)
    }
}

#[pyfunction]
pub(crate) fn merge(
    py: Python<'_>,
    shards: Vec<PathBuf>,
    out: PathBuf,
    force: bool,
    excel: bool,
) -> PyResult<Finished> {
    worker::run(py, move |_| finish(&pcframe_study::merge(&shards, &out, force).map_err(raise)?, &out, excel))
}

/// Repeats one run of the study in `folder`, with its histories.
#[pyfunction]
pub(crate) fn rerun(
    py: Python<'_>,
    folder: PathBuf,
    run: u64,
    study_folder: Option<PathBuf>,
    draw: bool,
) -> PyResult<Answer<'_>> {
    let run = worker::run(py, move |cancel| {
        let found = StudyRun::find(&folder, run, study_folder.as_deref()).map_err(raise)?;
        let mut shaking = found.shaking();
        (shaking.keep_history, shaking.cancel) = (true, Some(cancel));
        Run::new(found.model(), &shaking, found.record(), draw, |result| found.discrepancy(result))
    })?;
    run.answer(py)
}

/// Adds the report while `outcome` still holds the folder.
fn finish(outcome: &Outcome, folder: &Path, excel: bool) -> PyResult<Finished> {
    let table = match outcome.manifest.shard {
        Some(shard) => format!("Shard {shard} is in {}; join the shards with pcframe.merge.", folder.display()),
        None => pcframe_report::write_study_report(folder)
            .and_then(|_| pcframe_report::study_table(folder))
            .map_err(|error| PyOSError::new_err(error.to_string()))?,
    };
    if excel {
        outcome.mark_for_excel().map_err(raise)?;
    }
    let warnings =
        [pcframe_report::study_notices(&outcome.manifest), outcome.manifest.result_warnings.clone()].concat();
    Ok((json(&outcome.manifest)?, table, warnings))
}
