//! The table, CSV files and figures of a ground motion.

use std::path::Path;

use pcframe_ground_motion::{Record, RecordSummary, SpectralOrdinate, catalogue};
use pcframe_units::GRAVITY;

use crate::error::ReportError;
use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::page::Page;
use crate::table::Table;
use crate::text::significant;

/// Header facts, measures and spectra for the terminal.
pub fn record_table(summary: &RecordSummary) -> String {
    let [facts, values, spectra] = tables(summary);
    format!("{facts}\n{values}\n{}\n{spectra}", spectra_title(summary))
}

/// The relative name and the text of `report.html` and of each file in `figures/`, for a scaled record.
pub fn record_report(record: &Record, summary: &RecordSummary) -> Result<Vec<(String, String)>, ReportError> {
    let ([facts, values, ordinates], mut page) = (tables(summary), Page::new(&summary.record));
    page.warnings(&summary.warnings);
    page.section("Motion");
    page.figure("history", histories(record), "Velocity is less its least-squares straight line.");
    page.table("Measures", values, "After scaling.");
    page.table("The file", facts, "");
    page.section("Spectra");
    page.figure("spectrum", spectra(summary), "");
    page.table(&spectra_title(summary), ordinates, "");
    page.finish("Every value is in record.json.")
}

fn tables(summary: &RecordSummary) -> [Table; 3] {
    let mut facts = Table::default();
    facts.row(["record", &summary.record]);
    for (key, value) in &summary.header {
        facts.row([&key.replace('_', " "), value]);
    }
    facts.row(["samples".to_owned(), format!("{} at {} s ({} s)", summary.npts, summary.dt_s, summary.duration_s)]);

    let measures = &summary.measures;
    let shown = |value: f64| significant(value, 4);
    let pga = format!("gal ({} g) at {} s", shown(measures.pga_m_s2 / GRAVITY), shown(measures.pga_time_s));
    let from_rest = |unit: &str, value: f64| format!("{unit} ({} integrated from rest)", shown(100.0 * value));
    let mut values = Table::default();
    for (name, value, unit) in [
        ("scale", summary.scale, ""),
        ("PGA", 100.0 * measures.pga_m_s2, &pga),
        ("PGV", 100.0 * measures.pgv_m_s, &from_rest("cm/s", measures.pgv_from_rest_m_s)),
        ("PGD", 100.0 * measures.pgd_m, &from_rest("cm", measures.pgd_from_rest_m)),
        ("Arias intensity", measures.arias_intensity_m_s, "m/s"),
        ("significant duration", measures.significant_duration_s, "s (5-95 %)"),
        ("CAV", measures.cav_m_s, "m/s"),
        ("Housner intensity", 100.0 * measures.housner_intensity_m, "cm"),
    ] {
        values.row([name, &shown(value), unit]);
    }

    let mut spectra = Table::new(["T (s)", "Sd (cm)", "Sv (cm/s)", "Sa (g)", "pSv (cm/s)", "pSa (g)"]);
    for ordinate in &summary.spectrum {
        let [period, sd, sv, sa, psv, psa] = columns(ordinate);
        let responses = [100.0 * sd, 100.0 * sv, sa / GRAVITY, 100.0 * psv, psa / GRAVITY].map(shown);
        spectra.row(std::iter::once(period.to_string()).chain(responses));
    }
    [facts, values, spectra]
}

fn spectra_title(summary: &RecordSummary) -> String {
    format!("Elastic spectra at {} % damping", significant(100.0 * summary.damping, 2))
}

pub(crate) const SPECTRUM_COLUMNS: [&str; 6] = ["period_s", "sd_m", "sv_m_s", "sa_m_s2", "psv_m_s", "psa_m_s2"];

pub(crate) fn columns(ordinate: &SpectralOrdinate) -> [f64; 6] {
    [ordinate.period_s, ordinate.sd_m, ordinate.sv_m_s, ordinate.sa_m_s2, ordinate.psv_m_s, ordinate.psa_m_s2]
}

fn csv<const WIDTH: usize>(names: [&str; WIDTH], rows: impl IntoIterator<Item = [f64; WIDTH]>) -> String {
    pcframe_files::sheet::text(names, rows, |row, values| row.floats(values))
}

/// The spectra in SI units, a row a period.
pub fn spectrum_csv(summary: &RecordSummary) -> String {
    csv(SPECTRUM_COLUMNS, summary.spectrum.iter().map(columns))
}

