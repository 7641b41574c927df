//! Scaling a record to a target.

use crate::error::{Fault, RecordError};
use crate::record::Record;
use crate::spectrum;

const DAMPING: f64 = 0.05;

/// How strongly a record is applied, in SI units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intensity {
    /// A plain factor, on top of any P695 normalisation.
    Scale(f64),
    /// Peak ground acceleration.
    Pga(f64),
    /// Peak ground velocity, as [`Record::pgv`] defines it.
    Pgv(f64),
    /// The 5 %-damped absolute spectral acceleration at the first-mode period T1.
    Sa(f64),
    /// Its geometric mean over 29 even steps from 0.2 T1 to 3 T1 (the range of Eads, Miranda and Lignos 2015).
    SaAverage(f64),
}

impl Intensity {
    /// The name of this kind of target in a study file.
    pub fn key(&self) -> &'static str {
        match self {
            Self::Scale(_) => "scale",
            Self::Pga(_) => "pga",
            Self::Pgv(_) => "pgv",
            Self::Sa(_) => "sa",
            Self::SaAverage(_) => "sa_avg",
        }
    }

    /// The target itself.
    pub fn value(&self) -> f64 {
        let (Self::Scale(value) | Self::Pga(value) | Self::Pgv(value) | Self::Sa(value) | Self::SaAverage(value)) =
            self;
        *value
    }

    /// Whether the factor depends on the period of the model.
    pub fn needs_period(&self) -> bool {
        matches!(self, Self::Sa(_) | Self::SaAverage(_))
    }

    /// This measure of the unscaled record, so that the factor is the target divided by it.
    pub fn measure(&self, record: &Record, period: f64) -> f64 {
        let sa = |period: f64| spectrum::ordinate(record, period, DAMPING).sa_m_s2;
        match self {
            Self::Scale(_) => 1.0 / record.normalization,
            Self::Pga(_) => record.pga(),
            Self::Pgv(_) => record.pgv(),
            Self::Sa(_) => sa(period),
            Self::SaAverage(_) => {
                libm::exp((2..=30).map(|tenth| libm::log(sa(0.1 * f64::from(tenth) * period))).sum::<f64>() / 29.0)
            }
        }
    }

    /// The factor on [`Record::acceleration`] that meets the target, for a model of first-mode `period`.
    pub fn factor(&self, record: &Record, period: f64) -> Result<f64, RecordError> {
        let target = self.value();
        let factor = if let Self::Scale(_) = self {
            target * record.normalization
        } else {
            if target <= 0.0 {
                return Err(record.error(Fault::option(self.key(), "a target above zero")));
            }
            if self.needs_period() {
                spectrum::check(&[period], DAMPING).map_err(|fault| record.error(fault))?;
            }
            // A constant acceleration has a PGV of mere rounding noise.
            let (measure, pga) = (self.measure(record, period), record.pga());
            if pga < 1e-100 || measure <= 1e-10 * pga {
                return Err(record.error(Fault::CannotScale(self.key())));
            }
            target / measure
        };
        if (factor * record.pga()).abs() < 1e100 {
            Ok(factor)
        } else {
            Err(record.error(Fault::option(self.key(), format!("a finite number of sensible size, not {target:e}"))))
        }
    }
}
