//! What the reader of a study must know before quoting it: its doubtful runs, and its assumptions.

use pcframe_study::Manifest;
use pcframe_study::results::{AT_REST, DEMAND_RATIO, LATE_PEAK};

use super::results::Results;
use super::runs::Runs;
use crate::text::{counted, significant};

/// The warnings about finished runs that call for running them again.
#[doc(hidden)]
pub fn study_notices(manifest: &Manifest) -> Vec<String> {
    let cautions = &manifest.cautions;
    let notices = [
        (cautions.not_at_rest, "the frame did not come to rest, so the residual drift is not to be trusted", AT_REST),
        (cautions.late_peak, "the frame swings further after the last step than before it", LATE_PEAK),
    ];
    let notice = |(count, fault, column): (u64, &str, &str)| {
        let runs = counted(count as usize, "run");
        (count > 0).then(|| {
            format!("In {runs} {fault}; see \"{column}\" in runs.csv, and give the records a longer \"tail\".")
        })
    };
    notices.into_iter().filter_map(notice).collect()
}

/// Those, and what limits the meaning of the results.
pub(super) fn all(results: &Results, runs: &Runs) -> Vec<String> {
    let manifest = &results.manifest;
    let mut notices = study_notices(manifest);
    if manifest.cautions.past_capacity > 0 {
        notices.push(format!(
            "In {} of the {} completed runs a hinge passes its rotation capacity (\"{DEMAND_RATIO}\" above 1 in \
             runs.csv) but loses no strength by it. They count as standing, though a real frame might not; with \
             \"rules\": \"calibrated\", fibre hinges fail.",
            manifest.cautions.past_capacity, manifest.counts.completed
        ));
    }
    let [shortest, longest] = results.periods().map(|period| significant(period, 3));
    let is_spectral = manifest.cloud_measure.as_ref().unwrap_or(&manifest.intensity.measure).starts_with("sa")
        && (manifest.cloud_measure.is_some() || manifest.intensity.period_s.is_none());
    let periods = if shortest == longest { String::new() } else { format!(", from {shortest} to {longest} s") };
    if runs.scales_differ {
        notices.push(format!(
            "Each frame has the records scaled at its own period{periods}, so ratios and shares compare different motions as \
             well as different frames."
        ));
    } else if is_spectral && !periods.is_empty() && (manifest.intensity.ida || manifest.cloud_measure.is_some()) {
        let hazard = if manifest.hazard.is_some() { ", and one hazard curve fits only one period" } else { "" };
        notices
            .push(format!("Sa is at each variant's own period{periods}, so equal Sa means different motions{hazard}."));
    }
    notices
}

/// The choices of the frames, then those of the study.
pub(super) fn assumptions(results: &Results) -> Vec<(&str, String)> {
    let manifest = &results.manifest;
    let frames = manifest.assumptions.iter().map(|one| {
        let rest = if one.has_more {
            "; or others, by variant or sample"
        } else if one.choices.len() > 1 {
            " (by variant)"
        } else {
            ""
        };
        (&one.title[..], one.choices.join("; or ") + rest)
    });
    let mut all = Vec::from_iter(frames);
    if all.is_empty() {
        return all;
    }
    let scaling = match &manifest.intensity.measure[..] {
        "scale" => "multiplied by a factor".to_owned(),
        _ => format!("scaled by {}", results.measure.name),
    };
    let levels = if manifest.intensity.ida { ", raised until collapse (incremental dynamic analysis)" } else { "" };
    all.push(("Ground motions", format!("{}, {scaling}{levels}", counted(manifest.records.len(), "record"))));
    let built = Vec::from_iter(manifest.parameters.iter().filter(|one| one.as_built).map(|one| &one.name[..]));
    all.extend(
        (!built.is_empty()).then(|| ("As built", format!("{}: put into the frame after its design", built.join(", ")))),
    );
    all
}
