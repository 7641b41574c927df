//! An accelerogram in SI units.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use sha2::{Digest, Sha256};

use crate::channel::direction;
use crate::error::{Fault, RecordError, figure};
use crate::measures::{self, Measures, peak};
use crate::spectrum::{self, SpectralOrdinate};
use crate::{RecordRequest, limits};

/// One component of ground acceleration at an even step, unscaled, with at least two samples, all finite.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self")]
pub struct Record {
    pub(crate) name: String,
    pub(crate) dt: f64,
    pub(crate) acceleration: Vec<f64>,
    /// How many of the samples are appended zeros.
    pub(crate) tail_samples: usize,
    pub(crate) stated_pgv: Option<f64>,
    pub(crate) normalization: f64,
    pub(crate) facts: Vec<(String, String)>,
    pub(crate) warnings: Vec<String>,
}

impl Record {
    /// A record from accelerations in m/s² at a step of `dt` seconds. [`RecordRequest::with_values`] takes other units.
    pub fn from_samples(name: &str, dt: f64, acceleration: Vec<f64>) -> Result<Self, RecordError> {
        let mut request = RecordRequest::new(name);
        request.dt = Some(pcframe_units::Time::from_si(dt));
        request.unit = Some("m/s2".to_owned());
        request.with_values(acceleration)
    }

    /// The name under which results list the record.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The time step in seconds.
    pub fn dt(&self) -> f64 {
        self.dt
    }

    /// Acceleration in m/s², from time zero, with the zeros of any [tail](Self::tail).
    pub fn acceleration(&self) -> &[f64] {
        &self.acceleration
    }

    /// The time of the last sample, tail included.
    pub fn duration(&self) -> f64 {
        (self.acceleration.len() - 1) as f64 * self.dt
    }

    /// Seconds of free vibration at the end, from which residual drift is taken. Measures and spectra leave them out.
    pub fn tail(&self) -> f64 {
        self.tail_samples as f64 * self.dt
    }

    /// What the user should know about the reading; each names the file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Whether this is a vertical component, if its file or its catalogue entry gives a direction.
    pub fn is_vertical(&self) -> Option<bool> {
        let (_, labels) = self.facts.iter().find(|(key, _)| key == "component")?;
        labels.split(", ").find_map(|label| match direction(label) {
            Some(axis) => Some(axis == "UD"),
            None => label.ends_with(" deg").then_some(false),
        })
    }

    /// SHA-256, in hexadecimal, of all that can change a result: the same for the same motion in any file.
    pub fn hash(&self) -> String {
        let settings = [self.dt, self.tail(), self.stated_pgv.unwrap_or(0.0), self.normalization];
        let bytes: Vec<u8> = settings.iter().chain(&self.acceleration).flat_map(|value| value.to_le_bytes()).collect();
        format!("{:x}", Sha256::digest(bytes))
    }

    /// Peak ground acceleration in m/s².
    pub fn pga(&self) -> f64 {
        peak(self.shaking())
    }

    /// Peak ground velocity in m/s: the one that the user stated, or else the peak of [`Self::velocity`].
    pub fn pgv(&self) -> f64 {
        self.stated_pgv.unwrap_or_else(|| peak(&self.velocity()))
    }

    /// Ground velocity in m/s: the trapezoid integral less its least-squares straight line.
    ///
    /// Old records start in motion. Integrated from rest, the classic El Centro NS peaks at 38.1 cm/s; without the
    /// line it gives the published 33.5.
    pub fn velocity(&self) -> Vec<f64> {
        measures::velocity(self.shaking(), self.dt)
    }

    /// Ground displacement in metres: the trapezoid integral of [`Self::velocity`].
    pub fn displacement(&self) -> Vec<f64> {
        measures::integral(&self.velocity(), self.dt)
    }

    /// Peaks, energy and duration measures.
    pub fn measures(&self) -> Measures {
        Measures::of(self)
    }

    /// Elastic response spectra at `periods` in seconds, for a `damping` ratio such as 0.05.
    pub fn spectrum(&self, periods: &[f64], damping: f64) -> Result<Vec<SpectralOrdinate>, RecordError> {
        spectrum::check(periods, damping).map_err(|fault| self.error(fault))?;
        Ok(periods.iter().map(|period| spectrum::ordinate(self, *period, damping)).collect())
    }

    /// A warning if `factor` takes the peak beyond any earthquake, as a target in the wrong unit does.
    pub fn scale_warning(&self, factor: f64) -> Option<String> {
        let scaled = (factor * self.pga()).abs();
        (scaled > limits::DOUBTFUL_PEAK && self.pga() <= limits::DOUBTFUL_PEAK).then(|| {
            let (factor, peak) = (figure(factor), figure(scaled / pcframe_units::GRAVITY));
            format!("{}: scaled by {factor}, the peak is an implausible {peak} g; check the target's unit", self.name)
        })
    }

    pub(crate) fn shaking(&self) -> &[f64] {
        &self.acceleration[..self.acceleration.len() - self.tail_samples]
    }

    pub(crate) fn error(&self, fault: Fault) -> RecordError {
        RecordError::from(fault).within(&self.name)
    }
}

/// For handing a record to another process of the same version; it is not a file format.
impl Serialize for Record {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Record {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let record = Self::deserialize(deserializer)?;
        let is_sound = record.acceleration.len().saturating_sub(record.tail_samples) >= 2
            && record.acceleration.iter().all(|value| value.is_finite())
            && limits::STEP_S.contains(&record.dt);
        if is_sound { Ok(record) } else { Err(de::Error::custom("these are not the samples of a record")) }
    }
}