/// The names and contents of the CSV and SVG files for a scaled record. `history.csv` reads back as a record.
pub fn record_files(record: &Record, summary: &RecordSummary) -> Vec<(String, String)> {
    let (acceleration, velocity, displacement) = (record.acceleration(), record.velocity(), record.displacement());
    let history = (0..velocity.len())
        .map(|index| [time(record, index), acceleration[index], velocity[index], displacement[index]]);
    let measures = &summary.measures;
    let measures = [
        ("scale", summary.scale),
        ("dt_s", summary.dt_s),
        ("pga_m_s2", measures.pga_m_s2),
        ("pgv_m_s", measures.pgv_m_s),
        ("pgd_m", measures.pgd_m),
        ("arias_intensity_m_s", measures.arias_intensity_m_s),
        ("significant_duration_s", measures.significant_duration_s),
        ("cav_m_s", measures.cav_m_s),
        ("housner_intensity_m", measures.housner_intensity_m),
    ];
    let files = [
        ("measures.csv", csv(measures.map(|(name, _)| name), [measures.map(|(_, value)| value)])),
        ("history.csv", csv(["time_s", "acceleration_m_s2", "velocity_m_s", "displacement_m"], history)),
        ("history.svg", histories(record).svg()),
        ("spectrum.csv", spectrum_csv(summary)),
        ("spectrum.svg", spectra(summary).svg()),
    ];
    files.map(|(name, text)| (name.to_owned(), text)).into()
}

fn time(record: &Record, index: usize) -> f64 {
    (index as f64 * record.dt() * 1e9).round() / 1e9
}

fn histories(record: &Record) -> Figure {
    let (acceleration, velocity, displacement) = (record.acceleration(), record.velocity(), record.displacement());
    let trace = |quantity: &str, unit: &str, values: &[f64]| {
        let points = values.iter().enumerate().map(|(index, value)| (time(record, index), *value));
        Panel::new("", Axis::new("Time", "s"), Axis::new(quantity, unit).factor(100.0).symmetric())
            .with(Series::line(record.name(), points).solid().width(0.8).unlisted())
    };
    let traces = [
        trace("Acceleration", "gal", &acceleration[..velocity.len()]),
        trace("Velocity", "cm/s", &velocity),
        trace("Displacement", "cm", &displacement),
    ];
    Figure::new(record.name()).panels(traces).columns(1).panel_size(860, 200)
}

fn spectra(summary: &RecordSummary) -> Figure {
    let mut rows: Vec<[f64; 6]> = summary.spectrum.iter().map(columns).filter(|row| row[0] > 0.0).collect();
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let curve = |name: &str, column: usize| {
        let curve = Series::line(name, rows.iter().map(|row| (row[0], row[column])));
        if rows.len() < 20 { curve.with_markers() } else { curve }
    };
    let panel = |title: &str, y: Axis| Panel::new(title, Axis::new("Period", "s").log(), y.including(0.0));
    let panels = [
        panel("Absolute acceleration", Axis::new("Sa", "g").factor(1.0 / GRAVITY))
            .with(curve("true", 3))
            .with(curve("pseudo", 5).dashed()),
        panel("Relative velocity", Axis::new("Sv", "cm/s").factor(100.0))
            .with(curve("true", 2))
            .with(curve("pseudo", 4).dashed()),
        panel("Relative displacement", Axis::new("Sd", "cm").factor(100.0)).with(curve("true", 1)),
    ];
    Figure::new(format!("{}: {}", summary.record, spectra_title(summary).to_lowercase())).panels(panels).columns(3)
}

/// The catalogue for the terminal, with where each record is found when starting from `folder`.
pub fn catalogue_table(folder: &Path) -> String {
    let mut table = Table::new(["name", "record", "PGA (g)", "source"]);
    for entry in catalogue() {
        let source = match (entry.set, entry.built_in) {
            (Some(set), _) => format!("built in, set {set}"),
            (None, true) => "built in".to_owned(),
            (None, false) => match entry.locate(folder) {
                Some(path) => path.display().to_string(),
                None => format!("download {} from PEER", entry.file),
            },
        };
        table.row([&entry.name, &entry.title, &format!("{:.3}", entry.pga_m_s2 / GRAVITY), &source]);
    }
    table.to_string()
}
