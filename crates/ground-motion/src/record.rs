//! An accelerogram in SI units.

use std::fmt;

use pcframe_files::{Code, Diagnostic};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use sha2::{Digest, Sha256};

use crate::component::direction;
use crate::error::{Fault, RecordError, figure, percent};
use crate::limits;
use crate::series::{self, peak};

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
    /// The window, if it left out much of the energy.
    #[serde(default)]
    pub(crate) cut: Option<Cut>,
    /// The parts of a sequence; none for one record.
    #[serde(default)]
    pub(crate) events: Vec<Event>,
    /// The `factor` of its request, which is in the acceleration already.
    #[serde(default)]
    pub(crate) factor: Option<f64>,
}

/// A window that left out more of a record than its significant duration does at either end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cut {
    pub(crate) span: [f64; 2],
    pub(crate) share: f64,
}

impl Cut {
    pub(crate) fn warning(&self) -> String {
        format!("{self}; widen or remove it")
    }
}

impl fmt::Display for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([start, end], share) = (self.span.map(figure), percent(self.share));
        write!(f, "the window from {start} s to {end} s leaves out {share} of the record's energy")
    }
}

/// One earthquake of a sequence. Times count from the start of the sequence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Event {
    /// The name of its record.
    pub record: String,
    /// When its shaking starts.
    pub start_s: f64,
    /// When its shaking ends, and the quiet before the next begins.
    pub end_s: f64,
}

impl Record {
    pub(crate) fn new(name: String, dt: f64, acceleration: Vec<f64>) -> Self {
        let (facts, warnings, events) = Default::default();
        Self {
            name,
            dt,
            acceleration,
            tail_samples: 0,
            stated_pgv: None,
            normalization: 1.0,
            facts,
            warnings,
            cut: None,
            factor: None,
            events,
        }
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

    /// Seconds of free vibration at the end. Measures and spectra leave them out.
    pub fn tail(&self) -> f64 {
        self.tail_samples as f64 * self.dt
    }

    /// What the user should know about the reading; each names the file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What its header says under `key`, as [`Record::summary`] lists it.
    #[doc(hidden)]
    pub fn fact(&self, key: &str) -> Option<&str> {
        self.facts.iter().find(|(own, _)| own == key).map(|(_, value)| &value[..])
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
        let events = self.events.iter().flat_map(|event| [&event.start_s, &event.end_s]);
        let bytes: Vec<u8> =
            settings.iter().chain(&self.acceleration).chain(events).flat_map(|value| value.to_le_bytes()).collect();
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
        series::velocity(self.shaking(), self.dt)
    }

    /// Ground displacement in metres: the trapezoid integral of [`Self::velocity`].
    pub fn displacement(&self) -> Vec<f64> {
        series::integral(&self.velocity(), self.dt)
    }

    /// A warning if `factor` takes the peak beyond any earthquake, as a target in the wrong unit does, or is so large
    /// that a faint record or mere noise stands in for strong motion.
    pub fn scale_warning(&self, factor: f64) -> Option<String> {
        let (name, shown, scaled) = (&self.name, figure(factor), (factor * self.pga()).abs());
        let is_beyond = scaled > limits::WARNING_PEAK && self.pga() <= limits::WARNING_PEAK;
        let peak = |peak: f64| figure(peak / pcframe_units::GRAVITY);
        match (factor.abs() > limits::WARNING_FACTOR, &self.cut) {
            (true, Some(cut)) => {
                Some(format!("{name}: scaled by an implausible factor of {shown}, as {cut}; move or remove the window"))
            }
            _ if is_beyond => Some(format!(
                "{name}: scaled by {shown}, the peak is an implausible {} g; check the target's unit",
                peak(scaled)
            )),
            (true, None) => Some(format!(
                "{name}: scaled by an implausible factor of {shown}, from a peak of {} g; check its unit, or take a stronger record",
                peak(self.pga())
            )),
            (false, _) => None,
        }
    }

    /// The share of the record's energy, ∫ a² dt, that comes after `time`.
    pub fn energy_after(&self, time: f64) -> f64 {
        series::energy_outside(self.shaking(), 0..(time / self.dt + 1.5) as usize)
    }

    /// A warning if shaking for only `duration` seconds leaves out the peak, or over 5 % of the energy. It calls the record `name`.
    pub fn duration_warning(&self, duration: f64, name: &str) -> Option<String> {
        let used = &self.shaking()[..self.shaking().len().min((duration / self.dt + 1.5) as usize)];
        let (share, misses_peak) = (self.energy_after(duration), peak(used) < self.pga());
        (misses_peak || share > limits::WARNING_LOSS).then(|| {
            let share = percent(share);
            let loss = match misses_peak {
                true => format!("ends before the peak of {name}, and leaves out {share} of its energy"),
                false => format!("leaves out {share} of the energy of {name}"),
            };
            format!("the duration of {duration} s {loss}; lengthen or remove it")
        })
    }

    /// The [warnings](Self::warnings), each with its code and with its source apart.
    #[doc(hidden)]
    pub fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.warnings.iter().map(|line| {
            let (source, message) = line.split_once(": ").unwrap_or(("", line));
            let is_cut = self.cut.as_ref().is_some_and(|cut| line.ends_with(&cut.warning()));
            Diagnostic::warning(if is_cut { Code::Window } else { Code::Record }, source, message)
        })
    }

    /// The share of the energy that its window left out, if that is enough for one of the [warnings](Self::warnings).
    #[doc(hidden)]
    pub fn window_loss(&self) -> Option<f64> {
        self.cut.as_ref().map(|cut| cut.share)
    }

    /// The earthquakes of a [sequence](Self::sequence); none for one record.
    pub fn events(&self) -> &[Event] {
        &self.events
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
