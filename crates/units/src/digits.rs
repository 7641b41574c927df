//! Rounding in decimal.

/// `value` to so many significant digits (at least one), so that 0.1 + 0.2 is the 0.3 that a person would type.
pub fn round_to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}
