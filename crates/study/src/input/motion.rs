//! The records of a study.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use pcframe_files::{Code, Diagnostic, require_at};
use pcframe_ground_motion::{Intensity, Record, RecordError, load_all};
use pcframe_model::{Model, Shaking};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::error::Error;
use crate::input::entries::{self, Source};
use crate::input::target::{Target, TargetFacts};
use crate::results::summary::ScaledMotion;

/// A record of a study. For a pair of components the figures are those of the horizontal one.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct RecordFacts {
    /// Its name in the tables.
    pub name: String,
    /// The hash of the horizontal samples as they were applied; empty if there are none.
    pub sha256: String,
    /// The hash of the vertical samples.
    pub vertical_sha256: Option<String>,
    /// The number of samples.
    pub npts: usize,
    /// The time between samples.
    pub dt_s: f64,
    /// Peak acceleration.
    pub pga_m_s2: f64,
    /// Peak velocity.
    pub pgv_m_s: f64,
    /// The records of a sequence, in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub events: Vec<String>,
    /// The name of the first record from the same station and earthquake. Such records are not independent.
    #[serde(default)]
    pub station: Option<String>,
}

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
    Both { vertical: Box<Record> },
}

/// The motions that the `entries` of `records` stand for, and the target that they are scaled to or drawn against.
pub(crate) fn read(
    entries: Vec<Value>,
    options: &Map<String, Value>,
    target: Option<Map<String, Value>>,
    folder: &Path,
) -> Result<(Vec<Motion>, Option<TargetFacts>), Error> {
    require_at(
        !entries.is_empty(),
        "/records",
        "the list is empty; name at least one record, such as \"el_centro_ns\"",
    )?;
    require_at(!options.contains_key("file"), "/record_options/file", "name the files under \"records\"")?;
    entries::read("".into(), options, "/record_options")?;
    let each = entries
        .into_iter()
        .enumerate()
        .map(|(index, entry)| entries::read(entry, options, &format!("/records/{index}")));
    let all = each.collect::<Result<Vec<_>, _>>()?;
    entries::check_waves(all.iter().flatten().flatten())?;
    let mut fitted = all.iter().filter_map(|[horizontal, _]| horizontal.as_ref()?.target());
    let shared = fitted.next().filter(|first| fitted.all(|other| other == *first)).cloned();
    let wanted = target.map(Target::new).transpose()?.or(shared.map(Target::drawn));
    let mut motions = load(&all, folder).map_err(|cause| Error::Record { file: String::new(), cause })?;
    let measured = Vec::from_iter(motions.iter().map(|motion| &motion.measured));
    let target = wanted
        .map(|wanted| wanted.fit(&measured, folder))
        .transpose()
        .map_err(|cause| Diagnostic::at("/target", cause))?;
    if let Some(target) = &target {
        motions = motions.into_iter().zip(&target.factors).map(|(motion, factor)| motion.normalized(*factor)).collect();
    }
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
    Ok((motions, target))
}

fn load(all: &[[Option<Source>; 2]], folder: &Path) -> Result<Vec<Motion>, RecordError> {
    let is_horizontal_file = |entry: &[Option<Source>; 2]| matches!(entry, [Some(Source::File(_)), None]);
    let mut motions = Vec::new();
    for alike in all.chunk_by(|a, b| is_horizontal_file(a) && is_horizontal_file(b)) {
        let [horizontal, vertical] = &alike[0];
        if let (Some(horizontal), Some(vertical)) = (horizontal, vertical) {
            let vertical = Box::new(vertical.load(0, folder)?);
            let suffix = if horizontal.is_named() { String::new() } else { format!(" + {}", vertical.name()) };
            motions.push(Motion::new(horizontal.load(0, folder)?, Direction::Both { vertical }, &suffix));
            continue;
        }
        let (mut files, mut records) = (Vec::new(), Vec::new());
        for source in alike.iter().flatten().flatten() {
            match source {
                Source::File(request) => files.push(request.clone()),
                made => records.extend(made.make(folder)?),
            }
        }
        records.extend(load_all(&files, folder)?);
        let direction = || if horizontal.is_some() { Direction::Horizontal } else { Direction::Vertical };
        motions.extend(records.into_iter().map(|record| Motion::new(record, direction(), "")));
    }
    Ok(motions)
}

/// A warning; and if it tells of a share of energy left out, that share and the name of the record.
type WithLoss<'a> = (Diagnostic, Option<(f64, &'a str)>);

