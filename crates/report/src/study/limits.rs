//! The tables of capacities, fragility fits, annual rates and collapse margins, for the terminal and the page.

use pcframe_units::GRAVITY;

use super::results::{Results, joined};
use super::rows::{self, Row};
use crate::error::ReportError;
use crate::table::Table;
use crate::text::{fixed, significant};

pub(super) fn limit_name(limit: &str) -> String {
    if limit.starts_with(char::is_alphabetic) { limit.replace('_', " ") } else { format!("drift {limit}") }
}

/// `lower to upper` in the unit of the table, where `factor` brings them to it.
fn bounds(row: &Row, [lower, upper]: [&str; 2], factor: f64) -> String {
    match [lower, upper].map(|column| significant(row.number(column) * factor, 3)) {
        [lower, upper] if lower == "-" && upper == "-" => lower,
        [lower, upper] if upper == "-" => format!("above {lower}"),
        [lower, upper] => format!("{lower} to {upper}"),
    }
}

/// A title, and the cell of a row.
type Column<'a> = (&'a str, &'a dyn Fn(&Row) -> String);

/// The first `most` rows of the table `name`, each after its variant; and a note if there are more.
fn table(results: &Results, (name, most): (&str, usize), columns: &[Column]) -> Result<(Table, String), ReportError> {
    let (mut table, mut shown, mut all) =
        (Table::new(["Variant"].into_iter().chain(columns.iter().map(|column| column.0))), 0, 0);
    rows::each(&results.table(name), |row| {
        all += 1;
        if let Some(variant) = results.variants.kept.get(&row.count("variant")).filter(|_| shown < most) {
            shown += 1;
            table.row([variant.label.clone()].into_iter().chain(columns.iter().map(|column| column.1(row))));
        }
    })?;
    Ok((table, if shown < all { format!("{shown} of {all} rows; {name}.csv has them all.") } else { String::new() }))
}

const LIMIT: Column = ("Limit", &|row| limit_name(row.text("limit")));
const UNRESOLVED: Column = ("Unresolved", &|row| row.text("unresolved").into());
const NOTE: Column = ("Note", &|row| row.text("note").into());

fn past_capacity(results: &Results) -> Option<Column<'static>> {
    (results.manifest.cautions.past_capacity > 0)
        .then_some(("Runs past capacity", &|row| row.text("past_capacity").into()))
}

pub(super) fn fits_table(results: &Results, most: usize) -> Result<(Table, String), ReportError> {
    let measure = results.fragility_measure();
    let rate = |row: &Row, column| {
        Some(row.number(column)).filter(|rate| rate.is_finite()).map_or("-".into(), |rate| format!("{rate:.2e}"))
    };
    let fit: [Column; 7] = [
        LIMIT,
        (&measure.titled("Median"), &|row| significant(row.number("median") * measure.factor, 3)),
        ("Bounds", &|row| bounds(row, ["median_lower", "median_upper"], measure.factor)),
        ("β", &|row| significant(row.number("beta"), 3)),
        ("Bounds", &|row| bounds(row, ["beta_lower", "beta_upper"], 1.0)),
        ("Exceeded", &|row| format!("{} of {}", row.text("exceeded"), row.text("observations"))),
        UNRESOLVED,
    ];
    let rates: [Column; 2] = [
        ("Annual rate", &|row| rate(row, "annual_rate")),
        ("Bounds", &|row| {
            format!("{} to {}", rate(row, "annual_rate_lower"), rate(row, "annual_rate_upper")).replace("- to -", "-")
        }),
    ];
    let rates = rates.into_iter().filter(|_| results.manifest.hazard.is_some());
    let columns = Vec::from_iter(fit.into_iter().chain(past_capacity(results)).chain(rates).chain([NOTE]));
    table(results, ("fragility", most), &columns)
}

pub(super) fn capacities_table(results: &Results, most: usize) -> Result<(Table, String), ReportError> {
    let measure = &results.measure;
    let sample =
        |row: &Row| if results.samples() > 1 { format!("sample {}", row.text("sample")) } else { String::new() };
    let columns: [Column; 5] = [
        LIMIT,
        ("Record", &|row| joined(&[row.text("record"), &sample(row)])),
        (&measure.titled(&measure.name), &|row| significant(row.number("capacity") * measure.factor, 3)),
        ("Bracket", &|row| bounds(row, ["lower", "upper"], measure.factor)),
        UNRESOLVED,
    ];
    table(results, ("capacities", most), &Vec::from_iter(columns.into_iter().chain(past_capacity(results))))
}

pub(super) const MARGINS: &str = "Collapse margins by FEMA P695";

/// Empty unless the study asks for them.
pub(super) fn margins_table(results: &Results, most: usize) -> Result<Option<(Table, String)>, ReportError> {
    let two = |row: &Row, column| fixed(row.number(column), 2);
    let judged = |row: &Row, column| match row.number("acmr") {
        margin if margin >= row.number(column) => format!("{} met", two(row, column)),
        margin if margin.is_finite() => format!("{} not met", two(row, column)),
        _ => two(row, column),
    };
    let columns: [Column; 11] = [
        ("T (s)", &|row| two(row, "period_code_s")),
        ("SCT (g)", &|row| fixed(row.number("s_ct_m_s2") / GRAVITY, 2)),
        ("SMT (g)", &|row| fixed(row.number("s_mt_m_s2") / GRAVITY, 2)),
        ("CMR", &|row| two(row, "cmr")),
        ("μT", &|row| fixed(row.number("ductility"), 1)),
        ("SSF", &|row| two(row, "ssf")),
        ("ACMR", &|row| two(row, "acmr")),
        ("βTOT", &|row| two(row, "beta_total")),
        ("For 10 %", &|row| judged(row, "acmr_10")),
        ("For 20 %", &|row| judged(row, "acmr_20")),
        NOTE,
    ];
    results.table("p695").exists().then(|| table(results, ("p695", most), &columns)).transpose()
}

/// The fits in at `most` so many rows, and any margins. One IDA curve a variant allows no fit, and gives its capacities.
pub(super) fn for_terminal(results: &Results, most: usize) -> Result<Vec<String>, ReportError> {
    if !results.table("fragility").exists() {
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
