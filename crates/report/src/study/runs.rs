//! The single runs that the page shows, gathered in one pass over `runs.csv` and one over `stories.csv`.

use std::collections::{BTreeMap, HashMap};

use pcframe_study::results::rows::{RunRow, StoryRow};
use pcframe_study::results::{Quantity, Rows, Status};

use super::results::Results;
use crate::error::ReportError;
use crate::sample::{evenly, is_sampled};
use crate::table::Table;
use crate::text::{fixed, significant};

/// The most runs of each kind in the lists of those that did not complete.
pub(super) const MOST_LISTED: usize = 100;
/// About the most runs drawn of one variant at one level, and of all of them together.
const MOST_LINES: (usize, usize) = (60, 2400);
/// About the most runs in a scatter plot.
const MOST_POINTS: usize = 400;
/// The most variants whose IDA curves are drawn.
pub(super) const MOST_IDA_PANELS: usize = 27;
/// The most points of one IDA curve.
const LONGEST_CURVE: usize = 200;

pub(super) struct Run {
    pub sample: usize,
    /// The index in the manifest.
    pub record: usize,
    pub status: Status,
    pub intensity: f64,
    pub drift_peak: f64,
    pub drift_ratio: f64,
    /// Each story by [`Quantity`].
    stories: Vec<Vec<f64>>,
}

impl Run {
    /// `(value, story)` of a quantity.
    pub fn profile(&self, quantity: Quantity) -> impl Iterator<Item = (f64, f64)> {
        self.stories.iter().zip(1..).map(move |(row, story)| (row[quantity as usize], f64::from(story)))
    }

    /// Its record, and its sample if there are several.
    pub fn name(&self, results: &Results) -> String {
        let record = results.manifest.records.get(self.record).map_or("", |record| &record.name);
        if results.samples() > 1 { format!("{record}, sample {}", self.sample) } else { record.into() }
    }
}

/// A run of a study with random parameters.
pub(super) struct Draw {
    pub values: Vec<String>,
    pub status: Status,
    pub drift_peak: f64,
}

pub(super) struct Runs {
    /// By variant and level (0 in an IDA), for the variants and levels that are drawn.
    pub drawn: BTreeMap<(usize, usize), Vec<Run>>,
    /// Whether that is only a sample of their runs.
    pub sampled: bool,
    /// A sample of the runs at the top level, if any parameter is random.
    pub draws: Vec<Draw>,
    /// The factor on each record in its first run at the top level.
    pub scales: Vec<f64>,
    /// Whether another frame has another factor on the same record.
    pub scales_differ: bool,
    pub collapsed: Table,
    pub unresolved: Table,
    /// The largest energy error of a completed run, and the number of that run.
    pub worst_energy_error: (f64, usize),
}

