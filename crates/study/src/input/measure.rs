//! The measures of intensity.

use pcframe_files::{Diagnostic, require_at};
use pcframe_ground_motion::Intensity;
use pcframe_units::{Dimension, GRAVITY};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::input::sweep::amount::label;
use crate::results::summary::{PGA, PGV, SA};

/// A measure of intensity.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Measure {
    Scale,
    Pga,
    Pgv,
    Sa,
    SaAvg,
}

impl Measure {
    pub(crate) const ALL: [Self; 5] = [Self::Scale, Self::Pga, Self::Pgv, Self::Sa, Self::SaAvg];

    pub(crate) fn at(self, value: f64) -> Intensity {
        match self {
            Self::Scale => Intensity::Scale(value),
            Self::Pga => Intensity::Pga(value),
            Self::Pgv => Intensity::Pgv(value),
            Self::Sa => Intensity::Sa(value),
            Self::SaAvg => Intensity::SaAverage(value),
        }
    }

    pub(crate) fn key(self) -> &'static str {
        self.at(1.0).key()
    }

    /// The dimension, its SI unit, and the default start of an IDA.
    pub(crate) fn traits(self) -> (Option<Dimension>, &'static str, f64) {
        match self {
            Self::Scale => (None, "", 0.5),
            Self::Pgv => (Some(Dimension::Velocity), "m/s", 0.2),
            Self::Pga | Self::Sa | Self::SaAvg => (Some(Dimension::Acceleration), "m/s2", 0.2 * GRAVITY),
        }
    }

    /// Its column in `runs.csv`, if it has one.
    pub(crate) fn column(self) -> Option<&'static str> {
        match self {
            Self::Pga => Some(PGA),
            Self::Pgv => Some(PGV),
            Self::Sa => Some(SA),
            Self::Scale | Self::SaAvg => None,
        }
    }

    pub(crate) fn unit(self) -> &'static str {
        self.traits().1
    }

    pub(crate) fn read(self, value: &Value, pointer: &str) -> Result<f64, Diagnostic> {
        let si = match self.traits().0 {
            Some(dimension) => pcframe_units::parse(&label(value), dimension),
            None => pcframe_units::parse_ratio(&label(value)),
        };
        let si = si.map_err(|cause| Diagnostic::at(pointer, cause))?;
        require_at(si > 0.0 || matches!(self, Self::Scale), pointer, "an intensity must be above zero")?;
        Ok(si)
    }
}
