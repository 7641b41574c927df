//! One run of a finished study, ready to be repeated with its histories.

use std::path::Path;

use pcframe_files::Diagnostic;
use pcframe_model::{Document, Model, RunResult, Shaking};

use crate::commands::stored_run::StoredRun;
use crate::commands::study::{overrides, read_motions};
use crate::error::Error;
use crate::input::motion::Motion;
use crate::plan::{MECHANICS, Plan, VERSION};
use crate::results::reader::{Row, Rows, TableError};
use crate::results::rows::RunRow;
use crate::results::summary::Summary;
use crate::store::folder::{self, Origin, Owner};
use crate::store::names::PLAN;

/// The model and the scaled record of one row of `runs.csv`.
#[derive(Debug)]
pub struct StudyRun {
    model: Model,
    motion: Motion,
    scale: f64,
    label: String,
    stored: StoredRun,
    version: String,
    is_of_this_build: bool,
}

fn refusal(folder: &Path, message: impl std::fmt::Display) -> Error {
    Diagnostic::new(message).in_file(&folder.display().to_string()).into()
}

fn find_row(folder: &Path, run: u64) -> Result<RunRow, Error> {
    let path = folder.join(RunRow::FILE);
    if !path.is_file() {
        return Err(refusal(folder, "there is no runs.csv; name the --out folder of a study that has finished"));
    }
    let damaged =
        |TableError { path, cause }| refusal(&path, format!("{cause}; repeat the study's command to remake the table"));
    let (mut rows, mut last) = (Rows::<RunRow>::open(folder).map_err(damaged)?, 0);
    while let Some(row) = rows.next_row().map_err(damaged)? {
        if row.run as u64 == run {
            return Ok(RunRow::clone(row));
        }
        last = row.run;
    }
    Err(refusal(&path, format!("there is no run {run}; take a number from the column \"run\", which ends at {last}")))
}

/// Reads the records of the study from `start`, or else from where it found them or from beside its `folder`.
fn find_motions(folder: &Path, start: Option<&Path>) -> Result<Vec<Motion>, Error> {
    let Owner { origin, file, name, .. } = Owner::read(folder)?;
    let Origin { folder: first, document } = match (origin, file.as_ref().map(Path::new)) {
        (Some(origin), _) => origin,
        (None, Some(file)) => {
            let folder = file.parent().unwrap_or(file).to_string_lossy().into_owned();
            Origin { folder, document: Document::read(file)?.into_value() }
        }
        (None, None) => {
            return Err(refusal(folder, "version 0.1.0 did not keep where the records are; run the study again"));
        }
    };
    let document = Document::new(file.unwrap_or(name), document);
    let Some(start) = start else {
        let beside = |cause| read_motions(&document, &folder.join("..")).map_err(|_| cause);
        return read_motions(&document, Path::new(&first)).or_else(beside).map_err(|cause| {
            refusal(folder, format!("{cause}\n  (if the study has moved, give its new folder with --study-folder)"))
        });
    };
    read_motions(&document, start)
}

impl StudyRun {
    /// Finds the run numbered `run` in the output `folder` of a study. The model is the one that the folder holds. The
    /// records are read again, with their paths starting in `study_folder` if the study has moved, and must be unchanged.
    pub fn find(folder: impl AsRef<Path>, run: u64, study_folder: Option<&Path>) -> Result<Self, Error> {
        let folder = folder.as_ref();
        let row = find_row(folder, run)?;
        let Some(scale) = Some(row.scale).filter(|scale| !scale.is_nan()) else {
            return Err(refusal(
                folder,
                format!("run {run} could not start, so there is nothing to repeat: {}", row.cause),
            ));
        };
        let plan: Plan = folder::read_json(&folder.join(PLAN))?;
        let name = row.record.as_str();
        let (variant, sample) = ((row.variant as u64).wrapping_sub(1), (row.sample as u64).wrapping_sub(1));
        let facts = plan.records.iter().find(|record| record.name == name);
        let Some(facts) = facts.filter(|_| variant < plan.sweep.variants() && sample < plan.sweep.samples()) else {
            return Err(refusal(folder, "runs.csv was changed; repeat the study's command to remake it"));
        };
        let is_same = |motion: &Motion| {
            (&motion.facts.sha256, &motion.facts.vertical_sha256) == (&facts.sha256, &facts.vertical_sha256)
        };
        let mut same = Vec::from_iter(find_motions(folder, study_folder)?.into_iter().filter(is_same));
        same.sort_by_key(|motion| motion.facts.name == name);
        let Some(motion) = same.pop() else {
            let message =
                format!("the record {name} has changed since the study ran; restore it, or run the study again");
            return Err(refusal(folder, message));
        };

        let (index, choices) = (plan.sweep.model(variant), plan.sweep.choices(variant, sample));
        let source = &plan.models[index];
        let overrides =
            overrides(&plan, index, source.name.clone(), &mut Vec::new()).map_err(|error| error.in_study(PLAN))?;
        let (model, _) = overrides.build(&source.document, &plan.edits(&choices))?;
        let values = choices.iter().skip(1).map(|choice| format!(", {} {}", choice.parameter.name, choice.label));
        let label = format!("run {run} of {}: {}{}", plan.name, source.name, String::from_iter(values));
        let is_of_this_build = plan.mechanics.as_deref() == Some(MECHANICS);
        let stored = StoredRun::read(folder, run, plan.widths);
        Ok(Self { model, motion, scale, label, stored, version: plan.version, is_of_this_build })
    }

    /// The frame of its variant and sample.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Its records with their factor.
    pub fn shaking(&self) -> Shaking<'_> {
        self.motion.shaking(self.scale)
    }

    /// The name of its record.
    pub fn record(&self) -> &str {
        &self.motion.facts.name
    }

    /// Its number, its study and its values, in words.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// A warning if the repeated `result` differs from the study's tables in its status or in any value.
    pub fn discrepancy(&self, result: &RunResult) -> Option<String> {
        const SHOWN: usize = 3;
        let ground = self.motion.ground(self.scale, self.model.period_under(self.shaking().horizontal.is_some()));
        let found = self.stored.differences(&Summary::new(result.clone(), &ground));
        let mut listed = found[..found.len().min(SHOWN)].join("; ");
        if found.len() > SHOWN {
            listed += &format!("; and {} more", found.len() - SHOWN);
        }
        let version = &self.version;
        let cause = if self.is_of_this_build {
            format!(
                "This same build of pcframe {version} made them, so they were edited, or another kind of processor ran it"
            )
        } else {
            let maker = if version == VERSION { "Another build of pcframe" } else { "pcframe" };
            format!("{maker} {version} made them, and this is {VERSION}; docs/upgrading.md lists the corrected results")
        };
        (!found.is_empty()).then(|| {
            format!("this run does not repeat the study's tables: {listed}. {cause}. Run the study again to renew them")
        })
    }
}
