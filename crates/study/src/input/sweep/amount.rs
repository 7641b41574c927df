//! Arithmetic on values as they are typed. The unit is carried as text and checked where the value is used.

use pcframe_files::Diagnostic;
use serde_json::Value;

/// The number and the unit, which is empty for a plain number or a ratio.
pub(crate) fn split(value: &Value) -> Option<(f64, String)> {
    let Value::String(text) = value else { return Some((value.as_f64()?, String::new())) };
    let narrow = |letter| match letter {
        '！'..='～' => char::from_u32(letter as u32 - 0xFEE0).unwrap_or(letter),
        _ => letter,
    };
    let text: String = text.trim().chars().map(narrow).collect();
    let digits = text.find(|letter: char| !letter.is_ascii_digit() && !"+-.eE".contains(letter));
    let (number, unit) = text.split_at(digits.unwrap_or(text.len()));
    match unit.trim() {
        "%" | "‰" | "" => Some((pcframe_units::parse_ratio(&text).ok()?, String::new())),
        unit if unit.starts_with('/') && pcframe_units::parse_ratio(&text).is_ok() => {
            Some((pcframe_units::parse_ratio(&text).ok()?, String::new()))
        }
        unit if unit.starts_with([',', '.']) => None,
        unit => Some((number.parse().ok().filter(|number: &f64| number.is_finite())?, unit.to_owned())),
    }
}

/// The value in SI units, if it is a number, a ratio or a quantity. A size of steel is that of tendons, or else of bars.
pub(crate) fn si(value: &Value, of_tendons: bool) -> Option<f64> {
    match split(value)? {
        (number, unit) if unit.is_empty() => Some(number),
        _ => {
            let text = value.as_str()?;
            let bars = || pcframe_units::SteelArea::read(text, of_tendons).map(|(area, _)| area.si()).ok();
            pcframe_units::parse_any(text).or_else(|| pcframe_units::parse_ratio(text).ok()).or_else(bars)
        }
    }
}

/// The inverse of [`split`].
pub(crate) fn join(number: f64, unit: &str) -> Value {
    if !unit.is_empty() && number != 0.0 && !(1e-15..1e15).contains(&number.abs()) {
        format!("{number:e} {unit}").into()
    } else if !unit.is_empty() {
        format!("{number} {unit}").into()
    } else if number.fract() == 0.0 && number.abs() < 1e15 {
        (number as i64).into()
    } else {
        number.into()
    }
}

/// A value as a table shows it.
pub(crate) fn label(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// Whether two values are the same amount, however the number is spelt.
pub(crate) fn same(a: &Value, b: &Value) -> bool {
    a == b || split(a).is_some_and(|amount| Some(amount) == split(b))
}

/// Reads amounts that must share their unit.
pub(crate) struct Amounts<'a> {
    pointer: &'a str,
    unit: Option<String>,
}

impl<'a> Amounts<'a> {
    pub(crate) fn at(pointer: &'a str) -> Self {
        Self { pointer, unit: None }
    }

    pub(crate) fn read(&mut self, key: &str, value: &Value) -> Result<f64, Diagnostic> {
        let refuse = |message: String| Diagnostic::at(format!("{}/{key}", self.pointer), message);
        let (number, unit) =
            split(value).ok_or_else(|| refuse(format!("{value} is not an amount; write it like 0.2 or \"15 m\"")))?;
        match self.unit.get_or_insert_with(|| unit.clone()) {
            first if *first == unit => Ok(number),
            first if first.is_empty() => {
                Err(refuse(format!("{value} has a unit but its neighbour has none; give both the same")))
            }
            first => Err(refuse(format!("{value} is not in the unit of its neighbour; write it in {first}"))),
        }
    }

    pub(crate) fn unit(self) -> String {
        self.unit.unwrap_or_default()
    }
}
