//! What the runs of one variant say about each limit: from IDA curves, from stripes, or from a cloud.

use super::results::Results;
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
}

impl Evidence {
    pub(super) fn count(&self, counts: impl Fn(&Observation) -> bool) -> f64 {
        self.observations.iter().filter(|one| counts(one)).fold(0.0, |sum, one| sum + one.count)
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

    fn add_stripe(&mut self, intensity: f64, runs: f64, reached: f64) {
        let sides = [(0.0, intensity, reached), (intensity, f64::INFINITY, runs - reached)];
        let sides = sides.into_iter().map(|(lower, upper, count)| Observation { lower, upper, count });
        self.observations.extend(sides.filter(|side| side.count > 0.0));
        self.fractions.extend((runs > 0.0).then_some((intensity, reached / runs)));
    }
}

fn blank(limits: &[Limit]) -> Vec<Evidence> {
    limits.iter().map(|_| Evidence::default()).collect()
}

pub(super) fn stripes(results: &Results, variant: u64, limits: &[Limit]) -> Result<Vec<Evidence>, Error> {
    let mut evidence = blank(limits);
    for level in 0..results.plan.intensities.tasks() {
        let mut counts = vec![(0.0, 0.0); limits.len()];
        for task in results.group(variant, level) {
            let run = results.run(task)?;
            for ((evidence, limit), count) in evidence.iter_mut().zip(limits).zip(&mut counts) {
                *count =
                    evidence.judge(&run, limit).map_or(*count, |reached| (count.0 + 1.0, count.1 + f64::from(reached)));
            }
        }
        for (evidence, (runs, reached)) in evidence.iter_mut().zip(counts) {
            evidence.add_stripe(results.plan.intensities.level(level), runs, reached);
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
    for task in results.group(variant, 0) {
        let run = results.run(task)?;
        for (evidence, limit) in evidence.iter_mut().zip(limits) {
            let known = evidence.judge(&run, limit).zip(run.value(&column).filter(|intensity| *intensity > 0.0));
            if let Some(((reached, intensity), demand)) = known.zip(limit.demand.of(&run)) {
                evidence.add_stripe(intensity, 1.0, f64::from(reached));
                evidence.cloud.push(cloud::Run { intensity, demand, collapsed: run.status == Status::Collapsed });
            }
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
        for task in results.group(variant, 0) {
            let (curve, runs) = results.curve(self.search, task)?;
            let completed = runs.iter().filter(|(_, run)| run.status == Status::Completed);
            largest_drift = completed.map(|(_, run)| run.drift_peak()).fold(largest_drift, f64::max);
            for (limit, evidence) in limits.iter().zip(&mut evidence) {
                let Some(capacity) = self.capacity(&runs, limit) else { continue };
                let Capacity { value, lower, upper, unresolved } = capacity;
                let past = runs.iter().filter(|(intensity, run)| *intensity <= lower && run.is_past_capacity()).count();
                self.capacities.ordinal(variant).ordinal(task.sample).text(&results.plan.records[task.record].name);
                self.capacities.text(&limit.label).numbers([limit.drift(), value, Some(lower), Some(upper)]);
                self.capacities.count(unresolved as u64).count(past as u64).end()?;
                evidence.observations.extend((lower > 0.0 || upper.is_finite()).then(|| capacity.observation()));
                evidence.unresolved += unresolved as u64;
                evidence.past_capacity += past as u64;
            }
            curves.push(curve);
        }
        for evidence in &mut evidence {
            let mut reached: Vec<f64> = evidence.observations.iter().map(|one| one.upper).collect();
            reached.sort_by(f64::total_cmp);
            let shares = (1..).map(|rank| f64::from(rank) / reached.len() as f64);
            evidence.fractions = reached.iter().copied().zip(shares).filter(|point| point.0.is_finite()).collect();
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
