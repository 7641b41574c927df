//! The study's `target`: a spectrum to which its records are scaled, and against which they are drawn.

use std::path::Path;

use pcframe_files::{Diagnostic, require_at};
use pcframe_ground_motion::{Record, RecordError, Scaling, TargetRequest, TargetScaling};
use pcframe_units::{Ratio, Time, round_to_digits};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::error::part;
use crate::input::entries::take;

/// The range of a wave's fit, which is also the one drawn.
const DRAWN_S: [f64; 2] = [0.02, 5.0];

#[derive(JsonSchema)]
#[schemars(rename = "Target")]
#[expect(dead_code, reason = "only its schema is used")]
pub(crate) struct TargetKeys {
    #[schemars(flatten)]
    spectrum: TargetRequest,
    #[schemars(flatten)]
    scaling: ScalingKeys,
}

#[derive(Deserialize, JsonSchema)]
struct ScalingKeys {
    /// The shortest and longest period over which records are fitted, such as ["0.15 s", "1.5 s"].
    periods: Option<[Time; 2]>,
    /// each (the default) fits every record; set fits their mean with one factor; none only draws the target.
    scale: Option<Scaling>,
    /// Raise or lower all records together until their mean spectrum just touches this share of the target: "90 %".
    at_least: Option<Ratio>,
}

/// A target that has been read but not yet applied.
pub(crate) struct Target {
    spectrum: TargetRequest,
    periods: Option<[f64; 2]>,
    scaling: Scaling,
    at_least: Option<f64>,
}

/// The target of a study, and its records against it at a scale of 1.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct TargetFacts {
    /// What the spectrum is.
    pub name: String,
    /// Which records share a factor.
    pub scale: Scaling,
    /// The range over which they are fitted.
    pub periods_s: [f64; 2],
    /// The factor on each record.
    pub factors: Vec<f64>,
    /// The least and the greatest ratio of the records' mean Sa to the target in that range.
    pub mean_over_target: [f64; 2],
    /// The target and that mean, at rising periods.
    pub spectrum: Vec<TargetOrdinate>,
}

/// One period of [`TargetFacts::spectrum`].
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct TargetOrdinate {
    /// The period.
    pub period_s: f64,
    /// The target.
    pub target_m_s2: f64,
    /// The arithmetic mean of the records' Sa.
    pub mean_m_s2: f64,
    /// The least of them.
    pub least_m_s2: f64,
    /// The greatest of them.
    pub greatest_m_s2: f64,
}

impl Target {
    pub(crate) fn new(mut written: Map<String, Value>) -> Result<Self, Diagnostic> {
        let keys: ScalingKeys = part(take(&mut written, &["periods", "scale", "at_least"]).into(), "/target")?;
        let (spectrum, scaling) = (part(written.into(), "/target")?, keys.scale.unwrap_or_default());
        let missing = "the key \"periods\" is missing; give the range to fit, such as [\"0.15 s\", \"1.5 s\"]";
        require_at(keys.periods.is_some() || scaling == Scaling::None, "/target", missing)?;
        let (periods, at_least) = (keys.periods.map(|range| range.map(Time::si)), keys.at_least.map(|share| share.0));
        Ok(Self { spectrum, periods, scaling, at_least })
    }

    /// The target of fitted waves, which needs only to be drawn.
    pub(crate) fn drawn(spectrum: TargetRequest) -> Self {
        Self { spectrum, periods: None, scaling: Scaling::None, at_least: None }
    }

    pub(crate) fn fit(&self, records: &[&Record], folder: &Path) -> Result<TargetFacts, RecordError> {
        let target = self.spectrum.load(folder)?;
        let [shortest, longest] = target.span();
        let drawn = DRAWN_S.map(|period| period.clamp(shortest, longest));
        let mut scaling = TargetScaling::new(target, self.periods.unwrap_or(drawn));
        (scaling.scaling, scaling.at_least) = (self.scaling, self.at_least);
        let (factors, fitted) = (scaling.factors(records)?, scaling.periods());
        let [from, to] = scaling.periods_s;
        let around = (0..=60).map(|step| round_to_digits(DRAWN_S[0] * libm::pow(250.0, f64::from(step) / 60.0), 3));
        let around = around.filter(|period| (shortest..=longest).contains(period) && !(from..=to).contains(period));
        let mut periods: Vec<f64> = around.chain(fitted).collect();
        periods.sort_by(f64::total_cmp);

        let start = |&period_s: &f64| {
            let target_m_s2 = scaling.target.sa(period_s);
            TargetOrdinate { period_s, target_m_s2, mean_m_s2: 0.0, least_m_s2: f64::MAX, greatest_m_s2: 0.0 }
        };
        let mut spectrum: Vec<TargetOrdinate> = periods.iter().map(start).collect();
        for (record, factor) in records.iter().zip(&factors) {
            for (all, own) in spectrum.iter_mut().zip(record.spectrum(&periods, 0.05)?) {
                let sa = factor * own.sa_m_s2;
                all.mean_m_s2 += sa / records.len() as f64;
                (all.least_m_s2, all.greatest_m_s2) = (all.least_m_s2.min(sa), all.greatest_m_s2.max(sa));
            }
        }
        let inside = spectrum.iter().filter(|at| (from..=to).contains(&at.period_s));
        let ratios = inside.map(|at| at.mean_m_s2 / at.target_m_s2);
        let mean_over_target = ratios.fold([f64::MAX, 0.0], |[least, most], ratio| [least.min(ratio), most.max(ratio)]);
        let name = scaling.target.name().to_owned();
        Ok(TargetFacts { name, scale: self.scaling, periods_s: [from, to], factors, mean_over_target, spectrum })
    }
}
