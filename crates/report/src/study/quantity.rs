//! The response quantities of a study, and its measure of intensity, as the page shows them.

use pcframe_study::results::Quantity;
use pcframe_units::GRAVITY;

use crate::figure::axis::Axis;

pub(super) fn axis_of(quantity: Quantity) -> Axis {
    let (_, label, unit, factor) = quantity.column();
    let axis = Axis::new(label, unit).factor(factor);
    match quantity {
        Quantity::DriftMax | Quantity::DriftMin => axis.symmetric(),
        Quantity::PeakRatio | Quantity::MeanRatio => axis.including(0.9).including(1.1),
        _ => axis.including(0.0),
    }
}

/// The measure of intensity in the unit that engineers use for it.
pub(crate) struct Measure {
    pub name: String,
    pub unit: &'static str,
    /// From SI to `unit`.
    pub factor: f64,
}

impl Measure {
    /// A spectral measure is at the `stated` period, or else at each frame's own.
    pub fn of(key: &str, stated: Option<f64>) -> Self {
        let (name, unit, factor) = match key {
            "pga" => ("PGA", "g", 1.0 / GRAVITY),
            "pgv" => ("PGV", "cm/s", 100.0),
            "sa" => ("Sa(T₁)", "g", 1.0 / GRAVITY),
            "sa_avg" => ("Average Sa", "g", 1.0 / GRAVITY),
            _ => ("Scale factor", "", 1.0),
        };
        let name = stated.map_or(name.to_owned(), |period| format!("{}({period} s)", name.trim_end_matches("(T₁)")));
        Self { name, unit, factor }
    }

    pub fn axis(&self) -> Axis {
        Axis::new(&self.name, self.unit).factor(self.factor).including(0.0)
    }

    /// `text (unit)`, or `text` for a pure number.
    pub fn titled(&self, text: &str) -> String {
        if self.unit.is_empty() { text.into() } else { format!("{text} ({})", self.unit) }
    }
}

/// The labels of a list of values as numbers of one unit, such as `30 cm` or `1/50`; none if any is something else.
pub(super) fn numbers<'a>(labels: impl Iterator<Item = &'a str>) -> Option<(Vec<f64>, &'a str)> {
    let split = |label: &'a str| {
        let label = label.trim();
        if let Some((top, bottom)) =
            label.split_once('/').and_then(|(a, b)| a.parse::<f64>().ok().zip(b.parse::<f64>().ok()))
        {
            return Some((top / bottom, ""));
        }
        let ends = (1..=label.len().min(32)).rev().filter(|&end| label.is_char_boundary(end));
        let (value, unit) =
            ends.into_iter().find_map(|end| Some((label[..end].parse::<f64>().ok()?, label[end..].trim())))?;
        // `8-D25` and `1.json` begin with a number but are names.
        let is_unit = !unit.starts_with(['-', '_']) && !label.ends_with(".json");
        (value.is_finite() && is_unit).then_some((value, unit))
    };
    let parts: Vec<(f64, &str)> = labels.map(split).collect::<Option<_>>()?;
    let unit = parts.first()?.1;
    parts.iter().all(|part| part.1 == unit).then(|| (parts.iter().map(|part| part.0).collect(), unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_with_one_unit_are_numbers_and_all_else_are_names() {
        assert_eq!(numbers(["30 cm", "1e2cm"].into_iter()), Some((vec![30.0, 100.0], "cm")));
        assert_eq!(numbers(["1/50", "0.5"].into_iter()), Some((vec![0.02, 0.5], "")));
        for names in [["30 cm", "1 m"], ["8-D25", "6-D25"], ["1", "fiber"]] {
            assert_eq!(numbers(names.into_iter()), None);
        }
    }
}
