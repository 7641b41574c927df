//! The tables of capacities, fragility fits, annual rates and collapse margins, for the terminal and the page.

use pcframe_study::results::rows::{CapacityRow, FitRow, MarginRow};
use pcframe_study::results::{Row, Rows};
use pcframe_units::GRAVITY;

use super::results::{Results, joined};
use crate::error::ReportError;
use crate::table::Table;
use crate::text::{fixed, significant};

pub(super) fn limit_name(limit: &str) -> String {
    if limit.starts_with(char::is_alphabetic) { limit.replace('_', " ") } else { format!("drift {limit}") }
}

/// `lower to upper` in the unit of the table, where `factor` brings them to it.
fn bounds(bounds: [f64; 2], factor: f64) -> String {
    match bounds.map(|bound| significant(bound * factor, 3)) {
        [lower, upper] if lower == "-" && upper == "-" => lower,
        [lower, upper] if upper == "-" => format!("above {lower}"),
        [lower, upper] => format!("{lower} to {upper}"),
    }
}

/// A title, and the cell of a row.
type Column<'a, R> = (&'a str, &'a dyn Fn(&R) -> String);

/// The first `most` rows of a table, each after its `variant`; and a note if there are more.
fn table<R: Row>(
    results: &Results,
    most: usize,
    variant: fn(&R) -> usize,
    columns: &[Column<R>],
) -> Result<(Table, String), ReportError> {
    let (mut table, mut shown, mut all) =
        (Table::new(["Variant"].into_iter().chain(columns.iter().map(|column| column.0))), 0, 0);
    Rows::each(&results.folder, |row| {
        all += 1;
        if let Some(variant) = results.variants.kept.get(&variant(row)).filter(|_| shown < most) {
            shown += 1;
            table.row([variant.label.clone()].into_iter().chain(columns.iter().map(|column| column.1(row))));
        }
    })?;
    Ok((table, if shown < all { format!("{shown} of {all} rows; {} has them all.", R::FILE) } else { String::new() }))
}

fn past_capacity<'a, R>(results: &Results, cell: &'a dyn Fn(&R) -> String) -> Option<Column<'a, R>> {
    (results.manifest.cautions.past_capacity > 0).then_some(("Runs past capacity", cell))
}

pub(super) fn fits_table(results: &Results, most: usize) -> Result<(Table, String), ReportError> {
    let measure = results.fragility_measure();
    let rate = |rate: Option<f64>| rate.map_or("-".into(), |rate| format!("{rate:.2e}"));
    let fit: [Column<FitRow>; 7] = [
        ("Limit", &|row| limit_name(&row.limit)),
        (&measure.titled("Median"), &|row| significant(row.median * measure.factor, 3)),
        ("Bounds", &|row| bounds([row.median_lower, row.median_upper], measure.factor)),
        ("β", &|row| significant(row.beta, 3)),
        ("Bounds", &|row| bounds([row.beta_lower, row.beta_upper], 1.0)),
        ("Exceeded", &|row| format!("{} of {}", row.exceeded, row.observations)),
        ("Unresolved", &|row| row.unresolved.to_string()),
    ];
    let rates: [Column<FitRow>; 2] = [
        ("Annual rate", &|row| rate(row.annual_rate)),
        ("Bounds", &|row| {
            format!("{} to {}", rate(row.annual_rate_lower), rate(row.annual_rate_upper)).replace("- to -", "-")
        }),
    ];
    let rates = rates.into_iter().filter(|_| results.manifest.hazard.is_some());
    let past = past_capacity(results, &|row: &FitRow| row.past_capacity.to_string());
    let note: Column<FitRow> = ("Note", &|row| row.note.clone());
    table(
        results,
        most,
        |row: &FitRow| row.variant,
        &Vec::from_iter(fit.into_iter().chain(past).chain(rates).chain([note])),
    )
}

pub(super) fn capacities_table(results: &Results, most: usize) -> Result<(Table, String), ReportError> {
    let measure = &results.measure;
    let sample = |sample: usize| if results.samples() > 1 { format!("sample {sample}") } else { String::new() };
    let columns: [Column<CapacityRow>; 5] = [
        ("Limit", &|row| limit_name(&row.limit)),
        ("Record", &|row| joined(&[&row.record, &sample(row.sample)])),
        (&measure.titled(&measure.name), &|row| significant(row.capacity * measure.factor, 3)),
        ("Bracket", &|row| bounds([row.lower, row.upper], measure.factor)),
        ("Unresolved", &|row| row.unresolved.to_string()),
    ];
    let past = past_capacity(results, &|row: &CapacityRow| row.past_capacity.to_string());
    table(results, most, |row: &CapacityRow| row.variant, &Vec::from_iter(columns.into_iter().chain(past)))
}

pub(super) const MARGINS: &str = "Collapse margins by FEMA P695";

/// Empty unless the study asks for them.
pub(super) fn margins_table(results: &Results, most: usize) -> Result<Option<(Table, String)>, ReportError> {
    let judged = |margin: f64, least: f64| match fixed(least, 2) {
        shown if margin >= least => format!("{shown} met"),
        shown if margin.is_finite() => format!("{shown} not met"),
        shown => shown,
    };
    let columns: [Column<MarginRow>; 11] = [
        ("T (s)", &|row| fixed(row.period_code_s, 2)),
        ("SCT (g)", &|row| fixed(row.s_ct_m_s2 / GRAVITY, 2)),
        ("SMT (g)", &|row| fixed(row.s_mt_m_s2 / GRAVITY, 2)),
        ("CMR", &|row| fixed(row.cmr, 2)),
        ("μT", &|row| fixed(row.ductility, 1)),
        ("SSF", &|row| fixed(row.ssf, 2)),
        ("ACMR", &|row| fixed(row.acmr, 2)),
        ("βTOT", &|row| fixed(row.beta_total, 2)),
        ("For 10 %", &|row| judged(row.acmr, row.acmr_10)),
        ("For 20 %", &|row| judged(row.acmr, row.acmr_20)),
        ("Note", &|row| row.note.clone()),
    ];
    results.has::<MarginRow>().then(|| table(results, most, |row: &MarginRow| row.variant, &columns)).transpose()
}

/// The fits in at `most` so many rows, and any margins. One IDA curve a variant allows no fit, and gives its capacities.
pub(super) fn for_terminal(results: &Results, most: usize) -> Result<Vec<String>, ReportError> {
    if !results.has::<FitRow>() {
        return Ok(Vec::new());
    }
    let (what, (table, note)) = match results.observations() {
        0..=1 if results.manifest.intensity.ida => ("", capacities_table(results, most)?),
        _ => (": lognormal fit, with confidence bounds", fits_table(results, most)?),
    };
    let fits = format!("{} at each limit{what}\n\n{table}{note}", results.fragility_measure().name);
    let margins = margins_table(results, most)?.map(|(table, note)| format!("{MARGINS}\n\n{table}{note}"));
    Ok([fits].into_iter().chain(margins).collect())
}
