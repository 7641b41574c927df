//! The stored runs, by their place in the plan.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::Error;
use crate::input::ida::{Curve, Search};
use crate::key::Key;
use crate::plan::{Plan, Task};
use crate::results::summary::Summary;
use crate::shard::Shard;
use crate::store::Store;

pub(crate) struct StoredRuns<'a> {
    pub plan: &'a Plan,
    pub store: &'a Store,
    /// The part to write. Statistics need the whole.
    pub shard: Shard,
    /// How many shards made the results, to name the one whose result is lost.
    pub shards: u64,
    pub cancel: &'a AtomicBool,
}

impl StoredRuns<'_> {
    fn fetch(&self, frame: Key, task: Task, intensity: f64) -> Result<Summary, Error> {
        if self.cancel.load(Ordering::Relaxed) {
            return Err(Error::Cancelled);
        }
        let stored = self.store.get(self.plan.run_key(frame, task.record, intensity))?;
        stored.ok_or(Error::Lost(Shard { index: self.plan.number(task) % self.shards, count: self.shards }))
    }

    pub(crate) fn run(&self, task: Task) -> Result<Summary, Error> {
        self.fetch(self.plan.frame_key(task.variant, task.sample), task, self.plan.intensities.level(task.level))
    }

    /// The run that `task` is compared with, if there is a baseline and this shard holds it.
    pub(crate) fn baseline(&self, task: Task) -> Result<Option<Summary>, Error> {
        let Some(baseline) = &self.plan.baseline else { return Ok(None) };
        let task = Task { variant: self.plan.sweep.baseline_of(task.variant, baseline), ..task };
        (self.plan.number(task) % self.shard.count == self.shard.index).then(|| self.run(task)).transpose()
    }

    /// Replays the search of an IDA, and gives its runs by rising intensity.
    pub(crate) fn curve(&self, search: &Search, task: Task) -> Result<(Curve, Vec<(f64, Summary)>), Error> {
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
    pub(crate) fn group(&self, variant: u64, level: u64) -> impl Iterator<Item = Task> {
        let records = self.plan.records.len();
        (0..self.plan.sweep.samples())
            .flat_map(move |sample| (0..records).map(move |record| Task { variant, sample, record, level }))
    }
}
