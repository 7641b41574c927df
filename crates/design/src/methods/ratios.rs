//! The ratios of the confinement formulas, which are given or worked out from dimensions.

use super::inputs::*;
use crate::calc::Kind::Ratio;
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::{Input, Limits};

pub(super) const AXIAL_RATIO: Input =
    Input::new("axial-ratio", Ratio, "axial ratio N / (b D Fc); or give --axial, --width and --depth")
        .limits(Limits::Between(0.0, 1.5))
        .optional();
pub(super) const CORE_RATIO: Input =
    Input::new("core-ratio", Ratio, "core area over gross area; or give --core-width and --core-depth")
        .limits(FRACTION)
        .optional();
pub(super) const PITCH_RATIO: Input =
    Input::new("pitch-ratio", Ratio, "pitch over a column's depth or a beam's width; or give --pitch")
        .limits(Limits::Above(0.0, 5.0))
        .optional();

/// A ratio as given, or else from the dimensions that define it.
fn ratio<const N: usize>(
    given: &Given,
    input: Input,
    parts: [Input; N],
    from: impl Fn([f64; N]) -> f64,
) -> Result<f64, CalcError> {
    if let Some(value) = given.maybe(input) {
        return Ok(value);
    }
    let value = from(given.all(parts).map_err(|_| CalcError::Missing { inputs: vec![input] })?);
    match input.limits.refusal(value) {
        Some(rule) => Err(CalcError::impossible(input, format!("{rule}, but the other inputs make it {value:.3}"))),
        None => Ok(value),
    }
}

pub(super) fn axial_ratio(given: &Given) -> Result<f64, CalcError> {
    ratio(given, AXIAL_RATIO, [AXIAL, WIDTH, DEPTH, FC], |[axial, width, depth, fc]| axial / (width * depth * fc))
}

pub(super) fn core_ratio(given: &Given) -> Result<f64, CalcError> {
    given.within(CORE_WIDTH, WIDTH)?;
    given.within(CORE_DEPTH, DEPTH)?;
    ratio(given, CORE_RATIO, [CORE_WIDTH, CORE_DEPTH, WIDTH, DEPTH], |[bc, dc, b, d]| bc * dc / (b * d))
}

pub(super) fn pitch_ratio(given: &Given, over: Input) -> Result<f64, CalcError> {
    ratio(given, PITCH_RATIO, [PITCH, over], |[pitch, size]| pitch / size)
}
