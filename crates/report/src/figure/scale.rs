//! The range and ticks of an axis, chosen from the data.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use super::axis::{Axis, Spacing};
use crate::text::{ems, shortened};

/// Larger values are left out, so that no difference of two overflows.
const LARGEST: f64 = 1e150;
/// The longest category name on a vertical axis, in ems.
const LONGEST_NAME: f64 = 45.0;

/// Where `value` lies along `axis`: in the unit of the axis, or its decimal logarithm. NaN if it cannot be shown.
pub(super) fn position(axis: &Axis, value: f64) -> f64 {
    let value = value * axis.factor;
    let position = if axis.spacing == Spacing::Logarithmic { value.log10() } else { value };
    if value.abs() < LARGEST && position.is_finite() { position } else { f64::NAN }
}

/// The least and greatest position seen.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent(f64, f64);

impl Extent {
    pub const EMPTY: Self = Self(f64::INFINITY, f64::NEG_INFINITY);

    pub fn with(self, position: f64) -> Self {
        Self(self.0.min(position), self.1.max(position))
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }
}

/// An axis fitted to its data, in positions. Ticks without a label are minor.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Scale {
    pub low: f64,
    pub high: f64,
    pub ticks: Vec<(f64, String)>,
}

impl Scale {
    /// `length` is that of the axis in ems; along a `horizontal` one, labels need their width.
    pub fn fit(axis: &Axis, data: Extent, length: f64, horizontal: bool) -> Self {
        if let Spacing::Categories(names) = &axis.spacing {
            return Self::categories(names, length, horizontal);
        }
        let (low, high, [low_fixed, high_fixed]) = limits(axis, data);
        let mut scale = Self { low, high, ticks: Vec::new() };
        if axis.hidden {
            return scale;
        }
        let most_intervals = (length / if horizontal { 2.6 } else { 2.2 }).clamp(2.0, 10.0);
        let mut step = round_step((high - low) / most_intervals);
        if axis.spacing != Spacing::Linear {
            let margin = if axis.spacing == Spacing::Whole { 0.4 } else { 0.03 * (high - low) };
            scale.low -= if low_fixed { 0.0 } else { margin };
            scale.high += if high_fixed { 0.0 } else { margin };
            scale.ticks = match axis.spacing {
                Spacing::Whole => scale.multiples(if (high - low) * 1.2 < length { 1.0 } else { step.max(1.0) }),
                _ => scale.logarithmic_ticks(most_intervals),
            };
            return scale;
        }
        loop {
            scale.low = if low_fixed { low } else { -rounded_end(-low, step, high - low, horizontal) };
            scale.high = if high_fixed { high } else { rounded_end(high, step, high - low, horizontal) };
            scale.ticks = scale.multiples(step);
            let room = length * step / (scale.high - scale.low);
            if !horizontal || scale.ticks.len() <= 3 || scale.widest_label() + 0.8 <= room {
                return scale;
            }
            step = round_step(1.5 * step);
        }
    }

    fn categories(names: &[String], length: f64, horizontal: bool) -> Self {
        let count = names.len().max(1) as f64;
        let stride = (count * if horizontal { 3.0 } else { 1.1 } / length).ceil().max(1.0);
        let room = if horizontal { length * stride / count - 0.4 } else { LONGEST_NAME };
        let named = names.iter().enumerate().step_by(stride as usize);
        Self {
            low: -0.5,
            high: count - 0.5,
            ticks: named.map(|(at, name)| (at as f64, shortened(name, room))).collect(),
        }
    }

    fn multiples(&self, step: f64) -> Vec<(f64, String)> {
        multiples(self.low, self.high, step)
    }

    /// Decades; with 2 and 5 between them if there is room; round values within a range of less than a decade.
    fn logarithmic_ticks(&self, most_intervals: f64) -> Vec<(f64, String)> {
        let decades = self.high - self.low;
        if decades < 1.0 {
            let (low, high) = (10f64.powf(self.low), 10f64.powf(self.high));
            let ticks = multiples(low, high, round_step((high - low) / most_intervals.min(5.0)));
            return ticks.into_iter().map(|(value, label)| (value.log10(), label)).collect();
        }
        let stride = (decades / most_intervals).ceil() as i32;
        let mut ticks = Vec::new();
        for exponent in (self.low.floor() as i32..=self.high.floor() as i32).filter(|exponent| exponent % stride == 0) {
            for digit in 1..=if decades < 6.0 && stride == 1 { 9 } else { 1 } {
                let at = f64::from(exponent) + f64::from(digit).log10();
                let labelled = digit == 1 || ([2, 5].contains(&digit) && 3.0 * decades <= most_intervals.max(6.0));
                let label = match exponent {
                    _ if !labelled => String::new(),
                    -4..=5 => format!("{:.*}", (-exponent).max(0) as usize, 10f64.powf(at)),
                    _ => format!("{digit}e{exponent}"),
                };
                if (self.low - 1e-9..=self.high + 1e-9).contains(&at) {
                    ticks.push((at, label));
                }
            }
        }
        ticks
    }

