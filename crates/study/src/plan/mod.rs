//! Everything that decides the runs of a study and its tables, except the samples of the records.
//!
//! A plan is saved with the results, which lets `merge` write the tables without the study's own files.

pub(crate) mod variants;
mod warnings;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::input::intensity::Intensities;
use crate::input::limits::Fragility;
use crate::input::motion::RecordFacts;
use crate::input::overrides::Edit;
use crate::input::sweep::{Baseline, Choice, Sweep};
use crate::input::target::TargetFacts;
use crate::key::Key;
use crate::results::summary::{FIRST_WIDTHS, Widths};

/// The version of the output folder's format.
pub(crate) const FORMAT: u32 = 1;
pub(crate) const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The fingerprint of the sources of this crate and of all under it.
pub(crate) const MECHANICS: &str = env!("PCFRAME_SOURCES");

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Plan {
    pub format: u32,
    pub version: String,
    /// Stands for the stored columns, whose values are stored without their names.
    pub layout: String,
    /// How many columns each stored table had.
    #[serde(default = "first_widths")]
    pub widths: Widths,
    /// The [`MECHANICS`] that ran it. Version 0.1.0 had none.
    #[serde(default)]
    pub mechanics: Option<String>,
    pub name: String,
    pub models: Vec<Source>,
    pub set: Map<String, Value>,
    pub sweep: Sweep,
    pub records: Vec<RecordFacts>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<TargetFacts>,
    pub intensities: Intensities,
    pub baseline: Option<Baseline>,
    pub fragility: Option<Fragility>,
}

fn first_widths() -> Widths {
    FIRST_WIDTHS
}

/// A model or a building, as its file holds it.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Source {
    pub name: String,
    pub sha256: String,
    pub document: Value,
}

/// A run, or a whole curve of an IDA. All count from 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Task {
    pub variant: u64,
    pub sample: u64,
    pub record: usize,
    pub level: u64,
}

impl Plan {
    /// Saturates, so that a count past the limit can be refused.
    pub(crate) fn tasks(&self) -> u64 {
        let factors = [self.sweep.samples(), self.records.len() as u64, self.intensities.tasks()];
        factors.into_iter().fold(self.sweep.variants(), u64::saturating_mul)
    }

    pub(crate) fn task(&self, number: u64) -> Task {
        let (levels, records, samples) = (self.intensities.tasks(), self.records.len() as u64, self.sweep.samples());
        let (shaking, frame) = (number / levels, number / levels / records);
        Task {
            variant: frame / samples,
            sample: frame % samples,
            record: (shaking % records) as usize,
            level: number % levels,
        }
    }

    /// The inverse of [`Self::task`].
    pub(crate) fn number(&self, task: Task) -> u64 {
        let frame = task.variant * self.sweep.samples() + task.sample;
        (frame * self.records.len() as u64 + task.record as u64) * self.intensities.tasks() + task.level
    }

    /// What to put into a model, in order.
    pub(crate) fn edits<'a>(&'a self, choices: &'a [Choice<'a>]) -> Vec<Edit<'a>> {
        let varied = choices.iter().flat_map(|Choice { parameter, value, .. }| {
            parameter.paths.iter().map(move |path| Edit { path, value, parameter: Some(parameter) })
        });
        self.set.iter().map(|(path, value)| Edit { path, value, parameter: None }).chain(varied).collect()
    }

    /// Stands for one frame. It holds no name and no position in a list, so results outlive edits to the rest of the study.
    pub(crate) fn frame_key(&self, variant: u64, sample: u64) -> Key {
        let choices = self.sweep.choices(variant, sample);
        let edits = self.edits(&choices);
        let values = Vec::from_iter(edits.iter().map(|edit| (edit.path, edit.value)));
        let key = Key::of(&(&self.version, &self.layout, &self.models[self.sweep.model(variant)].sha256, values));
        let as_built = Vec::from_iter(edits.iter().map(Edit::is_as_built));
        self.mechanics.as_ref().map_or(key, |mechanics| Key::of(&(key, mechanics, as_built)))
    }

    pub(crate) fn run_key(&self, frame: Key, record: usize, intensity: f64) -> Key {
        let record = &self.records[record];
        let motion = (&record.sha256, &record.vertical_sha256);
        let key = Key::of(&(frame, motion, self.intensities.measure, intensity));
        self.intensities.period.map_or(key, |period| Key::of(&(key, period)))
    }
}
