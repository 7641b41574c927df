//! The responses that the tables, the statistics, the limits and the figures share.

use pcframe_units::GRAVITY;

/// A column of `stories.csv` that has percentiles in `statistics.csv`, in the order of those.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    DriftMax,
    DriftMin,
    DriftPeak,
    DriftMean,
    Residual,
    Acceleration,
    Rotation,
    PeakRatio,
    MeanRatio,
}

use Quantity::{Acceleration, DriftMax, DriftMean, DriftMin, DriftPeak, MeanRatio, PeakRatio, Residual, Rotation};

impl Quantity {
    pub const ALL: [Self; 9] =
        [DriftMax, DriftMin, DriftPeak, DriftMean, Residual, Acceleration, Rotation, PeakRatio, MeanRatio];

    /// Its title in the tables, its label in a figure, the unit there, and the factor from SI to that unit.
    pub const fn column(self) -> (&'static str, &'static str, &'static str, f64) {
        match self {
            DriftMax => ("drift_max", "Story drift", "%", 100.0),
            DriftMin => ("drift_min", "Story drift", "%", 100.0),
            DriftPeak => ("drift_peak", "Peak drift", "%", 100.0),
            DriftMean => ("drift_mean", "Mean drift", "%", 100.0),
            Residual => ("drift_residual", "Residual drift", "%", 100.0),
            Acceleration => ("floor_acceleration_abs_peak_m_s2", "Abs. floor acceleration", "g", 1.0 / GRAVITY),
            Rotation => ("hinge_rotation_peak_rad", "Peak hinge rotation", "rad", 1.0),
            PeakRatio => ("drift_peak_ratio", "Peak drift / baseline", "", 1.0),
            MeanRatio => ("drift_mean_ratio", "Mean drift / baseline", "", 1.0),
        }
    }

    pub(crate) const fn title(self) -> &'static str {
        self.column().0
    }

    pub(crate) fn percentile_titles(self) -> [String; 3] {
        ["p16", "median", "p84"].map(|part| format!("{}_{part}", self.title()))
    }

    /// The sign under which the size of its values is reported.
    pub(crate) fn sign(self) -> f64 {
        if self == DriftMin { -1.0 } else { 1.0 }
    }

    /// How a collapsed run ranks: beyond all others, but not at all in a ratio.
    pub(crate) fn at_collapse(self) -> f64 {
        if matches!(self, PeakRatio | MeanRatio) { f64::NAN } else { self.sign() * f64::INFINITY }
    }
}
