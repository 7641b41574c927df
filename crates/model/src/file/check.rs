//! Checks that many keys share.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use pcframe_files::{Code, Diagnostic, Warnings, require};
use pcframe_material::MaterialError;
use pcframe_units::{Ratio, Stress};

/// SI values outside this range are slips, and their powers would overflow.
const SANE: RangeInclusive<f64> = 1e-20..=1e20;

pub(crate) fn bounded(value: f64, key: &str) -> Result<f64, Diagnostic> {
    let sane = value == 0.0 || SANE.contains(&value.abs());
    require(sane, key, format_args!("of a physical size, not {value:e} in SI units; check the number and its unit"))?;
    Ok(value)
}

pub(crate) fn positive(value: f64, key: &str) -> Result<f64, Diagnostic> {
    require(value > 0.0, key, "greater than zero")?;
    bounded(value, key)
}

pub(crate) fn not_negative(value: f64, key: &str) -> Result<f64, Diagnostic> {
    require(value >= 0.0, key, "zero or more, not negative")?;
    bounded(value, key)
}

/// A key that has no default.
pub(crate) fn given<'a, T>(value: &'a Option<T>, key: &str, example: &str) -> Result<&'a T, Diagnostic> {
    value.as_ref().ok_or_else(|| {
        Diagnostic::coded(Code::MissingKey, format!("the key \"{key}\" is missing; add it, as in \"{key}\": {example}"))
    })
}

/// The material or section called `name`.
pub(crate) fn named<'a, T>(list: &'a BTreeMap<String, T>, kind: &str, name: &str) -> Result<&'a T, Diagnostic> {
    list.get(name).ok_or_else(|| Diagnostic::unknown(kind, name, list.keys().map(String::as_str)))
}

/// Catches a stress in the wrong unit.
pub(crate) fn warn_unless_usual(warnings: &mut Warnings, key: &str, value: Stress, megapascals: RangeInclusive<f64>) {
    if !megapascals.contains(&(value.si() / 1e6)) {
        let (least, most) = megapascals.into_inner();
        let message = format_args!("{key} is {value}, outside the usual {least} to {most} MPa; check its unit");
        warnings.add(Code::UnusualValue, message);
    }
}

/// What a law says of its parameters, at the place of the wrong one.
pub(crate) fn of_material(error: MaterialError) -> Diagnostic {
    Diagnostic::new(&error).within(error.parameter)
}

/// The value of `key`, which becomes `default` if it is absent.
pub(crate) fn ratio(key: &mut Option<Ratio>, default: f64) -> f64 {
    key.get_or_insert(Ratio(default)).0
}
