//! The limits to which fragility curves are fitted, and what is made of the curves.

use std::path::Path;

use pcframe_files::{Diagnostic, require_at};
use pcframe_units::Dimension;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::input::file;
use crate::input::hazard::Hazard;
use crate::input::intensity::Intensities;
use crate::input::measure::Measure;
use crate::input::p695::settings::Settings;
use crate::input::sweep::amount::label;
use crate::results::quantity::Quantity;
use crate::results::summary::{DEMAND_RATIO, PARK_ANG, PRESTRESS_LEFT, Summary};

const MOST_LIMITS: usize = 100;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Fragility {
    /// Collapse is the last.
    pub limits: Vec<Limit>,
    pub confidence: f64,
    /// At a single level, the measure that demand is regressed on.
    pub cloud: Option<Measure>,
    pub hazard: Option<Hazard>,
    pub p695: Option<Settings>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Limit {
    pub label: String,
    #[serde(default)]
    pub demand: Demand,
    /// `None` for collapse.
    #[serde(alias = "drift")]
    pub threshold: Option<f64>,
}

/// The largest of a response in the frame.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Demand {
    #[default]
    DriftPeak,
    DriftResidual,
    HingeRotation,
    RotationDemandRatio,
    FloorAcceleration,
    Damage,
    /// Its limits are written as the share left, and held as the share lost, which grows as the other demands do.
    PrestressLeft,
}

impl Demand {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::DriftPeak => "drift_peak",
            Self::DriftResidual => "drift_residual",
            Self::HingeRotation => "hinge_rotation",
            Self::RotationDemandRatio => DEMAND_RATIO,
            Self::FloorAcceleration => "floor_acceleration",
            Self::Damage => "damage",
            Self::PrestressLeft => "prestress_left",
        }
    }

    /// `None` if the frame has nothing that gives it.
    pub(crate) fn of(self, run: &Summary) -> Option<f64> {
        match self {
            Self::DriftPeak => run.drift_peak,
            Self::DriftResidual => run.value(Quantity::Residual.title()),
            Self::HingeRotation => run.value(Quantity::Rotation.title()),
            Self::RotationDemandRatio => run.worst_hinge(DEMAND_RATIO),
            Self::FloorAcceleration => run.value(Quantity::Acceleration.title()),
            Self::Damage => run.value(PARK_ANG),
            Self::PrestressLeft => run.value(PRESTRESS_LEFT).map(|left| self.held(left)),
        }
    }

    /// Turns a value as it is written into one as it is held, and back.
    pub(crate) fn held(self, value: f64) -> f64 {
        if self == Self::PrestressLeft { pcframe_units::round_to_digits(1.0 - value, 12) } else { value }
    }

    fn limit(self, written: &Value, at: &str) -> Result<Limit, Diagnostic> {
        let text = label(written);
        let threshold = match self {
            Self::FloorAcceleration => pcframe_units::parse(&text, Dimension::Acceleration),
            _ => pcframe_units::parse_ratio(&text),
        };
        let threshold = threshold.map_err(|cause| Diagnostic::at(at, cause))?;
        let (most, rule) = match self {
            Self::DriftPeak | Self::DriftResidual => {
                (0.5, "a drift limit is a ratio between 0 and 0.5, such as \"1/50\" or \"2 %\"")
            }
            Self::HingeRotation => (0.5, "a rotation limit is between 0 and 0.5 radians, such as 0.02 or \"1/50\""),
            Self::PrestressLeft => (1.0, "the prestress left is a share between 0 and 1, such as \"50 %\""),
            _ => (f64::INFINITY, "a limit must be above zero"),
        };
        require_at(threshold > 0.0 && threshold < most, at, rule)?;
        let label = if self == Self::DriftPeak { text } else { format!("{} {text}", self.key()) };
        Ok(Limit { label, demand: self, threshold: Some(self.held(threshold)) })
    }
}

impl Limit {
    pub(crate) fn drift(&self) -> Option<f64> {
        self.threshold.filter(|_| self.demand == Demand::DriftPeak)
    }
}

