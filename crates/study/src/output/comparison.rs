//! `comparison.csv`: each variant's peak drift over the baseline's, with its interval.

use crate::conclude::stored::StoredRuns;
use crate::error::Error;
use crate::input::stations;
use crate::input::sweep::Baseline;
use crate::results::reader::Row as _;
use crate::results::rows::ComparisonRow;
use crate::results::summary::Status;
use crate::statistics::paired::{self, Pair, STATIONS_FOR_A_VERDICT};
use crate::store::folder::{Folder, finish};

pub(super) fn write(results: &StoredRuns, baseline: &Baseline, folder: &Folder) -> Result<(), Error> {
    let (plan, sweep) = (results.plan, &results.plan.sweep);
    let stations = stations::numbers(&plan.records);
    let mut sheet = folder.sheet(ComparisonRow::FILE, ComparisonRow::TITLES)?;
    for variant in 0..sweep.variants() {
        let other = sweep.baseline_of(variant, baseline);
        for level in 0..plan.intensities.tasks() {
            let (mut pairs, mut lost, mut collapsed) = (Vec::new(), 0, [0, 0]);
            for task in results.group(variant, level) {
                let (run, baseline) = (results.run(task)?, results.baseline(task)?);
                collapsed[0] += u64::from(run.status == Status::Collapsed);
                collapsed[1] += u64::from(baseline.as_ref().is_some_and(|run| run.status == Status::Collapsed));
                let log_ratio =
                    run.comparable(baseline.as_ref()).map(|other| (run.drift_peak() / other.drift_peak()).ln());
                match log_ratio.filter(|ratio| ratio.is_finite()) {
                    Some(log_ratio) => {
                        pairs.push(Pair { station: stations[task.record], sample: task.sample, log_ratio })
                    }
                    None => lost += 1,
                }
            }
            let (ratio, stations) = paired::ratio(&pairs, sweep.is_monte_carlo());
            // A variant equals itself, however few the stations.
            sheet.ordinal(variant).ordinal(level).numbers(if variant == other { [ratio[0]; 3] } else { ratio });
            sheet.count(pairs.len() as u64).count(lost).count(stations as u64).count(collapsed[0]).count(collapsed[1]);
            sheet.text(&sweep.label(variant)).ordinal(other).number(plan.intensities.level(level));
            let note = (variant != other && stations < STATIONS_FOR_A_VERDICT).then(|| {
                format!(
                    "too few stations for a conclusion: the interval is unreliable with under {STATIONS_FOR_A_VERDICT}"
                )
            });
            sheet.text(&note.unwrap_or_default()).end()?;
        }
    }
    finish(sheet)
}
