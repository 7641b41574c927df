//! The variants side by side in a table, for the terminal and the page.

use pcframe_study::results::rows::ComparisonRow;
use pcframe_study::results::{Quantity, Status};
use pcframe_units::GRAVITY;

use super::results::{Results, Statistics};
use super::runs::{Run, Runs};
use crate::table::Table;
use crate::text::{counted, fixed, printable, significant};

/// More records than this get percentiles on the terminal, not a column each.
const MOST_COLUMNS: usize = 4;
pub(super) const MOST_TERMINAL_ROWS: usize = 40;
const MOST_PAGE_ROWS: usize = 100;

/// Variant, level and statistics of each row, level by level.
fn rows_of(results: &Results) -> impl Iterator<Item = (usize, usize, &Statistics)> {
    let count = results.manifest.intensity.levels.len();
    let is_small = results.variants.count <= 8 && count * results.variants.count <= 24;
    let levels = if is_small && !results.is_aside { (1..=count).collect() } else { results.levels.clone() };
    levels.into_iter().flat_map(move |level| {
        let found = move |&variant: &usize| Some((variant, level, results.statistics.get(&(variant, level))?));
        results.variants.kept.keys().filter_map(found)
    })
}

/// A table of `cells` for at most `most` rows, after their variant and level; and a note if there are more.
fn table(
    results: &Results,
    most: usize,
    header: Vec<String>,
    cells: impl Fn(usize, usize, &Statistics) -> Vec<String>,
) -> (Table, String) {
    let levels = &results.manifest.intensity.levels;
    let level_title = (levels.len() > 1).then(|| results.measure.name.to_owned());
    let mut table = Table::new(["Variant".into()].into_iter().chain(level_title).chain(header));
    let is_long = rows_of(results).nth(most).is_some();
    let drawn = results.variants.drawn();
    let mut count = 0;
    for (variant, level, statistics) in rows_of(results).filter(|row| !is_long || drawn.contains(&row.0)).take(most) {
        let level_name = (levels.len() > 1).then(|| levels[level - 1].label.clone());
        let label = results.variants.kept[&variant].label.clone();
        table.row([label].into_iter().chain(level_name).chain(cells(variant, level, statistics)));
        count += 1;
    }
    let total = results.variants.count * if results.is_aside { 1 } else { levels.len() };
    (
        table,
        if count < total { format!("{count} of {total} rows; statistics.csv has them all.") } else { String::new() },
    )
}

/// A percentile in per cent, or why there is none.
fn drift(statistics: &Statistics, which: usize) -> String {
    match statistics.frame(Quantity::DriftPeak)[which] {
        value if value.is_finite() => fixed(100.0 * value, 2),
        _ if statistics.counts.collapsed > 0 => "collapse".into(),
        _ => "-".into(),
    }
}

/// The titles and cells of the columns that say how drift compares over the records.
fn summary(results: &Results, statistics: &Statistics, drift_title: &str) -> Vec<(String, String)> {
    let counts = &results.manifest.counts;
    let mut columns = vec![(drift_title, drift(statistics, 1))];
    if results.observations() > 1 {
        columns.extend([("16 %", drift(statistics, 0)), ("84 %", drift(statistics, 2))]);
    }
    if results.manifest.baseline.is_some() {
        columns.push(("Over baseline", fixed(statistics.frame(Quantity::PeakRatio)[1], 2)));
        let has_losses = counts.completed < counts.total() && results.has::<ComparisonRow>();
        columns.extend(
            has_losses.then(|| ("Pairs lost", format!("{} of {}", statistics.pairs_lost(), statistics.counts.runs))),
        );
    }
    columns.extend((counts.collapsed > 0).then(|| ("Collapsed", statistics.counts.collapsed.to_string())));
    columns.extend(
        (counts.not_converged + counts.failed > 0).then(|| ("Unresolved", statistics.counts.unresolved.to_string())),
    );
    columns.into_iter().map(|(title, cell)| (title.into(), cell)).collect()
}

