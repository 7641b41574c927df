//! Values as the tables of the analyses show them.

use pcframe_model::{RunResult, Status};

pub(super) fn status_line(status: Status, cause: Option<&str>) -> String {
    cause.map_or(status.to_string(), |cause| format!("{status}: {cause}"))
}

/// `value` to fixed `decimals`, without the minus sign of a value that rounds to zero. NaN is no value.
pub(super) fn fixed(value: f64, decimals: usize) -> String {
    if value.is_nan() {
        return "-".to_owned();
    }
    format!("{:.decimals$}", if value.abs() < 0.5 * 0.1_f64.powi(decimals as i32) { 0.0 } else { value })
}

pub(super) fn percent(ratio: f64) -> String {
    fixed(100.0 * ratio, 3)
}

pub(super) fn kilo(value: f64) -> String {
    fixed(value / 1e3, 1)
}

/// How much damping a run had, and what it took.
pub(crate) fn damping_line(result: &RunResult) -> Option<String> {
    let [all, in_hinges] = result.energy.damping_shares()?.map(|share| fixed(100.0 * share, 0));
    let first =
        result.damping.first_mode_ratio.map(|ratio| format!("{} % in the first mode; ", fixed(100.0 * ratio, 1)));
    Some(format!("{}takes {all} % of the input energy, {in_hinges} % in hinges", first.unwrap_or_default()))
}
