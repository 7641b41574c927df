//! The CSV tables, made from the store in the plan's order, whatever the order in which the runs ended.

mod fragility;
pub(crate) mod inputs;
pub(crate) mod results;
mod runs;
mod sheet;
mod statistics;

use self::results::Results;
use crate::error::Error;
use crate::facts::Counts;
use crate::folder::Folder;
use crate::shard::Shard;

pub(crate) fn write(results: &Results, folder: &Folder) -> Result<Counts, Error> {
    let summaries = || {
        if results.shard != Shard::WHOLE {
            return Ok(());
        }
        if results.plan.intensities.ida().is_none() {
            statistics::write(results, folder)?;
        }
        results.plan.fragility.as_ref().map_or(Ok(()), |limits| fragility::write(results, limits, folder))
    };
    let (counts, summaries) = rayon::join(|| runs::write(results, folder), summaries);
    counts.and_then(|counts| summaries.map(|()| counts))
}