fn summary_table(
    results: &Results,
    most: usize,
    columns: impl Fn(usize, &Statistics) -> Vec<(String, String)>,
) -> (Table, String) {
    let header = columns(1, &Statistics::default()).into_iter().map(|(title, _)| title).collect();
    table(results, most, header, |variant, _, statistics| {
        columns(variant, statistics).into_iter().map(|(_, cell)| cell).collect()
    })
}

/// The page's table and its caption.
pub(super) fn for_page(results: &Results) -> (Table, String) {
    let (table, note) = summary_table(results, MOST_PAGE_ROWS, |variant, statistics| {
        let median = |quantity| statistics.frame(quantity)[1];
        let period = results.variants.kept.get(&variant).map_or(f64::NAN, |variant| variant.period);
        let others = [
            ("Residual drift (%)", fixed(100.0 * median(Quantity::Residual), 3)),
            ("Hinge rotation (rad)", fixed(median(Quantity::Rotation), 4)),
            ("Floor acceleration (g)", fixed(median(Quantity::Acceleration) / GRAVITY, 2)),
            (&format!("{} (s)", results.period_name()), significant(period, 3)),
        ];
        let mut columns = summary(results, statistics, "Peak drift (%)");
        columns.extend(others.map(|(title, cell)| (title.into(), cell)));
        let cautions = &results.manifest.cautions;
        columns.extend(
            (cautions.past_capacity > 0).then(|| ("Past capacity".into(), statistics.counts.past_capacity.to_string())),
        );
        columns.extend(
            (cautions.not_at_rest > 0).then(|| ("Not at rest".into(), statistics.counts.not_at_rest.to_string())),
        );
        columns
    });
    let medians =
        if results.observations() > 1 { format!("Medians of {}. ", results.population()) } else { String::new() };
    (table, medians + &note)
}

pub(super) fn for_terminal(results: &Results, runs: &Runs) -> String {
    let (records, levels) = (&results.manifest.records, results.manifest.intensity.levels.len());
    let at = if levels == 1 { format!(" at {}", results.level_name(1)) } else { String::new() };
    let baseline = results.manifest.baseline.as_ref();
    let has_every_run = results.variants.drawn().len() == results.variants.count && results.levels.len() == levels;
    let (heading, (table, note)) = if results.samples() <= 1 && records.len() <= MOST_COLUMNS && has_every_run {
        let median = (records.len() > 1).then(|| "median".to_owned());
        let header = records.iter().map(|record| record.name.clone()).chain(median).collect();
        let cells = |variant, level, statistics: &Statistics| {
            let median = with_ratio(drift(statistics, 1), statistics.frame(Quantity::PeakRatio)[1]);
            let median = match statistics.pairs_lost() {
                0 => median,
                lost => format!("{median}, {} lost", counted(lost, "pair")),
            };
            runs.of(variant, level).iter().map(run_cell).chain((records.len() > 1).then_some(median)).collect()
        };
        let ratios = baseline.map_or(String::new(), |baseline| format!(", and in brackets its ratio to {baseline}"));
        (format!("Peak story drift (%){at}{ratios}"), table(results, MOST_TERMINAL_ROWS, header, cells))
    } else {
        let (title, over) = match results.observations() {
            0..=1 => ("Drift", records.iter().map(|record| format!(" under {}", record.name)).collect()),
            _ => ("Median", format!(" over {}", results.population())),
        };
        let baseline = baseline.map_or(String::new(), |baseline| format!("; the baseline is {baseline}"));
        let table = summary_table(results, MOST_TERMINAL_ROWS, |_, statistics| summary(results, statistics, title));
        (format!("Peak story drift (%){at}{over}{baseline}"), table)
    };
    format!("{}\n\n{table}{note}", printable(&heading))
}

fn with_ratio(drift: String, ratio: f64) -> String {
    if ratio.is_finite() { format!("{drift} ({ratio:.2})") } else { drift }
}

fn run_cell(run: &Run) -> String {
    match run.status {
        Status::Completed => with_ratio(fixed(100.0 * run.drift_peak, 2), run.drift_ratio),
        Status::Collapsed => "collapse".into(),
        Status::NotConverged | Status::Failed => "unresolved".into(),
    }
}
