//! The tables of fragility curves, with their annual rates.

use super::ida::{Ida, POINTS};
use crate::conclude::evidence::{self, Evidence};
use crate::conclude::stored::StoredRuns;
use crate::error::Error;
use crate::input::limits::{Fragility, Limit};
use crate::results::reader::Row as _;
use crate::results::rows::{CurveRow, FitRow, PointRow};
use crate::statistics::fragility::{Fit, NoFit};
use crate::statistics::{cloud, risk};
use crate::store::folder::{Folder, Sheet, finish};

/// The share of a rate that may come from beyond the hazard table without a note.
const MOST_EXTRAPOLATED: f64 = 0.1;

pub(super) fn write(results: &StoredRuns, fragility: &Fragility, folder: &Folder) -> Result<(), Error> {
    let [without_rates @ .., _, _, _] = FitRow::TITLES;
    let mut fits =
        folder.sheet(FitRow::FILE, if fragility.hazard.is_some() { &FitRow::TITLES[..] } else { &without_rates })?;
    let mut curves = folder.sheet(CurveRow::FILE, CurveRow::TITLES)?;
    let mut points = folder.sheet(PointRow::FILE, PointRow::TITLES)?;
    let mut ida = results.plan.intensities.ida().map(|search| Ida::new(search, folder)).transpose()?;
    let (limits, confidence) = (&fragility.limits, fragility.confidence);
    for variant in 0..results.plan.sweep.variants() {
        let evidence = match (&mut ida, fragility.cloud) {
            (Some(ida), _) => ida.write(results, variant, limits)?,
            (None, Some(measure)) => evidence::cloud(results, variant, limits, measure)?,
            (None, None) => evidence::stripes(results, variant, limits)?,
        };
        for (limit, evidence) in limits.iter().zip(evidence) {
            let fit = match limit.threshold.filter(|_| fragility.cloud.is_some()) {
                Some(threshold) => cloud::fit(&evidence.cloud, threshold),
                None => Fit::new(&evidence.observations),
            };
            let is_one_event = evidence.most_independent == 1 && evidence.seen > evidence.independent as u64;
            let fit = match fit {
                Err(NoFit::NeverReached | NoFit::AlwaysReached) => fit,
                _ if is_one_event => Err(NoFit::OneEvent),
                _ => fit,
            };
            write_fit(fits.ordinal(variant), fragility, limit, &evidence, fit)?;
            for &(intensity, fraction) in &evidence.fractions {
                points.ordinal(variant).text(&limit.label).numbers([intensity, fraction]).end()?;
            }
            let Ok(fit) = fit else { continue };
            let (median, beta) = (fit.median(confidence)[0], fit.beta(confidence)[0]);
            let highest = evidence.fractions.iter().map(|point| point.0).fold(0.0, f64::max);
            let end = (median * (2.5 * beta).exp()).clamp(highest, 2.0 * highest);
            for intensity in (1..=POINTS).map(|point| end * f64::from(point) / f64::from(POINTS)) {
                let probability = fit.probability(intensity, confidence);
                curves.ordinal(variant).text(&limit.label).number(intensity).numbers(probability).end()?;
            }
        }
    }
    ida.map_or(Ok(()), Ida::finish)?;
    [fits, curves, points].into_iter().try_for_each(finish)
}

fn write_fit(
    sheet: &mut Sheet,
    fragility: &Fragility,
    limit: &Limit,
    evidence: &Evidence,
    fit: Result<Fit, NoFit>,
) -> Result<(), Error> {
    let confidence = fragility.confidence;
    let estimates = fit.map_or([[f64::NAN; 3]; 2], |fit| [fit.median(confidence), fit.beta(confidence)]);
    let (observations, exceeded) = (evidence.seen, evidence.exceeded);
    let rate = fragility.hazard.as_ref().map(|hazard| match fit {
        Ok(fit) => risk::annual_rate(&fit, &hazard.points, confidence),
        Err(_) => ([f64::NAN; 3], 0.0),
    });
    let mut notes = Vec::from_iter(fit.err().map(|reason| reason.to_string()));
    if fit.is_ok() && (exceeded == 0 || exceeded == observations) && fragility.cloud.is_some() {
        notes.push("the limit lies outside the cloud, so the curve is extrapolated".to_owned());
    }
    if fit.is_ok() && observations > evidence.independent as u64 {
        let count = evidence.independent;
        notes.push(format!("records that one earthquake governs count once, so the {observations} count as {count}"));
    }
    if let Some((_, outside)) = rate.filter(|(_, outside)| *outside > MOST_EXTRAPOLATED) {
        notes
            .push(format!("{:.0} % of the rate comes from extending the hazard curve past its table", 100.0 * outside));
    }
    sheet.text(&limit.label).number(limit.drift()).numbers(estimates.into_iter().flatten());
    sheet.count(observations).count(exceeded).count(evidence.unresolved).text(&notes.join("; "));
    let written = limit.threshold.map(|own| limit.demand.held(own));
    sheet.text(limit.threshold.map_or("collapse", |_| limit.demand.key())).number(written);
    sheet.count(evidence.past_capacity).numbers(rate.into_iter().flat_map(|(rate, _)| rate)).end()
}
