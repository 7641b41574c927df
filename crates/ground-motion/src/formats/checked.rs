//! The step from a channel as a file has it to a checked [`Record`] in SI units.

use pcframe_units::GRAVITY;

use super::channel::Channel;
use super::unit::Unit;
use crate::error::{Fault, RecordError, figure};
use crate::record::Record;
use crate::request::RecordRequest;
use crate::series::peak;
use crate::{limits, sampling};

impl Channel {
    pub(crate) fn into_record(
        mut self,
        name: String,
        format: &str,
        request: &RecordRequest,
    ) -> Result<Record, RecordError> {
        let mut values = std::mem::replace(&mut self.values, Ok(Vec::new()))?;
        check_samples(&values)?;
        let raw_peak = peak(&values);
        let is_missed = |stated: &f64| (raw_peak - stated.abs()).abs() > 0.02 * raw_peak + self.peak_rounding;
        if let Some(stated) = self.stated_peak.filter(is_missed) {
            let (stated, found) = (figure(stated.abs()), figure(raw_peak));
            self.warnings.push(format!("the header gives a peak of {stated}, but the values reach {found}"));
        }
        let points = values.len();
        let step = step(&mut self, &mut values, request)?;
        if values.len() != points {
            self.fact("points_in_file", &points.to_string());
        }
        let unit = unit(&mut self, request)?;
        let (Some(dt), Some(unit)) = (step, &unit) else {
            return Err(unstated(step.is_none(), unit.is_none(), raw_peak).into());
        };
        check_samples(&values)?;
        self.warnings.extend(check_peak(raw_peak, unit, self.unit.is_none())?);
        values.iter_mut().for_each(|value| *value *= unit.factor);
        if self.downward {
            values.iter_mut().for_each(|value| *value = 0.0 - *value);
            self.fact("polarity", "positive downward in the file; reversed, so that up is positive");
        }
        self.fact("file_format", format);
        self.fact("unit", &unit.name);
        self.fact("component", &self.labels.join(", "));
        Ok(Record { facts: self.facts, warnings: self.warnings, ..Record::new(name, dt, values) })
    }
}

fn check_samples(values: &[f64]) -> Result<(), Fault> {
    match (values.len(), values.iter().position(|value| !value.is_finite())) {
        (0 | 1, _) => Err(Fault::TooShort),
        (count, _) if count > limits::SAMPLES => Err(Fault::TooMany { what: "samples", limit: limits::SAMPLES }),
        (_, Some(index)) => Err(Fault::NotFinite(index + 1)),
        _ => Ok(()),
    }
}

/// Headers can be stale, so the user's step wins over the file's, but never silently.
fn step(channel: &mut Channel, values: &mut Vec<f64>, request: &RecordRequest) -> Result<Option<f64>, Fault> {
    let given = request.dt.map(|dt| dt.si());
    let stated = match &channel.times {
        Some(times) => Some(sampling::regularise(&times[..values.len()], values, given, &mut channel.warnings)?),
        None => channel.step,
    };
    if let Some((given, stated)) = given.zip(stated).filter(|(given, stated)| (given - stated).abs() > 1e-4 * given) {
        channel.warnings.push(format!("the file states a step of {stated} s; the given {given} s is used instead"));
    }
    match given.or(stated) {
        Some(step) if !limits::STEP_S.contains(&step) => Err(Fault::Step(step)),
        step => Ok(step),
    }
}

fn unit(channel: &mut Channel, request: &RecordRequest) -> Result<Option<Unit>, Fault> {
    let given = request.unit.as_deref().map(Unit::given).transpose().map_err(Fault::Unit)?;
    if let Some((given, stated)) =
        given.as_ref().zip(channel.unit.as_ref()).filter(|(given, stated)| given.differs(stated))
    {
        channel
            .warnings
            .push(format!("the file states the unit {}; the given {} is used instead", stated.name, given.name));
    }
    Ok(given.or(channel.unit.clone()))
}

fn unstated(step: bool, unit: bool, raw_peak: f64) -> Fault {
    let step = step.then(|| "its time step: give --dt, such as \"0.01 s\" (\"dt\" in a study)".to_owned());
    let unit = unit
        .then(|| format!("its unit: give --unit (\"unit\" in a study); the peak would be {}", candidates(raw_peak)));
    Fault::Unstated(step.into_iter().chain(unit).collect::<Vec<_>>().join("; nor "))
}

fn candidates(raw_peak: f64) -> String {
    let units = [("g", GRAVITY), ("m/s2", 1.0), ("gal", 0.01), ("mm/s2", 0.001), ("in/s2", 0.0254)];
    let tiny = [("um/s2", 1e-6), ("nm/s2", 1e-9)].into_iter().filter(|_| raw_peak * 0.001 > limits::WARNING_PEAK);
    let each = units
        .into_iter()
        .chain(tiny)
        .map(|(name, factor)| format!("{} g with {name}", figure(raw_peak * factor / GRAVITY)));
    Vec::from_iter(each).join(", ")
}

fn check_peak(raw_peak: f64, unit: &Unit, unit_is_users: bool) -> Result<Option<String>, Fault> {
    let peak = raw_peak * unit.factor;
    let warning = |size: &str| {
        let (name, peak, candidates) = (&unit.name, figure(peak / GRAVITY), candidates(raw_peak));
        Some(format!("read in {name}, the peak of {peak} g is {size}; check the unit (the peak would be {candidates})"))
    };
    if raw_peak * 1e-9 > limits::IMPOSSIBLE_PEAK {
        Err(Fault::PeakInNoUnit(raw_peak))
    } else if peak > limits::IMPOSSIBLE_PEAK {
        Err(Fault::ImpossiblePeak { unit: unit.name.clone(), peak_g: peak / GRAVITY, candidates: candidates(raw_peak) })
    } else if peak > limits::WARNING_PEAK {
        Ok(warning("implausible, above any recorded earthquake"))
    } else if peak == 0.0 {
        Ok(Some("every value is zero".to_owned()))
    } else if peak < limits::FAINT_PEAK && unit_is_users {
        Ok(warning("very weak"))
    } else {
        Ok(None)
    }
}
