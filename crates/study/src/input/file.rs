//! The study file as it is written. The doc comments are the descriptions in its JSON Schema.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Map, Value};

use crate::input::entries::RecordEntry;
use crate::input::measure::Measure;
use crate::input::p695::factors::{Category, Rating};
use crate::input::sweep::sampling::Sampling;
use crate::input::target::TargetKeys;

/// A parametric study: every model, with every choice of the varied values, under every record at every intensity.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "pcframe study")]
pub(crate) struct StudyFile {
    /// The version of this file format: 1.
    #[schemars(range(min = 1, max = 1))]
    pub format: Option<u32>,
    /// The title of the report.
    pub name: Option<String>,
    /// Model or building files, relative to this file: a path, a pattern such as "frames/*.json",
    /// { "name": ..., "file": ... }, or the model itself.
    pub models: Vec<Value>,
    /// Values that replace those of every model, by path: { "/analysis/dt": "0.002 s" }.
    #[serde(default)]
    pub set: Map<String, Value>,
    /// The parameters, by the name that heads their column in the results.
    #[serde(default)]
    pub vary: BTreeMap<String, Varied>,
    /// A CSV table with a row for each case and a column for each parameter that has only a path.
    pub cases: Option<String>,
    /// How the random parameters are drawn.
    pub sampling: Option<Sampling>,
    /// Catalogue names, sets, files, patterns, archives, fitted waves, sequences, or objects with options.
    /// An object may add a "vertical" record, or hold
    /// only that.
    #[schemars(with = "Vec<RecordEntry>")]
    pub records: Vec<Value>,
    /// Options for every record that does not state its own, such as { "tail": "10 s" }.
    #[serde(default)]
    pub record_options: Map<String, Value>,
    /// A spectrum to which the records are scaled before a "scale" of intensity multiplies them, the same for every variant.
    #[schemars(with = "Option<TargetKeys>")]
    pub target: Option<Map<String, Value>>,
    /// The levels to which every record is scaled, in one measure: { "pgv": ["50 kine", "75 kine"] }. Each measure takes
    /// a list, one value or a range. Without this key the records run as they are.
    #[schemars(with = "Option<IntensityKeys>")]
    pub intensity: Option<Map<String, Value>>,
    /// Incremental dynamic analysis, in place of "intensity".
    pub ida: Option<Ida>,
    /// Fits fragility curves to the IDA, to the intensity levels, or to the cloud of runs at a single level.
    pub fragility: Option<Fragility>,
    /// A CSV table of intensity, with its unit in the heading, and annual rate of exceedance. It gives each fragility
    /// curve an annual rate.
    pub hazard: Option<String>,
    /// The collapse margins of FEMA P695, from an IDA.
    pub p695: Option<P695>,
    /// Lists of records that come from one station and earthquake, where their headers and names do not tell.
    #[serde(default)]
    pub stations: Vec<Vec<String>>,
    /// The variant that the others are divided by: { "model": "q01.json", "bond": 0.8 }. What it leaves out stays as in
    /// the run being compared.
    pub baseline: Option<Map<String, Value>>,
}

/// One parameter. It takes "values", a "range" or a "random" law; with none of them, its column of the cases table.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Varied {
    /// A JSON pointer into the model in which * stands for every child, or a list of such pointers.
    pub path: Value,
    /// The values, written as in the model file.
    pub values: Option<Vec<Value>>,
    /// Evenly spaced values.
    pub range: Option<Range>,
    /// A law from which values are drawn.
    pub random: Option<Random>,
    /// Another parameter with which this one moves in step, instead of being crossed with it.
    pub with: Option<String>,
    /// What the results show in place of each value.
    pub labels: Option<Vec<Value>>,
    /// For a building: true puts the value into the frame as it was designed without it; false, the default, designs a
    /// frame for each value.
    pub as_built: Option<bool>,
}

/// Values from one end to the other, by "step" or by "count". The amounts are numbers, or share one unit.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Range {
    /// The first value.
    pub from: Value,
    /// The last value; with a step, the bound that no value passes.
    pub to: Value,
    /// The distance between values.
    pub step: Option<Value>,
    /// The number of values, both ends included.
    pub count: Option<u64>,
    /// Equal ratios instead of equal distances; needs "count".
    #[serde(default)]
    pub log: bool,
}

