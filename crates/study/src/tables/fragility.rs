//! The tables of fragility curves, and of the IDA capacities or stripe counts that they are fitted to.

use super::results::Results;
use super::sheet::Sheet;
use crate::error::Error;
use crate::folder::Folder;
use crate::ida::{Capacity, Curve, Search};
use crate::limits::{Fragility, Limit};
use crate::result::Status;
use crate::statistics::band;
use crate::statistics::fragility::{Fit, Observation};

/// The points on a drawn curve.
const POINTS: u32 = 50;

/// What the runs of one variant say about one limit.
#[derive(Default)]
struct Evidence {
    observations: Vec<Observation>,
    /// Intensities, each with the share seen to be at or past the limit there.
    fractions: Vec<(f64, f64)>,
    unresolved: u64,
}

impl Evidence {
    fn count(&self, counts: impl Fn(&Observation) -> bool) -> f64 {
        self.observations.iter().filter(|one| counts(one)).fold(0.0, |sum, one| sum + one.count)
    }
}

pub(super) fn write(results: &Results, fragility: &Fragility, folder: &Folder) -> Result<(), Error> {
    let sheet = |name, titles: &str| Sheet::new(folder, name, titles.split(' '));
    let mut fits = sheet(
        "fragility.csv",
        "variant limit drift_limit median median_lower median_upper beta beta_lower beta_upper observations exceeded unresolved note",
    )?;
    let mut curves = sheet("fragility_curves.csv", "variant limit intensity probability lower upper")?;
    let mut points = sheet("fragility_points.csv", "variant limit intensity fraction")?;
    let mut ida = match results.plan.intensities.ida() {
        None => None,
        Some(search) => Some(Ida {
            search,
            capacities: sheet(
                "capacities.csv",
                "variant sample record limit drift_limit capacity lower upper unresolved",
            )?,
            percentiles: sheet("ida.csv", "variant drift_peak intensity_p16 intensity_median intensity_p84")?,
        }),
    };
    let (limits, confidence) = (&fragility.limits, fragility.confidence);
    for variant in 0..results.plan.sweep.variants() {
        let evidence = match &mut ida {
            Some(ida) => ida.write(results, variant, limits)?,
            None => stripes(results, variant, limits)?,
        };
        for (limit, evidence) in limits.iter().zip(evidence) {
            let fit = Fit::new(&evidence.observations);
            let estimates = fit.map_or([[f64::NAN; 3]; 2], |fit| [fit.median(confidence), fit.beta(confidence)]);
            fits.ordinal(variant).text(&limit.label).number(limit.drift).numbers(estimates.into_iter().flatten());
            fits.numbers([evidence.count(|_| true), evidence.count(|one| one.upper.is_finite())])
                .count(evidence.unresolved);
            fits.text(&fit.err().map(|reason| reason.to_string()).unwrap_or_default()).end()?;
            for &(intensity, fraction) in &evidence.fractions {
                points.ordinal(variant).text(&limit.label).numbers([intensity, fraction]).end()?;
            }
            let Ok(fit) = fit else { continue };
            let [[median, ..], [beta, ..]] = estimates;
            let highest = evidence.fractions.iter().map(|point| point.0).fold(0.0, f64::max);
            let end = (median * (2.5 * beta).exp()).clamp(highest, 2.0 * highest);
            for intensity in (1..=POINTS).map(|point| end * f64::from(point) / f64::from(POINTS)) {
                curves
                    .ordinal(variant)
                    .text(&limit.label)
                    .number(intensity)
                    .numbers(fit.probability(intensity, confidence))
                    .end()?;
            }
        }
    }
    let ida = ida.into_iter().flat_map(|ida| [ida.capacities, ida.percentiles]);
    ida.chain([fits, curves, points]).try_for_each(Sheet::finish)
}

fn stripes(results: &Results, variant: u64, limits: &[Limit]) -> Result<Vec<Evidence>, Error> {
    let mut evidence: Vec<Evidence> = limits.iter().map(|_| Evidence::default()).collect();
    for level in 0..results.plan.intensities.tasks() {
        let (mut resolved, mut unresolved, mut exceeded) = (0.0, 0, vec![0.0; limits.len()]);
        for task in results.group(variant, level) {
            let summary = results.run(task)?;
            if matches!(summary.status, Status::NotConverged | Status::Failed) {
                unresolved += 1;
                continue;
            }
            resolved += 1.0;
            for (count, limit) in exceeded.iter_mut().zip(limits) {
                let past = limit.drift.is_some_and(|limit| summary.drift_peak() >= limit);
                *count += f64::from(past || summary.status == Status::Collapsed);
            }
        }
        let intensity = results.plan.intensities.level(level);
        for (evidence, exceeded) in evidence.iter_mut().zip(exceeded) {
            let sides = [(0.0, intensity, exceeded), (intensity, f64::INFINITY, resolved - exceeded)];
            let sides = sides.into_iter().map(|(lower, upper, count)| Observation { lower, upper, count });
            evidence.observations.extend(sides.filter(|side| side.count > 0.0));
            evidence.fractions.extend((resolved > 0.0).then_some((intensity, exceeded / resolved)));
            evidence.unresolved += unresolved;
        }
    }
    Ok(evidence)
}

struct Ida<'a> {
    search: &'a Search,
    capacities: Sheet,
    percentiles: Sheet,
}

impl Ida<'_> {
    fn write(&mut self, results: &Results, variant: u64, limits: &[Limit]) -> Result<Vec<Evidence>, Error> {
        let mut evidence: Vec<Evidence> = limits.iter().map(|_| Evidence::default()).collect();
        let (mut curves, mut largest_drift) = (Vec::new(), 0.0);
        for task in results.group(variant, 0) {
            let (curve, runs) = results.curve(self.search, task)?;
            let completed = runs.iter().filter(|(_, run)| run.status == Status::Completed);
            largest_drift = completed.map(|(_, run)| run.drift_peak()).fold(largest_drift, f64::max);
            for (limit, evidence) in limits.iter().zip(&mut evidence) {
                let capacity = curve.capacity(limit.drift, self.search.tolerance);
                let Capacity { value, lower, upper, unresolved } = capacity;
                self.capacities.ordinal(variant).ordinal(task.sample).text(&results.plan.records[task.record].name);
                self.capacities.text(&limit.label).numbers([limit.drift, value, Some(lower), Some(upper)]);
                self.capacities.count(unresolved as u64).end()?;
                evidence.observations.extend((lower > 0.0 || upper.is_finite()).then(|| capacity.observation()));
                evidence.unresolved += unresolved as u64;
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
}
