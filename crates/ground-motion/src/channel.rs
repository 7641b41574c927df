//! What a reader found in a file, and the step from there to a checked [`Record`].

use std::path::Path;
use std::rc::Rc;

use pcframe_units::GRAVITY;

use crate::error::{Fault, RecordError, excerpt, figure};
use crate::formats::Unit;
use crate::measures::peak;
use crate::{Record, RecordRequest, limits, sampling};

pub(crate) struct Contents {
    pub(crate) format: &'static str,
    /// At least one.
    pub(crate) channels: Vec<Channel>,
}

/// One series as the file has it, with whatever the file states about it.
pub(crate) struct Channel {
    /// A fault here matters only if the channel is chosen.
    pub(crate) values: Result<Vec<f64>, RecordError>,
    /// What `--component` may call it.
    pub(crate) labels: Vec<String>,
    pub(crate) unit: Option<Unit>,
    pub(crate) step: Option<f64>,
    /// Seconds, at least as many as there are values; these outrank `step`.
    pub(crate) times: Option<Rc<[f64]>>,
    /// The header's own peak, in the unit of the values: a check on the reading.
    pub(crate) stated_peak: Option<f64>,
    pub(crate) facts: Vec<(String, String)>,
    pub(crate) warnings: Vec<String>,
}

impl Channel {
    pub(crate) fn new(values: Vec<f64>) -> Self {
        let (labels, facts, warnings) = Default::default();
        Self { values: Ok(values), labels, unit: None, step: None, times: None, stated_peak: None, facts, warnings }
    }

    pub(crate) fn fact(&mut self, key: &str, value: &str) {
        let value = excerpt(value, 400).split_whitespace().collect::<Vec<_>>().join(" ");
        if !value.is_empty() {
            self.facts.push((key.to_owned(), value));
        }
    }

    /// Adds a name, and the direction that it implies.
    pub(crate) fn label(&mut self, label: &str) {
        for label in [Some(excerpt(label, 60)), direction(label).map(str::to_owned)].into_iter().flatten() {
            if !label.is_empty() && !self.answers_to(&label) {
                self.labels.push(label);
            }
        }
    }

    /// Adds a horizontal bearing, such as "90 deg", with its direction if it lies on an axis.
    pub(crate) fn bearing(&mut self, degrees: f64) {
        self.label(&format!("{degrees} deg"));
        if degrees % 90.0 == 0.0 {
            self.label(if degrees % 180.0 == 0.0 { "NS" } else { "EW" });
        }
    }

    pub(crate) fn direction(&self) -> Option<&'static str> {
        self.labels.iter().find_map(|label| direction(label))
    }

    fn answers_to(&self, asked: &str) -> bool {
        let asked = simplified(asked);
        self.labels.iter().any(|label| simplified(label) == asked)
    }
}

fn simplified(label: &str) -> String {
    label.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The axis that a compass word or a SEED channel code such as HNE names.
pub(crate) fn direction(label: &str) -> Option<&'static str> {
    match simplified(label).as_str() {
        "ns" | "sn" | "n" | "north" | "northsouth" | "hnn" | "hgn" | "bnn" | "hln" | "南北" => Some("NS"),
        "ew" | "we" | "e" | "east" | "eastwest" | "hne" | "hge" | "bne" | "hle" | "東西" => Some("EW"),
        "ud" | "up" | "down" | "dwn" | "updown" | "vertical" | "hnz" | "hgz" | "bnz" | "hlz" | "上下" => Some("UD"),
        _ => None,
    }
}

impl Contents {
    pub(crate) fn single(format: &'static str, channel: Channel) -> Self {
        Self { format, channels: vec![channel] }
    }

