//! `capacities.csv` and `ida.csv`, and what the curves of an IDA say about each limit.

use crate::conclude::evidence::{Evidence, blank};
use crate::conclude::sharing;
use crate::conclude::stored::StoredRuns;
use crate::error::Error;
use crate::input::ida::{Capacity, Curve, Point, Search};
use crate::input::limits::{Demand, Limit};
use crate::results::reader::Row as _;
use crate::results::rows::{CapacityRow, IdaRow};
use crate::results::summary::{Status, Summary};
use crate::statistics::band;
use crate::statistics::fragility::Observation;
use crate::store::folder::{Folder, Sheet, finish};

/// The points on a drawn curve.
pub(super) const POINTS: u32 = 50;

pub(super) struct Ida<'a> {
    search: &'a Search,
    capacities: Sheet,
    percentiles: Sheet,
}

impl<'a> Ida<'a> {
    pub(super) fn new(search: &'a Search, folder: &Folder) -> Result<Self, Error> {
        Ok(Self {
            search,
            capacities: folder.sheet(CapacityRow::FILE, CapacityRow::TITLES)?,
            percentiles: folder.sheet(IdaRow::FILE, IdaRow::TITLES)?,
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

    pub(super) fn write(
        &mut self,
        results: &StoredRuns,
        variant: u64,
        limits: &[Limit],
    ) -> Result<Vec<Evidence>, Error> {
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
        finish(self.capacities).and_then(|()| finish(self.percentiles))
    }
}