    /// In ems.
    pub fn widest_label(&self) -> f64 {
        self.ticks.iter().map(|(_, label)| ems(label)).fold(0.0, f64::max)
    }

    /// 0 at the low end and 1 at the high end.
    pub fn fraction(&self, position: f64) -> f64 {
        (position - self.low) / (self.high - self.low)
    }
}

/// Distinct ends that hold the data, and which of them the caller fixed.
fn limits(axis: &Axis, data: Extent) -> (f64, f64, [bool; 2]) {
    let Extent(mut low, mut high) = axis.included.iter().fold(data, |all, &value| all.with(position(axis, value)));
    if low > high {
        (low, high) = (0.0, 1.0);
    }
    if axis.symmetric {
        high = high.max(-low);
        low = -high;
    }
    let fixed = |end: Option<f64>| end.map(|value| position(axis, value)).filter(|end| end.is_finite());
    let (minimum, maximum) = (fixed(axis.minimum), fixed(axis.maximum));
    (low, high) = (minimum.unwrap_or(low), maximum.unwrap_or(high));
    let least_span = (1e-9 * low.abs().max(high.abs())).max(1e-100);
    if high - low > least_span.max(if axis.spacing == Spacing::Logarithmic { 1e-9 } else { 0.0 }) {
        return (low, high, [minimum.is_some(), maximum.is_some()]);
    }
    let centre = minimum.or(maximum).unwrap_or(low);
    let half = match axis.spacing {
        Spacing::Logarithmic => 0.5,
        Spacing::Whole => 0.2f64.max(1e-6 * centre.abs()),
        _ if centre.abs() < 1e-90 => 1.0,
        _ => 0.1 * centre.abs(),
    };
    match (minimum, maximum) {
        (Some(_), None) => (centre, centre + half, [true, false]),
        (None, Some(_)) => (centre - half, centre, [false, true]),
        _ => (centre - half, centre + half, [false, false]),
    }
}

/// The tick at or above `end`; but just past `end` where that tick would leave much of the panel empty, or would put
/// a peak or a plateau under the frame of the panel.
fn rounded_end(end: f64, step: f64, span: f64, horizontal: bool) -> f64 {
    let tick = (end / step - 1e-9).ceil() * step;
    let gap = (tick - end) / span;
    if tick != 0.0 && (gap > 0.12 || tick - end > 0.85 * step || gap < 0.01 && (!horizontal || gap > 1e-9)) {
        end + 0.04 * span
    } else {
        tick
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at least `step`.
fn round_step(step: f64) -> f64 {
    let power = 10f64.powf(step.log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= step * (1.0 - 1e-9)).unwrap_or(10.0) * power
}

/// Labelled multiples of `step` from `low` to `high`, all with the same decimals.
fn multiples(low: f64, high: f64, step: f64) -> Vec<(f64, String)> {
    let exponent = |value: f64| (value.log10() + 1e-9).floor() as i32;
    let (last_digit, first_digit) = (exponent(step), exponent(low.abs().max(high.abs())));
    let label = |value: f64| match first_digit {
        _ if value == 0.0 => "0".into(),
        -4..=5 => format!("{value:.*}", (-last_digit).max(0) as usize).replace('-', "−"),
        _ => format!("{value:.*e}", (exponent(value.abs()) - last_digit).max(0) as usize).replace('-', "−"),
    };
    let indices = (low / step - 1e-6).ceil() as i64..=(high / step + 1e-6).floor() as i64;
    indices.map(|index| index as f64 * step).map(|value| (value, label(value))).collect()
}

impl Ranged for &Scale {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, position: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.fraction(*position) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let minor = hint.weight().allow_light_points();
        self.ticks.iter().filter(|(_, label)| label.is_empty() == minor).map(|&(at, _)| at).collect()
    }

    fn range(&self) -> Range<f64> {
        self.low..self.high
    }
}

impl ValueFormatter<f64> for &Scale {
    fn format_ext(&self, position: &f64) -> String {
        self.ticks.iter().find(|(at, _)| at == position).map(|(_, label)| label.clone()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis, low: f64, high: f64) -> String {
        let data = Extent::EMPTY.with(position(&axis, low)).with(position(&axis, high));
        let ticks = Scale::fit(&axis, data, 20.0, true).ticks.into_iter();
        ticks.map(|(_, label)| label).filter(|label| !label.is_empty()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_numbers_in_the_unit_of_the_axis() {
        assert_eq!(labels(Axis::percent("").including(0.0), 0.004, 0.0193), "0 0.5 1.0 1.5 2.0");
        assert_eq!(labels(Axis::new("", "").symmetric(), -1.0, 2.9), "−3 −2 −1 0 1 2 3");
        assert_eq!(labels(Axis::new("", "").log(), 0.01, 10.0), "0.01 0.1 1 10");
        assert_eq!(labels(Axis::new("", "").log(), 0.1, 2.0), "0.1 0.2 0.5 1 2");
        assert_eq!(labels(Axis::new("", "").whole_numbers(), 1.0, 1.0), "1");
        assert_eq!(labels(Axis::new("", ""), 0.0, 3e9), "0 1e9 2e9 3e9");
    }
}
