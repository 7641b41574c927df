//! What the runs of one variant say about each limit: from IDA curves, from stripes, or from a cloud.

use super::results::Results;
use super::sharing::{self, Governing};
use super::sheet::Sheet;
use crate::error::Error;
use crate::folder::Folder;
use crate::ida::{Capacity, Curve, Point, Search};
use crate::limits::{Demand, Limit};
use crate::measure::Measure;
use crate::result::{Status, Summary};
use crate::statistics::band;
use crate::statistics::cloud;
use crate::statistics::fragility::Observation;

/// The points on a drawn curve.
pub(super) const POINTS: u32 = 50;

#[derive(Default)]
pub(super) struct Evidence {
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
    fn weigh<'a>(&mut self, level: impl Iterator<Item = (Governing<'a>, bool)> + Clone) -> Vec<f64> {
        let (weights, events) = sharing::weights(level.clone().map(|(event, _)| event));
        self.seen += weights.len() as u64;
        self.exceeded += level.filter(|(_, reached)| *reached).count() as u64;
        self.independent += events;
        self.most_independent = self.most_independent.max(events);
        weights
    }

    /// Whether `run` reaches the limit, if it tells. A collapse reaches every limit.
    fn judge(&mut self, run: &Summary, limit: &Limit) -> Option<bool> {
        if matches!(run.status, Status::NotConverged | Status::Failed) {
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

fn blank(limits: &[Limit]) -> Vec<Evidence> {
    limits.iter().map(|_| Evidence::default()).collect()
}

pub(super) fn stripes(results: &Results, variant: u64, limits: &[Limit]) -> Result<Vec<Evidence>, Error> {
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
pub(super) fn cloud(
    results: &Results,
    variant: u64,
    limits: &[Limit],
    measure: Measure,
) -> Result<Vec<Evidence>, Error> {
    let column = format!("{}_{}", measure.key(), measure.unit().replace('/', "_"));
    let mut evidence = blank(limits);
    let mut judged = vec![Vec::new(); limits.len()];
    for task in results.group(variant, 0) {
        let run = results.run(task)?;
        let (event, collapsed) = (sharing::governing(results.plan, task, &run), run.status == Status::Collapsed);
        for ((evidence, limit), judged) in evidence.iter_mut().zip(limits).zip(&mut judged) {
            let known = evidence.judge(&run, limit).zip(run.value(&column).filter(|intensity| *intensity > 0.0));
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

/// Also writes `capacities.csv` and `ida.csv`.
pub(super) struct Ida<'a> {
    search: &'a Search,
    capacities: Sheet,
    percentiles: Sheet,
}

impl<'a> Ida<'a> {
    pub(super) fn new(search: &'a Search, folder: &Folder) -> Result<Self, Error> {
        let capacities = "variant sample record limit drift_limit capacity lower upper unresolved past_capacity";
        let percentiles = "variant drift_peak intensity_p16 intensity_median intensity_p84";
        Ok(Self {
            search,
            capacities: Sheet::new(folder, "capacities.csv", capacities.split(' '))?,
            percentiles: Sheet::new(folder, "ida.csv", percentiles.split(' '))?,
        })
    }

    /// `None` if the runs do not give the limit's demand.
    fn capacity(&self, runs: &[(f64, Summary)], limit: &Limit) -> Option<Capacity> {
        let point = |(intensity, run): &(f64, Summary)| {
            let demand = limit.demand.of(run).or((run.status == Status::Failed).then_some(f64::NAN))?;
            Some(Point { intensity: *intensity, status: run.status, demand })
        };
        let curve = Curve { points: runs.iter().map(point).collect::<Option<_>>()? };
        let capacity = curve.capacity(limit.threshold, self.search.tolerance);
        // The folders of version 0.1.0 keep the drift limits that it interpolated.
        let is_interpolated = limit.demand == Demand::DriftPeak && self.search.drift_limits.is_empty();
        Some(if is_interpolated { capacity } else { capacity.within(self.search.tolerance) })
    }

    pub(super) fn write(&mut self, results: &Results, variant: u64, limits: &[Limit]) -> Result<Vec<Evidence>, Error> {
        let mut evidence = blank(limits);
        let (mut curves, mut largest_drift) = (Vec::new(), 0.0);
        let mut judged = vec![Vec::new(); limits.len()];
        for task in results.group(variant, 0) {
            let (curve, runs) = results.curve(self.search, task)?;
            let completed = runs.iter().filter(|(_, run)| run.status == Status::Completed);
            largest_drift = completed.map(|(_, run)| run.drift_peak()).fold(largest_drift, f64::max);
            for ((limit, evidence), judged) in limits.iter().zip(&mut evidence).zip(&mut judged) {
                let Some(capacity) = self.capacity(&runs, limit) else { continue };
                let Capacity { value, lower, upper, unresolved } = capacity;
                let past = runs.iter().filter(|(intensity, run)| *intensity <= lower && run.is_past_capacity()).count();
                self.capacities.ordinal(variant).ordinal(task.sample).text(&results.plan.records[task.record].name);
                self.capacities.text(&limit.label).numbers([limit.drift(), value, Some(lower), Some(upper)]);
                self.capacities.count(unresolved as u64).count(past as u64).end()?;
                // The last run short of the limit went through every event of a sequence.
                let telling = runs.iter().rfind(|(intensity, _)| *intensity <= lower).or(runs.first());
                if let Some((_, run)) = telling.filter(|_| lower > 0.0 || upper.is_finite()) {
                    judged.push((sharing::governing(results.plan, task, run), capacity.observation()));
                }
                evidence.unresolved += unresolved as u64;
                evidence.past_capacity += past as u64;
            }
            curves.push(curve);
        }
        for (evidence, judged) in evidence.iter_mut().zip(judged) {
            let weights = evidence.weigh(judged.iter().map(|(event, one)| (*event, one.upper.is_finite())));
            evidence.observations =
                judged.iter().zip(weights).map(|((_, one), count)| Observation { count, ..*one }).collect();
            let mut reached = Vec::from_iter(evidence.observations.iter().filter(|one| one.upper.is_finite()));
            reached.sort_by(|a, b| a.upper.total_cmp(&b.upper));
            let mut rank = 0.0;
            for one in reached {
                rank += one.count;
                evidence.fractions.push((one.upper, (rank / evidence.independent as f64).min(1.0)));
            }
        }
        self.write_percentiles(variant, &curves, largest_drift)?;
        Ok(evidence)
    }

    /// Intensity at a given drift. A curve that stays under the drift to its end ranks above all others; one that is
    /// hidden there by runs that did not converge is left out.
    fn write_percentiles(&mut self, variant: u64, curves: &[Curve], largest_drift: f64) -> Result<(), Error> {
        for drift in (1..=POINTS).map(|point| largest_drift * f64::from(point) / f64::from(POINTS)) {
            let capacities = curves.iter().map(|curve| curve.capacity(Some(drift), self.search.tolerance));
            let known = |found: Capacity| found.value.or((found.unresolved == 0).then_some(found.upper));
            let mut intensities: Vec<f64> = capacities.filter_map(known).collect();
            self.percentiles.ordinal(variant).number(drift).numbers(band(&mut intensities)).end()?;
        }
        Ok(())
    }

    pub(super) fn finish(self) -> Result<(), Error> {
        self.capacities.finish().and_then(|()| self.percentiles.finish())
    }
}
