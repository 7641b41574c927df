//! Quantities as a designed model file writes them.

use pcframe_units::round_to_digits;
use serde_json::Value;

/// A quantity to six significant digits, far finer than the design rules and still easy to read.
pub(super) fn quantity(value: f64, size: f64, unit: &str) -> Value {
    let rounded = round_to_digits(value / size, 6);
    format!("{rounded} {unit}").into()
}

pub(super) fn length(value: f64) -> Value {
    quantity(value, 1e-3, "mm")
}

pub(super) fn area(value: f64) -> Value {
    quantity(value, 1e-6, "mm2")
}

pub(super) fn stress(value: f64) -> Value {
    quantity(value, 1e6, "MPa")
}
