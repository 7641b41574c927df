//! The records of a study.

use std::collections::HashSet;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use pcframe_ground_motion::{Intensity, Record, RecordError, RecordRequest, load_all};
use pcframe_model::Shaking;
use serde_json::{Map, Value};

use crate::error::{Error, Mistake, part, require};
use crate::facts::RecordFacts;
use crate::result::Ground;

/// The ground motion of a run.
#[derive(Debug)]
pub(crate) struct Motion {
    pub facts: RecordFacts,
    /// The component on which intensity is measured: the horizontal one if there is one.
    pub measured: Record,
    direction: Direction,
    /// The last period asked for, with the study's measure and Sa there. Runs in a row mostly share their period.
    spectral: Mutex<Option<[f64; 3]>>,
}

#[derive(Debug)]
enum Direction {
    Horizontal,
    Vertical,
    Both { vertical: Record },
}

pub(crate) fn refusal(file: &str, cause: RecordError) -> Error {
    Error::Record { file: file.to_owned(), cause }
}

/// The horizontal and vertical request of an entry of `records`.
fn requests(mut entry: Value, options: &Map<String, Value>, at: &str) -> Result<[Option<RecordRequest>; 2], Mistake> {
    let request = |written: Value, at: &str| {
        let own = match written {
            Value::String(_) => Map::from_iter([("file".to_owned(), written)]),
            Value::Object(own) => own,
            other => return part(other, at),
        };
        part(options.clone().into_iter().chain(own).collect(), at)
    };
    let vertical = entry.as_object_mut().and_then(|keys| keys.shift_remove("vertical"));
    let is_alone = vertical.is_some() && entry.as_object().is_some_and(Map::is_empty);
    let vertical = vertical.map(|vertical| request(vertical, &format!("{at}/vertical"))).transpose()?;
    Ok([(!is_alone).then(|| request(entry, at)).transpose()?, vertical])
}

pub(crate) fn read(
    entries: Vec<Value>,
    options: &Map<String, Value>,
    folder: &Path,
    file: &str,
) -> Result<Vec<Motion>, Error> {
    let all_requests = || {
        require(
            !entries.is_empty(),
            "/records",
            "the list is empty; name at least one record, such as \"el_centro_ns\"",
        )?;
        require(!options.contains_key("file"), "/record_options/file", "name the files under \"records\"")?;
        requests("".into(), options, "/record_options")?;
        let each = entries
            .into_iter()
            .enumerate()
            .map(|(index, entry)| requests(entry, options, &format!("/records/{index}")));
        each.collect::<Result<Vec<_>, _>>()
    };
    let all = all_requests().map_err(|mistake| mistake.in_file(file))?;
    let load = || {
        let mut motions = Vec::new();
        for alike in all.chunk_by(|a, b| a[1].is_none() && b[1].is_none()) {
            match &alike[0] {
                [Some(horizontal), Some(vertical)] => {
                    let vertical = vertical.load(folder)?;
                    let suffix =
                        if horizontal.name.is_some() { String::new() } else { format!(" + {}", vertical.name()) };
                    motions.push(Motion::new(horizontal.load(folder)?, Direction::Both { vertical }, &suffix));
                }
                [horizontal, _] => {
                    let direction = || if horizontal.is_some() { Direction::Horizontal } else { Direction::Vertical };
                    let records = load_all(&Vec::from_iter(alike.iter().flatten().flatten().cloned()), folder)?;
                    motions.extend(records.into_iter().map(|record| Motion::new(record, direction(), "")));
                }
            }
        }
        Ok(motions)
    };
    let mut motions = load().map_err(|cause| refusal(file, cause))?;
    let mut taken = HashSet::new();
    for motion in &mut motions {
        let name = motion.facts.name.clone();
        for copy in 2.. {
            if taken.insert(motion.facts.name.clone()) {
                break;
            }
            motion.facts.name = format!("{name} ({copy})");
        }
    }
    Ok(motions)
}

impl Direction {
    fn components<'a>(&'a self, measured: &'a Record) -> [Option<&'a Record>; 2] {
        match self {
            Self::Horizontal => [Some(measured), None],
            Self::Vertical => [None, Some(measured)],
            Self::Both { vertical } => [Some(measured), Some(vertical)],
        }
    }
}

impl Motion {
    fn new(measured: Record, direction: Direction, suffix: &str) -> Self {
        let [horizontal, vertical] = direction.components(&measured);
        let facts = RecordFacts {
            name: format!("{}{suffix}", measured.name()),
            sha256: horizontal.map(Record::hash).unwrap_or_default(),
            vertical_sha256: vertical.map(Record::hash),
            npts: measured.acceleration().len(),
            dt_s: measured.dt(),
            pga_m_s2: measured.pga(),
            pgv_m_s: measured.pgv(),
            station: None,
        };
        Self { facts, measured, direction, spectral: Mutex::default() }
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        self.direction.components(&self.measured).into_iter().flatten().flat_map(Record::warnings).cloned()
    }

    /// The factor that meets `intensity`, and the scaled record's measures.
    pub(crate) fn scaled(&self, intensity: Intensity, period: f64) -> Result<Ground, RecordError> {
        let record = &self.measured;
        let mut spectral = self.spectral.lock().unwrap_or_else(PoisonError::into_inner);
        let [_, measure, sa] = match *spectral {
            Some(known) if known[0] == period => known,
            _ => {
                let measure = if intensity.needs_period() {
                    intensity.factor(record, period)?;
                    intensity.measure(record, period)
                } else {
                    f64::NAN
                };
                *spectral.insert([period, measure, Intensity::Sa(1.0).measure(record, period)])
            }
        };
        drop(spectral);
        let scale =
            if intensity.needs_period() { intensity.value() / measure } else { intensity.factor(record, period)? };
        let [pga, pgv, sa] = [self.facts.pga_m_s2, self.facts.pgv_m_s, sa].map(|peak| scale.abs() * peak);
        Ok(Ground { scale, pga, pgv, sa })
    }

    pub(crate) fn shaking(&self, scale: f64) -> Shaking<'_> {
        let mut shaking = Shaking::new(&self.measured, scale);
        [shaking.horizontal, shaking.vertical] = self.direction.components(&self.measured);
        shaking
    }
}
