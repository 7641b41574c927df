//! Bars written by their size, such as "8-D25".

use std::borrow::Cow;
use std::f64::consts::FRAC_PI_4;

use pcframe_units::SteelArea;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Deserialize, Deserializer, Serialize, de};
use serde_json::Value;

/// An area of steel that remembers the bars that it was written as.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(transparent)]
pub(crate) struct BarArea {
    area: SteelArea,
    /// Their number, and their diameter as a mean by area. `None` for a plain area.
    #[serde(skip)]
    pub bars: Option<(f64, f64)>,
}

impl BarArea {
    pub fn si(self) -> f64 {
        self.area.si()
    }
}

fn bars(text: &str) -> Option<(f64, f64)> {
    let (mut count, mut area, mut weighted) = (0.0, 0.0, 0.0);
    for group in text.split(['+', '＋']) {
        let size = group.trim_start_matches(|letter: char| !letter.is_alphabetic() && !"#＃".contains(letter));
        let [all, one] = [group, size.trim_start_matches(['x', 'X', ' '])]
            .map(|text| text.parse::<SteelArea>().ok().map(SteelArea::si));
        (count, area) = (count + all? / one?, area + all?);
        weighted += all? * (one? / FRAC_PI_4).sqrt();
    }
    (area > 0.0).then(|| (count.round(), weighted / area))
}

impl<'de> Deserialize<'de> for BarArea {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let written = Value::deserialize(deserializer)?;
        let area = SteelArea::deserialize(&written).map_err(de::Error::custom)?;
        Ok(Self { area, bars: written.as_str().and_then(bars) })
    }
}

impl JsonSchema for BarArea {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "BarArea".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        generator.subschema_for::<SteelArea>()
    }
}

#[cfg(test)]
mod tests {
    use super::bars;

    #[test]
    fn sizes_give_a_count_and_a_diameter_and_areas_do_not() {
        for (text, count, diameter) in
            [("8-D25", 8.0, 0.0254), ("20 x R16", 20.0, 0.016), ("#4", 1.0, 0.0128), ("4-R20+1-R40", 5.0, 0.03)]
        {
            let found = bars(text).unwrap();
            assert!(found.0 == count && (found.1 - diameter).abs() < 2e-4, "{text}: {found:?}");
        }
        assert_eq!([bars("57 cm2"), bars("0-D25")], [None; 2]);
    }
}