impl Runs {
    pub fn read(results: &Results) -> Result<Self, ReportError> {
        let manifest = &results.manifest;
        let (ida, top_level) = (manifest.intensity.ida, results.top_level());
        let mut variants = results.variants.drawn();
        if ida {
            variants = evenly(variants.len(), MOST_IDA_PANELS).into_iter().map(|place| variants[place - 1]).collect();
        }
        let lines = (MOST_LINES.1 / (variants.len() * results.levels.len()).max(1)).min(MOST_LINES.0);
        let records: HashMap<&str, usize> = manifest.records.iter().map(|record| &record.name[..]).zip(0..).collect();
        let random: Vec<&str> = manifest.parameters.iter().filter(|p| p.random).map(|p| &p.name[..]).collect();
        let (observations, at_top_level) = (results.observations(), results.observations() * results.variants.count);
        let mut runs = Self {
            drawn: BTreeMap::new(),
            sampled: observations > lines,
            draws: Vec::new(),
            scales: vec![f64::NAN; manifest.records.len()],
            scales_differ: false,
            collapsed: trouble_table(results),
            unresolved: trouble_table(results),
            worst_energy_error: (0.0, 0),
        };
        let mut places = BTreeMap::new();
        let (mut listed, mut seen_at_top_level) = ([0; 2], 0);
        let mut rows = Rows::<RunRow>::open(&results.folder)?;
        while let Some(row) = rows.next_row()? {
            let (variant, sample, level) = (row.variant, row.sample, row.level.unwrap_or(0));
            let record = records.get(&row.record[..]).copied().unwrap_or(0);
            if row.status == Status::Completed {
                if row.energy_error()? > runs.worst_energy_error.0 {
                    runs.worst_energy_error = (row.energy_error()?, row.run);
                }
            } else {
                let kind = usize::from(row.status.is_unresolved());
                listed[kind] += 1;
                if listed[kind] <= MOST_LISTED {
                    [&mut runs.collapsed, &mut runs.unresolved][kind].row(trouble(results, row)?);
                }
            }
            if level == top_level && !ida {
                if let Some(scale) = runs.scales.get_mut(record) {
                    *scale = if scale.is_nan() { row.scale } else { *scale };
                    runs.scales_differ |= (row.scale / *scale - 1.0).abs() > 1e-3;
                }
                seen_at_top_level += 1;
                if !random.is_empty() && is_sampled(seen_at_top_level, at_top_level, MOST_POINTS) {
                    runs.draws.push(Draw {
                        values: row.parameters(&random)?,
                        status: row.status,
                        drift_peak: row.drift_peak,
                    });
                }
            }
            let observation = sample.saturating_sub(1) * manifest.records.len() + record;
            let wanted = variants.contains(&variant) && (ida || results.levels.contains(&level));
            if wanted && is_sampled(observation, observations, lines) {
                let group = runs.drawn.entry((variant, level)).or_default();
                if !ida {
                    places.insert(row.run, ((variant, level), group.len()));
                }
                if group.len() < lines * LONGEST_CURVE {
                    let RunRow { status, intensity, drift_peak, drift_peak_ratio: drift_ratio, .. } = **row;
                    group.push(Run { sample, record, status, intensity, drift_peak, drift_ratio, stories: Vec::new() });
                }
            }
        }
        runs.read_stories(results, &places)?;
        Ok(runs)
    }

    /// `places` says where in `drawn` the run of each number is.
    fn read_stories(
        &mut self,
        results: &Results,
        places: &BTreeMap<usize, ((usize, usize), usize)>,
    ) -> Result<(), ReportError> {
        let mut rows = Rows::<StoryRow>::open(&results.folder)?;
        for (&number, (key, index)) in places {
            let Some(run) = self.drawn.get_mut(key).and_then(|group| group.get_mut(*index)) else { continue };
            while let Some(row) = rows.seek(|row| row.run, number)? {
                run.stories.push(Quantity::ALL.into_iter().map(|own| row.value(own)).collect::<Result<_, _>>()?);
                rows.next_row()?;
            }
        }
        Ok(())
    }

    pub fn of(&self, variant: usize, level: usize) -> &[Run] {
        self.drawn.get(&(variant, level)).map_or(&[], Vec::as_slice)
    }
}

fn trouble_table(results: &Results) -> Table {
    let intensity = results.measure.titled(&results.measure.name);
    Table::new(["Run", "Variant", "Record", &intensity, "Status", "Time (s)", "Drift (%)", "Cause"])
}

fn trouble(results: &Results, row: &Rows<RunRow>) -> Result<[String; 8], ReportError> {
    let names = &results.variants.factors[1..];
    let listed = names.iter().zip(row.parameters(names)?).map(|(name, label)| format!("{name} {label}"));
    let sample = (results.samples() > 1).then(|| format!("sample {}", row.sample));
    Ok([
        row.run.to_string(),
        [row.model.clone()].into_iter().chain(listed).chain(sample).collect::<Vec<_>>().join(", "),
        row.record.clone(),
        significant(row.intensity * results.measure.factor, 3),
        row.status.name().replace('_', " "),
        fixed(row.end_time()?, 2),
        fixed(row.drift_peak * 100.0, 2),
        row.cause.clone(),
    ])
}
