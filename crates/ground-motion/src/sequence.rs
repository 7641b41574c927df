//! Earthquakes one after another, as one record.

use crate::error::{Fault, RecordError, figure};
use crate::limits;
use crate::record::{Event, Record};
use crate::series::resample;

impl Record {
    /// Joins `parts` in order, with `gap` seconds of quiet after each, or its own tail if that is longer. The quiet
    /// after the last part, which is its own tail if it has one, becomes the tail of the whole.
    ///
    /// Each part is applied at its own strength, with any normalisation. Parts are resampled linearly at the shortest
    /// step among them.
    pub fn sequence(parts: &[Self], gap: f64) -> Result<Self, RecordError> {
        let name = Vec::from_iter(parts.iter().map(Self::name)).join(" then ");
        let refuse = |fault: Fault| RecordError::from(fault).within(if parts.is_empty() { "sequence" } else { &name });
        if !(1..=limits::EVENTS).contains(&parts.len()) || parts.iter().any(|part| !part.events.is_empty()) {
            return Err(refuse(Fault::option(
                "a sequence",
                format!("a list of 1 to {} single records", limits::EVENTS),
            )));
        }
        if !(gap >= 0.0 && gap.is_finite()) {
            return Err(refuse(Fault::option("gap", "a time of 0 s or more")));
        }
        let dt = parts.iter().map(Self::dt).fold(f64::INFINITY, f64::min);
        if parts.iter().map(|part| (part.duration() + gap) / dt + 2.0).sum::<f64>() > limits::SAMPLES as f64 {
            return Err(refuse(Fault::TooMany { what: "samples in a sequence", limit: limits::SAMPLES }));
        }
        let mut whole = Self::new(name.clone(), dt, Vec::new());
        for (order, part) in parts.iter().enumerate() {
            let start_s = whole.acceleration.len() as f64 * dt;
            whole
                .acceleration
                .extend(resample(part.shaking(), part.dt, dt).iter().map(|value| value * part.normalization));
            whole.events.push(Event { record: part.name.clone(), start_s, end_s: whole.duration() });
            let quiet =
                if order + 1 == parts.len() && part.tail_samples > 0 { part.tail() } else { gap.max(part.tail()) };
            whole.tail_samples = (quiet / dt - 1e-6).ceil() as usize;
            whole.acceleration.resize(whole.acceleration.len() + whole.tail_samples, 0.0);
            whole.warnings.extend(part.warnings.iter().cloned());
            if part.stated_pgv.is_some() {
                whole.warnings.push(format!("{}: its stated PGV is not used in a sequence", part.name));
            }
            whole.facts.push((format!("event_{}", order + 1), format!("{}, from {} s", part.name, figure(start_s))));
        }
        let verticals = parts.iter().filter(|part| part.is_vertical() == Some(true)).count();
        if verticals == parts.len() {
            whole.facts.push(("component".to_owned(), "UD".to_owned()));
        } else if verticals > 0 {
            whole.warnings.push(format!("{name}: the sequence mixes vertical and horizontal components"));
        }
        Ok(whole)
    }

    /// The same record under another name.
    pub fn named(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }
}
