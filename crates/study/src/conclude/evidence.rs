//! What the runs of one variant say about each limit, from stripes or from a cloud.

use crate::conclude::sharing::{self, Governing};
use crate::conclude::stored::StoredRuns;
use crate::error::Error;
use crate::input::limits::Limit;
use crate::input::measure::Measure;
use crate::results::summary::{Status, Summary};
use crate::statistics::cloud;
use crate::statistics::fragility::Observation;

#[derive(Default)]
pub(crate) struct Evidence {
    pub observations: Vec<Observation>,
    /// The runs of a cloud.
    pub cloud: Vec<cloud::Run>,
    /// Intensities, each with the share seen to be at or past the limit there.
    pub fractions: Vec<(f64, f64)>,
    pub unresolved: u64,
    /// The runs that count as short of the limit although a hinge is past its rotation capacity.
    pub past_capacity: u64,
    /// The runs or curves that tell of the limit, and those of them that reach it.
    pub seen: u64,
    pub exceeded: u64,
    /// How many of them count, where those that one earthquake governs count once; and the most at any one level.
    pub independent: usize,
    pub most_independent: usize,
}

impl Evidence {
    /// Counts the runs or curves of one level, each with its event and whether it reaches the limit. Gives their weights.
    pub(crate) fn weigh<'a>(&mut self, level: impl Iterator<Item = (Governing<'a>, bool)> + Clone) -> Vec<f64> {
        let (weights, events) = sharing::weights(level.clone().map(|(event, _)| event));
        self.seen += weights.len() as u64;
        self.exceeded += level.filter(|(_, reached)| *reached).count() as u64;
        self.independent += events;
        self.most_independent = self.most_independent.max(events);
        weights
    }

    /// Whether `run` reaches the limit, if it tells. A collapse reaches every limit.
    fn judge(&mut self, run: &Summary, limit: &Limit) -> Option<bool> {
        if run.status.is_unresolved() {
            self.unresolved += 1;
            return None;
        }
        let demand = limit.demand.of(run)?;
        let reached = run.status == Status::Collapsed || limit.threshold.is_some_and(|limit| demand >= limit);
        self.past_capacity += u64::from(!reached && run.is_past_capacity());
        Some(reached)
    }

    /// The weights of the runs that reach the limit at `intensity`, and of those that are short of it.
    fn add_stripe(&mut self, intensity: f64, reached: f64, short: f64) {
        let sides = [(0.0, intensity, reached), (intensity, f64::INFINITY, short)];
        let sides = sides.into_iter().map(|(lower, upper, count)| Observation { lower, upper, count });
        self.observations.extend(sides.filter(|side| side.count > 0.0));
        self.fractions.extend((reached + short > 0.0).then_some((intensity, reached / (reached + short))));
    }
}

pub(crate) fn blank(limits: &[Limit]) -> Vec<Evidence> {
    limits.iter().map(|_| Evidence::default()).collect()
}

pub(crate) fn stripes(results: &StoredRuns, variant: u64, limits: &[Limit]) -> Result<Vec<Evidence>, Error> {
    let mut evidence = blank(limits);
    for level in 0..results.plan.intensities.tasks() {
        let mut judged = vec![Vec::new(); limits.len()];
        for task in results.group(variant, level) {
            let run = results.run(task)?;
            let event = sharing::governing(results.plan, task, &run);
            for ((evidence, limit), judged) in evidence.iter_mut().zip(limits).zip(&mut judged) {
                judged.extend(evidence.judge(&run, limit).map(|reached| (event, reached)));
            }
        }
        for (evidence, judged) in evidence.iter_mut().zip(judged) {
            let mut sides = [0.0; 2];
            for (weight, (_, reached)) in evidence.weigh(judged.iter().copied()).into_iter().zip(judged) {
                sides[usize::from(reached)] += weight;
            }
            evidence.add_stripe(results.plan.intensities.level(level), sides[1], sides[0]);
        }
    }
    Ok(evidence)
}

/// Each run is a stripe of its own, at its own value of `measure`.
pub(crate) fn cloud(
    results: &StoredRuns,
    variant: u64,
    limits: &[Limit],
    measure: Measure,
) -> Result<Vec<Evidence>, Error> {
    let mut evidence = blank(limits);
    let mut judged = vec![Vec::new(); limits.len()];
    for task in results.group(variant, 0) {
        let run = results.run(task)?;
        let (event, collapsed) = (sharing::governing(results.plan, task, &run), run.status == Status::Collapsed);
        for ((evidence, limit), judged) in evidence.iter_mut().zip(limits).zip(&mut judged) {
            let known = evidence
                .judge(&run, limit)
                .zip(measure.column().and_then(|column| run.value(column)).filter(|intensity| *intensity > 0.0));
            if let Some(((reached, intensity), demand)) = known.zip(limit.demand.of(&run)) {
                judged.push(((event, reached), cloud::Run { intensity, demand, collapsed, weight: 1.0 }));
            }
        }
    }
    for (evidence, judged) in evidence.iter_mut().zip(judged) {
        for (weight, ((_, reached), run)) in evidence.weigh(judged.iter().map(|one| one.0)).into_iter().zip(judged) {
            evidence.add_stripe(run.intensity, weight * f64::from(reached), weight * f64::from(!reached));
            evidence.cloud.push(cloud::Run { weight, ..run });
        }
    }
    Ok(evidence)
}
