//! Bars and tendons written by their size, such as "8-D25".

use std::borrow::Cow;
use std::f64::consts::FRAC_PI_4;

use pcframe_units::{SteelArea, SteelWarning};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Deserialize, Deserializer, Serialize, de};
use serde_json::Value;

/// The area of bars or hoops, where "φ12.7" is a solid bar.
pub(crate) type BarArea = WrittenArea<false>;
/// The area of tendons, where "φ12.7" is a strand.
pub(crate) type TendonArea = WrittenArea<true>;

/// An area of steel that remembers the sizes that it was written as.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(transparent)]
pub(crate) struct WrittenArea<const OF_TENDONS: bool> {
    area: SteelArea,
    /// Their number, and their diameter as a mean by area. `None` for a plain area.
    #[serde(skip)]
    pub bars: Option<(f64, f64)>,
    #[serde(skip)]
    pub warning: Option<SteelWarning>,
}

impl<const OF_TENDONS: bool> WrittenArea<OF_TENDONS> {
    pub fn si(self) -> f64 {
        self.area.si()
    }
}

fn bars(text: &str) -> Option<(f64, f64)> {
    let (mut count, mut area, mut weighted) = (0.0, 0.0, 0.0);
    for group in text.split(['+', '＋']) {
        let size = group.trim_start_matches(|letter: char| !letter.is_alphabetic() && !"#＃⌀".contains(letter));
        let [all, one] = [group, size.trim_start_matches(['x', 'X', ' '])]
            .map(|text| SteelArea::read(text, false).ok().map(|(area, _)| area.si()));
        (count, area) = (count + all? / one?, area + all?);
        weighted += all? * (one? / FRAC_PI_4).sqrt();
    }
    (area > 0.0).then(|| (count.round(), weighted / area))
}

impl<'de, const OF_TENDONS: bool> Deserialize<'de> for WrittenArea<OF_TENDONS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let written = Value::deserialize(deserializer)?;
        let (area, warning) = match written.as_str() {
            Some(text) => SteelArea::read(text, OF_TENDONS).map_err(de::Error::custom)?,
            None => (SteelArea::deserialize(&written).map_err(de::Error::custom)?, None),
        };
        Ok(Self { area, bars: written.as_str().filter(|_| !OF_TENDONS).and_then(bars), warning })
    }
}

impl<const OF_TENDONS: bool> JsonSchema for WrittenArea<OF_TENDONS> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "WrittenArea".into()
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
        for (text, count, diameter) in [
            ("8-D25", 8.0, 0.0254),
            ("20 x R16", 20.0, 0.016),
            ("#4", 1.0, 0.0128),
            ("4-φ12.7", 4.0, 0.0127),
            ("4-R20+1-R40", 5.0, 0.03),
        ] {
            let found = bars(text).unwrap();
            assert!(found.0 == count && (found.1 - diameter).abs() < 2e-4, "{text}: {found:?}");
        }
        assert_eq!([bars("57 cm2"), bars("0-D25")], [None; 2]);
    }
}