impl Fragility {
    /// The `hazard` file is looked for in `folder`.
    pub(crate) fn new(
        written: Option<file::Fragility>,
        hazard: Option<String>,
        intensities: &Intensities,
        folder: &Path,
    ) -> Result<Option<Self>, Diagnostic> {
        let is_ida = intensities.ida().is_some();
        let Some(written) = written.or_else(|| (is_ida || hazard.is_some()).then(Default::default)) else {
            return Ok(None);
        };
        let positive = (0..intensities.tasks()).all(|index| intensities.level(index) > 0.0);
        require_at(
            positive,
            "/intensity",
            "a fragility curve needs levels above zero; to turn a record round, give it \"reverse\": true",
        )?;
        let confidence = written.confidence.map_or(0.95, |confidence| confidence.0);
        require_at(
            (0.5..=0.9999).contains(&confidence),
            "/fragility/confidence",
            "give a level from \"50 %\" to \"99.99 %\"",
        )?;
        let cloud = cloud_measure(written.measure, intensities)?;
        require_at(
            hazard.is_none() || written.hazard.is_none(),
            "/fragility/hazard",
            "the study has a \"hazard\" too; remove one",
        )?;
        let at = if hazard.is_some() { "/hazard" } else { "/fragility/hazard" };
        let read = |file: &String| Hazard::read(file, folder, cloud.unwrap_or(intensities.measure));
        let hazard = hazard.as_ref().or(written.hazard.as_ref()).map(read).transpose();
        let hazard = hazard.map_err(|cause| Diagnostic::at(at, cause))?;
        Ok(Some(Self { limits: limits(&written)?, confidence, cloud, hazard, p695: None }))
    }

    pub(crate) fn drift_limits(&self) -> Vec<f64> {
        self.limits.iter().filter_map(Limit::drift).collect()
    }
}

fn cloud_measure(written: Option<Measure>, intensities: &Intensities) -> Result<Option<Measure>, Diagnostic> {
    if intensities.ida().is_some() || intensities.tasks() > 1 {
        let message =
            "this is for a cloud at a single level; other curves are in the measure of the study, so remove it";
        return require_at(written.is_none_or(|measure| measure == intensities.measure), "/fragility/measure", message)
            .map(|()| None);
    }
    let measure = written.unwrap_or(Measure::Sa);
    require_at(
        measure.column().is_some(),
        "/fragility/measure",
        "a cloud is fitted against \"sa\", \"pga\" or \"pgv\"",
    )?;
    let message = format!(
        "every run has the same {}, so there is no cloud to fit; give two or more levels of \"intensity\", remove it to run \
         the records as they are, or use \"ida\"",
        measure.key()
    );
    require_at(measure != intensities.measure, "/fragility", message).map(|()| Some(measure))
}

fn limits(written: &file::Fragility) -> Result<Vec<Limit>, Diagnostic> {
    let others = &written.limits;
    let lists = [
        (Demand::DriftPeak, &written.drift_limits),
        (Demand::DriftResidual, &others.drift_residual),
        (Demand::HingeRotation, &others.hinge_rotation),
        (Demand::RotationDemandRatio, &others.rotation_demand_ratio),
        (Demand::FloorAcceleration, &others.floor_acceleration),
        (Demand::Damage, &others.damage),
        (Demand::PrestressLeft, &others.prestress_left),
    ];
    let mut limits = Vec::new();
    for (demand, list) in lists {
        let key = if demand == Demand::DriftPeak { "drift_limits".into() } else { format!("limits/{}", demand.key()) };
        for (index, limit) in list.iter().enumerate() {
            limits.push(demand.limit(limit, &format!("/fragility/{key}/{index}"))?);
        }
    }
    require_at(
        limits.len() <= MOST_LIMITS,
        "/fragility",
        format!("there are more than {MOST_LIMITS} limits; take fewer"),
    )?;
    limits.push(Limit { label: "collapse".to_owned(), demand: Demand::DriftPeak, threshold: None });
    Ok(limits)
}