    pub(crate) fn into_record(mut self, request: &RecordRequest) -> Result<Record, RecordError> {
        let mut name = Path::new(&request.file).file_name().unwrap_or_default().to_string_lossy().into_owned();
        let chosen = self.choose(request.component.as_deref())?;
        if let Some(component) = request.component.as_ref().filter(|_| self.channels.len() > 1) {
            name = format!("{name} {component}");
        }
        let mut channel = self.channels.swap_remove(chosen);
        let mut values = std::mem::replace(&mut channel.values, Ok(Vec::new()))?;
        check_samples(&values)?;
        let raw_peak = peak(&values);
        if let Some(stated) =
            channel.stated_peak.filter(|stated| (raw_peak - stated.abs()).abs() > 0.02 * raw_peak + 0.001)
        {
            let (stated, found) = (figure(stated.abs()), figure(raw_peak));
            channel.warnings.push(format!("the header gives a peak of {stated}, but the values reach {found}"));
        }
        let step = step(&mut channel, &mut values, request)?;
        let unit = unit(&mut channel, request)?;
        let (Some(dt), Some(unit)) = (step, &unit) else {
            return Err(unstated(step.is_none(), unit.is_none(), raw_peak).into());
        };
        check_samples(&values)?;
        channel.warnings.extend(check_peak(raw_peak, unit, channel.unit.is_none())?);
        values.iter_mut().for_each(|value| *value *= unit.factor);
        channel.fact("file_format", self.format);
        channel.fact("unit", &unit.name);
        channel.fact("component", &channel.labels.join(", "));
        let Channel { facts, warnings, .. } = channel;
        Ok(Record {
            name,
            dt,
            acceleration: values,
            tail_samples: 0,
            stated_pgv: None,
            normalization: 1.0,
            facts,
            warnings,
        })
    }

    /// A label as written comes first, then a direction or bearing that it implies.
    fn choose(&mut self, asked: Option<&str>) -> Result<usize, Fault> {
        let choices = |channels: &[Channel]| {
            channels.iter().map(|channel| channel.labels.join(" = ")).collect::<Vec<_>>().join("; ")
        };
        let Some(asked) = asked else {
            return if self.channels.len() == 1 { Ok(0) } else { Err(Fault::ChooseComponent(choices(&self.channels))) };
        };
        let bearing = asked.trim().parse::<f64>().ok().map(|degrees| format!("{degrees} deg"));
        for label in [Some(asked), direction(asked), bearing.as_deref()].into_iter().flatten() {
            let mut matches = (0..self.channels.len()).filter(|index| self.channels[*index].answers_to(label));
            if let (Some(index), None) = (matches.next(), matches.next()) {
                return Ok(index);
            }
        }
        match &mut self.channels[..] {
            [_] if asked.trim() == "1" => Ok(0),
            [only] if only.direction().is_none() => {
                only.warnings.push(format!("the file has one component, not known to be \"{}\"", excerpt(asked, 60)));
                Ok(0)
            }
            channels => Err(Fault::NoSuchComponent { asked: excerpt(asked, 60), choices: choices(channels) }),
        }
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
    units.map(|(name, factor)| format!("{} g with {name}", figure(raw_peak * factor / GRAVITY))).join(", ")
}

fn check_peak(raw_peak: f64, unit: &Unit, unit_is_users: bool) -> Result<Option<String>, Fault> {
    let peak = raw_peak * unit.factor;
    let doubt = |size: &str| {
        let (name, peak, candidates) = (&unit.name, figure(peak / GRAVITY), candidates(raw_peak));
        Some(format!("read in {name}, the peak of {peak} g is {size}; check the unit (the peak would be {candidates})"))
    };
    if peak > limits::IMPOSSIBLE_PEAK {
        Err(Fault::ImpossiblePeak { unit: unit.name.clone(), peak_g: peak / GRAVITY, candidates: candidates(raw_peak) })
    } else if peak > limits::DOUBTFUL_PEAK {
        Ok(doubt("implausible, above any recorded earthquake"))
    } else if peak == 0.0 {
        Ok(Some("every value is zero".to_owned()))
    } else if peak < limits::FAINT_PEAK && unit_is_users {
        Ok(doubt("very weak"))
    } else {
        Ok(None)
    }
}
