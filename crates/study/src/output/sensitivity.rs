//! `sensitivity.csv`: what the variance of the logarithm of peak drift comes from, at each level.

use crate::conclude::stored::StoredRuns;
use crate::conclude::tally::Counts;
use crate::error::Error;
use crate::results::reader::Row as _;
use crate::results::rows::SensitivityRow;
use crate::results::summary::Status;
use crate::statistics::variance::Sums;
use crate::store::folder::{Folder, finish};

/// A frame that falls before it has moved counts at the default `collapse_drift`.
const FALLEN: f64 = 0.1;

pub(super) fn write(results: &StoredRuns, folder: &Folder) -> Result<(), Error> {
    let (plan, sweep) = (results.plan, &results.plan.sweep);
    let mut sheet = folder.sheet(SensitivityRow::FILE, SensitivityRow::TITLES)?;
    let [listed_kind, random_kind] = SensitivityRow::OF_PARAMETERS;
    let random = Vec::from_iter(sweep.scores(0).map(|(name, _)| name));
    for level in 0..plan.intensities.tasks() {
        let mut sums = Sums::new(sweep.sizes().chain([plan.records.len() as u64, sweep.samples()]));
        let mut counts = Counts::default();
        for task in (0..sweep.variants()).flat_map(|variant| results.group(variant, level)) {
            let run = results.run(task)?;
            counts.add(run.status);
            // A collapse counts at the drift where it ended: leaving it out would hide what matters most.
            let has_fallen = run.status == Status::Collapsed && run.drift_peak() == 0.0;
            let drift = if has_fallen { FALLEN } else { run.drift_peak() };
            if !run.status.is_unresolved() && drift > 0.0 {
                let groups = sweep.positions(task.variant).into_iter().chain([task.record as u64, task.sample]);
                sums.add(groups, drift.ln());
            }
        }
        let shares = sums.shares(|sample| sweep.scores(sample).map(|(_, score)| score).collect());
        let listed = sweep.axis_names().zip(&shares.crossed).zip(sweep.sizes()).filter(|(_, size)| *size > 1);
        let mut rows = Vec::from_iter(listed.map(|((name, share), _)| (name.to_owned(), *share, listed_kind)));
        rows.extend(random.iter().zip(&shares.random).map(|(name, share)| ((*name).to_owned(), *share, random_kind)));
        if shares.random.is_empty() && !random.is_empty() {
            rows.push((random.join(" + "), shares.together, random_kind));
        }
        rows.push(("record".to_owned(), shares.crossed[shares.crossed.len() - 1], "record"));
        rows.push(("interactions".to_owned(), shares.interactions, "interactions"));
        for (name, share, kind) in rows {
            sheet.ordinal(level).text(&name).number(share).text(kind).number(shares.variance).count(counts.total());
            sheet.count(counts.collapsed).count(counts.unresolved()).number(plan.intensities.level(level)).end()?;
        }
    }
    finish(sheet)
}
