//! The CSV tables, made from the store in the plan's order, whatever the order in which the runs ended.

mod fragility;
mod inputs;
mod runs;
mod sheet;
mod statistics;

use std::sync::atomic::{AtomicBool, Ordering};

use crate::folder::Folder;
use crate::ida::{Curve, Search};
use crate::manifest::Counts;
use crate::plan::{Plan, Task};
use crate::result::Summary;
use crate::store::{Key, Store};
use crate::{Error, Shard};
pub(crate) use inputs::{SAVED_MODELS, model_file, write_inputs};
pub(crate) use runs::is_column;

pub(crate) const SPECTRA: &str = "spectra.csv";
pub(crate) const FILES: &[&str] = &[
    "runs.csv",
    "stories.csv",
    "hinges.csv",
    "beams.csv",
    "variants.csv",
    "statistics.csv",
    SPECTRA,
    "capacities.csv",
    "ida.csv",
    "fragility.csv",
    "fragility_curves.csv",
    "fragility_points.csv",
];

pub(crate) struct Results<'a> {
    pub plan: &'a Plan,
    pub store: &'a Store,
    /// The part to write. Statistics need the whole.
    pub shard: Shard,
    /// How many shards made the results, to name the one whose result is lost.
    pub shards: u64,
    pub cancel: &'a AtomicBool,
}

impl Results<'_> {
    pub(crate) fn write(&self, folder: &Folder) -> Result<Counts, Error> {
        let summaries = || {
            if self.shard != Shard::WHOLE {
                return Ok(());
            }
            if self.plan.intensities.ida().is_none() {
                statistics::write(self, folder)?;
            }
            self.plan.fragility.as_ref().map_or(Ok(()), |limits| fragility::write(self, limits, folder))
        };
        let (counts, summaries) = rayon::join(|| runs::write(self, folder), summaries);
        counts.and_then(|counts| summaries.map(|()| counts))
    }

    fn fetch(&self, frame: Key, task: Task, intensity: f64) -> Result<Summary, Error> {
        if self.cancel.load(Ordering::Relaxed) {
            return Err(Error::Cancelled);
        }
        let stored = self.store.get(self.plan.run_key(frame, task.record, intensity))?;
        stored.ok_or(Error::Lost(Shard { index: self.plan.number(task) % self.shards, count: self.shards }))
    }

    fn run(&self, task: Task) -> Result<Summary, Error> {
        self.fetch(self.plan.frame_key(task.variant, task.sample), task, self.plan.intensities.level(task.level))
    }

    /// The run that `task` is compared with, if there is a baseline and this shard holds it.
    fn baseline(&self, task: Task) -> Result<Option<Summary>, Error> {
        let Some(baseline) = &self.plan.baseline else { return Ok(None) };
        let task = Task { variant: self.plan.sweep.baseline_of(task.variant, baseline), ..task };
        (self.plan.number(task) % self.shard.count == self.shard.index).then(|| self.run(task)).transpose()
    }

    /// Replays the search of an IDA, and gives its runs by rising intensity.
    fn curve(&self, search: &Search, task: Task) -> Result<(Curve, Vec<(f64, Summary)>), Error> {
        let (frame, mut runs) = (self.plan.frame_key(task.variant, task.sample), Vec::new());
        let curve = search.trace(|intensity| {
            let summary = self.fetch(frame, task, intensity)?;
            let point = (summary.status, summary.drift_peak());
            runs.push((intensity, summary));
            Ok::<_, Error>(point)
        })?;
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok((curve, runs))
    }

    /// The tasks over which a statistic is taken: every sample and record.
    fn group(&self, variant: u64, level: u64) -> impl Iterator<Item = Task> {
        let records = self.plan.records.len();
        (0..self.plan.sweep.samples())
            .flat_map(move |sample| (0..records).map(move |record| Task { variant, sample, record, level }))
    }
}
