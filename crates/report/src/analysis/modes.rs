//! Natural modes.

use pcframe_model::ModesResult;

use super::cells::fixed;
use super::csv;
use crate::figure::axis::Axis;
use crate::figure::panels::Figure;
use crate::figure::series::Series;
use crate::table::Table;
use crate::text::significant;

/// The most shapes that one figure can tell apart.
const DRAWN: usize = 5;

/// Periods and participation for the terminal.
pub fn modes_table(result: &ModesResult) -> String {
    let titles = [
        "mode",
        "period (s)",
        "frequency (Hz)",
        "participation",
        "mass (%)",
        "sum (%)",
        "vertical mass (%)",
        "damping (%)",
    ];
    let (mut table, mut sum) = (Table::new(titles), 0.0);
    for mode in &result.modes {
        sum += mode.mass_ratio;
        let times = [mode.period_s, 1.0 / mode.period_s].map(|value| significant(value, 4));
        let masses = [mode.mass_ratio, sum, mode.vertical_mass_ratio, mode.damping_ratio.unwrap_or(f64::NAN)]
            .map(|ratio| fixed(100.0 * ratio, 1));
        table.row([mode.mode.to_string()].into_iter().chain(times).chain([fixed(mode.participation, 3)]).chain(masses));
    }
    match result.sway_period_s.filter(|sway| result.periods_s.first() > Some(&(sway * (1.0 + 1e-6)))) {
        Some(sway) => {
            format!("{table}The frame first sways at {} s, which scaling and damping use.\n", significant(sway, 4))
        }
        None => table.to_string(),
    }
}

/// The names and contents of the CSV files, and of a figure of the first modes that sway.
pub fn modes_files(result: &ModesResult) -> Vec<(String, String)> {
    let floors: Vec<f64> =
        (1..=result.modes.first().map_or(0, |mode| mode.shape.len())).map(|floor| floor as f64).collect();
    let shapes = result.modes.iter().map(|mode| (format!("mode_{}", mode.mode), &mode.shape[..]));
    let swaying = result.modes.iter().filter(|mode| mode.shape.iter().any(|floor| floor.abs() > 0.05)).take(DRAWN);
    let figure = Figure::single(
        "Mode shapes",
        Axis::new("Horizontal displacement", "").symmetric(),
        Axis::new("Floor", "").whole_numbers(),
    )
    .with_all(swaying.map(|mode| {
        let points = std::iter::once((0.0, 0.0)).chain(mode.shape.iter().copied().zip(floors.iter().copied()));
        Series::line(format!("mode {}, {} s", mode.mode, significant(mode.period_s, 3)), points).with_markers()
    }));
    csv::files([
        ("modes.csv", csv::of_rows(&result.modes, &["shape", "joints"])),
        ("shapes.csv", csv::of_columns([("floor".to_owned(), &floors[..])].into_iter().chain(shapes))),
        ("shapes.svg", figure.svg()),
    ])
}