/// Keeps the worst few of the warnings that tell of a share of energy left out, and names the records of the others.
fn folded(mut warnings: Vec<WithLoss>, cause: &str) -> Vec<Diagnostic> {
    const SHOWN: usize = 3;
    let mut cuts = Vec::from_iter(warnings.extract_if(.., |(_, loss)| loss.is_some()));
    cuts.sort_by(|a, b| b.1.partial_cmp(&a.1).unwrap_or(Ordering::Equal));
    if cuts.len() > SHOWN + 1 {
        let names = Vec::from_iter(cuts.drain(SHOWN..).filter_map(|(_, loss)| Some(loss?.1)));
        let (count, listed) = (names.len(), names[..names.len().min(50)].join(", "));
        let message =
            format!("the {cause} also leaves out the peak or over 5 % of the energy of {count} more records: {listed}");
        cuts.push((Diagnostic::warning(cuts[0].0.code, "", message), None));
    }
    warnings.into_iter().chain(cuts).map(|(warning, _)| warning).collect()
}

/// The warnings from reading the records. What is said in the same words of many, as of a key in `record_options`, is
/// said once.
pub(crate) fn warnings(motions: &[Motion]) -> Vec<Diagnostic> {
    const MOST_REPEATS: usize = 3;
    let all = motions.iter().flat_map(Motion::records).flat_map(|record| {
        record.diagnostics().map(|warning| {
            let loss = record.window_loss().filter(|_| warning.code == Code::Window);
            (warning, loss.map(|share| (share, record.name())))
        })
    });
    let (all, mut counts, mut seen) = (folded(all.collect(), "window"), HashMap::new(), HashSet::new());
    all.iter().for_each(|warning| *counts.entry(&warning.message).or_insert(0) += 1);
    let once = all.iter().filter_map(|warning| match counts[&warning.message] {
        ..=MOST_REPEATS => Some(warning.clone()),
        count => seen
            .insert(&warning.message)
            .then(|| warning.clone().in_file(&format!("{} and {} more records", warning.file, count - 1))),
    });
    once.collect()
}

/// The warnings about putting `model` through them.
pub(crate) fn shaking_warnings(motions: &[Motion], model: &Model) -> Vec<Diagnostic> {
    let all = motions.iter().flat_map(|motion| {
        model.pairing_warnings(&motion.shaking(1.0), true).list().to_vec().into_iter().map(|warning| {
            let duration = model.duration().filter(|_| warning.code == Code::Duration);
            (warning, duration.map(|duration| (motion.measured.energy_after(duration), &motion.facts.name[..])))
        })
    });
    folded(all.collect(), "duration")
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
            events: measured.events().iter().map(|event| event.record.clone()).collect(),
        };
        Self { facts, measured, direction, spectral: Mutex::default() }
    }

    fn normalized(self, factor: f64) -> Self {
        let name = self.facts.name;
        let motion = Self::new(self.measured.normalized(factor), self.direction, "");
        Self { facts: RecordFacts { name, ..motion.facts }, ..motion }
    }

    pub(crate) fn records(&self) -> impl Iterator<Item = &Record> {
        self.direction.components(&self.measured).into_iter().flatten()
    }

    /// The factor that meets `intensity`, at the `stated` period or else the frame's, and the scaled record's measures.
    pub(crate) fn scaled(
        &self,
        intensity: Intensity,
        stated: Option<f64>,
        period: f64,
    ) -> Result<ScaledMotion, RecordError> {
        let record = &self.measured;
        let mut spectral = self.spectral.lock().unwrap_or_else(PoisonError::into_inner);
        let [_, measure, sa] = match *spectral {
            Some(known) if known[0] == period => known,
            _ => {
                let measure = if intensity.needs_period() {
                    intensity.factor(record, stated.unwrap_or(period))?;
                    intensity.measure(record, stated.unwrap_or(period))
                } else {
                    f64::NAN
                };
                *spectral.insert([period, measure, Intensity::Sa(1.0).measure(record, period)])
            }
        };
        drop(spectral);
        let scale =
            if intensity.needs_period() { intensity.value() / measure } else { intensity.factor(record, period)? };
        Ok(self.ground_with(scale, sa))
    }

    /// The measures of the record at a known `scale`, for a frame of this `period`.
    pub(crate) fn ground(&self, scale: f64, period: f64) -> ScaledMotion {
        self.ground_with(scale, Intensity::Sa(1.0).measure(&self.measured, period))
    }

    fn ground_with(&self, scale: f64, sa: f64) -> ScaledMotion {
        let [pga, pgv, sa] = [self.facts.pga_m_s2, self.facts.pgv_m_s, sa].map(|peak| scale.abs() * peak);
        ScaledMotion { scale, pga, pgv, sa }
    }

    pub(crate) fn shaking(&self, scale: f64) -> Shaking<'_> {
        let mut shaking = Shaking::new(&self.measured, scale);
        [shaking.horizontal, shaking.vertical] = self.direction.components(&self.measured);
        shaking
    }
}
