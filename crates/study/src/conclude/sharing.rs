//! Runs that one earthquake governs are one observation, whatever else their sequences hold.

use std::collections::HashMap;

use crate::plan::{Plan, Task};
use crate::results::quantity::Quantity;
use crate::results::summary::{EVENTS, Summary};

const NEAR: f64 = 0.9;

/// A sample of the frame, and the name of a record.
pub(crate) type Governing<'a> = (u64, &'a str);

/// Of a sequence, the first event that comes near the largest drift: a later one that adds a little to what it left
/// does not govern. A single record goes by the first with its samples.
pub(crate) fn governing<'a>(plan: &'a Plan, task: Task, run: &Summary) -> Governing<'a> {
    let (record, column) = (&plan.records[task.record], EVENTS.position(Quantity::DriftPeak.title()));
    let drifts = run.events.iter().zip(&record.events).filter_map(|(row, name)| Some((row.value(column)?, name)));
    let largest = drifts.clone().map(|(drift, _)| drift).fold(0.0, f64::max);
    let event = drifts.into_iter().find(|(drift, _)| *drift >= NEAR * largest).map(|(_, name)| name);
    let first = || {
        let hashes = (&record.sha256, &record.vertical_sha256);
        &plan.records.iter().find(|other| (&other.sha256, &other.vertical_sha256) == hashes).unwrap_or(record).name
    };
    (task.sample, event.unwrap_or_else(first))
}

/// The weight of each observation, such that those of one event sum to 1; and the number of events.
pub(crate) fn weights<'a>(governing: impl Iterator<Item = Governing<'a>> + Clone) -> (Vec<f64>, usize) {
    let mut counts = HashMap::new();
    governing.clone().for_each(|event| *counts.entry(event).or_insert(0.0) += 1.0);
    (governing.map(|event| 1.0 / counts[&event]).collect(), counts.len())
}
