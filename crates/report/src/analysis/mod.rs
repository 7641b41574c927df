//! Terminal tables, CSV files and figures of the analyses of one model.

mod csv;
mod modes;
mod pushover;
mod run;
mod statics;

pub use modes::{modes_files, modes_table};
use pcframe_model::Status;
pub use pushover::{pushover_files, pushover_table};
pub use run::{run_files, run_table};
pub use statics::statics_table;

fn status_line(status: Status, cause: Option<&str>) -> String {
    cause.map_or(status.to_string(), |cause| format!("{status}: {cause}"))
}

/// `value` to fixed `decimals`, without the minus sign of a value that rounds to zero.
fn fixed(value: f64, decimals: usize) -> String {
    format!("{:.decimals$}", if value.abs() < 0.5 * 0.1_f64.powi(decimals as i32) { 0.0 } else { value })
}

fn percent(ratio: f64) -> String {
    fixed(100.0 * ratio, 3)
}

fn kilo(value: f64) -> String {
    fixed(value / 1e3, 1)
}
