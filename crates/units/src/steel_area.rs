//! Areas of bars and strands, by their trade names.

use std::borrow::Cow;
use std::f64::consts::FRAC_PI_4;
use std::str::FromStr;

use pcframe_files::nearest;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, de};
use unicode_normalization::UnicodeNormalization;

use crate::parse::UnitError;
use crate::quantity::Area;

/// Nominal areas in mm²: deformed bars of JIS G 3112, strands of JIS G 3536, and bars of ASTM A615.
#[rustfmt::skip]
const SIZES: &[(&str, f64)] = &[
    ("D6", 31.67), ("D8", 49.51), ("D10", 71.33), ("D13", 126.7), ("D16", 198.6), ("D19", 286.5), ("D22", 387.1),
    ("D25", 506.7), ("D29", 642.4), ("D32", 794.2), ("D35", 956.6), ("D38", 1140.0), ("D41", 1340.0), ("D51", 2027.0),
    ("SWPR7A-9.3", 51.61), ("SWPR7A-10.8", 69.68), ("SWPR7A-12.4", 92.9), ("SWPR7A-15.2", 138.7),
    ("SWPR7B-9.5", 54.84), ("SWPR7B-11.1", 74.19), ("SWPR7B-12.7", 98.71), ("SWPR7B-15.2", 138.7),
    ("SWPR19-17.8", 208.4), ("SWPR19-19.3", 243.7), ("SWPR19-20.3", 270.9), ("SWPR19-21.8", 312.9),
    ("SWPR19-28.6", 532.4),
    ("#3", 71.0), ("#4", 129.0), ("#5", 199.0), ("#6", 284.0), ("#7", 387.0), ("#8", 510.0), ("#9", 645.0),
    ("#10", 819.0), ("#11", 1006.0), ("#14", 1452.0), ("#18", 2581.0),
];

/// Diameters in mm and nominal areas of further seven-wire strands: those of ASTM A416 as converted from inches, and
/// those of EN 10138-3.
const OTHER_STRANDS: [(f64, f64); 7] =
    [(9.53, 54.84), (11.11, 74.19), (15.24, 140.0), (12.5, 93.0), (12.9, 100.0), (15.3, 140.0), (15.7, 150.0)];

/// An area of steel: `"57 cm2"`, or a count and a size as on a drawing: `"8-D25"`, `"4-D25 + 2-D22"`, `"6-#8"`,
/// `"5-SWPR19-21.8"`, `"12T12.7"` (strands by diameter) or `"2-R9"` (round bars by diameter in mm). `"φ"` is a
/// strand before a strand's diameter, as in `"12-φ12.7"`, and a round bar before any other. Where a file or a method
/// asks for bars or hoops, it is always a round bar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct SteelArea(pub Area);

impl SteelArea {
    /// The area in m².
    pub const fn si(self) -> f64 {
        self.0.si()
    }

    /// Reads the area of tendons, or else of bars or hoops; and says what is doubtful about it.
    #[doc(hidden)]
    pub fn read(text: &str, of_tendons: bool) -> Result<(Self, Option<SteelWarning>), UnitError> {
        let as_area = match text.parse() {
            Ok(area) => return Ok((Self(area), None)),
            Err(error) => error,
        };
        let names = text.nfkc().collect::<String>().to_uppercase();
        let (mut total, mut warning) = (0.0, None);
        for (count, size) in names.split('+').map(split_count) {
            match count.filter(|count| *count < 1e6).zip(area_of(size, of_tendons)) {
                Some((count, (area, own))) => (total, warning) = (total + count * area, warning.or(own)),
                None if size.starts_with(['D', 'S', 'T', 'R', 'Φ', '#']) => {
                    let guess = nearest(size, SIZES.iter().map(|(name, _)| *name)).unwrap_or("D25");
                    return Err(UnitError::UnknownSize { size: size.chars().take(60).collect(), guess });
                }
                None => return Err(as_area),
            }
        }
        Ok((Self(format!("{total:.6} mm2").parse()?), warning))
    }
}

/// A size that may not be what its writer meant. Diameters are in mm, and areas in mm².
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SteelWarning {
    #[error(
        "φ{diameter} is read as a solid bar of {area:.0} mm2, but a strand of about that size has a fifth or so less; \
         write R{diameter} for a bar, or else the strands' area or a size such as T{nearest}"
    )]
    BarAmongTendons { diameter: f64, area: f64, nearest: f64 },
    #[error(
        "a size names a strand of {area} mm2, where bars are expected; write R and the diameter for a solid bar, or \
         the area if strands are meant"
    )]
    StrandAmongBars { area: f64 },
}

/// The diameter and the area of every strand.
fn strands() -> impl Iterator<Item = (f64, f64)> {
    SIZES.iter().filter_map(|(name, area)| Some((name.split_once('-')?.1.parse().ok()?, *area))).chain(OTHER_STRANDS)
}

