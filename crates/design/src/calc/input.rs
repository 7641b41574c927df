//! What a method takes, described as data.

use super::kind::Kind;

/// The values that make physical sense, as opposed to those for which a formula was fitted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Limits {
    Any,
    Positive,
    NotNegative,
    Whole,
    /// From the first to the second, both included.
    Between(f64, f64),
    /// Above the first, up to and including the second.
    Above(f64, f64),
}

impl Limits {
    /// What the value must be, if it is not.
    pub(crate) fn refusal(self, value: f64) -> Option<String> {
        let (holds, rule) = match self {
            Self::Any => (true, "a finite number".into()),
            Self::Positive => (value > 0.0, "greater than zero".into()),
            Self::NotNegative => (value >= 0.0, "zero or more".into()),
            Self::Whole => ((0.0..=100.0).contains(&value) && value.fract() == 0.0, "a whole number up to 100".into()),
            Self::Between(low, high) => ((low..=high).contains(&value), format!("between {low} and {high}")),
            Self::Above(low, high) => (value > low && value <= high, format!("above {low} and at most {high}")),
        };
        (!holds || !value.is_finite()).then_some(rule)
    }
}

/// One input of a method.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Input {
    /// Name on the command line, such as `tendon-area`. A name means the same in every method.
    pub name: &'static str,
    /// What it is, with the source's symbol.
    pub about: &'static str,
    /// Its dimension.
    pub kind: Kind,
    /// The words that a choice accepts, the default first; empty for a number.
    pub choices: &'static [&'static str],
    /// Whether the method cannot do without it.
    pub required: bool,
    /// SI value taken when none is given.
    pub default: Option<f64>,
    /// Range of the source's analyses and tests, in SI units; outside it the method warns.
    pub range: Option<[f64; 2]>,
    pub(crate) limits: Limits,
    /// The values of real members, in SI units; outside them a slip of unit is likely.
    pub(crate) usual: Option<[f64; 2]>,
}

impl Input {
    pub(crate) const fn new(name: &'static str, kind: Kind, about: &'static str) -> Self {
        let limits = Limits::Positive;
        Self { name, about, kind, choices: &[], required: true, default: None, range: None, limits, usual: None }
    }

    pub(crate) const fn choice(name: &'static str, choices: &'static [&'static str], about: &'static str) -> Self {
        Self { choices, required: false, ..Self::new(name, Kind::Ratio, about) }
    }

    pub(crate) const fn optional(self) -> Self {
        Self { required: false, default: None, ..self }
    }

    pub(crate) const fn or(self, default: f64) -> Self {
        Self { required: false, default: Some(default), ..self }
    }

    pub(crate) const fn fitted(self, range: [f64; 2]) -> Self {
        Self { range: Some(range), ..self }
    }

    pub(crate) const fn usual(self, range: [f64; 2]) -> Self {
        Self { usual: Some(range), ..self }
    }

    pub(crate) const fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}