/// A probability law. The amounts are numbers, or share one unit.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Random {
    /// normal (mean, and sd or cov), lognormal (the same, or median and beta), or uniform (from, to).
    pub law: Law,
    /// The mean of the value itself.
    pub mean: Option<Value>,
    /// The standard deviation of the value itself.
    pub sd: Option<Value>,
    /// The coefficient of variation, sd over mean.
    pub cov: Option<pcframe_units::Ratio>,
    /// The median of a lognormal law.
    pub median: Option<Value>,
    /// The standard deviation of the logarithm.
    pub beta: Option<f64>,
    /// The lower end of a uniform law.
    pub from: Option<Value>,
    /// The upper end of a uniform law.
    pub to: Option<Value>,
}

/// The name of a probability law.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Law {
    Normal,
    Lognormal,
    Uniform,
}

/// Raises the intensity of each record until the frame collapses, and brackets that intensity.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Ida {
    /// The intensity measure; sa by default.
    pub measure: Option<Measure>,
    /// For sa and sa_avg: one period for every variant, in place of each one's own.
    pub period: Option<pcframe_units::Time>,
    /// The first intensity: by default 0.2 g, 20 kine or a scale of 0.5.
    pub start: Option<Value>,
    /// The highest intensity to try: by default 100 times the first.
    pub stop: Option<Value>,
    /// The ratio of one intensity to the one before, until the first collapse; 1.6 by default.
    pub growth: Option<f64>,
    /// The relative width to which collapse and each drift limit are bracketed; 2 % by default.
    pub tolerance: Option<pcframe_units::Ratio>,
    /// Further runs in the widest gaps below collapse; 4 by default.
    pub fill: Option<u32>,
    /// The most runs for one record; by default 40, and 10 more for each drift limit.
    pub max_runs: Option<u32>,
}

/// Lognormal fragility curves for collapse and for limits on any demand.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Fragility {
    /// Limits on the peak story drift, such as "1/100" or "2 %".
    #[serde(default)]
    pub drift_limits: Vec<Value>,
    /// Limits on other demands: { "drift_residual": ["0.2 %"], "floor_acceleration": ["1 g"] }.
    #[serde(default)]
    pub limits: DemandLimits,
    /// At a single level, the measure that demand is regressed on: sa (the default), pga or pgv.
    pub measure: Option<Measure>,
    /// The same as the study's own "hazard".
    pub hazard: Option<String>,
    /// The two-sided confidence of the bounds; 95 % by default.
    pub confidence: Option<pcframe_units::Ratio>,
}

/// Limits, each on the largest value in the frame.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct DemandLimits {
    /// Residual story drifts, such as "0.2 %".
    pub drift_residual: Vec<Value>,
    /// Peak hinge rotations in radians, such as 0.02 or "1/50".
    pub hinge_rotation: Vec<Value>,
    /// Peak rotations over those that the hoops allow, such as 1.
    pub rotation_demand_ratio: Vec<Value>,
    /// Peak absolute floor accelerations, such as "1 g".
    pub floor_acceleration: Vec<Value>,
    /// Park-Ang indices of a hinge, such as 0.4.
    pub damage: Vec<Value>,
    /// Shares of its force that the slackest unbonded tendon keeps, such as "50 %"; a run reaches one by keeping less.
    pub prestress_left: Vec<Value>,
}

/// How the collapse margin is judged.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct P695 {
    /// The seismic design category.
    pub category: Category,
    /// The quality of the design requirements, of the test data and of the model.
    pub ratings: [Rating; 3],
    /// The code's period Cu Ta; by default that of a concrete moment frame of each variant's height.
    pub period: Option<pcframe_units::Time>,
    /// The period-based ductility; by default from a pushover of each variant.
    pub ductility: Option<f64>,
}

/// The levels, under the name of one measure.
#[derive(JsonSchema)]
#[schemars(deny_unknown_fields)]
#[expect(dead_code, reason = "only its schema is used")]
struct IntensityKeys {
    /// Factors on the record.
    scale: Option<Value>,
    /// Peak ground accelerations.
    pga: Option<Value>,
    /// Peak ground velocities.
    pgv: Option<Value>,
    /// Spectral accelerations at the first period of each variant.
    sa: Option<Value>,
    /// Spectral accelerations averaged around the first period of each variant.
    sa_avg: Option<Value>,
    /// For sa and sa_avg: one period for every variant, in place of each one's own.
    period: Option<pcframe_units::Time>,
}

/// The JSON Schema of a study file.
pub fn schema() -> Value {
    schemars::schema_for!(StudyFile).to_value()
}
