//! The manifest and the CSV tables, made from the store in the plan's order, whatever the order in which the runs ended.

mod comparison;
pub(crate) mod excel;
mod fragility;
mod ida;
pub(crate) mod inputs;
pub(crate) mod manifest;
mod margins;
mod runs;
mod sensitivity;
mod statistics;

use crate::conclude::stored::StoredRuns;
use crate::conclude::tally::Tally;
use crate::error::Error;
use crate::shard::Shard;
use crate::store::folder::Folder;

pub(crate) fn write(results: &StoredRuns, folder: &Folder) -> Result<Tally, Error> {
    let whole = || if results.shard == Shard::WHOLE { summaries(results, folder) } else { Ok(()) };
    let (tally, summaries) = rayon::join(|| runs::write(results, folder), whole);
    tally.and_then(|tally| summaries.map(|()| tally))
}

/// The tables that need every run.
fn summaries(results: &StoredRuns, folder: &Folder) -> Result<(), Error> {
    let plan = results.plan;
    if let Some(search) = plan.intensities.ida() {
        let p695 = plan.fragility.as_ref().and_then(|fragility| fragility.p695.as_ref());
        p695.map_or(Ok(()), |settings| margins::write(results, search, settings, folder))?;
    } else {
        statistics::write(results, folder)?;
        sensitivity::write(results, folder)?;
        plan.baseline.as_ref().map_or(Ok(()), |baseline| comparison::write(results, baseline, folder))?;
    }
    plan.fragility.as_ref().map_or(Ok(()), |limits| fragility::write(results, limits, folder))
}
