//! The tables, CSV files and figures of floor spectra and of constant-ductility spectra.

use pcframe_files::sheet;
use pcframe_ground_motion::DuctilityOrdinate;
use pcframe_model::FloorOrdinate;
use pcframe_units::GRAVITY;

use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::record::{SPECTRUM_COLUMNS, columns};
use crate::table::Table;
use crate::text::significant;

/// A longer list of periods is thinned for the terminal.
const MOST_ROWS: usize = 16;

/// Named curves over the same periods.
type Curves = Vec<(String, Vec<(f64, f64)>)>;

fn table(title: &str, curves: &Curves) -> String {
    let mut table = Table::new(["T (s)"].into_iter().chain(curves.iter().map(|(name, _)| name.as_str())));
    let periods = curves.first().map_or(&[][..], |(_, points)| points);
    for (row, (period, _)) in periods.iter().enumerate().step_by(periods.len().div_ceil(MOST_ROWS).max(1)) {
        let values = curves.iter().filter_map(|(_, points)| Some(significant(points.get(row)?.1, 3)));
        table.row([period.to_string()].into_iter().chain(values));
    }
    format!("{title}\n{table}")
}

fn panel(axis: Axis, curves: Curves) -> Panel {
    let lines = curves.into_iter().map(|(name, mut points)| {
        points.retain(|(period, _)| *period > 0.0);
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        if points.len() < 20 { Series::line(name, points).with_markers() } else { Series::line(name, points) }
    });
    Panel::new("", Axis::new("Period", "s").log(), axis.including(0.0)).with_all(lines)
}

fn floors(ordinates: &[FloorOrdinate]) -> Curves {
    let curve = |floor: &[FloorOrdinate]| {
        let name = if floor[0].story == 0 { "ground".to_owned() } else { format!("floor {}", floor[0].story) };
        (name, floor.iter().map(|at| (at.response.period_s, at.response.sa_m_s2 / GRAVITY)).collect())
    };
    ordinates.chunk_by(|a, b| a.story == b.story).map(curve).collect()
}

fn floors_title(damping: f64) -> String {
    format!("Floor spectra at {} % damping", significant(100.0 * damping, 2))
}

/// Sa of each floor for the terminal.
pub fn floor_spectra_table(ordinates: &[FloorOrdinate], damping: f64) -> String {
    table(&format!("{}: Sa (g)", floors_title(damping)), &floors(ordinates))
}

/// The names and contents of `floor_spectra.csv` and its figure.
pub fn floor_spectra_files(ordinates: &[FloorOrdinate], damping: f64) -> Vec<(String, String)> {
    let figure = Figure::new(floors_title(damping)).panels([panel(Axis::new("Sa", "g"), floors(ordinates))]);
    let titles = ["story"].into_iter().chain(SPECTRUM_COLUMNS);
    let table = sheet::text(titles, ordinates, |row, at| row.count(at.story as u64).floats(columns(&at.response)));
    vec![("floor_spectra.csv".to_owned(), table), ("floor_spectra.svg".to_owned(), figure.svg())]
}

fn ductilities(ordinates: &[DuctilityOrdinate], value: fn(&DuctilityOrdinate) -> f64) -> Curves {
    let curve = |alike: &[DuctilityOrdinate]| {
        (format!("ductility {}", alike[0].ductility), alike.iter().map(|at| (at.period_s, value(at))).collect())
    };
    ordinates.chunk_by(|a, b| a.ductility == b.ductility).map(curve).collect()
}

/// The yield strength for each ductility, for the terminal.
pub fn ductility_table(ordinates: &[DuctilityOrdinate]) -> String {
    table("Constant-ductility spectra: yield force over weight", &ductilities(ordinates, |at| at.yield_coefficient))
}

/// The names and contents of `ductility.csv` and its figure.
pub fn ductility_files(ordinates: &[DuctilityOrdinate]) -> Vec<(String, String)> {
    let panels = [
        panel(Axis::new("Yield force over weight", ""), ductilities(ordinates, |at| at.yield_coefficient)),
        panel(Axis::new("Strength reduction", ""), ductilities(ordinates, |at| at.strength_reduction)),
        panel(Axis::new("Peak displacement", "cm").factor(100.0), ductilities(ordinates, |at| at.sd_m)),
    ];
    let figure = Figure::new("Constant-ductility spectra").panels(panels).columns(3);
    vec![("ductility.csv".to_owned(), ductility_csv(ordinates)), ("ductility.svg".to_owned(), figure.svg())]
}

/// The constant-ductility spectra in SI units, a row for each ductility and period.
pub fn ductility_csv(ordinates: &[DuctilityOrdinate]) -> String {
    let names = ["period_s", "ductility", "yield_acceleration_m_s2", "yield_coefficient", "strength_reduction", "sd_m"];
    sheet::text(names, ordinates, |row, at| {
        row.floats([at.period_s, at.ductility, at.yield_acceleration_m_s2]);
        row.floats([at.yield_coefficient, at.strength_reduction, at.sd_m])
    })
}
