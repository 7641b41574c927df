//! The single runs that the page shows, gathered in one pass over `runs.csv` and one over `stories.csv`.

use std::collections::{BTreeMap, HashMap};
use std::ops::ControlFlow;

use super::quantity::Quantity;
use super::results::Results;
use super::rows::{self, Row};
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ending {
    Completed,
    Collapsed,
    /// It did not converge, or could not start.
    Unresolved,
}

pub(super) struct Run {
    pub sample: usize,
    /// The index in the manifest.
    pub record: usize,
    pub ending: Ending,
    pub intensity: f64,
    pub drift_peak: f64,
    pub drift_ratio: f64,
    /// The first five of [`Quantity::ALL`] for each story.
    stories: Vec<[f64; 5]>,
}

impl Run {
    /// `(value, story)` of a drift or a drift ratio.
    pub fn profile(&self, quantity: Quantity) -> impl Iterator<Item = (f64, f64)> {
        self.stories.iter().zip(1..).map(move |(row, story)| (row[quantity as usize], f64::from(story)))
    }
}

/// A run of a study with random parameters.
pub(super) struct Draw {
    pub values: Vec<String>,
    pub ending: Ending,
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
        rows::each(&results.table("runs"), |row| {
            let (variant, sample, level) = (row.count("variant"), row.count("sample"), row.count("level"));
            let (level, record) = (if ida { 0 } else { level }, records.get(row.text("record")).copied().unwrap_or(0));
            let ending = match row.text("status") {
                "completed" => Ending::Completed,
                "collapsed" => Ending::Collapsed,
                _ => Ending::Unresolved,
            };
            if ending == Ending::Completed {
                if row.number("energy_error") > runs.worst_energy_error.0 {
                    runs.worst_energy_error = (row.number("energy_error"), row.count("run"));
                }
            } else {
                let kind = usize::from(ending == Ending::Unresolved);
                listed[kind] += 1;
                if listed[kind] <= MOST_LISTED {
                    [&mut runs.collapsed, &mut runs.unresolved][kind].row(trouble(results, row));
                }
            }
            if level == top_level && !ida {
                if let Some(scale) = runs.scales.get_mut(record) {
                    *scale = if scale.is_nan() { row.number("scale") } else { *scale };
                    runs.scales_differ |= (row.number("scale") / *scale - 1.0).abs() > 1e-3;
                }
                seen_at_top_level += 1;
                if !random.is_empty() && is_sampled(seen_at_top_level, at_top_level, MOST_POINTS) {
                    let values = random.iter().map(|name| row.text(name).into()).collect();
                    runs.draws.push(Draw { values, ending, drift_peak: row.number("drift_peak") });
                }
            }
            let observation = sample.saturating_sub(1) * manifest.records.len() + record;
            let wanted = variants.contains(&variant) && (ida || results.levels.contains(&level));
            if wanted && is_sampled(observation, observations, lines) {
                let group = runs.drawn.entry((variant, level)).or_default();
                if !ida {
                    places.insert(row.count("run"), ((variant, level), group.len()));
                }
                if group.len() < lines * LONGEST_CURVE {
                    group.push(Run::of(row, sample, record, ending));
                }
            }
        })?;
        runs.read_stories(results, &places)?;
        Ok(runs)
    }

    /// `places` says where in `drawn` the run of each number is.
    fn read_stories(
        &mut self,
        results: &Results,
        places: &BTreeMap<usize, ((usize, usize), usize)>,
    ) -> Result<(), ReportError> {
        let Some((&last, _)) = places.last_key_value() else { return Ok(()) };
        rows::until(&results.table("stories"), |row| {
            let number = row.count("run");
            if let Some(run) = places.get(&number).and_then(|(key, index)| self.drawn.get_mut(key)?.get_mut(*index)) {
                run.stories.push(std::array::from_fn(|index| row.number(Quantity::ALL[index].column())));
            }
            if number > last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }

    pub fn of(&self, variant: usize, level: usize) -> &[Run] {
        self.drawn.get(&(variant, level)).map_or(&[], Vec::as_slice)
    }
}

impl Run {
    fn of(row: &Row, sample: usize, record: usize, ending: Ending) -> Self {
        Self {
            sample,
            record,
            ending,
            intensity: row.number("intensity"),
            drift_peak: row.number("drift_peak"),
            drift_ratio: row.number("drift_peak_ratio"),
            stories: Vec::new(),
        }
    }

    /// Its record, and its sample if there are several.
    pub fn name(&self, results: &Results) -> String {
        let record = results.manifest.records.get(self.record).map_or("", |record| &record.name);
        if results.samples() > 1 { format!("{record}, sample {}", self.sample) } else { record.into() }
    }
}

fn trouble_table(results: &Results) -> Table {
    let intensity = results.measure.titled(&results.measure.name);
    Table::new(["Run", "Variant", "Record", &intensity, "Status", "Time (s)", "Drift (%)", "Cause"])
}

fn trouble(results: &Results, row: &Row) -> [String; 8] {
    let listed = results.variants.factors.iter().skip(1).map(|name| format!("{name} {}", row.text(name)));
    let sample = (results.samples() > 1).then(|| format!("sample {}", row.text("sample")));
    [
        row.text("run").into(),
        [row.text("model").into()].into_iter().chain(listed).chain(sample).collect::<Vec<_>>().join(", "),
        row.text("record").into(),
        significant(row.number("intensity") * results.measure.factor, 3),
        row.text("status").replace('_', " "),
        fixed(row.number("end_time_s"), 2),
        fixed(row.number("drift_peak") * 100.0, 2),
        row.text("cause").into(),
    ]
}
