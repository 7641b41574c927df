//! Checks that many keys share.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;

use pcframe_units::{Ratio, Stress};

use crate::document::fault::Fault;

/// SI values outside this range are slips, and their powers would overflow.
const SANE: RangeInclusive<f64> = 1e-20..=1e20;

/// Fails at `key` unless its value `holds`; `requirement` follows "must be".
pub(crate) fn require(holds: bool, key: &str, requirement: impl Display) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault::new(format!("{key} must be {requirement}")).within(key)) }
}

pub(crate) fn bounded(value: f64, key: &str) -> Result<f64, Fault> {
    let sane = value == 0.0 || SANE.contains(&value.abs());
    require(sane, key, format_args!("of a physical size, not {value:e} in SI units; check the number and its unit"))?;
    Ok(value)
}

pub(crate) fn positive(value: f64, key: &str) -> Result<f64, Fault> {
    require(value > 0.0, key, "greater than zero")?;
    bounded(value, key)
}

pub(crate) fn not_negative(value: f64, key: &str) -> Result<f64, Fault> {
    require(value >= 0.0, key, "zero or more, not negative")?;
    bounded(value, key)
}

/// A key that has no default.
pub(crate) fn given<'a, T>(value: &'a Option<T>, key: &str, example: &str) -> Result<&'a T, Fault> {
    value
        .as_ref()
        .ok_or_else(|| Fault::new(format!("the key \"{key}\" is missing; add it, as in \"{key}\": {example}")))
}

/// The material or section called `name`.
pub(crate) fn named<'a, T>(list: &'a BTreeMap<String, T>, kind: &str, name: &str) -> Result<&'a T, Fault> {
    list.get(name).ok_or_else(|| Fault::unknown(kind, name, list.keys().map(String::as_str)))
}

/// Values that are allowed but probably not meant, each once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings {
    file: String,
    /// What the next warnings are about, such as `material "fc270"`.
    pub subject: String,
    pub list: Vec<String>,
}

impl Warnings {
    const MOST: usize = 100;

    pub fn new(file: &str) -> Self {
        Self { file: file.to_owned(), ..Self::default() }
    }

    pub fn add(&mut self, message: impl Display) {
        let line = format!("{}: {}: {message}", self.file, self.subject);
        if self.list.len() < Self::MOST && !self.list.contains(&line) {
            self.list.push(line);
        }
    }

    /// Catches a stress in the wrong unit.
    pub fn unless_usual(&mut self, key: &str, value: Stress, megapascals: RangeInclusive<f64>) {
        if !megapascals.contains(&(value.si() / 1e6)) {
            let (least, most) = megapascals.into_inner();
            self.add(format_args!("{key} is {value}, outside the usual {least} to {most} MPa; check its unit"));
        }
    }

    /// Drops a key that the chosen kind does not use. It is no error, so that a study can vary the kind alone.
    pub fn unused<T>(&mut self, value: &mut Option<T>, key: &str, kind: impl Display) {
        if value.take().is_some() {
            self.add(format_args!("\"{key}\" has no effect with {kind}"));
        }
    }
}

/// The value of `key`, which becomes `default` if it is absent.
pub(crate) fn ratio(key: &mut Option<Ratio>, default: f64) -> f64 {
    key.get_or_insert(Ratio(default)).0
}
