//! Values as the tables of the analyses show them.

use pcframe_model::Status;

pub(super) fn status_line(status: Status, cause: Option<&str>) -> String {
    cause.map_or(status.to_string(), |cause| format!("{status}: {cause}"))
}

/// `value` to fixed `decimals`, without the minus sign of a value that rounds to zero.
pub(super) fn fixed(value: f64, decimals: usize) -> String {
    format!("{:.decimals$}", if value.abs() < 0.5 * 0.1_f64.powi(decimals as i32) { 0.0 } else { value })
}

pub(super) fn percent(ratio: f64) -> String {
    fixed(100.0 * ratio, 3)
}

pub(super) fn kilo(value: f64) -> String {
    fixed(value / 1e3, 1)
}