/// The area in mm² of one bar or strand of an upper-case `size`.
fn area_of(size: &str, of_tendons: bool) -> Option<(f64, Option<SteelWarning>)> {
    let after = |marks: &[char]| size.strip_prefix(marks)?.trim().parse::<f64>().ok();
    let strand = |diameter: f64| strands().find(|(own, _)| *own == diameter).map(|(_, area)| area);
    if let Some(diameter) = after(&['R', 'Φ', 'Ø', '⌀']).filter(|diameter| (1.0..=100.0).contains(diameter)) {
        let area = FRAC_PI_4 * diameter * diameter;
        if !of_tendons || size.starts_with('R') {
            return Some((area, None));
        } else if let Some(area) = strand(diameter) {
            return Some((area, None));
        }
        let distance = |other: f64| (other / diameter - 1.0).abs();
        let nearest = strands().map(|(own, _)| own).min_by(|a, b| distance(*a).total_cmp(&distance(*b)))?;
        // Prestressing wires and thin bars mostly come in whole millimetres.
        let is_like_a_strand = distance(nearest) < 0.03 || (diameter < 25.0 && diameter.fract() != 0.0);
        return Some((area, is_like_a_strand.then_some(SteelWarning::BarAmongTendons { diameter, area, nearest })));
    }
    // N and L mark the relaxation class, which does not change the area.
    let name = size.replace(' ', "-").replace("N-", "-").replace("L-", "-");
    let named = SIZES.iter().find(|(own, _)| *own == name).map(|(_, area)| *area);
    let area = named.or_else(|| strand(after(&['T', 'S'])?))?;
    Some((area, (!of_tendons && size.starts_with(['T', 'S'])).then_some(SteelWarning::StrandAmongBars { area })))
}

/// The count, which is 1 if absent, and the size.
fn split_count(group: &str) -> (Option<f64>, &str) {
    let group = group.trim();
    let (count, size) =
        group.split_at(group.find(|letter: char| !letter.is_ascii_digit() && letter != '.').unwrap_or(0));
    if count.is_empty() {
        (Some(1.0), size)
    } else {
        (count.parse().ok(), size.trim_start_matches(['-', '−', 'X', '×', ' ']))
    }
}

impl FromStr for SteelArea {
    type Err = UnitError;

    fn from_str(text: &str) -> Result<Self, UnitError> {
        Self::read(text, true).map(|(area, _)| area)
    }
}

impl<'de> Deserialize<'de> for SteelArea {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "write an area such as \"57 cm2\", or bars such as \"8-D25\"")]
        enum Written {
            Text(String),
            Number(f64),
        }
        let text = match Written::deserialize(deserializer)? {
            Written::Text(text) => text,
            Written::Number(number) => number.to_string(),
        };
        text.parse().map_err(de::Error::custom)
    }
}

impl JsonSchema for SteelArea {
    fn schema_name() -> Cow<'static, str> {
        "SteelArea".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        let description =
            "An area such as \"57 cm2\", or bars and strands by name: \"8-D25\", \"6-#8\", \"5-SWPR19-21.8\".";
        json_schema!({ "type": "string", "description": description })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_give_nominal_areas() {
        for (text, mm2) in [
            ("8-D25", 4053.6),
            ("８－Ｄ２５", 4053.6),
            ("4 d25 + 2xD22", 2801.0),
            ("D13", 126.7),
            ("5-SWPR19L 21.8", 1564.5),
            ("12T12.7", 1184.52),
            ("12-φ12.7", 1184.52),
            ("7Ø15.70", 1050.0),
            ("φ21.8", 312.9),
            ("4T15.7", 600.0),
            ("7-T15.24", 980.0),
            ("12 S 12.90", 1200.0),
            ("R12.7", 126.6769),
            ("2-φ10", 157.0796),
            ("57 cm²", 5700.0),
        ] {
            assert!((text.parse::<SteelArea>().unwrap().si() * 1e6 - mm2).abs() < 1e-3, "{text}");
        }
        assert!("8-D24".parse::<SteelArea>().unwrap_err().to_string().contains("unknown bar or strand size \"D24\""));
        assert!("-8-D25".parse::<SteelArea>().is_err());
        assert!(matches!("57".parse::<SteelArea>(), Err(UnitError::MissingUnit { .. })));
    }

    #[test]
    fn a_diameter_is_a_strands_only_among_tendons() {
        for (text, of_tendons, mm2, is_doubtful) in [
            ("4-φ12.7", false, 506.7075, false),
            ("Ø 9.5", false, 70.8822, false),
            ("D13 + ⌀15.2", false, 308.1584, false),
            ("4T12.7", false, 394.84, true),
            ("4-φ12.7", true, 394.84, false),
            ("φ17.78", true, 248.2867, true),
            ("φ13 + T15.7", true, 282.7323, true),
            ("φ6.35", true, 31.6692, true),
            ("R17.78", true, 248.2867, false),
            ("φ7 + φ23 + φ26.5 + φ32", true, 1809.7537, false),
        ] {
            let (area, warning) = SteelArea::read(text, of_tendons).unwrap();
            assert!((area.si() * 1e6 - mm2).abs() < 1e-3 && warning.is_some() == is_doubtful, "{text}: {area:?}");
        }
    }

    /// JIS nominal diameters are whole sixteenths of an inch, printed in mm to three digits.
    #[test]
    fn deformed_bars_have_the_area_of_their_nominal_diameter() {
        for (name, area) in SIZES.iter().filter(|(name, _)| name.starts_with('D')) {
            let diameter = (name[1..].parse::<f64>().unwrap() / 25.4 * 16.0).round() * 25.4 / 16.0;
            let diameter: f64 = format!("{:.2e}", diameter + 1e-9).parse().unwrap();
            assert!((std::f64::consts::FRAC_PI_4 * diameter * diameter / area - 1.0).abs() < 5e-4, "{name}");
        }
    }
}
