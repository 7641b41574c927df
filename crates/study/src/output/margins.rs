//! `p695.csv`: the collapse margin of each variant.

use crate::conclude::stored::StoredRuns;
use crate::error::Error;
use crate::input::ida::Search;
use crate::input::p695::factors::{acceptable_margins, total_beta};
use crate::input::p695::settings::Settings;
use crate::results::reader::Row as _;
use crate::results::rows::MarginRow;
use crate::run::archetype::{self, Stored};
use crate::shard::Shard;
use crate::statistics::band;
use crate::store::folder::{Folder, finish};

pub(super) fn write(results: &StoredRuns, search: &Search, settings: &Settings, folder: &Folder) -> Result<(), Error> {
    let mut sheet = folder.sheet(MarginRow::FILE, MarginRow::TITLES)?;
    for variant in 0..results.plan.sweep.variants() {
        let stored = results.store.get::<Stored>(archetype::key(results.plan, settings, variant))?;
        let frame = match stored.ok_or(Error::Lost(Shard { index: 0, count: results.shards }))? {
            Ok(frame) => frame,
            Err(cause) => {
                sheet.ordinal(variant).numbers([f64::NAN; 12]).text(&cause).end()?;
                continue;
            }
        };
        let (factor, warning) = collapse_factor(results, search, settings, variant)?;
        let (capacity, demand) = (factor * frame.median_sa, settings.category.demand(frame.period));
        let shape = settings.category.spectral_shape_factor(frame.period, frame.ductility);
        let beta = total_beta(frame.ductility, settings.ratings);
        sheet.ordinal(variant).numbers([frame.period, frame.first_period, frame.median_sa, demand, capacity]);
        sheet.numbers([capacity / demand, frame.ductility, shape, shape * capacity / demand, beta]);
        let notes = Vec::from_iter([warning, &frame.note].into_iter().filter(|note| !note.is_empty()));
        sheet.numbers(acceptable_margins(beta)).text(&notes.join("; ")).end()?;
    }
    finish(sheet)
}

/// The factor on the normalised records at which half of them collapse the frame, whatever the measure of the IDA.
fn collapse_factor(
    results: &StoredRuns,
    search: &Search,
    settings: &Settings,
    variant: u64,
) -> Result<(f64, &'static str), Error> {
    let (mut lowest, mut highest) = (Vec::new(), Vec::new());
    for task in results.group(variant, 0) {
        let (curve, runs) = results.curve(search, task)?;
        let bounds = curve.capacity(None, search.tolerance).observation();
        let per_intensity = runs.iter().find_map(|(intensity, run)| Some(run.scale?.abs() / intensity)).unwrap_or(1.0);
        lowest.push(bounds.lower * per_intensity / settings.normalizations[task.record]);
        highest.push(bounds.upper * per_intensity / settings.normalizations[task.record]);
    }
    // The median is known if the curves that only bound their collapse cannot move it.
    Ok(match (band(&mut lowest)[1], band(&mut highest)[1]) {
        (Some(low), Some(high)) if high <= low * (1.0 + search.tolerance) => ((low * high).sqrt(), ""),
        (Some(low), _) => (low, "too few curves bracket their collapse, so the margin is a lower bound"),
        (None, _) => (f64::NAN, ""),
    })
}
