//! `manifest.json`: what the tables of a folder are about. It is written last, so it also says that they are whole.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::conclude::tally::{Cautions, Counts, Tally};
use crate::error::Error;
use crate::input::intensity::Schedule;
use crate::input::motion::RecordFacts;
use crate::input::sweep::amount::label;
use crate::input::target::TargetFacts;
use crate::plan::Plan;
use crate::plan::variants::Assumption;
use crate::shard::Shard;
use crate::store::folder::{Owner, read_json};
use crate::store::names::MANIFEST;

/// The description of a study's results.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Manifest {
    /// The version of the folder's format.
    pub format: u32,
    /// The version of pcframe that ran the study.
    pub version: String,
    /// The fingerprint of the sources that it was built from; version 0.1.0 gave none.
    #[serde(default)]
    pub mechanics: Option<String>,
    /// The study's title.
    pub name: String,
    /// The SHA-256 of all inputs; the shards of one study share it.
    pub fingerprint: String,
    /// Whether the tables hold every run of the study, and not one shard's.
    pub complete: bool,
    /// The shard that the tables hold.
    pub shard: Option<Shard>,
    /// The number of variants.
    pub variants: u64,
    /// The number of random samples of each variant; 1 if nothing is random.
    pub samples: u64,
    /// The model and building files.
    pub models: Vec<ModelFacts>,
    /// The varied parameters, in the order of their columns.
    pub parameters: Vec<ParameterFacts>,
    /// The records, unscaled.
    pub records: Vec<RecordFacts>,
    /// The spectrum that they are fitted to or drawn against.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<TargetFacts>,
    /// How the records are scaled.
    pub intensity: IntensityFacts,
    /// The baseline in words.
    pub baseline: Option<String>,
    /// The confidence of the bounds on fragility curves, if there are any.
    pub confidence: Option<f64>,
    /// The measure of the fragility curves, if they are fitted to a cloud and so not in that of `intensity`.
    #[serde(default)]
    pub cloud_measure: Option<String>,
    /// The file of the hazard curve.
    #[serde(default)]
    pub hazard: Option<String>,
    /// How the runs ended.
    pub counts: Counts,
    /// The completed runs that need care.
    #[serde(default)]
    pub cautions: Cautions,
    /// What was doubtful about the inputs.
    #[serde(default)]
    pub warnings: Vec<String>,
    /// What the runs show that may change a conclusion.
    #[serde(default)]
    pub result_warnings: Vec<String>,
    /// The modelling choices of the frames.
    #[serde(default)]
    pub assumptions: Vec<Assumption>,
}

/// A model or building of a study.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ModelFacts {
    /// Its name in the tables.
    pub name: String,
    /// The hash of its contents, without layout and comments.
    pub sha256: String,
}

/// A varied parameter.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ParameterFacts {
    /// The name of its column.
    pub name: String,
    /// What it sets.
    pub paths: Vec<String>,
    /// Whether it changes from sample to sample, and not from variant to variant.
    pub random: bool,
    /// Whether a building takes it after its design, and is not designed for it.
    #[serde(default)]
    pub as_built: bool,
}

/// The intensities of a study.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct IntensityFacts {
    /// `scale`, `pga`, `pgv`, `sa` or `sa_avg`.
    pub measure: String,
    /// The SI unit of every intensity in the tables.
    pub unit: String,
    /// The period of `sa` or `sa_avg`, if it is not each frame's own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub period_s: Option<f64>,
    /// Whether an IDA chose the intensities, in which case there are no levels.
    pub ida: bool,
    /// The levels, in the order of their numbers.
    pub levels: Vec<Level>,
}

/// One intensity.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Level {
    /// As the study file spells it.
    pub label: String,
    /// In SI.
    pub value: f64,
}

impl Manifest {
    /// Reads the manifest of a study's output folder.
    pub fn read(folder: impl AsRef<Path>) -> Result<Self, Error> {
        read_json(&folder.as_ref().join(MANIFEST))
    }

    pub(crate) fn new(
        plan: &Plan,
        owner: &Owner,
        tally: Tally,
        warnings: Vec<String>,
        assumptions: Vec<Assumption>,
    ) -> Self {
        let ((counts, cautions), fragility) = (tally, plan.fragility.as_ref());
        let (intensities, shard) = (&plan.intensities, owner.shard);
        let levels = match &intensities.schedule {
            Schedule::Levels(levels) => (0..levels.len())
                .map(|at| Level { label: label(&levels.get(at)), value: intensities.level(at) })
                .collect(),
            Schedule::Ida(_) => Vec::new(),
        };
        let parameters = plan.sweep.parameters().skip(1);
        Self {
            format: plan.format,
            version: plan.version.clone(),
            mechanics: plan.mechanics.clone(),
            name: plan.name.clone(),
            fingerprint: owner.fingerprint.clone(),
            complete: shard == Shard::WHOLE,
            shard: (shard != Shard::WHOLE).then_some(shard),
            variants: plan.sweep.variants(),
            samples: plan.sweep.samples(),
            models: plan
                .models
                .iter()
                .map(|model| ModelFacts { name: model.name.clone(), sha256: model.sha256.clone() })
                .collect(),
            parameters: parameters
                .map(|(one, random)| ParameterFacts {
                    name: one.name.clone(),
                    paths: one.paths.clone(),
                    random,
                    as_built: one.as_built == Some(true),
                })
                .collect(),
            records: plan.records.clone(),
            target: plan.target.clone(),
            intensity: IntensityFacts {
                period_s: intensities.period,
                measure: intensities.measure.key().to_owned(),
                unit: intensities.measure.unit().to_owned(),
                ida: intensities.ida().is_some(),
                levels,
            },
            baseline: plan.baseline.as_ref().map(|baseline| plan.sweep.describe(baseline)),
            confidence: fragility.map(|fragility| fragility.confidence),
            cloud_measure: fragility.and_then(|fragility| Some(fragility.cloud?.key().to_owned())),
            hazard: fragility.and_then(|fragility| Some(fragility.hazard.as_ref()?.file.clone())),
            counts,
            cautions,
            warnings,
            result_warnings: cautions.warnings(|variant| plan.sweep.label(variant)),
            assumptions,
        }
    }
}
