//! All that `pcframe record` reports.

use std::collections::BTreeMap;

use pcframe_units::round_to_digits;
use serde::Serialize;

use crate::error::RecordError;
use crate::measures::Measures;
use crate::record::Record;
use crate::spectrum::SpectralOrdinate;

/// The header facts, measures and spectra of a record after scaling.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RecordSummary {
    /// The version of this document's layout.
    pub format: u32,
    /// The record's name.
    pub record: String,
    /// The file's format, unit and component, and what its header tells of the event and station.
    pub header: BTreeMap<String, String>,
    /// See [`Record::hash`].
    pub hash: String,
    /// The factor applied to all that follows.
    pub scale: f64,
    /// The number of samples, with any tail.
    pub npts: usize,
    /// The time step.
    pub dt_s: f64,
    /// The time of the last sample.
    pub duration_s: f64,
    /// Peaks, energy and duration.
    #[serde(flatten)]
    pub measures: Measures,
    /// The damping ratio of the spectrum.
    pub damping: f64,
    /// Elastic response spectra.
    pub spectrum: Vec<SpectralOrdinate>,
    /// See [`Record::warnings`].
    pub warnings: Vec<String>,
}

impl Record {
    /// A copy with its acceleration, and any stated PGV, multiplied by a factor from [`crate::Intensity::factor`].
    pub fn scaled(&self, factor: f64) -> Self {
        let mut scaled = self.clone();
        scaled.acceleration.iter_mut().for_each(|value| *value *= factor);
        scaled.stated_pgv = self.stated_pgv.map(|pgv| pgv * factor.abs());
        scaled.normalization = 1.0;
        scaled.warnings.extend(self.scale_warning(factor));
        scaled
    }

    /// Describes the record times `factor`, with spectra at `periods`.
    pub fn summary(&self, factor: f64, periods: &[f64], damping: f64) -> Result<RecordSummary, RecordError> {
        let scaled = self.scaled(factor);
        Ok(RecordSummary {
            format: 1,
            record: self.name.clone(),
            header: self.facts.iter().cloned().collect(),
            hash: self.hash(),
            scale: factor,
            npts: self.acceleration.len(),
            dt_s: self.dt,
            duration_s: round_to_digits(self.duration(), 14),
            spectrum: scaled.spectrum(periods, damping)?,
            measures: scaled.measures(),
            damping,
            warnings: scaled.warnings,
        })
    }
}
