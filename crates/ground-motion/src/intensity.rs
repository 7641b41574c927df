//! Scaling a record to a target.

use crate::error::{Fault, RecordError};
use crate::record::Record;
use crate::spectrum;

const DAMPING: f64 = 0.05;
pub(crate) const TO_SCALE: &str = "to scale to a PGV, give \"intensity\": { \"pgv\": ... } in a study, --pgv in a command, or pgv= to run() in Python";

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

    /// A warning if this way of scaling does not do to `record` what its options suggest. With a vertical record
    /// beside it (`is_paired`), its factor still sets the ratio of the two.
    #[doc(hidden)]
    pub fn warning(&self, record: &Record, is_paired: bool) -> Option<String> {
        let (key, is_target) = (self.key(), !matches!(self, Self::Scale(_)));
        let is_warned = record.warnings.iter().any(|warning| warning.contains(TO_SCALE));
        if record.events.len() > 1 && *self != Self::Scale(1.0) {
            Some(
                "the intensity scales a whole sequence, the mainshock too, and not its last event alone; to hold an \
                 event fixed, give no intensity or IDA, and set the \"factor\" of each part"
                    .to_owned(),
            )
        } else if is_target && !is_paired && record.factor.is_some_and(|factor| factor.abs() != 1.0) {
            Some(format!(
                "the size of a record's \"factor\" has no effect, as the record is then scaled to the {key} of the \
                 intensity; remove the factor, or give \"scale\" as the intensity"
            ))
        } else if record.stated_pgv.is_some() && !matches!(self, Self::Pgv(_)) && !is_warned {
            Some(format!("stated_pgv scales nothing, as it is only the record's PGV before scaling; {TO_SCALE}"))
        } else {
            None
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
