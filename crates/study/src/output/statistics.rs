//! `statistics.csv`: percentiles over records and samples.

use crate::conclude::stored::StoredRuns;
use crate::conclude::tally::{Cautions, Counts, Tally};
use crate::error::Error;
use crate::results::quantity::Quantity;
use crate::results::reader::Row as _;
use crate::results::rows::StatisticsRow;
use crate::results::summary::{Row, STORIES, Status, Summary};
use crate::statistics::band;
use crate::store::folder::{Folder, finish};

/// All quantities but the ratios, which come last.
const SIZES: [Quantity; 7] = *Quantity::ALL.first_chunk().unwrap();
/// Those whose ratios to the baseline follow.
const RATIOS: [Quantity; 2] = [Quantity::DriftPeak, Quantity::DriftMean];
/// A group of more runs is read once for each story, so that memory holds one story's values.
const RUNS_AT_ONCE: u64 = 500;

#[derive(Default)]
struct Values {
    sizes: [Vec<f64>; SIZES.len()],
    ratios: [Vec<f64>; RATIOS.len()],
}

/// The sizes in a story, or for story 0 the largest in the frame.
fn sizes(summary: &Summary, story: usize, columns: &[usize; SIZES.len()]) -> [Option<f64>; SIZES.len()] {
    let rows: &[Row] =
        if story == 0 { &summary.stories } else { summary.stories.get(story - 1..story).unwrap_or_default() };
    columns.map(|column| rows.iter().filter_map(|row| row.value(column)).map(f64::abs).reduce(f64::max))
}

pub(super) fn write(results: &StoredRuns, folder: &Folder) -> Result<(), Error> {
    let plan = results.plan;
    let (titles, care) = StatisticsRow::TITLES.split_at(7);
    let bands = Quantity::ALL.map(Quantity::percentile_titles);
    let bands = bands.iter().flatten().map(String::as_str);
    let mut sheet =
        folder.sheet(StatisticsRow::FILE, titles.iter().copied().chain(bands).chain(care.iter().copied()))?;
    let stories_at_once = if plan.sweep.samples() * plan.records.len() as u64 > RUNS_AT_ONCE { 1 } else { usize::MAX };
    for variant in 0..plan.sweep.variants() {
        for level in 0..plan.intensities.tasks() {
            let mut story = 0;
            loop {
                let ((counts, cautions), stories) =
                    gather(results, variant, level, story..story.saturating_add(stories_at_once))?;
                let is_last = stories.len() < stories_at_once;
                for mut values in stories {
                    sheet.ordinal(variant).ordinal(level).number(plan.intensities.level(level)).count(story as u64);
                    sheet.count(counts.total()).count(counts.collapsed).count(counts.unresolved());
                    for (sizes, quantity) in values.sizes.iter_mut().zip(SIZES) {
                        sheet.numbers(band(sizes).map(|size| Some(quantity.sign() * size?)));
                    }
                    sheet.numbers(values.ratios.iter_mut().flat_map(|ratios| band(ratios)));
                    let pairs = plan.baseline.as_ref().map(|_| values.ratios[0].len() as f64);
                    sheet.numbers([pairs, pairs.map(|pairs| counts.total() as f64 - pairs)]);
                    sheet.count(cautions.past_capacity).count(cautions.not_at_rest).end()?;
                    story += 1;
                }
                if is_last {
                    break;
                }
            }
        }
    }
    finish(sheet)
}

/// The values of those of the `wanted` stories that exist.
fn gather(
    results: &StoredRuns,
    variant: u64,
    level: u64,
    wanted: std::ops::Range<usize>,
) -> Result<(Tally, Vec<Values>), Error> {
    let columns = SIZES.map(|quantity| STORIES.position(quantity.title()));
    let (mut counts, mut cautions, mut stories) = (Counts::default(), Cautions::default(), Vec::<Values>::new());
    for task in results.group(variant, level) {
        let (summary, baseline) = (results.run(task)?, results.baseline(task)?);
        counts.add(summary.status);
        cautions.add(&summary);
        let present = wanted.start..wanted.end.min(summary.stories.len() + 1);
        stories.resize_with(stories.len().max(present.len()), Values::default);
        for (story, values) in present.zip(&mut stories) {
            let own = sizes(&summary, story, &columns);
            for (list, size) in values.sizes.iter_mut().zip(own) {
                list.extend(match summary.status {
                    Status::Completed => size,
                    Status::Collapsed => Some(f64::INFINITY),
                    Status::NotConverged | Status::Failed => None,
                });
            }
            if let Some(baseline) = summary.comparable(baseline.as_ref()) {
                let other = sizes(baseline, story, &columns);
                for (list, at) in values.ratios.iter_mut().zip(RATIOS.map(|quantity| quantity as usize)) {
                    list.extend(
                        own[at].zip(other[at]).map(|(own, other)| own / other).filter(|ratio| ratio.is_finite()),
                    );
                }
            }
        }
    }
    Ok(((counts, cautions), stories))
}
